using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Salvage.Formulas;
using Latticework.Engine.Salvage.Maps;
using Latticework.Engine.Salvage.Solving;

namespace Latticework.Engine.Salvage;

/// <summary>What to solve, and the wafers to solve it on: those of a <see cref="Lot"/>, a <see cref="Reduction"/> or a <see cref="Maker"/>.</summary>
internal sealed class SalvagePlan : Plan
{
    private const int MostNamed = 50;

    /// <summary>The positions, among all that the source has, of the wafers to solve.</summary>
    private readonly int firstWafer;

    public SalvagePlan(DesignInput input)
    {
        var settings = input.Settings;
        RequireOneSource(settings);
        if (settings.Source(SalvageKeys.Formula, SalvageKeys.FormulaFile) is { } formula)
        {
            Reduction = new Reduction(Clause.ReadAll(formula), formula.Span(1, 1));
        }
        else if (settings.Has(SalvageKeys.Map) || settings.Has(SalvageKeys.MapFile))
        {
            Lot = ReadLot(input);
        }
        else
        {
            Maker = ReadMaker(settings);
            Curve = [.. (settings.Get(SalvageKeys.Curve)?.AsList("curve") ?? []).Select(point => SalvageKeys.AboveZero(point, "curve", 1))];
        }

        var (width, height) = Reduction is null ? settings.Get(SalvageKeys.Group) : settings.Get(SalvageKeys.Group, (2, 2));
        Size = new GroupSize(width, height, settings.Get(SalvageKeys.Rotate));
        (Method, Effort) = (settings.Get(SalvageKeys.Method), settings.Get(SalvageKeys.Effort));
        Repainting = Repainting.Read(settings.Get(SalvageKeys.Paint), SalvageKeys.Paint.Name);
        WaferCount = Lot?.Wafers.Count ?? (Maker is null ? 1 : settings.Get(SalvageKeys.Wafers));
        if (settings.Has(SalvageKeys.Wafer))
        {
            (firstWafer, WaferCount) = (FindWafer(settings), 1);
        }

        var wafers = Enumerable.Range(firstWafer, WaferCount).Select(index => Lot?.Wafers[index] ?? Maker?.Outline ?? Reduction!.Wafer);
        Wafer.RequireRunSize(
            wafers.Sum(wafer => (double)wafer.Sites.Length) * (1 + Curve.Count), settings.Span(SalvageKeys.Wafers, SalvageKeys.Curve));
        Dies = Maker is null ? wafers.Sum(wafer => (long)wafer.Dies) : (long)Maker.Outline.Dies * WaferCount;
        Warn(input);
    }

    public GroupSize Size { get; }

    public Method Method { get; }

    public double Effort { get; }

    public Lot? Lot { get; }

    public Reduction? Reduction { get; }

    public WaferMaker? Maker { get; }

    public IReadOnlyList<double> Curve { get; } = [];

    public Repainting Repainting { get; }

    public int WaferCount { get; }

    public long Dies { get; }

    public override Run Start(RunOptions options) => new SalvageRun(this, options);

    /// <summary>A wafer as it was tested or drawn, before any painting.</summary>
    /// <param name="yield">For a point of the curve, the yield in place of the design's.</param>
    public Wafer Unpainted(int index, double? yield = null) => Maker is null
        ? Lot?.Wafers[firstWafer + index] ?? Reduction!.Wafer
        : (Maker with { Yield = yield ?? Maker.Yield }).Make(firstWafer + index);

    private static void RequireOneSource(Settings settings)
    {
        var given = SalvageKeys.Sources.Where(settings.Has).ToList();
        if (given is not [var source, ..])
        {
            return;
        }

        if ((given.Count > 1 ? given[1].Name : settings.Root[SalvageKeys.Generate] is null ? null : SalvageKeys.Generate) is { } rival)
        {
            throw new DesignException(
                $"Give '{source.Name}' or '{rival}', not both: the dies come from exactly one of 'map', 'formula' and 'generate'.",
                settings.Root.Entry(rival)?.Key.Span ?? settings.Span(source));
        }

        if (settings.Has(SalvageKeys.Curve))
        {
            throw settings.Error(SalvageKeys.Curve, $"'curve' needs wafers from 'generate', and cannot go with '{source.Name}'.");
        }

        if (settings.Has(SalvageKeys.Paint) && (source == SalvageKeys.Formula || source == SalvageKeys.FormulaFile))
        {
            throw settings.Error(SalvageKeys.Paint, "'paint' cannot go with a formula, whose wafer it would no longer be.");
        }
    }

