using System.CommandLine;

namespace Latticework.Web.Cli;

/// <summary>The <c>--data</c> option.</summary>
internal static class DataFolder
{
    public static Option<string> Option() => new("--data")
    {
        Description = "The folder that holds the designs. [default: Latticework in your data folder]",
        HelpName = "DIR",
    };

    /// <exception cref="FormatException">The name is empty.</exception>
    public static string Resolve(string? given) =>
        given is "" ? throw new FormatException("--data needs the name of a folder.") : Path.GetFullPath(given ?? Usual());

    /// <summary>Without <c>DoNotVerify</c> the answer is empty for a user whose data folder is yet to be made.</summary>
    private static string Usual() => Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "Latticework");
}
