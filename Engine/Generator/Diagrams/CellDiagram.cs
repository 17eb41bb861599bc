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
    private const int MostDevices = 1000;

    /// <summary>Up to so many symbols and pins, each symbol is turned and moved freely.</summary>
    private const int MostFreeDevices = 80;
    private const int MostFreePins = 300;
    private const int MostFreeNodes = 40_000;
    private const int MostAttempts = 7;
    private const int MostPins = 1000;
    private const int MostNodes = 1_000_000;

    /// <summary>For the router, in all attempts, so that a tangle is given up within seconds.</summary>
    private const int MostWork = 12_000_000;

    /// <summary>Tracks between symbols that stand in slots, to be tried in turn.</summary>
    private static readonly int[] Channels = [3, 6, 12, 24];

    /// <summary>Grid steps in the pins' pitch, and in a symbol's unit, from the largest symbols to the smallest.</summary>
    private static readonly (int Pitch, int Unit)[] Grids =
        [(1, 4), (1, 2), (2, 3), (1, 1), (4, 3), (3, 2), (2, 1), (5, 2), (3, 1), (4, 1), (5, 1), (6, 1), (8, 1), (12, 1), (16, 1), (24, 1), (40, 1)];

    /// <summary>Equal for cells that have the same diagram.</summary>
    public static string Signature(CellCircuit cell) => string.Join(' ', [
        cell.Width, cell.Height, .. cell.Pins.Select(pin => $"{pin.Side}{pin.At}{pin.Net}"), .. cell.Switches.Cast<object>(),
        .. cell.Pulls.Cast<object>(),
        .. cell.Gates.Select(gate => $"{gate.Kind}{gate.Output}({string.Join(',', gate.Inputs)})")]);

    /// <returns>Null for a cell past the limits, or with pins that no grid can part, which stays a named box.</returns>
    public static CellDiagram? Of(CellCircuit cell)
    {
        var devices = Device.Of(cell);
        if (cell.Width == 0 || cell.Height == 0 || devices.Count > MostDevices || cell.Pins.Count > MostPins)
        {
            return null;
        }

        var pitch = (double)cell.Pins.Aggregate(
            BigInteger.GreatestCommonDivisor(cell.Width, cell.Height), (common, pin) =>
                BigInteger.GreatestCommonDivisor(common, pin.Side.Along(pin.At)));
        return (devices.Count <= MostFreeDevices && cell.Pins.Count <= MostFreePins ? Freely(cell, devices, pitch) : null) ?? InSlots(cell, devices, pitch);
    }

    private static CellDiagram? Freely(CellCircuit cell, List<Device> devices, double pitch)
    {
        var (shorter, attempts) = ((double)Math.Min(cell.Width, cell.Height), 0);
        pitch = shorter / pitch > 32 ? shorter / 16 : pitch;
        foreach (var (steps, unit) in Grids.Where(grid => devices.Count == 0 ? grid.Unit == 1 : pitch * grid.Unit / grid.Pitch <= shorter / 4.5))
        {
            var (columns, rows) = (Math.Round(cell.Width / pitch) * steps, Math.Round(cell.Height / pitch) * steps);
            if (columns * rows > MostFreeNodes || attempts == MostAttempts || Math.Min(columns, rows) < 2)
            {
                continue;
            }

            var (inside, toCell, pins) = Grid(cell, columns, rows);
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

    /// <summary>On the coarsest grid that has a slot for each symbol and two tracks for each pin, with wider channels until all wires find a way.</summary>
    private static CellDiagram? InSlots(CellCircuit cell, List<Device> devices, double pitch)
    {
        var (step, work) = (Math.Min(cell.Width, cell.Height) / 4.0, MostWork);
        foreach (var placer in Channels.Select(channel => new SlotPlacer(devices, channel)))
        {
            for (var tried = false; !tried; step /= tried ? 1.2 : 1.03)
            {
                // Where the grid is finer than the pins' pitch, they are made to lie on it.
                var exact = step < pitch ? pitch / Math.Floor(pitch / step) : step;
                var (columns, rows) = (Math.Round(cell.Width / exact), Math.Round(cell.Height / exact));
                if (columns * rows > MostNodes || work <= 0)
                {
                    return null;
                }

                var (inside, toCell, pins) = Grid(cell, columns, rows);
                tried = placer.Fits(inside) && pins.DistinctBy(pin => pin.At).Count() >= cell.Pins.DistinctBy(pin => pin.At).Count()
                    && cell.Pins.CountBy(pin => pin.Side).All(side => 2 * side.Value <= (side.Key.IsHorizontal() ? columns : rows));
                if (tried && placer.Place(pins, inside) is var placed && WireRouter.Negotiate(inside, pins, placed, ref work) is { } wires)
                {
                    return new CellDiagram(toCell, 1, pins, placed, wires);
                }
            }
        }

        return null;
    }

    /// <returns>The nodes that wires may use, and the pins just outside them.</returns>
    private static (GridRect Inside, Transform ToCell, Lead[] Pins) Grid(CellCircuit cell, double columns, double rows)
    {
        var (inside, toCell) = (new GridRect(1, 1, (long)columns - 1, (long)rows - 1), new Transform(cell.Width / columns, 0, 0, cell.Height / rows, 0, 0));
        return (inside, toCell, [.. cell.Pins.Select(pin => OnGrid(pin, inside, toCell))]);
    }

    private static Lead OnGrid(Pin pin, GridRect inside, Transform toCell)
    {
        var along = (long)Math.Round(pin.Side.Along(pin.At) / (pin.Side.IsHorizontal() ? toCell.A : toCell.D));
        var track = Math.Clamp(along, 1, pin.Side.Along(inside).High);
        return new Lead(pin.Side.Point(track, pin.Side.Of(inside.Grown(1))), pin.Side.Opposite().Outward(), pin.Net);
    }
}
