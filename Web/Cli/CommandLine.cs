using System.CommandLine;

namespace Latticework.Web.Cli;

/// <summary>The commands of the <c>latticework</c> executable. Only <c>serve</c> loads ASP.NET Core or the database.</summary>
internal static class CommandLine
{
    public static int Run(string[] arguments)
    {
        var root = new RootCommand("A workbench for designing parallel machines, from mask to machine.") { ServeCommand.Create() };
        ServeCommand.AddTo(root);

        // An argument that starts with @ is a name like any other, not a file of more arguments.
        var call = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (call.Errors.Count > 0)
        {
            return ExitStatus.Refuse($"{call.Errors[0].Message} See 'latticework --help'.");
        }

        return call.Invoke();
    }
}
