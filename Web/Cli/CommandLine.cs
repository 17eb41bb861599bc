using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text;
using Latticework.Engine.Designs;

namespace Latticework.Web.Cli;

/// <summary>The commands of the <c>latticework</c> executable. Only <c>serve</c> loads ASP.NET Core, and only it and <c>backup</c> the database.</summary>
internal static class CommandLine
{
    public static int Run(string[] arguments)
    {
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = new UTF8Encoding(false);
        }

        var root = new RootCommand("A workbench for designing parallel machines, from mask to machine.");
        ServeCommand.AddTo(root);
        var run = RunCommand.Create();
        root.Add(run);
        root.Add(SweepCommand.Create());
        root.Add(WorkerCommand.Create());
        root.Add(ExamplesCommand.Create());
        root.Add(NewCommand.Create());
        root.Add(BackupCommand.Create());

        // An argument that starts with @ is a name like any other, not a file of more arguments.
        var call = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (call.Errors.Count == 0)
        {
            return call.Invoke();
        }

        var command = call.CommandResult.Command;
        var message = $"{Mistake(call)} See 'latticework {(command == root ? "" : command.Name + " ")}--help'.";
        return command == run ? RunCommand.Refuse(message, arguments.Contains("--json")) : ExitStatus.Refuse(message);
    }

    /// <summary>The parser takes a misspelt option for a file's name, and then blames the word after it.</summary>
    private static string Mistake(ParseResult call)
    {
        var command = call.CommandResult.Command;
        var words = call.CommandResult.Children.OfType<ArgumentResult>().SelectMany(result => result.Tokens).Select(token => token.Value);
        if (words.Concat(call.UnmatchedTokens).FirstOrDefault(word => word.StartsWith('-')) is { } option)
        {
            return $"There is no option {Spelling.Quote(option)}.{Spelling.DidYouMean(option, command.Options.Select(each => each.Name))}";
        }

        return command is RootCommand && call.UnmatchedTokens is [var name, ..]
            ? $"There is no command {Spelling.Quote(name)}.{Spelling.DidYouMean(name, command.Subcommands.Select(each => each.Name))}"
            : call.Errors[0].Message;
    }
}
