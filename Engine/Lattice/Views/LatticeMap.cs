using System.Numerics;
using Latticework.Engine.Lattice.Planning;
using Latticework.Engine.Lattice.Wiring;
using Latticework.Engine.Lattice.Xx;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Lattice.Views;

/// <summary>Where a phase's things are drawn. A cell's centre is its column and row times <see cref="Unit"/>.</summary>
internal sealed class LatticeMap
{
    public const double Unit = 40;
    public const int MostLevels = 6;

    /// <summary>Pads stand this many cells from the outermost switches.</summary>
    private const double PadReach = 0.7;

    /// <summary>A wire that turns at a switch cuts the corner by this share of a step, so that two turning there do not seem joined.</summary>
    private const double Chamfer = 0.22;

    private readonly Grid grid;

    public LatticeMap(PhasePlan phase)
    {
        (Phase, grid) = (phase, phase.Grid);
        var wires = phase.Wiring.Drawn;
        (Half, Radius) = Array.Exists(wires, wire => GrazesPe(wire.Cells)) ? (0.55 * Unit, 0.3f * (float)Unit) : (0.68 * Unit, 5);
        Outlines = Array.ConvertAll(wires, wire => Outline(wire.Cells));
        Levels = AssignLevels(wires);
    }

    public PhasePlan Phase { get; }

    /// <summary>Half the side of a PE's box. Boxes are smaller and rounder where wires pass their corners.</summary>
    public double Half { get; }

    public float Radius { get; }

    /// <summary>By drawn wire, its ends and turns.</summary>
    public Point[][] Outlines { get; }

    /// <summary>By drawn wire, from 0. Wires that meet at a switch, or cross between two, are on different levels while there are enough.</summary>
    public int[] Levels { get; }

    public static Rect Bounds(Grid grid) => new Rect(0, 0, (grid.Side - 1) * Unit, (grid.Side - 1) * Unit).Inflate(1.9 * Unit, 1.35 * Unit);

    public static Rect Around(Point centre, double half) => Rect.Between(centre, centre).Inflate(half, half);

    /// <summary>The step on the page that a compass direction makes.</summary>
    public static (int Across, int Down) Heading(int direction) => (Math.Sign(4 - direction) * Math.Sign(direction), Math.Sign(2 - Math.Abs(direction - 4)));

    /// <summary>The cell under the pointer: a PE anywhere in its box, and otherwise the nearest.</summary>
    public int CellAt(Hit hit)
    {
        int Nearest(double place) => (int)Math.Clamp(Math.Round(place / Unit), -1, grid.Side);
        return Elements.IndexOf(hit, Elements.Cell) is { } cell && cell < grid.Cells && grid.IsPe(cell) ? cell : grid.Cell(Nearest(hit.Y), Nearest(hit.X));
    }

    public Point At(int cell)
    {
        double Place(int index) => Math.Clamp(index, -PadReach, grid.Side - 1 + PadReach) * Unit;
        return new Point(Place(grid.Column(cell)), Place(grid.Row(cell)));
    }

    public Rect BoxOf(int pe) => Around(At(grid.CellOf(pe)), Half);

    /// <summary>Where a side's wire leaves its PE's box.</summary>
    public Point EdgeOf(int side)
    {
        var (centre, (across, down)) = (At(grid.CellOf(side / 8)), Heading(side % 8));
        var reach = side % 2 == 0 ? Half : Half - (0.29 * Radius);
        return new Point(centre.X + (across * reach), centre.Y + (down * reach));
    }

    public Point[] Outline(int[] cells)
    {
        List<Point> points = [At(cells[0])];
        for (var step = 1; step < cells.Length - 1; step++)
        {
            if (cells[step] - cells[step - 1] != cells[step + 1] - cells[step])
            {
                points.Add(At(cells[step]).Towards(At(cells[step - 1]), Chamfer));
                points.Add(At(cells[step]).Towards(At(cells[step + 1]), Chamfer));
            }
        }

        return [.. points, At(cells[^1])];
    }

    private bool GrazesPe(int[] cells) => cells.Zip(cells.Skip(1)).Any(step => grid.Direction(step.First, step.Second) % 2 == 1
        && (grid.IsPe(grid.Cell(grid.Row(step.First), grid.Column(step.Second))) || grid.IsPe(grid.Cell(grid.Row(step.Second), grid.Column(step.First)))));

    private int[] AssignLevels(Wire[] wires)
    {
        // Places are counted in half cells, so that the middle of a step is one too. Each has a bit for every level that is taken there.
        var taken = new Dictionary<(int Row, int Column), int>();
        return Array.ConvertAll(wires, wire =>
        {
            var cells = wire.Cells;
            var places = cells.Zip(cells.Skip(1)).Concat(cells[1..^1].Zip(cells[1..^1]))
                .Select(step => (grid.Row(step.First) + grid.Row(step.Second), grid.Column(step.First) + grid.Column(step.Second)))
                .ToList();
            var level = BitOperations.TrailingZeroCount(~places.Aggregate(0, (levels, place) => levels | taken.GetValueOrDefault(place))) % MostLevels;
            places.ForEach(place => taken[place] = taken.GetValueOrDefault(place) | (1 << level));
            return level;
        });
    }
}
