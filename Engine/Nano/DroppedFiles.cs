using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Nano;

/// <summary>How a program, hand-written code or a plane that is dropped on a design comes to be named in it.</summary>
internal static class DroppedFiles
{
    public const string ProgramExtension = ".bitc";

    private const string MainFile = "design.yaml";

    /// <summary>Room on each side for a Life pattern to grow into.</summary>
    private const int Margin = 16;

    public static bool Takes(string name) => Patch.IsPlane(name) || Is(name, ProgramExtension) || Is(name, ".kite");

    public static Design? StartFrom(Lab lab, IReadOnlyList<DesignFile> dropped) =>
        dropped.FirstOrDefault(file => Is(file.Name, ProgramExtension) || Patch.IsPattern(file.Name)) is { } first
            ? dropped.OrderBy(file => !Is(file.Name, ProgramExtension)).Aggregate(
                new Design(Path.GetFileNameWithoutExtension(first.Name), MainFile, [DesignFile.FromText(MainFile, $"lab: {lab.Id}\n"), .. dropped]), lab.Adopt)
            : null;

    public static Design Adopt(Lab lab, Design design, DesignFile dropped)
    {
        string name = YamlScalar.Write(dropped.Name);
        return Is(dropped.Name, ProgramExtension) ? lab.SetValues(design, [(NanoKeys.Program.Name, null), (NanoKeys.ProgramFile.Name, name)])
            : Is(dropped.Name, ".kite") ? lab.SetValues(design, [(NanoKeys.Sites.Name, null), (NanoKeys.SitesFile.Name, name)])
            : Patch.IsPlane(dropped.Name) ? AdoptPlane(lab, design, dropped.Name)
            : design;
    }

    private static bool Is(string name, string extension) => name.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>It replaces the first plane, or is for the first variable. An image sets the array's size, and a pattern goes in the middle.</summary>
    private static Design AdoptPlane(Lab lab, Design design, string name)
    {
        try
        {
            var files = DesignFiles.Of(design);
            var plan = (NanoPlan)Reading.Of(new Catalog([lab]), files, [], Budget.Unlimited).Plan;
            if ((plan.Stimulus.Data.FirstOrDefault()?.Variable ?? plan.Program.Variables.FirstOrDefault()) is not { } variable)
            {
                return design;
            }

            string key = $"{NanoKeys.Data.Name}.{variable.Name}", file = YamlScalar.Write(name);
            design = lab.SetValue(design, key, $"{{file: {file}}}");
            var (patch, centred) = (Patch.FromFile(files, name, null), Patch.IsPattern(name));
            int Side(int now, int needed) => Math.Min(NanoKeys.LongestSide, centred ? Math.Max(now, needed + (2 * Margin)) : needed);

            int width = Side(plan.Grid.Width, patch.Width), height = Math.Min(NanoPlan.MostControllers / width, Side(plan.Grid.Height, patch.Height));
            string at = centred ? FormattableString.Invariant($", at: [{(width - patch.Width) / 2}, {(height - patch.Height) / 2}]") : "";
            return lab.SetValues(
                design, [(key, $"{{file: {file}{at}}}"), (NanoKeys.Width.Name, Values.Exact(width)), (NanoKeys.Height.Name, Values.Exact(height))]);
        }
        catch (DesignException)
        {
            // Reading the design says what is wrong with it, or with the file.
            return design;
        }
    }
}
