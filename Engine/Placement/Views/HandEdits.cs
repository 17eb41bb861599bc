using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Placement.Formats;
using Latticework.Engine.Placement.Model;
using Latticework.Engine.Placement.Placers;

namespace Latticework.Engine.Placement.Views;

/// <summary>Moving, turning and resizing a kernel by hand. Each edit is written to the design's <c>solution</c>.</summary>
/// <param name="shown">The floorplan that the user is looking at.</param>
internal sealed class HandEdits(PlacementRun run, Verdict shown, int kernel)
{
    private const string Rotate = "rotate";
    private const string Narrower = "narrower";
    private const string Wider = "wider";
    private const string Add = "add";
    private const string FieldPrefix = "set:";
    private const double SnapPixels = 5;

    private Placed At => shown.Floorplan[kernel];

    public Panel Panel => new("edit", $"Edit {shown.NameOf(kernel)}", !At.IsPlaced ? [] :
    [
        Row(Field("x", At.X), Field("y", At.Y)),
        Row(Field("h", At.Sizing.H), Field("w", At.Sizing.W)),
        Row(Field("c", At.Sizing.Cs)),
        Row(Field("k", At.Sizing.Ks)),
    ])
    {
        Controls = !At.IsPlaced ? [new(Add, ControlKind.Action, "Put it on the fabric")] :
        [
            new(Rotate, ControlKind.Action, "Rotate") { Help = "A quarter turn about its centre" },
            new(Narrower, ControlKind.Action, "Narrower") { Help = "The next narrower optimal shape" },
            new(Wider, ControlKind.Action, "Wider") { Help = "The next wider optimal shape" },
        ],
    };

    public void Drag(Hit from, Hit to, Reaction reaction) => Save(Dragged(from, to), reaction);

    /// <summary>The floorplan as it would be if the drag ended here.</summary>
    public Verdict Preview(Hit from, Hit to) => new(shown.Problem, With(Dragged(from, to)));

    /// <summary>Answers a control of the <see cref="Panel"/>, and ignores any other.</summary>
    public void Use(string control, string value, Reaction reaction)
    {
        if (control == Rotate && At.IsPlaced)
        {
            long shift = (At.Width - At.Height) / 2;
            Save(At with { X = At.X + shift, Y = At.Y - shift, Rotation = (At.Rotation + 90) % 360 }, reaction);
        }
        else if (control is Narrower or Wider or Add)
        {
            Reshape(control, reaction);
        }
        else if (control.StartsWith(FieldPrefix, StringComparison.Ordinal) && At.IsPlaced)
        {
            Type(control[FieldPrefix.Length..], value, reaction);
        }
    }

    private static PanelRow Row(params Control[] fields) => new(0, []) { Controls = fields };

    private static Control Field(string name, object value) => new(FieldPrefix + name, ControlKind.Number, name, Values.Exact(value));

    private static double Within(double place) => Math.Clamp(place, -KernelGraph.LargestArgument, KernelGraph.LargestArgument);

    private Placed[] With(Placed placed) => [.. shown.Floorplan.Select((each, index) => index == kernel ? placed : each)];

    /// <summary>The kernel moved, and clinging to an edge of the fabric or of another kernel.</summary>
    private Placed Dragged(Hit from, Hit to)
    {
        var others = shown.Kernels.Where(other => other != kernel).Select(other => shown.Floorplan[other]).ToList();
        long Snap(double wanted, long size, int side, IEnumerable<(long From, long Size)> spans) => spans
            .SelectMany(span => new[] { span.From - size, span.From + span.Size }).Concat([0, side - size])
            .Where(edge => Math.Abs(edge - wanted) * from.Scale <= SnapPixels).DefaultIfEmpty((long)Math.Round(wanted)).MinBy(edge => Math.Abs(edge - wanted));
        var (x, y) = (Within(At.X + to.X - from.X), Within(At.Y + from.Y - to.Y));
        var beside = others.Where(other => other.Y < y + At.Height && y < other.Y + other.Height).Select(other => (other.X, other.Width));
        var above = others.Where(other => other.X < x + At.Width && x < other.X + other.Width).Select(other => (other.Y, other.Height));
        return At with { X = Snap(x, At.Width, shown.Problem.Width, beside), Y = Snap(y, At.Height, shown.Problem.Height, above) };
    }

    private void Reshape(string control, Reaction reaction)
    {
        double target = shown.Kernels.Length > 0 ? run.ShapeTarget : double.PositiveInfinity;
        var shapes = new Sizer(shown.Problem, new Effort(1, run.Budget)).Optimal(shown.KindOf(kernel), target)
            .Select(shape => At with { Sizing = shape.Sizing });
        var chosen = control switch
        {
            Narrower => shapes.Where(shape => shape.Width < At.Width).OrderByDescending(shape => shape.Width),
            Wider => shapes.Where(shape => shape.Width > At.Width).OrderBy(shape => shape.Width),
            _ => shapes.OrderBy(shape => shape.Width + shape.Height),
        };
        if (chosen.FirstOrDefault() is { IsPlaced: true } placed)
        {
            Save(placed, reaction);
        }
        else
        {
            reaction.Notice =
                $"No {(control == Add ? "" : control + " ")}shape of {shown.NameOf(kernel)} fits the fabric and meets the time {Inspector.Number(target)}.";
        }
    }

    private void Type(string name, string text, Reaction reaction)
    {
        const int Most = KernelGraph.LargestArgument;
        var (lanes, least) = (name is "c" or "k" ? shown.KindOf(kernel).Convolutions.Length : 1, name is "x" or "y" ? -Most : 1);
        long?[] typed = [.. text.Split([' ', ',', ';', '[', ']'], StringSplitOptions.RemoveEmptyEntries).Select(word => new YamlScalar(word).Integer())];
        if ((typed.Length != 1 && typed.Length != lanes) || !Array.TrueForAll(typed, value => value >= least && value <= Most))
        {
            reaction.Notice =
                $"{name} takes a whole number from {Values.Exact(least)} to {Most}{(lanes > 1 ? $", or one for each of the {lanes} convolutions" : "")}.";
            return;
        }

        int[] values = [.. Enumerable.Range(0, lanes).Select(lane => (int)typed[lane % typed.Length]!.Value)];
        var (h, w, c, k) = (At.Sizing.H, At.Sizing.W, At.Sizing.Cs, At.Sizing.Ks);
        var sizing = Sizing.Of(name == "h" ? values[0] : h, name == "w" ? values[0] : w, name == "c" ? values : c, name == "k" ? values : k);
        Save(new Placed(sizing, name == "x" ? values[0] : At.X, name == "y" ? values[0] : At.Y, At.Rotation), reaction);
    }

    private void Save(Placed placed, Reaction reaction)
    {
        const int Most = KernelGraph.LargestArgument;
        placed = placed with { X = Math.Clamp(placed.X, -Most, Most), Y = Math.Clamp(placed.Y, -Most, Most) };
        if (placed == At)
        {
            return;
        }

        string paint = run.Plan.Solution?.With(kernel, placed) ?? Solution.Write(shown.Problem.Graph, With(placed));
        reaction.MadeFor = run.Plan.Main;
        reaction.Set(PlacementKeys.SolutionFile.Name, null);
        reaction.Set(PlacementKeys.Solution.Name, YamlEditor.Block(paint));
    }
}
