using Latticework.Engine.Designs;
using Latticework.Engine.Layout;

namespace Latticework.Engine.Generator;

internal enum GateKind : byte
{
    And,
    Or,
    Xor,
    Nand,
    Nor,
    Not,
    Buf,
    Sum,
    Carry,
}

internal sealed record Gate(GateKind Kind, int Output, int[] Inputs);

/// <param name="IsP">It is on when its gate is 0.</param>
internal readonly record struct Switch(bool IsP, int Gate, int A, int B);

internal readonly record struct Pull(int Net, bool High);

/// <param name="Name">Of the net as the entry wrote it, without subscripts: what a <c>PORT</c> asks for.</param>
internal readonly record struct Pin(Side Side, GridPoint At, int Net, string Name);

/// <summary>A <c>CELL</c> for the design's parameters. Its nets are numbered, and those that a <c>WIRE</c> joins have the lower number.</summary>
internal sealed class CellCircuit
{
    public const int Ground = 0;
    public const int Supply = 1;

    private static readonly string[] GateNames = Array.ConvertAll(Enum.GetValues<GateKind>(), Key.Word);

    private readonly OrderedDictionary<Indexed, int> nets = new() { [new("GND", [])] = Ground, [new("VDD", [])] = Supply };

    public CellCircuit(CellDefinition definition, Evaluator evaluator)
    {
        Definition = definition;
        long Length(Formula formula) => Integers.AsCoordinate(evaluator.Value(formula), formula) is var length and >= 0
            ? length
            : throw new DesignException($"The SIZE of '{definition.Name}' cannot be negative.", formula.Span);
        (Width, Height) = (Length(definition.Width), Length(definition.Height));
        var wires = new List<(int, int)>();
        foreach (var entry in definition.Entries)
        {
            foreach (var bindings in evaluator.Each(entry.Range, null))
            {
                Add(entry, bindings, evaluator, wires);
            }
        }

        var joined = new DisjointSets(nets.Count);
        wires.ForEach(wire => joined.Join(wire.Item1, wire.Item2));
        ShortsSupplies = joined.Find(Supply) == Ground;
        Pins = Pins.ConvertAll(pin => pin with { Net = joined.Find(pin.Net) });
        Gates = Gates.ConvertAll(gate => new Gate(gate.Kind, joined.Find(gate.Output), Array.ConvertAll(gate.Inputs, joined.Find)));
        Switches = Switches.ConvertAll(each => new Switch(each.IsP, joined.Find(each.Gate), joined.Find(each.A), joined.Find(each.B)));
        Pulls = Pulls.ConvertAll(pull => pull with { Net = joined.Find(pull.Net) });
    }

    public CellDefinition Definition { get; }

    public long Width { get; }

    public long Height { get; }

    public GridPoint?[] Marks { get; } = new GridPoint?[4];

    public List<Pin> Pins { get; } = [];

    public List<Gate> Gates { get; } = [];

    public List<Switch> Switches { get; } = [];

    public List<Pull> Pulls { get; } = [];

    public bool ShortsSupplies { get; }

    public int NetCount => nets.Count;

    public Indexed NameOf(int net) => nets.GetAt(net).Key;

    private void Add(CellEntry entry, Bindings? bindings, Evaluator evaluator, List<(int, int)> wires)
    {
        int Net(Reference reference, Bindings? within) =>
            evaluator.Index(reference, within) is var name && nets.TryGetValue(name, out var net) ? net : nets[name] = nets.Count;
        long Number(int index) => Integers.AsCoordinate(evaluator.Value(entry.Numbers[index], bindings), entry.Numbers[index]);

        var ends = Array.ConvertAll(entry.Nets, net => Net(net, bindings));
        switch (entry.Keyword)
        {
            case "PIN":
                var (frame, place) = (new GridRect(0, 0, Width, Height), Number(0));
                Pins.Add(place >= 0 && place <= entry.Side.Along(frame).High
                    ? new Pin(entry.Side, entry.Side.Point(place, entry.Side.Of(frame)), ends[0], entry.Nets[0].Name)
                    : throw new DesignException(
                        $"This PIN, at {Values.Exact(place)}, is off the {entry.Side.Name()} side of '{Definition.Name}', "
                        + $"which is {entry.Side.Along(frame).High} long.",
                        entry.Span));
                break;
            case "MARK":
                Marks[(int)entry.Side] = Marks[(int)entry.Side] is null
                    ? new GridPoint(Number(0), Number(1))
                    : throw new DesignException($"'{Definition.Name}' already has a {entry.Side.Name()} MARK.", entry.Span);
                break;
            case "WIRE":
                wires.Add((ends[0], ends[1]));
                break;
            case "PULL":
                Pulls.Add(new Pull(ends[0], Integers.AsBit(Number(0), "PULL", entry.Numbers[0])));
                break;
            case "GATE":
                var call = entry.Gate!;
                int[] inputs =
                    [.. evaluator.Each(call.Range, bindings).SelectMany(each => call.Arguments.Select(input => Net((Reference)input, each)))];
                Gates.Add(new Gate(KindOf(call, inputs.Length), ends[0], inputs));
                break;
            default:
                Switches.Add(new Switch(entry.Keyword == "PMOS", ends[0], ends[1], ends[2]));
                break;
        }
    }

    private static GateKind KindOf(Application call, int inputs)
    {
        var kind = Array.IndexOf(GateNames, call.Function) is var index and >= 0
            ? (GateKind)index
            : throw new DesignException($"There is no gate '{call.Function}'. A GATE is {Spelling.Either(GateNames)}.", call.Span);
        var wanted = kind switch { GateKind.Not or GateKind.Buf => 1, GateKind.Sum or GateKind.Carry => 3, _ => inputs };
        return inputs == wanted ? kind : throw Functions.WrongCount(call, wanted, inputs);
    }
}
