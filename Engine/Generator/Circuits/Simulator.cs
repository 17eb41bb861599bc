using System.Numerics;
using Latticework.Engine.Labs;
using Latticework.Engine.Layout;

namespace Latticework.Engine.Generator;

/// <summary>A net's value for 64 vectors, a bit for each: whether it could be 0, and whether it could be 1. Both make x.</summary>
internal readonly record struct Levels(ulong Low, ulong High)
{
    public static readonly Levels Unknown = new(~0UL, ~0UL);

    public Levels Not => new(High, Low);

    public static Levels operator &(Levels a, Levels b) => new(a.Low | b.Low, a.High & b.High);

    public static Levels operator |(Levels a, Levels b) => new(a.Low & b.Low, a.High | b.High);

    public static Levels operator ^(Levels a, Levels b) => new((a.Low & b.Low) | (a.High & b.High), (a.Low & b.High) | (a.High & b.Low));

    public static Levels Of(ulong high) => new(~high, high);

    /// <summary>The values of both, in the lanes given.</summary>
    public Levels With(Levels other, ulong lanes = ~0UL) => new(Low | (other.Low & lanes), High | (other.High & lanes));

    /// <summary>'0', '1' or 'x'.</summary>
    public char At(int lane) => ((High >> lane) & 1) == 0 ? '0' : ((Low >> lane) & 1) == 0 ? '1' : 'x';
}

/// <summary>
/// Three-valued simulation of gates and switches, without delay or stored charge, on 64 vectors at once. All nets start at x and can
/// only become known, so the rounds end. A round looks only at units whose inputs have changed: a unit is a driven net, or all the
/// undriven nets that switches link.
/// </summary>
internal sealed class Simulator : ITester
{
    private readonly Netlist netlist;
    private readonly Budget budget;
    private readonly (int Net, int Input, int Bit)[] inputs;
    private readonly int[] outputs;
    private readonly int[] units;
    private readonly Adjacency members;
    private readonly Adjacency readers;
    private readonly Adjacency drivers;
    private readonly Adjacency channels;
    private readonly Levels[] pulls;
    private readonly Levels[] sources;
    private readonly Levels[] levels;
    private readonly Reach[] reaches;
    private readonly bool[] listed;
    private readonly List<int> due = [];
    private readonly List<(int Net, Levels Levels)> changes = [];
    private readonly Queue<int> spreading = new();

    /// <param name="order">The inputs, as a vector lists them.</param>
    public Simulator(Netlist netlist, Ports ports, IReadOnlyList<Bus> order, Budget budget)
    {
        (this.netlist, this.budget) = (netlist, budget);
        var (count, driven) = (netlist.NetCount, netlist.IsDriven);
        var nets = netlist.Terminals.ToLookup(terminal => terminal.Bit, terminal => terminal.Net);
        inputs = [.. order.SelectMany((bus, input) => bus.Bits.SelectMany((name, bit) => nets[name].Select(net => (net, input, bit))))];
        outputs = [.. ports.Output.Bits.Select(bit => nets[bit].First())];

        var linked = new DisjointSets(count);
        foreach (var each in netlist.Switches.Where(each => !driven[each.A] && !driven[each.B]))
        {
            linked.Join(each.A, each.B);
        }

        var ends = netlist.Switches.SelectMany((each, index) => new[] { (Net: each.A, Index: index), (Net: each.B, Index: index) })
            .Where(end => !driven[end.Net]).ToList();
        units = [.. Enumerable.Range(0, count).Where(net => linked.Find(net) == net)];
        members = new Adjacency(count, Enumerable.Range(0, count).Select(net => (linked.Find(net), net)));
        drivers = new Adjacency(count, netlist.Gates.Select((gate, index) => (gate.Output, index)));
        channels = new Adjacency(count, ends);
        readers = new Adjacency(count, netlist.Gates.SelectMany(gate => gate.Inputs.Select(input => (input, gate.Output)))
            .Concat(ends.Select(end => (netlist.Switches[end.Index].Gate, linked.Find(end.Net))))
            .Concat(ends.Where(end => driven[Across(end.Index, end.Net)]).Select(end => (Across(end.Index, end.Net), linked.Find(end.Net)))));
        (pulls, sources, levels, reaches, listed, SettledIn) =
            (new Levels[count], new Levels[count], new Levels[count], new Reach[count], new bool[count], new int[count]);
        foreach (var pull in netlist.Pulls)
        {
            pulls[pull.Net] = pulls[pull.Net].With(Levels.Of(pull.High ? ~0UL : 0));
        }
    }

    /// <summary>By net, the last round that changed it, from 1; 0 for one that stayed x.</summary>
    public int[] SettledIn { get; }

    public int Rounds { get; private set; }

    public Levels this[int net] => levels[net];

    public Outcomes Test(IReadOnlyList<BigInteger[]> vectors)
    {
        Array.Fill(levels, Levels.Unknown);
        Array.Clear(sources);
        Array.Clear(SettledIn);
        sources[netlist.Ground] = Levels.Of(0);
        sources[netlist.Supply] = sources[netlist.Supply].With(Levels.Of(~0UL));
        foreach (var (net, input, bit) in inputs)
        {
            var high = 0UL;
            for (var lane = 0; lane < Outcomes.Lanes; lane++)
            {
                high |= (vectors[Math.Min(lane, vectors.Count - 1)][input] >> bit).IsEven ? 0 : 1UL << lane;
            }

            sources[net] = sources[net].With(Levels.Of(high));
        }

        due.AddRange(units);
        for (var round = 1; due.Count > 0; round++)
        {
            budget.Check();
            RunRound(round);
        }

        return new Outcomes(Array.ConvertAll(outputs, net => levels[net].Low), Array.ConvertAll(outputs, net => levels[net].High), 0);
    }

