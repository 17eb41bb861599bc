using System.Numerics;
using Latticework.Engine.Layout;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Generator;

/// <summary>
/// A circuit diagram of a <c>CELL</c>, made from its entries alone: symbols as large as will fit, and wires between them and the pins.
/// </summary>
/// <param name="ToCell">From the routing grid to the cell's own coordinates.</param>
/// <param name="Unit">Grid steps in a symbol's unit.</param>
/// <param name="Pins">Where the wire of each of the cell's pins begins, which is beside the pin if that is off the grid.</param>
internal sealed record CellDiagram(Transform ToCell, int Unit, Lead[] Pins, Device[] Devices, IReadOnlyList<DiagramWire> Wires)
{
    private const int MostDevices = 80;
    private const int MostPins = 300;
    private const int MostNodes = 40_000;
    private const int MostAttempts = 7;

    /// <summary>Grid steps in the pins' pitch, and in a symbol's unit, from the largest symbols to the smallest.</summary>
    private static readonly (int Pitch, int Unit)[] Grids =
        [(1, 4), (1, 2), (2, 3), (1, 1), (4, 3), (3, 2), (2, 1), (5, 2), (3, 1), (4, 1), (5, 1), (6, 1), (8, 1), (12, 1), (16, 1), (24, 1), (40, 1)];

    /// <summary>Equal for cells that have the same diagram.</summary>
    public static string Signature(CellCircuit cell) => string.Join(' ', [
        cell.Width, cell.Height, .. cell.Pins.Select(pin => $"{pin.Side}{pin.At}{pin.Net}"), .. cell.Switches.Cast<object>(),
        .. cell.Pulls.Cast<object>(),
        .. cell.Gates.Select(gate => $"{gate.Kind}{gate.Output}({string.Join(',', gate.Inputs)})")]);

    /// <returns>Null for a cell too crowded to draw, which stays a named box.</returns>
    public static CellDiagram? Of(CellCircuit cell)
    {
        var devices = Device.Of(cell);
        if (cell.Width == 0 || cell.Height == 0 || devices.Count > MostDevices || cell.Pins.Count > MostPins)
        {
            return null;
        }

        var shorter = (double)Math.Min(cell.Width, cell.Height);
        var pitch = (double)cell.Pins.Aggregate(
            BigInteger.GreatestCommonDivisor(cell.Width, cell.Height), (common, pin) =>
                BigInteger.GreatestCommonDivisor(common, pin.Side.Along(pin.At)));
        pitch = shorter / pitch > 32 ? shorter / 16 : pitch;
        var attempts = 0;
        foreach (var (steps, unit) in Grids.Where(grid => devices.Count == 0 ? grid.Unit == 1 : pitch * grid.Unit / grid.Pitch <= shorter / 4.5))
        {
            var (columns, rows) = (Math.Round(cell.Width / pitch) * steps, Math.Round(cell.Height / pitch) * steps);
            if (columns * rows > MostNodes || attempts == MostAttempts || Math.Min(columns, rows) < 2)
            {
                continue;
            }

            var (inside, toCell) =
                (new GridRect(1, 1, (long)columns - 1, (long)rows - 1), new Transform(cell.Width / columns, 0, 0, cell.Height / rows, 0, 0));
            Lead[] pins = [.. cell.Pins.Select(pin => OnGrid(pin, inside, toCell))];
            var placer = new DevicePlacer([.. devices.Select(device => device.Scaled(unit))], pins, inside, unit);
            if (placer.Crowding > devices.Count switch { 1 => 0.85, 2 => 0.6, <= 10 => 0.34, _ => 0.4 })
            {
                continue;
            }

            attempts++;
            if (placer.Place() is { } placed && WireRouter.Route(inside, pins, placed, unit) is { } wires)
            {
                return new CellDiagram(toCell, unit, pins, placed, wires);
            }
        }

        return null;
    }

    private static Lead OnGrid(Pin pin, GridRect inside, Transform toCell)
    {
        var along = (long)Math.Round(pin.Side.Along(pin.At) / (pin.Side.IsHorizontal() ? toCell.A : toCell.D));
        var track = Math.Clamp(along, 1, pin.Side.Along(inside).High);
        return new Lead(pin.Side.Point(track, pin.Side.Of(inside.Grown(1))), pin.Side.Opposite().Outward(), pin.Net);
    }
}
