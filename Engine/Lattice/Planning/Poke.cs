using System.Globalization;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Lattice.Wiring;
using Latticework.Engine.Lattice.Xx;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Lattice.Planning;

/// <summary>A value put into a running PE's memory, before the actions of a tick.</summary>
internal sealed record Poke(long Tick, int Pe, int Address, double Value) : IShared
{
    /// <summary>A phase's pokes. One whose variable has gone from the program is only a warning.</summary>
    public static Poke[] Read(PhasePlan phase, DesignInput input)
    {
        List<Poke> pokes = [];
        foreach (var entry in Entries.Pokes(input.Settings.Root).Where(entry => PhaseOf(entry) == phase.Number))
        {
            input.Budget.Check();
            var name = entry.Required("pokes", "variable").AsText("variable");
            var tick = entry["tick"]?.AsInteger("tick", 0) ?? 0;
            foreach (var pe in Selector.Pes(entry.Required("pokes", "at"), phase.Grid))
            {
                if (phase.Setups[pe] is not { } setup || Locate(setup.Code, name) is not var (variable, element))
                {
                    input.Diagnostics.Add(Diagnostic.Warning($"PE {phase.Grid.PeName(pe)} has no variable {Spelling.Quote(name)} to poke.", entry.Span));
                    break;
                }

                pokes.Add(new Poke(tick, pe, variable.Offset + element, PhasePlan.ValueFor(entry.Required("pokes", "value"), variable)));
            }
        }

        return [.. pokes.OrderBy(poke => poke.Tick)];
    }

    public static long PhaseOf(YamlMap entry) => entry["phase"]?.AsInteger("phase", 1, LatticePlan.MostPhases) ?? 1;

    /// <summary>The variable and the element that text such as <c>a[2, 3]</c> names, or null. Port variables cannot be poked.</summary>
    public static (Variable Variable, int Element)? Locate(Code code, string reference)
    {
        var words = reference.Split(['[', ',', ']', ' '], StringSplitOptions.RemoveEmptyEntries);
        var name = words.FirstOrDefault();
        var variable = Array.Find(code.Variables, each => each.Type != XxType.Port && each.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        uint[] subscripts = [.. words.Skip(1).Select(word => uint.TryParse(word, CultureInfo.InvariantCulture, out var number) ? number : uint.MaxValue)];
        return (variable, subscripts) switch
        {
            ({ IsArray: false }, []) => (variable, 0),
            ({ Columns: 0 }, [var row]) when row < variable.Rows => (variable, (int)row),
            (not null, [var row, var column]) when row < variable.Rows && column < variable.Columns => (variable, (int)((row * variable.Columns) + column)),
            _ => null,
        };
    }
}
