using System.Runtime.InteropServices;
using Latticework.Engine.Designs;
using Latticework.Engine.Layout;

namespace Latticework.Engine.Generator;

/// <summary>A pin that a <c>PORT</c> took.</summary>
/// <param name="Facing">The side that it is on, as placed.</param>
internal sealed record Terminal(Indexed Bit, int Net, GridPoint At, Side Facing, SourceSpan Span)
{
    public bool IsInput => Bit.Name != Description.Output;
}

/// <summary>A mixed or schematic view, flat and wired by abutment: pins at one point are one net.</summary>
internal sealed class Netlist
{
    private readonly Visit[] leaves;

    /// <summary>Where each leaf's own nets begin in <see cref="nets"/>.</summary>
    private readonly int[] starts;
    private readonly int[] nets;

    /// <summary>For each net, the first of the leaves' own nets that is part of it.</summary>
    private readonly List<int> firsts = [];
    private readonly Dictionary<GridPoint, (int Net, int Pins)> points = [];
    private readonly Dictionary<int, Indexed> portNames = [];

    public Netlist(DrawnView view, Evaluator evaluator)
    {
        var size = view.Total(
            cell => cell.NetCount + cell.Pins.Count + cell.Switches.Count + cell.Pulls.Count + cell.Gates.Sum(gate => gate.Inputs.Length + 1L));
        if (size > GeneratorLimits.CircuitElements)
        {
            throw GeneratorLimits.Exceeded(
                GeneratorLimits.CircuitElements, $"nets, pins and devices in the {view.Id} view", view.Description.Name.Span);
        }

        (leaves, starts) = (view.Placed, new int[view.Placed.Length]);
        nets = new int[view.Total(cell => cell.NetCount)];
        Wire(evaluator);
        for (var leaf = 0; leaf < leaves.Length; leaf++)
        {
            AddDevices(leaf);
        }

        foreach (var port in view.Description.Ports)
        {
            AddTerminals(port, evaluator);
        }

        IsDriven = new bool[NetCount];
        var inputs = Terminals.Where(terminal => terminal.IsInput).Select(terminal => terminal.Net);
        foreach (var net in Gates.Select(gate => gate.Output).Concat(inputs).Concat([Ground, Supply]))
        {
            IsDriven[net] = true;
        }
    }

    public int NetCount => firsts.Count;

    public int Ground => nets[CellCircuit.Ground];

    public int Supply => nets[CellCircuit.Supply];

    public List<Gate> Gates { get; } = [];

    public List<Switch> Switches { get; } = [];

    public List<Pull> Pulls { get; } = [];

    public List<Terminal> Terminals { get; } = [];

    /// <summary>By net: it is a supply, an input or a gate's output.</summary>
    public bool[] IsDriven { get; }

    public int NetOf(long leaf, int own) => nets[starts[leaf] + own];

    public bool IsOpen(GridPoint point) => points[point].Pins == 1;

    /// <summary>A supply's or a port's name, or else the first cell's name for it, with that leaf's number: <c>FullMult#4.pp</c>.</summary>
    public string NameOf(int net)
    {
        if (net == Ground || net == Supply || portNames.ContainsKey(net))
        {
            return net == Ground ? "GND" : net == Supply ? "VDD" : portNames[net].ToString();
        }

        // The search finds no start itself, as a leaf's first net is GND.
        var leaf = ~Array.BinarySearch(starts, firsts[net]) - 1;
        return $"{Cell(leaf).Definition.Name}#{leaf}.{Cell(leaf).NameOf(firsts[net] - starts[leaf])}";
    }

    private CellCircuit Cell(int leaf) => (CellCircuit)leaves[leaf].Part.Content!;

    private void Wire(Evaluator evaluator)
    {
        var joined = new DisjointSets(nets.Length);
        for (var (leaf, start) = (0, 0); leaf < leaves.Length; start += Cell(leaf++).NetCount)
        {
            evaluator.Budget.Check();
            starts[leaf] = start;
            joined.Join(CellCircuit.Ground, start + CellCircuit.Ground);
            joined.Join(CellCircuit.Supply, start + CellCircuit.Supply);
            joined.Join(CellCircuit.Ground, Cell(leaf).ShortsSupplies ? CellCircuit.Supply : CellCircuit.Ground);
            foreach (var pin in Cell(leaf).Pins)
            {
                ref var point = ref CollectionsMarshal.GetValueRefOrAddDefault(points, leaves[leaf].Transform.Apply(pin.At), out var met);
                point = (met ? point.Net : start + pin.Net, point.Pins + 1);
                joined.Join(point.Net, start + pin.Net);
            }
        }

        for (var own = 0; own < nets.Length; own++)
        {
            var first = joined.Find(own);
            nets[own] = first == own ? firsts.Count : nets[first];
            if (first == own)
            {
                firsts.Add(own);
            }
        }
    }

    private void AddDevices(int leaf)
    {
        int Net(int own) => NetOf(leaf, own);
        Gates.AddRange(Cell(leaf).Gates.Select(gate => new Gate(gate.Kind, Net(gate.Output), Array.ConvertAll(gate.Inputs, Net))));
        Switches.AddRange(Cell(leaf).Switches.Select(each => new Switch(each.IsP, Net(each.Gate), Net(each.A), Net(each.B))));
        Pulls.AddRange(Cell(leaf).Pulls.Select(pull => pull with { Net = Net(pull.Net) }));
    }

    private void AddTerminals(PortEntry port, Evaluator evaluator)
    {
        var bits = evaluator.Each(port.Bus.Range, null).Select(bindings => evaluator.Index(port.Bus.Bit, bindings)).ToList();
        var pins = leaves
            .SelectMany((leaf, index) => Cell(index).Pins.Where(pin => pin.Side == port.Side && pin.Name == port.Net).Select(pin =>
                (Net: NetOf(index, pin.Net), At: leaf.Transform.Apply(pin.At), Facing: leaf.Transform.Apply(pin.Side))))
            .Where(pin => IsOpen(pin.At))
            .OrderBy(pin => (-pin.At.Y, pin.At.X))
            .ToList();
        if (pins.Count != bits.Count)
        {
            throw new DesignException(
                $"This PORT names {bits.Count} bits of {port.Bus.Bit.Name}, but the view has {pins.Count} open pins '{port.Side.Name()} {port.Net}'.",
                port.Span);
        }

        foreach (var (bit, pin) in bits.Zip(pins))
        {
            Terminals.Add(new Terminal(bit, pin.Net, pin.At, pin.Facing, port.Span));
            portNames.TryAdd(pin.Net, bit);
        }
    }
}
