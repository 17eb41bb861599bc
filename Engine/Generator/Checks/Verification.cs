using System.Diagnostics;
using System.Numerics;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Generator;

/// <param name="Drawn">Null for a functional view.</param>
internal sealed record SimulatedView(Description Description, Ports Ports, DrawnView? Drawn)
{
    public string Id => Description.Id;
}

/// <summary>
/// Checks that a design's views agree. Matches are done at once. The vectors may be tried a few at a time and on another thread, so
/// look at their checks only once it <see cref="IsComplete"/>.
/// </summary>
internal sealed class Verification
{
    private readonly Elaboration design;
    private readonly Budget budget;
    private readonly Lock gate = new();
    private readonly List<(Check Check, int View)> simulations = [];
    private ITester[]? testers;
    private volatile int blocksDone;

    public Verification(Elaboration design, GeneratorPlan plan, Budget budget)
    {
        (this.design, this.budget) = (design, budget);
        foreach (var view in design.Drawn.Where(view => !view.IsCheckable))
        {
            design.Warnings.Add(Diagnostic.Warning(
                $"The {view.Id} view has {view.Whole.Leaves} leaves. Past the limit of {GeneratorLimits.CheckedLeaves} a view is drawn "
                + "and counted, but not checked.",
                view.Description.Name.Span));
        }

        var wired = design.Drawn.Where(view => view.Description.Ports.Count > 0 && view.Netlist is not null)
            .Select(view =>
                new SimulatedView(view.Description, Ports.Of(view.Description, view.Netlist!.Terminals.Select(each => (each.Bit, each.Span))), view))
            .ToList();
        Views = [.. design.Source.Views.Where(view => view.Kind == ViewKind.Functional).Select(Functional), .. wired];
        Matches = design.Source.Matches.ConvertAll(statement => new Matching(statement, design));
        foreach (var (index, view) in Views.Index())
        {
            if (index > 0)
            {
                RequireSameBits(view);
                simulations.Add((new Check(CheckKind.Outputs, view.Description), index));
            }

            if (view.Drawn is null)
            {
                simulations.Add((new Check(CheckKind.Claims, view.Description), index));
            }
        }

        Vectors = Views.Count == 0 ? null : new Vectors(Views[0].Ports.Inputs, plan);
        Checks = [.. Matches.SelectMany(match => match.Checks), .. simulations.Select(each => each.Check)];
    }

    /// <summary>The first is the reference.</summary>
    public IReadOnlyList<SimulatedView> Views { get; }

    /// <summary>Null where no view is simulated.</summary>
    public Vectors? Vectors { get; }

    public IReadOnlyList<Matching> Matches { get; }

    public IReadOnlyList<Check> Checks { get; }

    public bool IsComplete => blocksDone == (Vectors?.Blocks ?? 0);

    /// <summary>The vectors on which any check fails, in order.</summary>
    public List<int> Failing { get; } = [];

    /// <summary>The reference's outputs, block by block, as far as the table <c>truth</c> goes.</summary>
    public List<Outcomes> Truth { get; } = [];

    /// <summary>When each of the reference's output bits is stable, lowest first; empty where it is drawn.</summary>
    public BigInteger?[] Times { get; private set; } = [];

    public ITester TesterOf(SimulatedView view, bool traces = false) => view.Drawn is { } drawn
        ? new Simulator(drawn.Netlist!, view.Ports, Vectors!.Inputs, budget)
        : new FunctionalModel(design, view.Description, view.Ports, Vectors!.Inputs, budget) { Traces = traces };

    /// <summary>Tries the vectors that are left, or as many as the time allows.</summary>
    public void Continue(Budget progress, TimeSpan? allowed = null)
    {
        lock (gate)
        {
            var started = Stopwatch.GetTimestamp();
            while (!IsComplete && !(Stopwatch.GetElapsedTime(started) > allowed))
            {
                progress.Report((double)blocksDone / Vectors!.Blocks);
                Try(blocksDone, testers ??= [.. Views.Select(view => TesterOf(view))]);
                blocksDone++;
            }

            testers = IsComplete ? null : testers;
        }
    }

    private SimulatedView Functional(Description view)
    {
        if (!view.Buses.Exists(bus => bus.Bit.Name == Description.Output))
        {
            throw new DesignException(
                $"The {view.Id} view needs a rule that lists its output bits, such as: {view.Name.Text} = OUTPUT[i] (i = 0 .. 7);", view.Name.Span);
        }

        var bits = view.Buses.SelectMany(
            bus => design.Evaluator.Each(bus.Range, null).Select(each => (design.Evaluator.Index(bus.Bit, each), bus.Bit.Span)));
        return new SimulatedView(view, Ports.Of(view, bits), null);
    }

    private void RequireSameBits(SimulatedView view)
    {
        foreach (var (has, lacks) in new[] { (Views[0], view), (view, Views[0]) })
        {
            if (has.Ports.Bits.Except(lacks.Ports.Bits).FirstOrDefault() is { Name: not null } bit)
            {
                throw new DesignException(
                    $"All simulated views must have the same input and output bits, but the {has.Id} view has {bit} and the {lacks.Id} view has not.",
                    view.Description.Name.Span);
            }
        }
    }

    private void Try(int block, ITester[] all)
    {
        var vectors = Vectors!.Block(block);
        if (block == 0 && all[0] is FunctionalModel reference)
        {
            reference.Evaluate(vectors[0]);
            Times = reference.Times();
        }

        var outcomes = Array.ConvertAll(all, tester => tester.Test(vectors));
        var (used, failing) = (~0UL >> (Outcomes.Lanes - vectors.Length), 0UL);
        foreach (var (check, view) in simulations)
        {
            var lanes = used & (check.Kind == CheckKind.Claims ? outcomes[view].FalseClaims : outcomes[view].LanesDifferingFrom(outcomes[0]));
            if (lanes != 0 && check.Failures == 0)
            {
                var lane = BitOperations.TrailingZeroCount(lanes);
                var (what, span) = check.Kind == CheckKind.Claims
                    ? Refute((FunctionalModel)all[view], vectors[lane])
                    : ($"it gives {Cut(outcomes[view].Text(lane))}, and the {Views[0].Id} view gives {Cut(outcomes[0].Text(lane))}",
                        check.View.Name.Span);
                (check.FirstVector, check.First) =
                    ((block * Outcomes.Lanes) + lane, ($"The first is {Vectors.Describe(vectors[lane])}: {what}.", span));
            }

            check.Failures += BitOperations.PopCount(lanes);
            failing |= lanes;
        }

        for (; failing != 0; failing &= failing - 1)
        {
            Failing.Add((block * Outcomes.Lanes) + BitOperations.TrailingZeroCount(failing));
        }

        if (block < GeneratorLimits.TruthRows / Outcomes.Lanes)
        {
            Truth.Add(outcomes[0]);
        }
    }

    private static string Cut(string bits) => bits.Length > 260 ? $"{bits[..128]}…{bits[^128..]}" : bits;

    private (string, SourceSpan) Refute(FunctionalModel model, BigInteger[] vector)
    {
        model.Evaluate(vector);
        var (signal, body, value, claimed) = model.FalseClaims[0];
        return ($"{signal.Name} is {Integers.Shown(value)}, but {design.Source.Excerpt(body.Span)} is {Integers.Shown(claimed)}", body.Span);
    }
}
