using System.Globalization;
using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Lattice.Wiring;

/// <summary>The lattice's geometry. Cells are numbered row by row, the ring of pads round the lattice included; PEs row by row from 0.</summary>
internal sealed class Grid : IShared
{
    public static readonly string[] Compass = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];
    public static readonly string[] Sides = ["north", "northEast", "east", "southEast", "south", "southWest", "west", "northWest"];

    private const int SwitchCell = -1;
    private const int OutsideCell = -2;

    private readonly int[] contents;

    public Grid(int size, int corridor, int border, int crossover)
    {
        (Size, Pitch, Border, Crossover) = (size, corridor + 1, border, crossover);
        Side = size + ((size - 1) * corridor) + (2 * border);
        Steps = [-Stride, 1 - Stride, 1, Stride + 1, Stride, Stride - 1, -1, -Stride - 1];
        contents = [.. Enumerable.Range(0, Stride * Stride).Select(cell => Holds(Row(cell), Column(cell)) ? SwitchCell : OutsideCell)];
        Faulty = new bool[contents.Length];
        for (var pe = 0; pe < size * size; pe++)
        {
            contents[CellOf(pe)] = pe;
        }
    }

    public int Size { get; }

    public int Pitch { get; }

    public int Border { get; }

    public int Crossover { get; }

    public int Side { get; }

    public int Stride => Side + 2;

    public int Pes => Size * Size;

    public int Cells => contents.Length;

    /// <summary>What each compass move adds to a cell's number.</summary>
    public int[] Steps { get; }

    public bool[] Faulty { get; }

    public int Row(int cell) => (cell / Stride) - 1;

    public int Column(int cell) => (cell % Stride) - 1;

    public int Cell(int row, int column) => ((row + 1) * Stride) + column + 1;

    public int CellOf(int pe) => Cell(Border + (pe / Size * Pitch), Border + (pe % Size * Pitch));

    /// <summary>Negative where the cell is no PE.</summary>
    public int PeAt(int cell) => contents[cell];

    public bool IsSwitch(int cell) => contents[cell] == SwitchCell;

    public bool IsOutside(int cell) => contents[cell] == OutsideCell;

    public int Direction(int from, int to) => Array.IndexOf(Steps, to - from);

    /// <summary>The number of the data path that leaves a cell in a direction, the same from both its ends.</summary>
    public int DataPath(int cell, int direction) => direction < 4 ? (cell * 4) + direction : ((cell + Steps[direction]) * 4) + direction - 4;

    public string PeName(int pe) => $"{(pe / Size) + 1} {(pe % Size) + 1}";

    /// <summary>A PE's name, or a switch's address.</summary>
    public string Name(int cell)
    {
        string Part(int place)
        {
            var nearest = Math.Clamp((place - Border) / Pitch, 0, Size - 1);
            return (nearest + 1) + (place - Border - (nearest * Pitch)).ToString("+0;-0;''", CultureInfo.InvariantCulture);
        }

        return IsPe(cell) ? PeName(PeAt(cell)) : $"{Part(Row(cell))};{Part(Column(cell))}";
    }

    public bool IsPe(int cell) => contents[cell] >= 0;

    public bool IsWorking(int pe) => !Faulty[CellOf(pe)];

    /// <summary>Whether a cell lies in the rectangle that two others are corners of.</summary>
    public bool IsBetween(int cell, int corner, int opposite) =>
        (Row(cell) - Row(corner)) * (Row(cell) - Row(opposite)) <= 0 && (Column(cell) - Column(corner)) * (Column(cell) - Column(opposite)) <= 0;

    public IEnumerable<int> PesBetween(int corner, int opposite) => Enumerable.Range(0, Pes).Where(pe => IsBetween(CellOf(pe), corner, opposite));

    /// <summary>The side of a PE by which a wire leaves it for a neighbouring cell: the PE's number times 8, plus the direction.</summary>
    public int SideTowards(int peCell, int neighbour) => (PeAt(peCell) * 8) + Direction(peCell, neighbour);

    /// <summary>Orders pads clockwise from the north-west corner.</summary>
    public (int Edge, int Along, int Switch) Clockwise(int outside, int last) =>
        Row(outside) < 0 ? (0, Column(outside), Column(last))
        : Column(outside) == Side ? (1, Row(outside), Row(last))
        : Row(outside) == Side ? (2, -Column(outside), -Column(last))
        : (3, -Row(outside), -Row(last));

    public bool Holds(int row, int column) => row >= 0 && row < Side && column >= 0 && column < Side;
}
