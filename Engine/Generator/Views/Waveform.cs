using System.Numerics;
using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Generator;

/// <summary>A net or a signal that has a trace of its own. It is kept by name, so that it outlasts edits.</summary>
/// <param name="Signal">Null for a net.</param>
internal sealed record PinnedTrace(string View, string Name, Indexed? Signal);

/// <summary>The vectors round the present one as waveforms: a trace for each bus, which unfolds into its bits, and for what is pinned.</summary>
internal sealed class Waveform(ViewState state)
{
    public const string Id = "waveform";

    private const double Head = 22;
    private const double LabelWidth = 112;
    private const int BitsUnfoldedAtFirst = 8;

    private readonly HashSet<string> toggled = [];
    private readonly List<Trace> traces = [];
    private readonly Dictionary<PinnedTrace, int> nets = [];

    public List<PinnedTrace> Pinned { get; } = [];

    public void Forget() => nets.Clear();

    public void Handle(Gesture gesture)
    {
        if (gesture.Kind == GestureKind.Click && Item.Trace.In(gesture.At, traces.Count) is { } row)
        {
            toggled.SymmetricExceptWith([traces[row].Name]);
            Pinned.RemoveAll(pin => pin == traces[row].Pin);
        }
    }

    public ElementInfo? Describe(Hit hit) => Item.Trace.In(hit, traces.Count) is { } row
        ? new ElementInfo(traces[row].Name, [traces[row].Pin is null ? "Click to fold or unfold its bits." : "Click to unpin it."])
        : null;

    public void Draw(Probe probe, Scene scene)
    {
        var (area, times) = (scene.Bounds, probe.Run.Verification.Times);
        var widest = Math.Min(
            120, 12 + (7 * TruthTable.Written(probe.Views[0].Ports.Output, new string('0', probe.Views[0].Ports.Output.Width), "Hex").Length));
        var page = (int)Math.Clamp((area.Width - LabelWidth) / Math.Max(widest, 28), 1, Outcomes.Lanes);
        page = Math.Min(probe.Vectors.Count, page < 8 ? page : page / 8 * 8);
        var first = (probe.Index ?? (int)probe.Run.Tick) / page * page;
        int[] shown = [.. Enumerable.Range(first, Math.Min(page, probe.Vectors.Count - first))];
        List(probe, shown, times, unfolds: area.Height > 300);

        var (width, pitch) = ((area.Width - LabelWidth - 8) / page, Math.Clamp((area.Height - Head - 4) / traces.Count, 3, 34));
        var (columns, lines) = (scene.Layer("vectors"), scene.Layer("traces"));
        foreach (var (column, vector) in shown.Index())
        {
            var box = new Rect(LabelWidth + (column * width), 2, width, area.Height - 4);
            var chosen = vector == probe.Index && !probe.Run.Building;
            columns.Box(
                box, new Style(chosen ? Role.Accent : Role.Empty) { FillOpacity = chosen ? 0.16f : column % 2 * 0.35f }, Item.Vector.Id(vector));
            columns.Text(box.Centre.X, Head / 2, Values.Exact(vector), new TextStyle(Role.Muted) { Thins = true });
        }

        foreach (var (row, trace) in traces.Index().TakeWhile(each => Head + (each.Index * pitch) < area.Height))
        {
            var band = new Rect(LabelWidth, Head + ((row + 0.2) * pitch), width, 0.62 * pitch);
            var name = trace.Name.Length > 15 ? "…" + trace.Name[^14..] : trace.Name;
            var label = trace.Pin is not null ? $"× {name}" : trace.Open is { } open ? $"{(open ? "▾" : "▸")} {name}" : name;
            var style = new TextStyle(trace.Open is null ? Role.Muted : Role.Text, Anchor: Anchor.Start)
            {
                Thins = pitch < 18 && (pitch < 12 || trace.Open is not null),
            };
            lines.Text(trace is { Open: null, Pin: null } ? 22 : 6, band.Centre.Y, label, style,
                trace is { Open: null, Pin: null } ? 0 : Item.Trace.Id(row));
            DrawTrace(lines, trace, band, (double)(trace.Delay * 1000 / VcdWriter.Period(times)) / 1000);
        }
    }

