using Latticework.Engine.Lattice.Wiring;

namespace Latticework.Engine.Lattice.Planning;

internal enum Looseness { Unnamed, Unwired, NoStream }

/// <summary>What Poker's <c>test ports</c> and <c>test pads</c> find at one side of a PE.</summary>
internal readonly record struct LooseEnd(Looseness Kind, int Side)
{
    public static List<LooseEnd> Find(PhaseWiring wiring)
    {
        var sides = Enumerable.Range(0, wiring.Ends.Length);
        return
        [
            .. sides.Where(side => wiring.Ends[side] >= 0 && wiring.PortNames[side] is null).Select(side => new LooseEnd(Looseness.Unnamed, side)),
            .. sides.Where(side => wiring.Ends[side] < 0 && wiring.PortNames[side] is not null).Select(side => new LooseEnd(Looseness.Unwired, side)),
            .. wiring.Pads.Where(pad => (pad.In ?? pad.Out) is null).Select(pad => new LooseEnd(Looseness.NoStream, pad.NearSide)),
        ];
    }

    /// <summary>One for each kind, with its count.</summary>
    public static IEnumerable<Diagnostic> Warnings(PhasePlan phase) =>
        from kind in phase.LooseEnds.GroupBy(end => end.Kind)
        let first = kind.First()
        let inPhase = phase.Prefix.Length > 0 ? $", in phase {phase.Number}" : ""
        let count = kind.Count()
        select Diagnostic.Warning($"{count} {first.What(plural: count > 1)}: the first is {first.Where(phase.Grid)}{inPhase}.", first.Span(phase));

    public string What(bool plural = false) => Kind switch
    {
        Looseness.Unnamed => plural ? "wired sides with no name" : "wired side with no name",
        Looseness.Unwired => plural ? "named sides with no wire" : "named side with no wire",
        _ => plural ? "pads with no stream" : "pad with no stream",
    };

    public string Where(Grid grid) => $"{Grid.Sides[Side % 8]} of PE {grid.PeName(Side / 8)}";

    /// <summary>The entry that gave the wire, or the name.</summary>
    public SourceSpan? Span(PhasePlan phase)
    {
        var (pe, direction) = Math.DivRem(Side, 8);
        return Kind == Looseness.Unwired
            ? Entries.Ports(phase.Map).FindLast(entry => entry[Grid.Sides[direction]] is not null && Selector.Pes(entry["at"]!, phase.Grid).Contains(pe))?.Span
            : Entries.Wires(phase.Map).ElementAtOrDefault(phase.Wiring.Wires[phase.Wiring.Ends[Side] / 2].Entry)?.Span;
    }
}
