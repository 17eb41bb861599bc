using System.Numerics;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Layout;
using Latticework.Engine.Scenes.Plots;

namespace Latticework.Engine.Generator;

/// <summary>The parameters' sliders, and the plots of how the design grows with one of them.</summary>
internal sealed class ParameterViews(ViewState state)
{
    private const string AgainstControl = "against";
    private const int MostPoints = 12;
    private const int MostStops = 64;

    /// <summary>A point of the plots is given up once it has this many objects, or the points have taken this long.</summary>
    private const int MostObjects = 8000;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    /// <summary>The notation gives no ranges, so a slider's is guessed from the first value seen, and only ever widens.</summary>
    private readonly Dictionary<string, (long Low, long High)> ranges = [];
    private (GeneratorRun Run, string Against, List<Plot> Plots)? plotted;

    public IReadOnlyList<Field> Fields(Elaboration design) => [.. design.Parameters.Select(parameter =>
    {
        var declared = design.Source.Parameters.First(each => each.Name.Text == parameter.Key);
        var help = declared.IsLiteral ? "A parameter of every view." : $"Follows the others: {design.Source.Excerpt(declared.Written)}.";
        var key = new KeyInfo(parameter.Key, KeyKind.Integer, parameter.Key, help)
        {
            Derived = !declared.IsLiteral,
            Stops = declared.IsLiteral ? Stops(design, parameter.Key) : [],
        };
        return new Field(key, Values.Exact(parameter.Value));
    })];

    /// <summary>The choice of the plots' parameter, where there is one.</summary>
    public IEnumerable<Panel> Panels(Elaboration design) => Plottable(design) is { Count: > 1 } names
        ? [new("growth", "Growth", []) { Controls = [new(AgainstControl, ControlKind.Choice, "Against", Against(names)) { Choices = names }] }]
        : [];

    public IReadOnlyList<Plot> Plots(GeneratorRun run)
    {
        if (Plottable(run.Design) is not { Count: > 0 } names)
        {
            return [];
        }

        if (plotted?.Run != run || plotted.Value.Against != Against(names))
        {
            plotted = (run, Against(names), Measure(run, Against(names)));
        }

        return plotted.Value.Plots;
    }

    private static List<string> Plottable(Elaboration design) => design.Drawn.Count == 0 ? [] :
    [
        .. design.Source.Parameters.DistinctBy(each => each.Name.Text).Where(each => each.IsLiteral).Select(each => each.Name.Text)
            .Where(name => BigInteger.Abs(design.Parameters[name]) <= int.MaxValue),
    ];

    /// <summary>Some rule has it alone as its condition.</summary>
    private static bool IsSwitch(Elaboration design, string name) =>
        design.Source.Views.SelectMany(view => view.Rules).Any(rule => rule.Condition is Reference { Subscripts: [] } flag && flag.Name == name);

    private string Against(List<string> names) => names.Contains(state.Text(AgainstControl)) ? state.Text(AgainstControl) : names[0];

    private double[] Stops(Elaboration design, string name)
    {
        if (BigInteger.Abs(design.Parameters[name]) > int.MaxValue)
        {
            return [];
        }

        var value = (long)design.Parameters[name];
        var (low, high) = design.ScriptParameters.Find(each => each.Name == name) is { Low: { } least, High: { } most } ? (least, most)
            : ranges.GetValueOrDefault(name, value is 0 or 1 && IsSwitch(design, name) ? (0, 1) : (Math.Min(1, 2 * value), Math.Max(8, 2 * value)));
        (low, high) = ranges[name] = (Math.Min(low, value), Math.Max(high, value));
        return [.. ScriptParameter.EvenStops(low, high, MostStops).Append(value).Distinct().Order()];
    }

    private List<Plot> Measure(GeneratorRun run, string name)
    {
        var (present, stops, budget) = ((double)run.Design.Parameters[name], Stops(run.Design, name), new Budget(Patience));
        var points = new SortedDictionary<double, Elaboration> { [present] = run.Design };
        foreach (var value in stops.Where((stop, index) => stop != present && index % ((stops.Length / MostPoints) + 1) == 0))
        {
            try
            {
                points[value] = new Elaboration(
                    run.Plan.Source, new Dictionary<string, BigInteger>(run.Plan.Parameters) { [name] = (long)value }, budget, MostObjects);
            }
            catch (DesignException) when (value < present)
            {
                // Many designs do not exist at their smallest sizes, as a multiplier of one bit does not.
            }
            catch (DesignException)
            {
                break;
            }
        }

        Series Line(string label, int colour, Func<Elaboration, long> measure) =>
            new(label, Paint.Series(colour), [.. points.Keys],
                [.. points.Values.Select(design => measure(design) is > 0 and var count ? count : double.NaN)], SeriesKind.Joined);
        Plot Chart(string id, string title, string unit, params Series[] series) =>
            new(id, title, new Axis(name), new Axis(unit) { Log = true }, [.. series.Where(each => each.Y.Any(double.IsFinite))])
            {
                Marks = [new PlotMark(present, "")],
            };

        return
        [
            Chart("growth", "Parts", "count", Line("leaves", 0, design => design.Drawn[0].Whole.Leaves),
                Line("transistors", 2, Transistors), Line("gates", 3, Gates)),
            Chart("size", "Size", "units", Line("width", 0, design => design.Drawn[0].Whole.Frame.Width),
                Line("height", 4, design => design.Drawn[0].Whole.Frame.Height)),
        ];
    }

    /// <summary>Of the view that has the most, as the views are one circuit.</summary>
    public static long Transistors(Elaboration design) => design.Drawn.Select(view => view.Transistors).DefaultIfEmpty().Max();

    public static long Gates(Elaboration design) => design.Drawn.Select(view => view.Gates).DefaultIfEmpty().Max();
}
