using System.Numerics;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Generator;

/// <summary>The kinds of element in this lab's pictures. Each drawn view's nets have a kind of their own, from <see cref="Net"/> up.</summary>
internal enum Item
{
    Port = 1,
    Vector,
    Check,
    Member,
    Signal,
    Trace,
    Pulse,
    Net,
}

internal static class Items
{
    public static long Id(this Item kind, long index) => Element.Of((int)kind, index);

    /// <summary>The index of the element that was hit, if it is of this kind and there are more than that.</summary>
    public static int? In(this Item kind, Hit? hit, int count) =>
        hit is not null && Element.Kind(hit.Element) == (int)kind && Element.Index(hit.Element) < count ? (int)Element.Index(hit.Element) : null;
}

/// <summary>The vector that every pane shows, and the views' values for it and for the rows in sight. It has testers of its own.</summary>
internal sealed class Probe(GeneratorRun run)
{
    private const int MostBlocks = 64;

    private readonly Dictionary<SimulatedView, (ITester Tester, BigInteger[]? Vector, Outcomes? Outcomes)> present = [];
    private readonly Dictionary<SimulatedView, ITester> testers = [];
    private readonly Dictionary<(SimulatedView View, int Block), Outcomes> blocks = [];
    private (long Tick, BigInteger[] Vector, bool Typed)? chosen;

    public GeneratorRun Run => run;

    public IReadOnlyList<SimulatedView> Views => run.Verification.Views;

    public Vectors Vectors => run.Verification.Vectors!;

    /// <summary>The number of the present vector; null for one that the user made up.</summary>
    public int? Index => chosen is { Typed: true } typed && typed.Tick == run.Tick ? null : Tick;

    public BigInteger[] Vector => (chosen = chosen?.Tick == Tick ? chosen : (Tick, Vectors[Tick], false)).Value.Vector;

    private int Tick => run.Building ? 0 : (int)run.Tick;

    /// <summary>Shows a vector that is not among those tried, until the transport moves. Null goes back to the tick's own.</summary>
    public void Show(BigInteger[]? vector) => chosen = vector is null ? null : (Tick, vector, true);

    public SimulatedView? Simulated(DrawnView view) => Views.FirstOrDefault(each => each.Drawn == view);

    /// <summary>A view's tester, as the present vector has left it.</summary>
    public (ITester Tester, Outcomes Outcomes) Present(SimulatedView view)
    {
        var (tester, vector, outcomes) = present.TryGetValue(view, out var known)
            ? known
            : (run.Verification.TesterOf(view, traces: true), null, null);
        if (vector != Vector)
        {
            present[view] = (tester, Vector, outcomes = tester.Test([Vector]));
        }

        return (tester, outcomes!);
    }

    /// <summary>Null for a view that is not simulated, and while the transport builds.</summary>
    public Simulator? Live(DrawnView view) => !run.Building && Simulated(view) is { } simulated ? (Simulator)Present(simulated).Tester : null;

    /// <summary>A tester for other vectors than the present one.</summary>
    public ITester Tester(SimulatedView view) => testers.TryGetValue(view, out var tester) ? tester : testers[view] = run.Verification.TesterOf(view);

    /// <summary>The output bits of one of the vectors tried, highest first, and whether a claim is false on it.</summary>
    public (string Bits, bool Refuted) Row(SimulatedView view, int vector)
    {
        var (block, lane) = Math.DivRem(vector, Outcomes.Lanes);
        if (!blocks.TryGetValue((view, block), out var outcomes))
        {
            if (blocks.Count > MostBlocks * Views.Count)
            {
                blocks.Clear();
            }

            outcomes = blocks[(view, block)] = Tester(view).Test(Vectors.Block(block));
        }

        return (outcomes.Text(lane), ((outcomes.FalseClaims >> lane) & 1) != 0);
    }
}
