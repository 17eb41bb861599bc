using System.Text.RegularExpressions;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Layout;

/// <summary>What becomes of layout files that are dropped on a page.</summary>
internal static class DroppedFiles
{
    private const string Main = "main.cfl";

    /// <summary>A design that shows them. Magic files go first, as only they say which technology they are in.</summary>
    public static Design Start(IReadOnlyList<DesignFile> dropped)
    {
        string[] layouts = [.. dropped.Where(file => FormatOf(file) is not null).OrderBy(FormatOf).Select(file => file.Name)];
        var design = new Design(Path.GetFileNameWithoutExtension(layouts[0]), Main, dropped);
        var script = Viewing.ScriptFor(DesignFiles.Of(design), layouts, Budget.Unlimited, guessTechnology: true);
        return design with { Files = [DesignFile.FromText(Main, script), .. dropped] };
    }

    /// <summary>A cell that nothing uses yet gets a line that reads it, and is on show until the script puts it to use.</summary>
    public static Design Adopt(Design design, DesignFile dropped)
    {
        if (IsAwaited(design, dropped))
        {
            return design;
        }

        var text = TextOf(design.Find(design.Main)!);
        var variable = "cell_" + string.Concat(
            Path.GetFileNameWithoutExtension(dropped.Name).Select(each => char.IsAsciiLetterOrDigit(each) ? each : '_'));
        var line = $"{variable} = gs({ScriptParameter.Literal(dropped.Name)});";
        var shown = text.Contains("show(", StringComparison.Ordinal) ? $"show({line[..^1]});" : line;
        return design.With(DesignFile.FromText(design.Main, $"{text.TrimEnd()}\n{shown}\n".TrimStart()));
    }

    /// <summary>Whether the files are of another process than a script that runs, or are too fine for its grid.</summary>
    public static bool AreForeign(Design design, IReadOnlyList<DesignFile> dropped)
    {
        if (dropped.Any(file => design.Find(file.Name) is not null || IsAwaited(design, file)) || TechnologyOf(design) is not { } own)
        {
            return false;
        }

        var started = Start(dropped);
        var theirs = TechnologyOf(started);
        if (theirs is null)
        {
            // They cannot be read alone, as when a cell's children are missing, but a Magic file still names its process.
            var magic = dropped.FirstOrDefault(file => FormatOf(file) == LayoutFormat.Magic && !TextDecoder.IsBinary(file.Content));
            return magic is not null && MagicReader.Survey(DesignFiles.Of(design.With(magic)), magic.Name).Technology != own.Name;
        }

        var opening = FormattableString.Invariant($"cfstart(\"{own.Name}\", {own.LambdaNm}, {own.Grid}); show(NULL);");
        var reading = string.Concat(dropped.Select(file => $"gs({ScriptParameter.Literal(file.Name)});"));
        return (theirs.Name != own.Name && theirs.Name != "generic")
            || TechnologyOf(started.With(DesignFile.FromText(Main, opening + reading))) is null;
    }

    private static LayoutFormat? FormatOf(DesignFile file) => LayoutFormats.Of(file.Name, file.Content);

    private static string TextOf(DesignFile file) => TextDecoder.Decode(file.Content);

    /// <summary>Whether the script names the file, or a Magic cell beside it uses it.</summary>
    private static bool IsAwaited(Design design, DesignFile dropped)
    {
        var (script, stem) = (TextOf(design.Find(design.Main)!), Path.ChangeExtension(dropped.Name, null));
        var use = new Regex($@"^\s*use\s+{Regex.Escape(Path.GetFileName(stem))}(\s|$)", RegexOptions.Multiline | RegexOptions.NonBacktracking);
        return new[] { stem, dropped.Name }.Any(name => script.Contains(ScriptParameter.Literal(name), StringComparison.Ordinal))
            || (FormatOf(dropped) == LayoutFormat.Magic
                && design.Files.Any(file => FormatOf(file) == LayoutFormat.Magic && use.IsMatch(TextOf(file))));
    }

    /// <summary>Null if the script fails, or takes long.</summary>
    private static Technology? TechnologyOf(Design design)
    {
        try
        {
            var files = DesignFiles.Of(design);
            var options = new RunOptions(new Budget(TimeSpan.FromSeconds(10)));
            return new LayoutRun(files, Script.Compile(files.ReadText(design.Main)), [], options).Library.Technology;
        }
        catch (DesignException)
        {
            return null;
        }
    }
}
