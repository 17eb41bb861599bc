using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.MetaState;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Nano;

/// <summary>A variable's first value in every controller.</summary>
internal sealed record Plane(Variable Variable, Func<Budget, int[]> Values) : IShared
{
    public static Plane Read(Variable variable, YamlValue written, Grid grid, DesignInput input)
    {
        string what = $"data.{variable.Name}";
        if (written is YamlScalar)
        {
            var formula = new Formula(written.IsNull ? new YamlScalar("0") : written, what, null);
            return new Plane(variable, budget => formula.Evaluate(grid, 0, _ => [], budget));
        }

        var map = (written as YamlMap)?.Only(what, "picture", "file", "random", "at");
        if (map is not null && map.Entries.Count(entry => !entry.Value.IsNull) != (map["at"] is null || map["random"] is not null ? 1 : 2))
        {
            throw map.Error($"'{what}' takes one of 'picture', 'file' and 'random', and with the first two also 'at'.");
        }

        if (map?["random"]?.AsNumber($"{what}.random", 0, 1) is { } chance)
        {
            long seed = input.Settings.Get(Key.Seed);
            return new Plane(variable, budget => Drawn(variable, chance, new Rng(seed, variable.Slot), grid, budget));
        }

        var patch = map is null ? Patch.FromRows((YamlList)written, what)
            : map["file"] is { } file ? Patch.FromFile(input.Files, file.AsText($"{what}.file"), file.Span)
            : Patch.FromPicture(map.Required(what, "picture").AsText($"{what}.picture"));
        var (x, y) = map?["at"] is { } at ? ReadPlace(at, $"{what}.at") : (0, 0);
        if (!patch.Runs.TrueForAll(run => grid.Holds(x + run.X, y + run.Y) && grid.Holds(x + run.X + run.Length - 1, y + run.Y)))
        {
            input.Diagnostics.Add(Diagnostic.Warning(
                $"'{what}' is {patch.Width} × {patch.Height} at [{x}, {y}], and what falls outside the {grid.Width} × {grid.Height} array is dropped.",
                written.Span));
        }

        return new Plane(variable, _ => Placed(patch, x, y, grid));
    }

    public static (int X, int Y) ReadPlace(YamlValue written, string what) => written is YamlList { Items: [var x, var y] }
        ? ((int)x.AsInteger(what, -1 << 24, 1 << 24), (int)y.AsInteger(what, -1 << 24, 1 << 24))
        : throw written.Mismatch(what, "a place, as [x, y]");

    private static int[] Placed(Patch patch, int x, int y, Grid grid)
    {
        int[] values = new int[grid.Count];
        foreach (var run in patch.Runs.Where(run => grid.Holds(0, y + run.Y)))
        {
            var row = values.AsSpan((y + run.Y) * grid.Width, grid.Width);
            row[Math.Clamp(x + run.X, 0, grid.Width)..Math.Clamp(x + run.X + run.Length, 0, grid.Width)].Fill(run.Value);
        }

        return values;
    }

    private static int[] Drawn(Variable variable, double chance, Rng random, Grid grid, Budget budget)
    {
        int[] values = new int[grid.Count];
        for (int bit = 0; bit < variable.Type.Bits; bit++)
        {
            budget.Check();
            for (int controller = 0; controller < values.Length; controller++)
            {
                values[controller] |= (random.NextDouble() < chance ? 1 : 0) << bit;
            }
        }

        return values;
    }
}