    /// <summary>The nets that give one its value for the first vector, back to the inputs. Inputs that a gate can ignore are left out.</summary>
    public HashSet<int> Causes(int net)
    {
        var (found, waiting) = (new HashSet<int>(), new Stack<int>([net]));
        while (waiting.TryPop(out var next))
        {
            if (!found.Add(next))
            {
                continue;
            }

            foreach (var index in drivers[next])
            {
                var gate = netlist.Gates[index];
                var decisive = gate.Kind switch { GateKind.And or GateKind.Nand => '0', GateKind.Or or GateKind.Nor => '1', _ => ' ' };
                var deciding =
                    Array.FindAll(gate.Inputs, input => levels[input].At(0) == (gate.Kind == GateKind.Carry ? levels[next].At(0) : decisive));
                Array.ForEach(deciding.Length > 0 ? deciding : gate.Inputs, waiting.Push);
            }

            // A net that nothing drives owes that to the switches that are off, too.
            foreach (var index in channels[next])
            {
                var conducts = (Conducts(index).High & 1) != 0;
                if (conducts || (reaches[next].SurelyDriven & 1) == 0)
                {
                    waiting.Push(netlist.Switches[index].Gate);
                    waiting.Push(conducts ? Across(index, next) : next);
                }
            }
        }

        return found;
    }

    private int Across(int index, int net) => netlist.Switches[index] is var each && each.A == net ? each.B : each.A;

    private Levels Conducts(int index) => netlist.Switches[index] is var each && each.IsP ? levels[each.Gate].Not : levels[each.Gate];

    private void RunRound(int round)
    {
        foreach (var unit in due)
        {
            listed[unit] = false;
            if (netlist.IsDriven[unit])
            {
                var driven = sources[unit];
                foreach (var gate in drivers[unit])
                {
                    driven = driven.With(Output(netlist.Gates[gate]));
                }

                Propose(unit, driven);
            }
            else
            {
                Walk(unit);
            }
        }

        due.Clear();
        foreach (var (net, changed) in changes)
        {
            (levels[net], SettledIn[net], Rounds) = (changed, round, round);
            foreach (var unit in readers[net])
            {
                if (!listed[unit])
                {
                    listed[unit] = true;
                    due.Add(unit);
                }
            }
        }

        changes.Clear();
    }

    private void Propose(int net, Levels next)
    {
        if (next != levels[net])
        {
            changes.Add((net, next));
        }
    }

    private Levels Output(Gate gate)
    {
        if (gate.Kind == GateKind.Carry)
        {
            var (a, b, c) = (levels[gate.Inputs[0]], levels[gate.Inputs[1]], levels[gate.Inputs[2]]);
            return (a & b) | (a & c) | (b & c);
        }

        var (conjoins, disjoins) = (gate.Kind is GateKind.And or GateKind.Nand, gate.Kind is GateKind.Or or GateKind.Nor);
        var value = Levels.Of(conjoins ? ~0UL : 0);
        foreach (var input in gate.Inputs)
        {
            value = conjoins ? value & levels[input] : disjoins ? value | levels[input] : value ^ levels[input];
        }

        return gate.Kind is GateKind.Nand or GateKind.Nor or GateKind.Not ? value.Not : value;
    }

    /// <summary>Does the walks from all of a unit's nets at once, by spreading what each source offers along the switches.</summary>
    private void Walk(int unit)
    {
        foreach (var net in members[unit])
        {
            var reach = new Reach(0, pulls[net].Low | pulls[net].High, default, pulls[net]);
            foreach (var index in channels[net])
            {
                var other = Across(index, net);
                reach = netlist.IsDriven[other] ? reach.With(new Reach(~0UL, 0, levels[other], default), Conducts(index)) : reach;
            }

            reaches[net] = reach;
            spreading.Enqueue(net);
        }

        while (spreading.TryDequeue(out var net))
        {
            foreach (var index in channels[net])
            {
                var other = Across(index, net);
                if (!netlist.IsDriven[other] && reaches[other].With(reaches[net], Conducts(index)) is var wider && wider != reaches[other])
                {
                    reaches[other] = wider;
                    spreading.Enqueue(other);
                }
            }
        }

        foreach (var net in members[unit])
        {
            var reach = reaches[net];
            Propose(net, reach.Driven.With(reach.Pulled, ~reach.SurelyDriven).With(Levels.Unknown, ~(reach.SurelyDriven | reach.SurelyPulled)));
        }
    }

    /// <summary>What the sure walk from a net meets, and what the possible walk collects.</summary>
    private readonly record struct Reach(ulong SurelyDriven, ulong SurelyPulled, Levels Driven, Levels Pulled)
    {
        public Reach With(Reach other, Levels conducts) => new(
            SurelyDriven | (other.SurelyDriven & ~conducts.Low),
            SurelyPulled | (other.SurelyPulled & ~conducts.Low),
            Driven.With(other.Driven, conducts.High),
            Pulled.With(other.Pulled, conducts.High));
    }
}
