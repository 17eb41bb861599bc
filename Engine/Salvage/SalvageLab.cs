using System.IO.Compression;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Salvage.Maps;
using Latticework.Engine.Salvage.Views;

namespace Latticework.Engine.Salvage;

/// <summary>The most multi-die chips from a flawed wafer, after Berman, Leighton and Snyder's "Optimal Tile Salvage".</summary>
internal sealed class SalvageLab : Lab
{
    public override string Id => "salvage";

    public override string Title => "Tile salvage";

    public override string Pitch => "Dice a flawed wafer into the most big chips";

    public override string Summary =>
        "Drop in the map or the lot that the prober wrote, pick a group size, and get the best dicing plan with its proof.";

    public override string Reads => "wafer maps (text, CSV, XML, STDF)";

    public override LabGroup Group => LabGroup.Silicon;

    public override KeySet Keys => SalvageKeys.All;

    public override IReadOnlyList<ExportInfo> Exports => SalvageExports.All;

    public override IReadOnlyList<MetricInfo> Metrics => field ??=
    [
        new("groups", "Groups") { Headline = true, Models = ["upperBound", "greedyGroups", "alignedGroups"] },
        new("utilization", "Share of good dies used") { Headline = true },
        new("upperBound", "Proven bound", "groups"),
        new("gap", "Gap", "groups"),
        new("optimal", "Optimal"),
        new("greedyGroups", "Greedy", "groups"),
        new("alignedGroups", "One big die", "groups"),
        new("groupsMean", "Groups per wafer"),
        new("groupsStdErr", "Standard error", "groups per wafer"),
        new("format", "Format"),
        new("wafers", "Wafers"),
        new("dies", "Dies"),
        new("goodDies", "Good dies"),
        new("dieYield", "Die yield"),
        new("modelYield", "Model's yield"),
        new("retestedDies", "Retested dies"),
        .. "ABCD".Select(type => new MetricInfo($"good{type}", $"Good dies of type {type}")),
        new("candidates", "Candidates"),
        new("hallSet", "Hall's set S", "dies"),
        new("hallNeighbours", "Its neighbours N(S)", "dies"),
        new("target", "Target z", "groups"),
        new("verdict", "Verdict"),
    ];

    public override Plan Read(DesignInput input) => new SalvagePlan(input);

    public override Presenter CreatePresenter() => new SalvagePresenter();

    /// <summary>A new source of dies takes the place of the old, and of what was said about it. So does a yield of a density.</summary>
    public override string SetValue(SourceText main, string key, string? value)
    {
        Key[] aboutSource = [SalvageKeys.Curve, SalvageKeys.Paint, SalvageKeys.Wafer];
        var rivals = value is null ? []
            : SalvageKeys.Sources.Any(source => source.Name == key)
                ? SalvageKeys.Sources.Concat(aboutSource).Select(each => each.Name).Append(SalvageKeys.Generate)
            : key == SalvageKeys.Yield.Name ? [SalvageKeys.DefectDensity.Name]
            : key == SalvageKeys.DefectDensity.Name ? [SalvageKeys.Yield.Name]
            : [];
        return YamlEditor.Set(
            rivals.Where(rival => rival != key).Aggregate(main.Text, (text, rival) => YamlEditor.Set(text, rival, null)), key, value);
    }

    public override KeyInfo Offer(KeyInfo key, YamlMap design) =>
        key.Name == SalvageKeys.Group.Name && (design[SalvageKeys.Formula.Name] ?? design[SalvageKeys.FormulaFile.Name]) is not null
            ? key with { Default = "2x2" }
            : key;

    public override bool Takes(DesignFile dropped) => KeyFor(dropped) is not null;

    /// <summary>A file that is named like a map is taken as one even if it is not, so that the user is told what is wrong with it.</summary>
    public override Design Adopt(Design design, DesignFile dropped)
    {
        bool namedLikeMap = Path.GetExtension(dropped.Name).ToLowerInvariant() is ".stdf" or ".std" or ".sinf" or ".inf" or ".xml" or ".csv" or ".gz";
        if (dropped.Name == design.Main || (KeyFor(dropped) ?? (namedLikeMap ? SalvageKeys.MapFile : null)) is not { } key)
        {
            return design;
        }

        var main = DesignFiles.Of(design).ReadText(design.Main);
        string text = YamlEditor.Set(SetValue(main, key.Name, YamlScalar.Write(dropped.Name)), SalvageKeys.Format.Name, null);
        return design.With(
            DesignFile.FromText(design.Main, key == SalvageKeys.FormulaFile ? YamlEditor.Set(text, SalvageKeys.Group.Name, null) : text));
    }

    /// <summary>Several maps are one lot, and are packed as one.</summary>
    public override Design? StartFrom(IReadOnlyList<DesignFile> dropped)
    {
        var key = dropped is [var only] ? KeyFor(only) : dropped.Count > 0 && dropped.All(IsMap) ? SalvageKeys.MapFile : null;
        if (key is null)
        {
            return null;
        }

        var file = dropped.Count == 1 ? dropped[0] : Pack(dropped);
        string text = $"lab: {Id}\n{(key == SalvageKeys.MapFile ? "group: 1x2\n" : "")}{key.Name}: {YamlScalar.Write(file.Name)}\n";
        return Design.FromText(text, title: Path.GetFileNameWithoutExtension(file.Name)).With(file);
    }

    private static Key<string>? KeyFor(DesignFile file) =>
        Path.GetExtension(file.Name).ToLowerInvariant() is ".cnf" or ".dimacs" ? SalvageKeys.FormulaFile : IsMap(file) ? SalvageKeys.MapFile : null;

    /// <summary>Almost any text reads as a grid, so a picture counts only if it is much of the file and a fair share of its dies is good.</summary>
    private static bool IsMap(DesignFile file)
    {
        try
        {
            if (StdfReader.Starts(file.Content))
            {
                return true;
            }

            var lot = MapReader.Read(file, new MapOptions(), [], Budget.Unlimited);
            var wafer = lot.Wafers[0];
            bool plausible = wafer.GoodDies >= Math.Max(4, wafer.Dies / 4) && wafer.Height > 1 && 4 * wafer.Height > lot.SkippedLines;
            return lot.Format is MapFormat.Stdf or MapFormat.Xml or MapFormat.Sinf || plausible
                || (lot.Format == MapFormat.List && lot.Counts.Count < wafer.Dies / 4);
        }
        catch (DesignException)
        {
            return false;
        }
    }

    private static DesignFile Pack(IReadOnlyList<DesignFile> maps)
    {
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var map in maps)
            {
                using var entry = archive.CreateEntry(map.Name).Open();
                entry.Write(map.Content);
            }
        }

        return new DesignFile("lot.zip", packed.ToArray());
    }
}
