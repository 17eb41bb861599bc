using System.CommandLine;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Web.Cli;

/// <summary><c>latticework new</c>. It never overwrites a file that differs from the example's.</summary>
internal static class NewCommand
{
    public static Command Create()
    {
        var example = new Argument<string>("LAB/EXAMPLE") { Description = "As 'latticework examples' lists it. A lab alone means its first." };
        var folder = new Argument<string>("DIR") { Description = "The folder to write in. It is made if need be." };
        var command = new Command("new", "Write an example's files, and print the main file's path.") { example, folder };
        command.SetAction(call => Write(call.GetRequiredValue(example), call.GetRequiredValue(folder)));
        return command;
    }

    private static int Write(string name, string folder)
    {
        if (Catalog.Default.FindExample(name) is not { Design: var design })
        {
            var paths = Catalog.Default.Labs.SelectMany(lab => lab.Examples).Select(example => example.Path);
            return ExitStatus.Refuse($"There is no example {Spelling.Quote(name)}.{Spelling.DidYouMean(name, paths)} See 'latticework examples'.");
        }

        try
        {
            var files = design.Files.Select(file => (Path: Path.Combine(folder, file.Name), file.Content)).ToList();
            if (files.Find(file => File.Exists(file.Path) && !File.ReadAllBytes(file.Path).SequenceEqual(file.Content)).Path is { } taken)
            {
                return ExitStatus.Refuse($"'{taken}' already exists, so nothing was written. Name another folder.");
            }

            foreach (var (path, content) in files)
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
                File.WriteAllBytes(path, content);
            }
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            return ExitStatus.Refuse($"The example cannot be written to '{folder}': {problem.Message}");
        }

        Console.WriteLine(Path.Combine(folder, design.Main));
        return ExitStatus.Ran;
    }
}
