using System.Text.RegularExpressions;
using Latticework.Engine.Designs;
using Latticework.Engine.Salvage.Maps;
using Latticework.Engine.Salvage.Solving;

namespace Latticework.Engine.Salvage;

internal enum YieldModel
{
    Poisson,
    Clustered,
}

internal static partial class SalvageKeys
{
    public const string Generate = "generate";

    private const int LongestSide = 16;

    public static Key<(int Width, int Height)> Group { get; } = new(
        new KeyInfo("group", KeyKind.Text, "Group", "XxY: X dies wide and Y tall, each from 1 to 16. With a formula the default is 2x2.")
        {
            Default = "1x2",
        },
        (1, 2),
        ReadGroup);

    public static Key<bool> Rotate { get; } = Key.Flag("rotate", "Groups may turn", true, "Y wide by X tall counts too.");

    public static Key<Method> Method { get; } = Key.Choice<Method>(
        "method", "Method", Solving.Method.Exact, "The best plan with its proof or gap, local search, or the paper's greedy rule.");

    public static Key<double> Effort { get; } =
        Positive("effort", "Effort", 5, null, "The search budget of the whole run: about seconds on one core, but counted in work.")
            .Stops(0.01, 0.03, 0.1, 0.3, 1, 2, 5, 10, 30, 60);

    public static Key<YamlValue?> Map { get; } = Key.Structure("map", "Map", "A wafer map as text, in any format that is text.");

    public static Key<string> MapFile { get; } = Key.File("mapFile", "Map file", "A wafer map or a lot, which may be packed by gzip or zip.");

    public static Key<MapFormat> Format { get; } =
        Key.Choice<MapFormat>("format", "Format", MapFormat.Auto, "Overrides detection. The file's name never matters.").Spelt(("sinf", "SINF"));

    public static Key<YamlValue?> GoodBins { get; } =
        Key.Structure("goodBins", "Good bins", "Exactly these codes are good, in place of the format's own rule.");

    public static Key<YamlValue?> ListColumns { get; } =
        Key.Structure("columns", "List's columns", "A list's headings for x, y, bin and wafer, where they are not recognised.");

    public static Key<Retest> Retest { get; } =
        Key.Choice<Retest>("retest", "Retests", Maps.Retest.Last, "Which result counts for a die that is listed more than once.");

    public static Key<string> Wafer { get; } = Key.Text("wafer", "Only wafer", null, "The id of the one wafer to solve. Without it, all are.");

    public static Key<YamlValue?> Paint { get; } =
        Key.Structure("paint", "Painted dies", "Dies broken or mended after the test, each as [wafer, x, y, good or bad]. The brush writes it.");

    public static Key<YamlValue?> Formula { get; } = Key.Structure("formula", "Formula", "A planar formula in DIMACS CNF, to turn into a wafer.");

    public static Key<string> FormulaFile { get; } = Key.File("formulaFile", "Formula file", "The same, from a file.");

    public static Key<int> Columns { get; } =
        Key.Int("generate.columns", "Columns", null, 1, int.MaxValue, "Makes the wafer a rectangle. Without columns and rows it is round.");

    public static Key<int> Rows { get; } =
        Key.Int("generate.rows", "Rows", null, 1, int.MaxValue, "The rectangle's height.").DefaultNote("as columns");

    public static Key<double> Diameter { get; } =
        Positive("generate.diameter", "Diameter", 300, null, "Of a round wafer.").Unit("mm").Stops(100, 125, 150, 200, 300, 450);

    public static Key<double> EdgeExclusion { get; } =
        Key.Number("generate.edgeExclusion", "Edge exclusion", 3, 0, double.PositiveInfinity, "The rim that holds no dies.").Unit("mm");

    public static Key<double> DieWidth { get; } = Positive("generate.dieWidth", "Die width", 10, null, "The pitch along x.").Unit("mm");

    public static Key<double> DieHeight { get; } = Positive("generate.dieHeight", "Die height", 10, null, "The pitch along y.").Unit("mm");

    public static Key<double> Yield { get; } = Positive("generate.yield", "Die yield", 0.8, 1, "The chance that a die is good: above 0, at most 1.")
        .Percent().Stops([.. Enumerable.Range(1, 100).Select(percent => percent / 100.0)]);

    public static Key<double> DefectDensity { get; } =
        Key.Number("generate.defectDensity", "Defect density", null, 0, double.PositiveInfinity, "Gives the yield through the model.")
            .Unit("per cm²");

    public static Key<YieldModel> Model { get; } =
        Key.Choice<YieldModel>("generate.model", "Defects", YieldModel.Poisson, "Independent defects, or clustered ones (the negative binomial).");

    public static Key<double> Alpha { get; } =
        Positive("generate.alpha", "Alpha", 2, null, "The clustered model's shape: the smaller, the more defects crowd together.");

    public static Key<int> ClusterSize { get; } =
        Key.Int("generate.clusterSize", "Cluster size", 4, 1, int.MaxValue, "The side of a block that shares one defect density.").Unit("dies");

    public static Key<int> Wafers { get; } = Key.Int("generate.wafers", "Wafers", 1, 1, 100_000, "The size of the Monte Carlo sample.")
        .Stops(1, 2, 5, 10, 25, 50, 100, 1000);

    public static Key<YamlValue?> Curve { get; } = Key.Structure("curve", "Yield curve", "Die yields at each of which to generate and solve again.");

    /// <summary>The keys of which a design has at most one, and then no <see cref="Generate"/>.</summary>
    public static IReadOnlyList<Key> Sources { get; } = [Map, MapFile, Formula, FormulaFile];

    public static KeySet All { get; } = new KeySet()
        .Group("Solving", Group, Rotate, Method, Effort)
        .Group("Map", Map, MapFile, Format, GoodBins, ListColumns, Retest, Wafer, Paint)
        .Group("Generated wafers", Columns, Rows, Diameter, EdgeExclusion, DieWidth, DieHeight, Yield, DefectDensity, Model, Alpha, ClusterSize)
        .Group("Generated wafers", Wafers, Curve, Key.Seed)
        .Group("Formula", Formula, FormulaFile);

    public static double AboveZero(YamlValue value, string what, double? most) =>
        (value as YamlScalar)?.Number() is > 0 and var number && !(number > most)
            ? number
            : throw value.Mismatch(what, most is null ? "a number above 0" : $"a number above 0 and at most {Values.Exact(most)}");

    private static Key<double> Positive(string name, string label, double fallback, double? most, string help) => new(
        Key.Number(name, label, fallback, 0, most ?? double.PositiveInfinity, help).Info, fallback, (value, what) => AboveZero(value, what, most));

    private static (int Width, int Height) ReadGroup(YamlValue value, string what)
    {
        var sides = Sides().Match((value as YamlScalar)?.Text ?? "").Groups;
        var (x, y) = (Codes.Whole(sides[1].ValueSpan) ?? 0, Codes.Whole(sides[2].ValueSpan) ?? 0);
        return x is >= 1 and <= LongestSide && y is >= 1 and <= LongestSide
            ? ((int)x, (int)y)
            : throw value.Mismatch(what, "a size such as 1x2 or 2x3, each side from 1 to 16");
    }

    [GeneratedRegex(@"^\s*([0-9]+)\s*[xX×]\s*([0-9]+)\s*$")]
    private static partial Regex Sides();
}
