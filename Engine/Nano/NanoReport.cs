using Latticework.Engine.Designs;
using Latticework.Engine.MetaState;

namespace Latticework.Engine.Nano;

internal static class NanoReport
{
    private const int LargestGrid = 16_384;
    private const long Modulus = 1_000_000_007;

    /// <summary>One for each register that is no constant, six for each of three latches, and four for the multiplexer.</summary>
    public static int Transistors(Compilation code) => code.Registers - 2 + 22;

    public static string FormOf(CodeBlock block) => block.Recipe is { } recipe ? Key.Word(recipe.Form) : "hand-written";

    public static void Write(NanoRun run, RunResult result)
    {
        var (plan, code, simulation) = (run.Plan, run.Code, run.Simulation);
        result.Set("controllers", plan.Grid.Count);
        result.Set("states", plan.Graph.States.Count);
        result.Set("metaStates", code.Blocks.Length);
        result.Set("conversion", Key.Word(code.Automaton.Conversion.Kind));
        result.Set("ites", code.Blocks.Sum(block => block.Ites));
        result.Set("itesGenerated", code.Blocks.Sum(block => block.Generated));
        result.Set("sites", code.Sites);
        result.Set("registersUsed", code.Registers);
        result.Set("maxLive", code.Blocks.Max(block => block.MaxLive));
        result.Set("transistors", Transistors(code));
        result.Set("syncs", simulation.Syncs);
        result.Set("halted", simulation.Halted);
        result.Set("metaSteps", simulation.MetaSteps);
        result.Set("sitesExecuted", simulation.SitesExecuted);
        result.Set("cycles", simulation.Cycles);
        result.Set("intervalCyclesMax", simulation.LongestInterval);
        result.Set("deadlinesMissed", simulation.DeadlinesMissed);
        result.Set("matches", simulation.Checker is null ? null : simulation.Checker.Mismatches == 0);
        result.Set("mismatches", simulation.Checker?.Mismatches);
        WriteVariables(run, result);

        var (frames, watched) = (result.AddTable("frames", "sync", "variable", "sum"), plan.Stimulus.Watched);
        foreach (var (index, sum) in simulation.Sums.Index())
        {
            frames.Add((index / watched.Length) + 1, watched[index % watched.Length].Name, sum);
        }

        var blocks = result.AddTable("blocks", "members", "form", "order", "cracked", "ites", "sites", "maxLive", "cycles", "visits");
        foreach (var (meta, block) in code.Automaton.Metas.Zip(code.Blocks))
        {
            blocks.Add(
                meta.States.Select(state => state.Name).ToArray(), FormOf(block), block.Recipe is { IsNormal: true } recipe ? Key.Word(recipe.Order) : null,
                Key.Word(block.Cracking), block.Ites, block.Sites.Length, block.MaxLive, block.Cycles(plan.Sequencer), simulation.Visits[meta.Number]);
        }

        result.Diagnostics.AddRange(Warnings(run));
    }

    private static IEnumerable<Diagnostic> Warnings(NanoRun run)
    {
        var (plan, simulation) = (run.Plan, run.Simulation);
        int others = run.Code.Blocks.Count(block =>
            plan.Recipe.Form != Form.Best && block.Recipe is { } used && (used.Form != plan.Recipe.Form || (used.IsNormal && used != plan.Recipe)));
        if (others > 0)
        {
            yield return Diagnostic.Warning(
                $"The form '{plan.Recipe}' does not fit {plan.Registers} 'registers' in {Spelling.Count(others, "block")}, where another is used.",
                plan.Span(NanoKeys.Form));
        }

        if (simulation.DeadlinesMissed > 0)
        {
            yield return Diagnostic.Warning(
                $"The 'deadline' of {plan.Deadline} cycles was missed in {Spelling.Count(simulation.DeadlinesMissed, "interval")}. "
                    + $"The longest took {simulation.LongestInterval}.",
                plan.Span(NanoKeys.Deadline));
        }

        if (simulation.Checker is { Mismatches: > 0 } wrong)
        {
            yield return Diagnostic.Warning(
                $"The code does not match the interpreter in {Spelling.Count(wrong.Mismatches, "controller")}. {wrong.FirstDifference}",
                plan.Span(NanoKeys.Sites, NanoKeys.SitesFile));
        }

        if (simulation.Checker is { Interpreter: null } stopped)
        {
            yield return Diagnostic.Warning(
                $"The interpreter stopped at its limit of 1,000,000,000 statements, having checked {Spelling.Count(stopped.Intervals, "interval")}.",
                plan.Span(NanoKeys.Check));
        }
    }

    private static void WriteVariables(NanoRun run, RunResult result)
    {
        var grid = run.Plan.Grid;
        var table = result.AddTable("variables", "name", "bits", "register", "sum", "min", "max", "checksum");
        var rows = grid.Count <= LargestGrid ? result.AddTable("grid", "variable", "y", "cells") : null;
        foreach (var variable in run.Plan.Program.Variables)
        {
            long[] values = run.Simulation.Array.ValuesOf(variable);
            long checksum = 0;
            for (int controller = 0; controller < values.Length; controller++)
            {
                checksum = (checksum + (values[controller] * (controller + 1))) % Modulus;
            }

            table.Add(variable.Name, variable.Type.Bits, run.Code.Map[variable][0], values.Sum(), values.Min(), values.Max(), (checksum + Modulus) % Modulus);
            for (int y = 0; y < grid.Height; y++)
            {
                rows?.Add(variable.Name, y, values.AsSpan(y * grid.Width, grid.Width).ToArray());
            }
        }
    }
}
