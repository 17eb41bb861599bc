using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.MetaState;

namespace Latticework.Engine.Nano;

/// <summary>A value put into some controllers at a sync. In a sensor's variable it is held from then on.</summary>
/// <param name="Variable">Its index in <see cref="BitProgram.Variables"/>, which is the same in every reading of one program.</param>
internal sealed record Stroke(int Variable, int Value, int Sync, int[] Cells) : IShared
{
    public bool SameAs(Stroke other) => (Variable, Value, Sync) == (other.Variable, other.Value, other.Sync) && Cells.SequenceEqual(other.Cells);
}

/// <summary>What the design feeds the controllers: first values, sensors and paint.</summary>
internal sealed class Stimulus : IShared
{
    private readonly BitProgram program;
    private readonly Grid grid;

    /// <param name="data">The design's, or that of the example which stands in for it.</param>
    public Stimulus(BitProgram program, Grid grid, YamlValue? data, DesignInput input)
    {
        (this.program, this.grid) = (program, grid);
        var settings = input.Settings;
        Data = [.. Entries(data, "data").Select(entry => Plane.Read(entry.Variable, entry.Value, grid, input))];
        Sensors = [.. Entries(settings.Node(NanoKeys.Sensors), "sensors").Select(entry => entry.Variable.Port is null
            ? throw entry.Value.Error($"'sensors' drives '{entry.Variable.Name}', which is no port. Give it a register in the program, as in 'name@2'.")
            : (entry.Variable, new Formula(entry.Value, $"sensors.{entry.Variable.Name}", program)))];
        Strokes = [.. (settings.Node(NanoKeys.Paint)?.AsList("paint") ?? []).Select(stroke => ReadStroke(stroke.AsMap("paint"), input))];
        Watched = settings.Node(NanoKeys.Watch) is not { } watch ? [.. program.Variables.Take(1)]
            : [.. ((watch as YamlList)?.Items ?? [watch]).SelectMany(name => Named(name, "watch")).Distinct()];
    }

    public Plane[] Data { get; }

    public (Variable Variable, Formula Formula)[] Sensors { get; }

    public Stroke[] Strokes { get; }

    public Variable[] Watched { get; }

    /// <summary>Evaluates every sensor from the values as they stand, and then stores them all.</summary>
    public void Sense(IVariables variables, int time, Budget budget)
    {
        int[][] readings = Array.ConvertAll(Sensors, sensor => sensor.Formula.Evaluate(grid, time, variables.Read, budget));
        foreach (var (sensor, values) in Sensors.Zip(readings))
        {
            variables.Write(sensor.Variable, values);
        }
    }

    /// <param name="held">Paints over the sensors, with all strokes so far; otherwise with those of this sync.</param>
    public void Paint(IVariables variables, Stroke[] strokes, int time, bool held)
    {
        bool Applies(Stroke stroke) =>
            held ? stroke.Sync <= time && Array.Exists(Sensors, sensor => sensor.Variable == program.Variables[stroke.Variable]) : stroke.Sync == time;

        foreach (var layer in strokes.Where(Applies).GroupBy(stroke => program.Variables[stroke.Variable]))
        {
            int[] values = variables.Read(layer.Key);
            foreach (var stroke in layer.OrderBy(each => each.Sync))
            {
                Array.ForEach(stroke.Cells, cell => values[cell] = stroke.Value);
            }

            variables.Write(layer.Key, values);
        }
    }

    private IEnumerable<(Variable Variable, YamlValue Value)> Entries(YamlValue? written, string key)
    {
        var seen = new HashSet<Variable>();
        return (written?.AsMap(key).Entries ?? []).Select(entry => Scalar(entry.Key, key) is var variable && seen.Add(variable)
            ? (variable, entry.Value)
            : throw entry.Key.Error($"'{key}' gives '{variable.Name}' twice."));
    }

    private Variable Scalar(YamlValue name, string key) => Named(name, key) is [var only] ? only
        : throw name.Error($"'{key}' names the array {Spelling.Quote(name.AsText(key))}. Name an element, as in \"{name.AsText(key)}[0]\".");

    /// <summary>A scalar, an element, or all of an array's elements.</summary>
    private Variable[] Named(YamlValue written, string key)
    {
        string name = written.AsText(key).Replace(" ", "", StringComparison.Ordinal);
        return Array.Find(program.Variables, variable => variable.Name == name) is { } scalar ? [scalar]
            : program.Globals.Find(variable => variable.Name == name) is { } array ? program.Elements[array]
            : throw written.Error($"'{key}' names {Spelling.Quote(written.AsText(key))}, which is not a file-level variable of the program."
                + Spelling.DidYouMean(name, program.Variables.Select(variable => variable.Name)));
    }

    private Stroke ReadStroke(YamlMap stroke, DesignInput input)
    {
        stroke.Only("paint", "variable", "value", "sync", "cells");
        var cells = stroke.Required("paint", "cells").AsList("paint.cells").Select(cell => Plane.ReadPlace(cell, "paint.cells")).ToList();
        if (cells.RemoveAll(cell => !grid.Holds(cell.X, cell.Y)) > 0)
        {
            input.Diagnostics.Add(Diagnostic.Warning("This paint falls outside the array, where it is dropped.", stroke.Span));
        }

        return new Stroke(
            Array.IndexOf(program.Variables, Scalar(stroke.Required("paint", "variable"), "paint")),
            (int)(stroke["value"]?.AsInteger("paint.value") ?? 1),
            (int)(stroke["sync"]?.AsInteger("paint.sync", 0, int.MaxValue) ?? 0),
            [.. cells.Select(cell => (cell.Y * grid.Width) + cell.X)]);
    }
}
