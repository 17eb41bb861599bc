using System.CommandLine;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Web.Cli;

/// <summary><c>latticework run</c>.</summary>
internal static class RunCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "The design's main file." };
        var set = SetOption();
        var json = new Option<bool>("--json") { Description = "Print the result as JSON, and nothing else.", Arity = ArgumentArity.Zero };
        var export = new Option<string>("--export") { Description = "Also write svg, csv or one of the lab's own formats.", HelpName = "FORMAT" };
        var output = new Option<string>("--out") { Description = "Where to write the export.", HelpName = "PATH" };
        var command = new Command("run", "Run a design and print its result.") { file, set, json, export, output };
        command.SetAction(call =>
            Run(call.GetRequiredValue(file), call.GetValue(set) ?? [], call.GetValue(json), call.GetValue(export), call.GetValue(output)));
        return command;
    }

    public static Option<string[]> SetOption() => new("--set")
    {
        Description = "Override a key (dotted if nested) or a parameter. The value is read as YAML. May be repeated.",
        HelpName = "KEY=VALUE",
    };

    /// <summary>What can be seen to be wrong before a run that may be long.</summary>
    public static string? Mistake(string path, string[] settings) =>
        string.IsNullOrWhiteSpace(path) ? "Name the design's main file."
        : Directory.Exists(path) ? $"'{path}' is a folder. Name the design's main file."
        : Array.Find(settings, setting => setting.IndexOf('=') < 1) is { } wrong ? $"--set takes KEY=VALUE, not {Spelling.Quote(wrong)}."
        : null;

    public static string? OutputMistake(string option, string? output, string design) => output switch
    {
        null => null,
        "" => $"{option} takes the path of a file.",
        _ when Directory.Exists(output) => $"'{output}' is a folder. {option} takes the path of a file.",
        _ when Path.GetFullPath(output) == Path.GetFullPath(design) => $"{option} would overwrite the design itself.",
        _ => null,
    };

    /// <summary>A wrong call. A script that asked for JSON still gets a result.</summary>
    public static int Refuse(string message, bool json)
    {
        if (!json)
        {
            return ExitStatus.Refuse(message);
        }

        PrintJson(new RunResult { Diagnostics = { Diagnostic.Error(message) } });
        return ExitStatus.Wrong;
    }

    private static int Run(string path, string[] settings, bool json, string? format, string? output)
    {
        if ((Mistake(path, settings) ?? ExportMistake(path, format, output)) is { } mistake)
        {
            return Refuse(mistake, json);
        }

        var files = DesignFiles.OnDisk(path);
        var overrides = Array.ConvertAll(settings, Override.Parse);
        RunResult result;
        using (var work = new LongWork())
        {
            var outcome = new Runner(Catalog.Default).Run(files, overrides, work.Budget, format);
            result = outcome.Result;
            if (outcome is { Export: { } export, Exported: { } bytes })
            {
                work.WithoutInterruption(() => result.Diagnostics.AddRange(ExportFile.Write(export, bytes, output!)));
            }
        }

        if (json)
        {
            PrintJson(result);
        }
        else
        {
            ResultPrinter.Print(result);
            DiagnosticPrinter.Print(result.Diagnostics, files, Path.GetDirectoryName(path) ?? "", Console.Error);
        }

        return result.Failed ? ExitStatus.Wrong : ExitStatus.Ran;
    }

    private static string? ExportMistake(string path, string? format, string? output) => (format, output) switch
    {
        (null, not null) => "--out needs --export FORMAT.",
        (not null, null or "") => "--export needs --out PATH.",
        _ => OutputMistake("--out", output, path),
    };

    private static void PrintJson(RunResult result)
    {
        using var output = Console.OpenStandardOutput();
        ResultJson.Write(result, output);
        output.WriteByte((byte)'\n');
    }
}
