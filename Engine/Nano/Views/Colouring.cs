using Latticework.Engine.Designs;
using Latticework.Engine.MetaState;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Nano;

/// <summary>What the array is coloured by, at one moment: a number for each controller, and the colour of each number.</summary>
internal sealed class Colouring
{
    public const string ByState = "(state)";
    public const string ByRegister = "(register)";

    private const int StateColours = 7;

    private readonly int[] values;
    private readonly IntegerType type;
    private readonly long least;
    private readonly long most;
    private readonly int? halted;

    public Colouring(NanoRun run, string choice, int register)
    {
        var (array, states) = (run.Simulation.Array, run.Plan.Graph.States);
        Variable = Array.Find(run.Plan.Program.Variables, variable => variable.Name == choice);
        type = Variable?.Type ?? (choice == ByState ? IntegerType.Int : IntegerType.Bit);
        values = Variable is not null ? array.Read(Variable) : array.Planes.Read(choice == ByState ? run.Code.Map.State : [register], signed: false);
        if (choice == ByState)
        {
            halted = states.Count;
            values.AsSpan(0, run.Simulation.Halted ? values.Length : 0).Fill(states.Count);
            Palette = [Role.Empty, .. Enumerable.Range(0, StateColours).Select(Paint.Series)];
            Legend =
            [
                .. states.Take(StateColours).Select(state => new LegendEntry(
                    Spelling.Cut(state.Name, 10) + (states.Count > state.Number + StateColours ? ", …" : state.IsBarrier ? ", a barrier" : ""),
                    Paint.Series(state.Number))),
                new("halted", Role.Empty),
            ];
        }
        else if (type.Bits == 1)
        {
            Palette = [Role.Empty, Role.Accent];
            Legend = [new($"{Variable?.Name ?? run.Code.Map.NameOf(register)} is 0", Role.Empty), new(type.Signed ? "-1" : "1", Role.Accent)];
        }
        else
        {
            // A narrow type keeps one scale through the run, and a wide one would show as a single colour.
            (least, most) = type.Bits <= 6
                ? ((long)type.Least, (long)type.Most)
                : (Math.Min(0, values.Min(value => type.Wrap(value))), values.Max(value => type.Wrap(value)));
            Palette = [Role.Empty, .. Heat.Palette.Skip(1)];
            Legend = [new($"{Variable!.Name} is 0", Role.Empty), new(FormattableString.Invariant($"from {least} to {most}"), Heat.Colour(1), Swatch.Ramp)];
        }
    }

    public Variable? Variable { get; }

    public IReadOnlyList<Paint> Palette { get; }

    public IReadOnlyList<LegendEntry> Legend { get; }

    public bool HasNumbers => halted is null && type.Bits > 1;

    public long ValueAt(int controller) => type.Wrap(values[controller]);

    public byte ColourAt(int controller) => halted is not null ? (byte)(values[controller] == halted ? 0 : 1 + (values[controller] % StateColours))
        : type.Bits == 1 || values[controller] == 0 ? (byte)(values[controller] & 1)
        : Heat.Index((double)(ValueAt(controller) - least) / Math.Max(1, most - least));
}