    private static void DrawTrace(Layer layer, Trace trace, Rect band, double delay)
    {
        double Edge(int column) => band.X + ((column + (column == 0 || column == trace.Values.Length ? 0 : Math.Max(0, delay))) * band.Width);
        double Height(string level) => level == "1" ? band.Y : level == "0" ? band.Bottom : band.Centre.Y;

        for (var (start, end) = (0, 1); start < trace.Values.Length; (start, end) = (end, end + 1))
        {
            while (end < trace.Values.Length && trace.Values[end] == trace.Values[start] && trace.Wrong?[end] == trace.Wrong?[start])
            {
                end++;
            }

            var (value, left, right, middle) = (trace.Values[start], Edge(start), Edge(end), band.Centre.Y);
            var wrong = trace.Wrong?[start] == true;
            if (trace.IsBit)
            {
                layer.Line(left, Height(value), right, Height(value), wrong ? Style.Line(Role.Hot, 2) : CircuitPainter.StyleOf(value[0]));
                layer.Line(left, Height(value), left, Height(trace.Values[Math.Max(0, start - 1)]), CircuitPainter.StyleOf('0'));
                continue;
            }

            Point[] corners = [new(left, middle), new(left + 3, band.Y), new(right - 3, band.Y), new(right, middle),
                new(right - 3, band.Bottom), new(left + 3, band.Bottom)];
            layer.Polygon(corners, wrong ? new Style(Role.Hot, Role.Hot) { FillOpacity = 0.15f } : Style.Line(Role.Ordinary));
            var style = new TextStyle(wrong ? Role.Hot : Role.Text);
            if (band.Height >= 10 && new[] { value, trace.Short?[start] }.FirstOrDefault(
                text => text is not null && style.Measure(text) < right - left - 4) is { } fits)
            {
                layer.Text((left + right) / 2, middle, fits, style);
            }
        }
    }

    private void List(Probe probe, int[] shown, BigInteger?[] times, bool unfolds)
    {
        traces.Clear();
        var vectors = Array.ConvertAll(shown, vector => probe.Vectors[vector]);
        foreach (var (index, bus) in probe.Vectors.Inputs.Index())
        {
            AddBus(bus.Name, bus, Array.ConvertAll(vectors, vector => bus.Text(vector[index])), null, [], unfolds);
        }

        var expected = Array.ConvertAll(shown, vector => probe.Row(probe.Views[0], vector).Bits);
        foreach (var (index, view) in probe.Views.Index())
        {
            var bits = Array.ConvertAll(shown, vector => probe.Row(view, vector).Bits);
            AddBus(view.Id, probe.Views[0].Ports.Output, bits, expected, index == 0 ? times : [], unfolds && index == 0);
        }

        foreach (var pin in Pinned)
        {
            if (probe.Views.FirstOrDefault(view => view.Id == pin.View) is { } view && Sample(pin, view, probe.Tester(view), vectors) is { } values)
            {
                traces.Add(new Trace(pin.Name, values, Array.TrueForAll(values, value => value is "0" or "1" or "x")) { Pin = pin });
            }
        }
    }

    private void AddBus(string name, Bus bus, string[] bits, string[]? expected, BigInteger?[] times, bool unfolds)
    {
        var open = (unfolds && bus.Width <= BitsUnfoldedAtFirst) != toggled.Contains(name);
        traces.Add(new Trace(name, Array.ConvertAll(bits, each => TruthTable.Written(bus, each, TruthTable.Radix(state))), IsBit: false)
        {
            Short = Array.ConvertAll(bits, each => TruthTable.Written(bus, each, "Hex") + "h"),
            Open = open,
            Wrong = expected?.Zip(bits, (a, b) => a != b).ToArray(),
            Delay = times.Max() ?? 0,
        });
        foreach (var place in Enumerable.Range(0, open ? Math.Min(bus.Width, 256) : 0))
        {
            traces.Add(new Trace(bus.Bits[^(place + 1)].ToString(), Array.ConvertAll(bits, each => each[place].ToString()), IsBit: true)
            {
                Wrong = expected?.Zip(bits, (a, b) => a[place] != b[place]).ToArray(),
                Delay = times.ElementAtOrDefault(bus.Width - 1 - place) ?? 0,
            });
        }
    }

    private string[]? Sample(PinnedTrace pin, SimulatedView view, ITester tester, BigInteger[][] vectors)
    {
        if (pin.Signal is { } signal && tester is FunctionalModel model)
        {
            return Array.ConvertAll(vectors, vector =>
            {
                model.Evaluate(vector);
                return model.ValueOf(signal) is { } value ? Integers.Shown(value) : "x";
            });
        }

        var netlist = view.Drawn!.Netlist!;
        var net = nets.TryGetValue(pin, out var known)
            ? known
            : nets[pin] = Enumerable.Range(0, netlist.NetCount).FirstOrDefault(each => netlist.NameOf(each) == pin.Name, -1);
        tester.Test(vectors);
        return net < 0 ? null : [.. vectors.Select((_, lane) => ((Simulator)tester)[net].At(lane).ToString())];
    }

    private sealed record Trace(string Name, string[] Values, bool IsBit)
    {
        /// <summary>For where the values do not fit.</summary>
        public string[]? Short { get; init; }

        /// <summary>Null unless it is a bus.</summary>
        public bool? Open { get; init; }

        public bool[]? Wrong { get; init; }

        public BigInteger Delay { get; init; }

        public PinnedTrace? Pin { get; init; }
    }
}
