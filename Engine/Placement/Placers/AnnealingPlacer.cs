using System.Runtime.CompilerServices;
using Latticework.Engine.Numerics;
using Latticework.Engine.Placement.Model;

namespace Latticework.Engine.Placement.Placers;

/// <summary>The general floorplanner that CU.POKer is compared with ("Simulated Annealing Placer"): short runs find a target, and long ones use it.</summary>
internal sealed class AnnealingPlacer(Job job, Effort effort, bool films) : Placer(job, effort, films)
{
    private const double ShortRun = 0.04;
    private const double LongRun = 0.25;

    private int runs;

    protected override void Search()
    {
        if (Job.Target is { } asked)
        {
            Try(asked, "As asked");
        }
        else if (Climb(1.15 * LowerBound, 0.08, target => Try(target, "Search")) is var (_, high))
        {
            Widen(high, targetsASecond: 3, share: 0.4);
        }

        if (Best is { Target: var best })
        {
            // A longer run packs more tightly, so it may manage a target that the short ones could not.
            foreach (var menu in new[] { Job.Target ?? Math.Sqrt(best * Math.Max(LowerBound, 0.85 * best)), Job.Target ?? best }.Select(Sizer.MenuAt))
            {
                Offer(Anneal(menu, LongRun, watched: true), menu.Target);
            }
        }
    }

    protected override Placed[] LayOut(Menu menu) => Anneal(menu, Job.Target is null ? ShortRun : 2 * LongRun, watched: false);

    protected override string Cause() => "annealing found no legal floorplan. Give it a larger target, more effort or a larger fabric, or use rows.";

    /// <returns>The best legal state, or else the last.</returns>
    private Placed[] Anneal(Menu menu, double share, bool watched)
    {
        var state = new SequencePair(Problem, menu);
        double moves = share * Math.Min(Effort.Allowed / state.Work, 30_000 * Effort.Seconds * Problem.Graph.Count);
        void Watch(double done, SequencePair now) =>
            Film($"Annealing at target {Values.Rounded(menu.Target, 7)}: {Values.Rounded(100 * done, 2)}% done.", now.ToFloorplan);
        return new Shuffler(state, menu, Effort, new Rng(Job.Seed, runs++)).Run(moves, watched ? Watch : null);
    }

    private sealed class Shuffler(SequencePair state, Menu menu, Effort effort, Rng random) : Annealer<SequencePair>(state, effort, random)
    {
        private readonly KernelGraph graph = state.Problem.Graph;

        /// <summary>Of a square of a kernel's mean area.</summary>
        private readonly double side = Math.Sqrt(menu.Areas.Average());

        public Placed[] Run(double moves, Action<double, SequencePair>? watch)
        {
            var weights = State.Problem.Weights;
            double unit = (weights.Wire * side) + Arrangement.AdapterWeight(State.Problem);

            // With few moves for each kernel, a floorplan that had melted would never set again.
            double heat = Math.Clamp(moves / (500.0 * graph.Count), 0.02, 1);
            Placed[]? best = null;
            Cool(moves, 2 * heat * unit, 0.06 * heat * unit, () => best = State.ToFloorplan(), watch);
            State.Evaluate();
            return best ?? State.ToFloorplan();
        }

        protected override double PriceAt(double temperature) => 3 * temperature / side;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override bool Change()
        {
            var (kernel, other, order) = (Next(graph.Count), Next(graph.Count), Next(2));
            var front = menu.FrontOf(kernel);
            switch (Next(20))
            {
                case < 8:
                    int height = State.ShapeOf(kernel).Height;
                    int index = Next(5) switch { 0 => Next(front.Length), 1 => Fitting(front, other), _ => Menu.Narrowest(front, height) + Nudge(4) };
                    State.SetShape(kernel, front[Math.Clamp(index, 0, front.Length - 1)]);
                    return true;
                case < 12:
                    var (own, others) = (Fitting(front, other), Fitting(menu.FrontOf(other), kernel));
                    State.SetShape(kernel, front[own]);
                    State.SetShape(other, menu.FrontOf(other)[others]);
                    State.Swap(0, kernel, other);
                    State.Swap(1, kernel, other);
                    return true;
                case < 14:
                    State.Swap(order, kernel, other);
                    return true;
                case < 18:
                    State.Move(order, kernel, State.PlaceOf(order, kernel) + Nudge(4));
                    return true;
                default:
                    other = graph.Neighbours[kernel] is { Length: > 0 } neighbours ? neighbours[Next(neighbours.Length)] : other;
                    State.Move(0, kernel, State.PlaceOf(0, other) + Next(3) - 1);
                    State.Move(1, kernel, State.PlaceOf(1, other) + Next(3) - 1);
                    State.SetShape(kernel, front[Fitting(front, Next(2) == 0 ? other : kernel)]);
                    return true;
            }
        }

        /// <summary>The shape that is about as tall as another kernel.</summary>
        private int Fitting(Shape[] front, int other) => Math.Max(0, Menu.Narrowest(front, State.ShapeOf(other).Height));
    }
}
