using System.CommandLine;
using Latticework.Web.Storage;

namespace Latticework.Web.Cli;

/// <summary><c>latticework backup FILE</c>.</summary>
internal static class BackupCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "The copy to write." };
        var data = DataFolder.Option();
        var command = new Command("backup", "Copy the database, even while a server is using it.") { file, data };
        command.SetAction(call => Backup(call.GetRequiredValue(file), call.GetValue(data)));
        return command;
    }

    private static int Backup(string file, string? data)
    {
        try
        {
            LibraryDatabase.Backup(DataFolder.Resolve(data), file is "" ? throw new FormatException("The backup needs a file's name.") : file);
            Console.WriteLine(Path.GetFullPath(file));
            return ExitStatus.Ran;
        }
        catch (Exception problem) when (problem is FormatException or StorageException)
        {
            return ExitStatus.Refuse(problem.Message);
        }
    }
}
