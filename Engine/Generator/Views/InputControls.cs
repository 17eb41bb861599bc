using System.Numerics;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Generator;

/// <summary>The ways to choose the vector: a number and a row of bits for each input, a port on a diagram, a row of the table.</summary>
internal static class InputControls
{
    private const string Number = "input-";
    private const string Bits = "bits-";
    private const int MostBits = 64;

    public static IEnumerable<Control> Of(Probe probe) => probe.Vectors.Inputs.Zip(probe.Vector).SelectMany(input =>
    {
        var (bus, pattern) = input;
        var number = new Control(Number + bus.Name, ControlKind.Number, bus.Name, Values.Exact(bus.Word(pattern)))
        {
            Help = "Decimal, or with 0x or 0b before it",
        };
        return bus.Width > MostBits ? [number] : new[] { number, new Control(Bits + bus.Name, ControlKind.Bits, bus.Name, bus.Text(pattern)) };
    });

    /// <returns>The vector that the gesture asks for, or null.</returns>
    public static BigInteger[]? Chosen(Probe probe, Gesture gesture, Reaction reaction)
    {
        var terminals = probe.Run.Design.Drawn.Find(view => view.Id == gesture.At?.Target)?.Netlist?.Terminals ?? [];
        var clicked = gesture.Kind == GestureKind.Click && Item.Port.In(gesture.At, terminals.Count) is { } port
            ? terminals[port].Bit
            : (Indexed?)null;
        foreach (var (index, bus) in probe.Vectors.Inputs.Index())
        {
            BigInteger? pattern = null;
            if (clicked?.Name == bus.Name)
            {
                pattern = probe.Vector[index] ^ (BigInteger.One << Array.IndexOf(bus.Bits, clicked.Value));
            }
            else if (gesture.Control == Number + bus.Name || gesture.Control == Bits + bus.Name)
            {
                pattern = GeneratorPlan.Integer((gesture.Control == Bits + bus.Name ? "0b" : "") + gesture.Value) is { } word
                    ? bus.Pattern(word)
                    : null;
                reaction.Notice = pattern is null
                    ? $"{Spelling.Quote(gesture.Value)} is no number that fits in the {bus.Width} bits of {bus.Name}."
                    : null;
            }

            if (pattern is { } changed)
            {
                return [.. probe.Vector[..index], changed, .. probe.Vector[(index + 1)..]];
            }
        }

        return null;
    }
}