    private static Lot ReadLot(DesignInput input)
    {
        var settings = input.Settings;
        var headings = settings.Get(SalvageKeys.ListColumns)?.AsMap("columns").Only("columns", "x", "y", "bin", "wafer");
        string? Heading(string name) => (headings?[name] ?? headings?[name.ToUpperInvariant()])?.AsText($"columns.{name}");
        var codes = settings.Get(SalvageKeys.GoodBins) is YamlScalar one ? [one] : settings.Get(SalvageKeys.GoodBins)?.AsList("goodBins");
        var options = new MapOptions(
            settings.Get(SalvageKeys.Format), settings.Get(SalvageKeys.Retest), codes?.Select(code => Codes.Key(code.AsText("goodBins"))).ToHashSet())
        {
            Columns = new ListColumns(Heading("x"), Heading("y"), Heading("bin"), Heading("wafer")),
        };
        if (settings.Get(SalvageKeys.Map) is { } inline)
        {
            return MapReader.Read(inline.AsSource("map", input.Files.Main), options, input.Diagnostics, input.Budget);
        }

        string name = settings.Get(SalvageKeys.MapFile);
        var file = new DesignFile(input.Files.Resolve(name) ?? name, input.Files.ReadBytes(name, settings.Span(SalvageKeys.MapFile)));
        return MapReader.Read(file, options, input.Diagnostics, input.Budget);
    }

    private static WaferMaker ReadMaker(Settings settings)
    {
        if (settings.Has(SalvageKeys.Yield) && settings.Has(SalvageKeys.DefectDensity))
        {
            throw settings.Error(SalvageKeys.DefectDensity, "Give 'generate.yield' or 'generate.defectDensity', not both.");
        }

        var (dieWidth, dieHeight) = (settings.Get(SalvageKeys.DieWidth), settings.Get(SalvageKeys.DieHeight));
        double radius = (settings.Get(SalvageKeys.Diameter) / 2) - settings.Get(SalvageKeys.EdgeExclusion);
        var place = settings.Span(SalvageKeys.Columns, SalvageKeys.Rows, SalvageKeys.Diameter, SalvageKeys.DieWidth, SalvageKeys.DieHeight);
        int columns = settings.Get(SalvageKeys.Columns, settings.Get(SalvageKeys.Rows));
        var outline = columns > 0
            ? WaferMaker.Rectangle(columns, settings.Get(SalvageKeys.Rows, columns), place)
            : WaferMaker.Disc(radius, dieWidth, dieHeight, place)
                ?? throw new DesignException(
                    "No dies fit on the wafer. Raise 'generate.diameter', or lower the die's size or the edge exclusion.", place);
        double? alpha = settings.Get(SalvageKeys.Model) == YieldModel.Clustered ? settings.Get(SalvageKeys.Alpha) : null;
        double yield = settings.Has(SalvageKeys.DefectDensity)
            ? WaferMaker.YieldOf(settings.Get(SalvageKeys.DefectDensity) * dieWidth * dieHeight / 100, alpha)
            : settings.Get(SalvageKeys.Yield);
        return new WaferMaker(outline, yield, alpha, settings.Get(SalvageKeys.ClusterSize), settings.Get(Key.Seed));
    }

    private static string Named(List<string> names) =>
        string.Join(", ", names.Take(MostNamed).Select(name => Spelling.Quote(name)))
        + (names.Count > MostNamed ? $" and {names.Count - MostNamed} more" : "");

    private int FindWafer(Settings settings)
    {
        string wanted = settings.Get(SalvageKeys.Wafer);
        var ids = Enumerable.Range(0, WaferCount).Select(index => Lot?.Wafers[index].Id ?? Values.Exact(index + 1)).ToList();
        return ids.ConvertAll(id => Codes.Key(id)).IndexOf(Codes.Key(wanted)) is var found and >= 0
            ? found
            : throw settings.Error(SalvageKeys.Wafer, $"There is no wafer {Spelling.Quote(wanted)}. The ids are {Named(ids)}.");
    }

    private void Warn(DesignInput input)
    {
        if (Lot?.Wafers.Skip(firstWafer).Take(WaferCount).All(wafer => Repainting.Apply(wafer).GoodDies == 0) == true)
        {
            input.Diagnostics.Add(Diagnostic.Warning(
                $"No die is good. The codes seen are {Named([.. Lot.Counts.Select(each => each.Bin.Code).Distinct()])}: set 'goodBins'.",
                input.Settings.Span(SalvageKeys.GoodBins, SalvageKeys.MapFile, SalvageKeys.Map)));
        }

        if (Reduction is not null && !Size.IsTwoByTwo)
        {
            input.Diagnostics.Add(
                Diagnostic.Warning("Only 2x2 groups say whether the formula is satisfiable.", input.Settings.Span(SalvageKeys.Group)));
        }
    }
}
