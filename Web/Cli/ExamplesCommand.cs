using System.CommandLine;
using System.Text.Json;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Web.Cli;

/// <summary><c>latticework examples</c>.</summary>
internal static class ExamplesCommand
{
    public static Command Create()
    {
        var lab = new Argument<string?>("LAB") { Description = "List only this lab's.", Arity = ArgumentArity.ZeroOrOne };
        var json = new Option<bool>("--json") { Description = "Print rows of lab, id and title as JSON.", Arity = ArgumentArity.Zero };
        var command = new Command("examples", "List the examples.") { lab, json };
        command.SetAction(call => List(call.GetValue(lab), call.GetValue(json)));
        return command;
    }

    private static int List(string? id, bool json)
    {
        var labs = Catalog.Default.Labs;
        if (id is not null)
        {
            if (Catalog.Default.Find(id) is not { } lab)
            {
                var ids = labs.Select(each => each.Id).ToList();
                return ExitStatus.Refuse($"There is no lab {Spelling.Quote(id)}.{Spelling.DidYouMean(id, ids)} Choose {Spelling.Either(ids)}.");
            }

            labs = [lab];
        }

        var examples = labs.SelectMany(lab => lab.Examples);
        Console.Out.Write(json
            ? JsonSerializer.Serialize(examples.Select(example => new { lab = example.Lab, id = example.Id, title = example.Title })) + "\n"
            : TextTable.Format([.. examples.Select(example => new[] { example.Path, example.Title })]));
        return ExitStatus.Ran;
    }
}
