using Latticework.Engine.Labs;

namespace Latticework.Engine.MetaState;

/// <summary>A plan's automaton, in one of the two modes, with its timing.</summary>
internal abstract class ConvertedProgram
{
    public abstract IReadOnlyList<Meta> Metas { get; }

    /// <summary>The ticks that stepping the conversion takes.</summary>
    public abstract int ConversionSteps { get; }

    public abstract Execution Start();

    /// <summary>What a visit costs, the branch included.</summary>
    public abstract int CyclesOf(Meta meta);

    public abstract long BaselineCycles(Execution finished);

    public long Cycles(Execution run) => Metas.Sum(meta => run.MetaVisits[meta.Number] is > 0 and var visits ? visits * CyclesOf(meta) : 0);
}

internal sealed class SpeculativeProgram : ConvertedProgram
{
    private readonly MetaStatePlan plan;
    private readonly Dictionary<int, (int Operations, int Cycles)> timings = [];

    public SpeculativeProgram(MetaStatePlan plan, Speculation rules, Budget budget, Func<Arc, double>? profile = null)
    {
        this.plan = plan;
        Profile = profile ?? (rules.MinProbability > 0 ? ProfileOf(plan, budget) : null);
        Conversion = new SpeculativeConversion(plan.Graph, rules, Profile, budget);
    }

    public SpeculativeConversion Conversion { get; }

    public Func<Arc, double>? Profile { get; }

    public override IReadOnlyList<Meta> Metas => Conversion.Metas;

    public override int ConversionSteps => Conversion.Steps.Count;

    public override Execution Start() => new SpeculativeExecution(plan.Workload!, Conversion.Metas);

    public OperationGraph GraphOf(Meta meta) => new((SpeculativeMeta)meta, plan.Csi);

    public int OperationsOf(Meta meta) => TimingOf(meta).Operations;

    public override int CyclesOf(Meta meta) => TimingOf(meta).Cycles;

    public override long BaselineCycles(Execution finished) => plan.Graph.States.Sum(state => finished.StateVisits[state.Number] is > 0 and var visits
        ? visits * (ListSchedule.Of(new OperationGraph(state, plan.Csi), plan.Width).Count + plan.BranchCycles)
        : 0);

    private static Func<Arc, double> ProfileOf(MetaStatePlan plan, Budget budget)
    {
        var direct = new SpeculativeExecution(plan.Workload!, new SpeculativeConversion(plan.Graph, new Speculation(0), null, budget).Metas);
        while (direct.Next is not null)
        {
            direct.Step();
            budget.Check();
        }

        return arc => (double)direct.ArcsTaken[arc.Number] / Math.Max(1, direct.StateVisits[arc.Source.Number]);
    }

    private (int Operations, int Cycles) TimingOf(Meta meta)
    {
        if (!timings.TryGetValue(meta.Number, out var timing))
        {
            var graph = GraphOf(meta);
            timings[meta.Number] = timing = (graph.Operations.Count, ListSchedule.Of(graph, plan.Width).Count + plan.BranchCycles);
        }

        return timing;
    }
}

internal sealed class SimdProgram(MetaStatePlan plan, Budget budget) : ConvertedProgram
{
    private readonly Dictionary<FlowState, OperationGraph> graphs = [];

    /// <summary>By the members that have operations, which many meta states have in common.</summary>
    private readonly Dictionary<string, (int Serial, int LowerBound, int Cost)> costs = [];

    public SimdConversion Automaton { get; } = SimdConversion.Of(plan.Graph, plan.Conversion, budget);

    public override IReadOnlyList<Meta> Metas => Automaton.Metas;

    public override int ConversionSteps => Metas.Count;

    public static List<FlowState> Working(Meta meta) => [.. ((SimdMeta)meta).Active.Where(state => state.Operations > 0)];

    public override Execution Start() => new SimdExecution(plan.Workload!, Automaton, plan.Processors);

    public (SlotProblem Problem, List<int[]> Slots) ScheduleOf(Meta meta)
    {
        var members = Working(meta).ConvertAll(state => graphs.GetValueOrDefault(state) ?? (graphs[state] = new OperationGraph(state, shares: false)));
        var problem = new SlotProblem(members, plan.MaskCost);
        return (problem, plan.Csi ? problem.Solve() : problem.Serial());
    }

    public (int Serial, int LowerBound, int Cost) CostsOf(Meta meta)
    {
        string key = string.Join(' ', Working(meta).Select(state => state.Number));
        if (!costs.TryGetValue(key, out var known))
        {
            var (problem, slots) = ScheduleOf(meta);
            costs[key] = known = (problem.SerialCost, problem.LowerBound, problem.CostOf(slots));
        }

        return known;
    }

    public override int CyclesOf(Meta meta) => CostsOf(meta).Cost + plan.BranchCycles;

    public override long BaselineCycles(Execution finished) =>
        Metas.Sum(meta => finished.MetaVisits[meta.Number] is > 0 and var visits ? visits * (CostsOf(meta).Serial + plan.BranchCycles) : 0);
}
