using Latticework.Engine.Designs;
using Latticework.Engine.Lattice.Planning;
using Latticework.Engine.Lattice.Wiring;

namespace Latticework.Engine.Lattice.Editing;

/// <summary>Drawing, routing, repeating and erasing the wires of a phase. One of these serves one gesture.</summary>
internal sealed class WireEdits(DesignEdits edits, PhasePlan phase)
{
    private readonly Grid grid = phase.Grid;
    private readonly Occupancy occupancy = phase.Wiring.Occupied();

    private string List => phase.Prefix + "wires";

    /// <summary>The shortest free wire between two cells: PEs, or a PE and a pad.</summary>
    public void Route(int from, int to)
    {
        (from, to) = grid.IsPe(from) ? (from, to) : (to, from);
        if (from == to || !grid.IsPe(from) || grid.IsSwitch(to))
        {
            throw new DesignException("Drag from a PE to another PE, or out past the edge for a pad.");
        }

        var cells = new PathFinder(occupancy).Find(from, to);
        Add(cells is not null && occupancy.Add(cells) is null
            ? cells
            : throw new DesignException("No free way leads there. Erase a wire, or widen the corridor."));
    }

    /// <summary>A wire through these cells, as far as the first PE or pad. It is joined to any dangling wire that stops where it ends.</summary>
    public void Draw(IEnumerable<int> trail)
    {
        var cells = Connect(trail);
        if (cells.Count < 2 || grid.IsOutside(cells[0]))
        {
            throw new DesignException("Drag from a PE or a switch, through the switches that the wire is to cross.");
        }

        var before = DanglingAt(cells[0], except: null);
        var after = DanglingAt(cells[^1], except: before);
        int[] whole = [.. before?.Cells[..^1] ?? [], .. cells, .. Enumerable.Reverse(after?.Cells[..^1] ?? [])];
        whole = grid.IsSwitch(whole[0]) && grid.IsPe(whole[^1]) ? [.. Enumerable.Reverse(whole)] : whole;
        if (WirePath.Walk(grid, whole[0], WirePath.Directions(grid, whole), out var obstacle) is null || (obstacle = occupancy.Add(whole)) is not null)
        {
            throw new DesignException($"That wire {obstacle}.");
        }

        Erase([.. new[] { before, after }.OfType<Wire>()]);
        Add(whole);
    }

    /// <summary>One move of the keypad. A move back along a dangling wire shortens it.</summary>
    public void Move(int from, int to)
    {
        if (DanglingAt(from, except: null) is { } wire && wire.Cells[^2] == to)
        {
            Erase([wire]);
            edits.Append(List, WirePath.Entries(grid, wire.Cells.Length > 2 ? [wire.Cells[..^1]] : []));
        }
        else
        {
            Draw([from, to]);
        }
    }

    /// <summary>The streams of their pads go with them.</summary>
    public void Erase(IReadOnlyCollection<Wire> wires)
    {
        TakeOut(wires);
        new StreamEdits(edits, phase).Detach(wires);
    }

    /// <summary>Leads the wires that cross a switch round it, and erases those that find no other way.</summary>
    /// <param name="around">The same lattice, with that switch faulty.</param>
    public void Avoid(int cell, Grid around)
    {
        var crossing = phase.Wiring.Drawn.Where(wire => wire.Cells.Contains(cell)).ToList();
        var free = new Occupancy(around);
        var finder = new PathFinder(free);
        foreach (var wire in phase.Wiring.Wires.Except(crossing))
        {
            free.Add(wire.Cells);
        }

        List<Wire> lost = [];
        foreach (var wire in crossing)
        {
            if (!wire.Dangles && finder.FindBetweenSides(wire.NearSide, wire.FarSide) is { } detour && free.Add(detour) is null)
            {
                Add(detour);
            }
            else
            {
                lost.Add(wire);
            }
        }

        TakeOut(crossing);
        new StreamEdits(edits, phase).Detach(lost);
    }

    /// <summary>Adds each wire that breaks no rule, and gives their number.</summary>
    public int AddWhereFree(IEnumerable<(int Pe, int[] Directions)> wires)
    {
        var fitting = wires.Select(wire => WirePath.Walk(grid, grid.CellOf(wire.Pe), wire.Directions, out _))
            .OfType<int[]>()
            .Where(cells => !grid.IsSwitch(cells[^1]) && occupancy.Add(cells) is null)
            .ToList();
        edits.Append(List, WirePath.Entries(grid, fitting));
        return fitting.Count;
    }

    private void Add(int[] cells) => edits.Append(List, WirePath.Entries(grid, [cells]));

    private Wire? DanglingAt(int cell, Wire? except) =>
        grid.IsSwitch(cell) ? phase.Wiring.Dangling.FindLast(wire => wire.Cells[^1] == cell && wire != except) : null;

    /// <summary>An entry that draws other wires too is rewritten for those.</summary>
    private void TakeOut(IReadOnlyCollection<Wire> wires)
    {
        var kept = phase.Wiring.Drawn.Except(wires).ToLookup(wire => wire.Entry, wire => wire.Cells);
        foreach (var entry in wires.Select(wire => wire.Entry).Distinct())
        {
            edits.Replace(List, entry, WirePath.Entries(grid, kept[entry]));
        }
    }

    /// <summary>Fills the gaps in a trail with straight and diagonal steps, and leaves out where it doubles back.</summary>
    private List<int> Connect(IEnumerable<int> trail)
    {
        List<int> cells = [.. trail.Take(1)];
        foreach (var cell in trail)
        {
            while (cells[^1] != cell && (cells.Count == 1 || grid.IsSwitch(cells[^1])))
            {
                var here = cells[^1];
                var next = here + (Math.Sign(grid.Row(cell) - grid.Row(here)) * grid.Stride) + Math.Sign(grid.Column(cell) - grid.Column(here));
                if (cells is [.., var previous, _] && previous == next)
                {
                    cells.RemoveAt(cells.Count - 1);
                }
                else
                {
                    cells.Add(next);
                }
            }
        }

        return cells;
    }
}
