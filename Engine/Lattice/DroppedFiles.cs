using Latticework.Engine.Designs;
using Latticework.Engine.Lattice.Planning;
using Latticework.Engine.Lattice.Xx;

namespace Latticework.Engine.Lattice;

/// <summary>What becomes of XX programs and data files that are dropped on the workbench.</summary>
internal static class DroppedFiles
{
    public static bool IsProgram(DesignFile file) => Path.GetExtension(file.Name).ToLowerInvariant() is XxLanguage.Extension or ".x";

    /// <summary>Judged by its first record, which must end in a comma as Poker's do.</summary>
    public static bool IsData(DesignFile file)
    {
        var record = TextDecoder.Start(file.Content).TrimStart().Split('\n')[0].TrimEnd();
        try
        {
            return record.EndsWith(',') && DataText.Fields(record).Count > 0;
        }
        catch (DesignException)
        {
            return false;
        }
    }

    /// <summary>A lattice of 4 × 4 that names the files, for the user to wire.</summary>
    public static Design? Start(IReadOnlyList<DesignFile> dropped) => dropped.FirstOrDefault(IsProgram) is { } program
        ? dropped.Aggregate(
            Design.FromText("lab: lattice\nsize: 4\n", title: Path.GetFileNameWithoutExtension(program.Name)),
            (design, file) => Adopt(design.With(file), file))
        : null;

    /// <summary>A program joins <c>programFile</c>. A data file becomes the input that has its name, in place of any other data.</summary>
    public static Design Adopt(Design design, DesignFile dropped)
    {
        if (dropped.Name == design.Main || !(IsProgram(dropped) || IsData(dropped)))
        {
            return design;
        }

        var text = DesignFiles.Of(design).ReadText(design.Main).Text;
        var root = YamlReader.Read(text, design.Main).AsMap("the design");
        var edit = IsProgram(dropped) ? AsProgram(root, dropped.Name) : AsInput(root, dropped.Name);
        return edit is var (key, value) ? design.With(DesignFile.FromText(design.Main, YamlEditor.Set(text, key, value))) : design;
    }

    private static (string Key, string Value)? AsProgram(YamlMap root, string file)
    {
        var named = Entries.ProgramFiles(root);
        return named.Any(each => Names(each, file))
            ? null
            : ("programFile", $"[{string.Join(", ", named.Select(each => each.ToFlow()).Append(YamlScalar.Write(file)))}]");
    }

    private static (string Key, string Value)? AsInput(YamlMap root, string file)
    {
        var inputs = Entries.Inputs(root);
        var name = Path.GetFileNameWithoutExtension(file);
        var index = inputs.FindIndex(input => Names(input["name"], name));
        return inputs.Exists(input => Names(input["dataFile"], file))
            ? null
            : ($"inputs.{(index < 0 ? inputs.Count : index)}", $"{{name: {YamlScalar.Write(name)}, dataFile: {YamlScalar.Write(file)}}}");
    }

    private static bool Names(YamlValue? value, string name) => value is YamlScalar scalar && scalar.Text.Equals(name, StringComparison.OrdinalIgnoreCase);
}
