using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Latticework.Engine.Numerics;
using Latticework.Engine.Placement.Model;

namespace Latticework.Engine.Placement.Placers;

/// <summary>Spends the dead space in rows on fewer adapters and shorter wires (CU.POKer, "Protocol Cost Optimization").</summary>
/// <param name="retargets">Whether the target time may change, as it may unless the design gives one.</param>
internal sealed class RowRefiner(RowLayout start, Sizer sizer, Effort effort, bool retargets, Rng random)
    : Annealer<RowLayout>(new RowLayout(start.Problem, start.Target).CopyOf(start), effort, random)
{
    private const double WorkOfSizing = 60;

    private readonly Effort effort = effort;
    private readonly Menu menu = sizer.MenuAt(start.Target);
    private readonly KernelGraph graph = start.Problem.Graph;
    private bool firm;

    /// <summary>Evaluated, and never worse than the start.</summary>
    public RowLayout Best { get; } = new RowLayout(start.Problem, start.Target).CopyOf(start);

    /// <summary>For each row, tries each (h, w) as the one that its kernels share, and keeps the best.</summary>
    /// <param name="work">The most effort to spend.</param>
    public void ShareSplits(double work)
    {
        double until = effort.Spent + work;
        State.Evaluate();
        var best = State.Score;
        for (int slot = 0; slot < State.Count && effort.Spent < until; slot = State.RowAt(slot).End)
        {
            var (start, end, height) = State.RowAt(slot);
            foreach (var (h, w) in Enumerable.Range(start, end - start).Select(KindAt).Distinct().SelectMany(sizer.QuickSplits).Distinct())
            {
                Settle(start, end, height, h, w, ref best);
                Settle(start, end, height, w, h, ref best);
            }
        }

        Best.CopyOf(State).Evaluate();
    }

    /// <param name="heat">1 to shake the layout well, less to polish it.</param>
    /// <param name="firm">Whether to stay legal throughout. A layout that only just fits may never fit again once it has stuck out.</param>
    public void Anneal(double moves, double heat, bool firm, Action<double, RowLayout>? watch)
    {
        var (wire, adapter) = (State.Problem.Weights.Wire, Arrangement.AdapterWeight(State.Problem));
        this.firm = firm;
        State.CopyOf(Best);
        Cool(moves, heat * ((3 * wire) + (0.4 * adapter)), (0.15 * wire) + (0.01 * adapter), () => Best.CopyOf(State), watch);
        Best.Evaluate();
    }

    protected override double PriceAt(double temperature) => (firm ? 1000 : 0.3) * temperature;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool Change()
    {
        int slot = Next(State.Count);
        var (start, end, height) = State.RowAt(slot);
        var (kind, own) = (KindAt(slot), State.ShapeAt(slot).Sizing);
        int room = Math.Max(2, Next(4) > 0 ? height : height + Nudge(2 + (height / 8)));
        switch (Next(100))
        {
            case < 14:
                return TakeOptimal(slot, room, Next(3));
            case < 34:
                return Follow(slot, room);
            case < 44:
                return MatchPort(slot, room);
            case < 54:
                return State.SetShape(slot, Either(Next(3) switch
                {
                    0 => sizer.Size(kind, own.H + Nudge(2), own.W, own.C, State.Target),
                    1 => sizer.Size(kind, own.H, own.W + Nudge(2), own.C, State.Target),
                    _ => sizer.Size(kind, own.H, own.W, own.LargestC + Nudge(2), State.Target),
                }, room));
            case < 57:
                return Transpose(slot);
            case < 70:
                return Spread(slot, start, end, room);
            case < 72:
                room = Math.Max(2, height + Nudge(2 + (height / 8)));
                while (start < end && TakeOptimal(start, room, 0))
                {
                    start++;
                }

                return start == end;
            case < 87:
                return Reorder(slot);
            case < 93:
                return MoveBreak(slot, end);
            case < 99:
                State.Push(start, Nudge(Next(2) == 0 ? 3 : 40));
                return true;
            default:
                return retargets && Retarget();
        }
    }

    /// <summary>The way round that is no taller than the room and then narrower or, if neither is, lower.</summary>
    private static Shape Either(in Shape shape, int room) =>
        (shape.Height <= room, shape.Width <= room) is var (upright, turned) && upright != turned ? (upright ? shape : shape.Turned)
        : shape.Width <= shape.Height == upright ? shape
        : shape.Turned;

    private KernelKind KindAt(int slot) => graph.Kernels[State.KernelAt(slot)].Kind;

    private void Settle(int start, int end, int height, int h, int w, ref Score best)
    {
        int slot = start;
        while (slot < end && State.SetShape(slot, Narrowest(KindAt(slot), h, w, height)))
        {
            slot++;
        }

        if (slot == end)
        {
            State.Evaluate();
            effort.Spend(State.Work);
            if (State.Overflow == 0 && State.Score.Beats(best))
            {
                best = State.Score;
                State.Keep();
            }
        }

        State.Undo();
    }

    /// <summary>The narrowest shape with this h and w that is no taller: upright with the largest c, or turned with the least.</summary>
    private Shape Narrowest(KernelKind kind, int h, int w, int room)
    {
        if (h < 1 || w < 1)
        {
            return default;
        }

        var best = sizer.Size(kind, h, w, (room / (h * w)) - 1, State.Target);
        var (low, high) = (1, (((best.Exists ? best.Width - 1 : State.Problem.Width) / (h * w)) - 1));
        for (int c = high; low <= high; c = (low + high) / 2)
        {
            var turned = sizer.Size(kind, h, w, c, State.Target).Turned;
            (best, low, high) = turned.Exists && turned.Height <= room ? (turned, low, c - 1) : (best, c + 1, high);
            effort.Spend(WorkOfSizing);
        }

        return best;
    }

    private bool TakeOptimal(int slot, int room, int lower)
    {
        var front = menu.FrontOf(State.KernelAt(slot));
        ref readonly var shape = ref front[Math.Max(0, Menu.Narrowest(front, room) - lower)];
        return State.SetShape(slot, State.Target == menu.Target ? shape : Resized(slot, shape));
    }

    private Shape Resized(int slot, in Shape shape)
    {
        var resized = sizer.Size(KindAt(slot), shape.Sizing.H, shape.Sizing.W, shape.Sizing.C, State.Target);
        return shape.IsTurned ? resized.Turned : resized;
    }

    /// <summary>Takes a neighbour's h and w, and perhaps its c.</summary>
    private bool Follow(int slot, int room)
    {
        int[] neighbours = graph.Neighbours[State.KernelAt(slot)];
        if (neighbours.Length == 0)
        {
            return false;
        }

        var other = State.ShapeOf(neighbours[Next(neighbours.Length)]).Sizing;
        var own = State.ShapeAt(slot).Sizing;
        var (h, w) = Next(6) switch { 0 => (own.H, other.W), 1 => (other.H, own.W), _ => (other.H, other.W) };
        return State.SetShape(
            slot, Next(2) == 0 ? Narrowest(KindAt(slot), h, w, room) : Either(sizer.Size(KindAt(slot), h, w, other.LargestC, State.Target), room));
    }

    /// <summary>Gives the first convolution the c that a source hands on, or the last one the c that a target starts with.</summary>
    private bool MatchPort(int slot, int room)
    {
        var (kernel, kind, own, arrives) = (State.KernelAt(slot), KindAt(slot), State.ShapeAt(slot).Sizing, Next(2) == 0);
        int[] ends = arrives ? graph.Sources[kernel] : graph.Targets[kernel];
        if (ends.Length == 0)
        {
            return false;
        }

        ref readonly var other = ref State.ShapeOf(ends[Next(ends.Length)]);
        var (lane, c) = arrives ? (0, other.Out) : (kind.Convolutions.Length - 1, other.In);
        var shape = sizer.Size(kind, own.H, own.W, own.C.WithElement(lane, c), State.Target);
        if (shape.Exists && !arrives && shape.Out < c)
        {
            shape = Shape.Of(kind, shape.Sizing with { K = shape.Sizing.K.WithElement(lane, c) });
        }

        return State.SetShape(slot, Either(shape, room));
    }

    /// <summary>Gives a stretch of a row, or all of it, one kernel's h and w or ones near them, and perhaps one c.</summary>
    private bool Spread(int slot, int start, int end, int room)
    {
        var model = State.ShapeAt(Math.Clamp(slot + Next(3) - 1, 0, State.Count - 1)).Sizing;
        var (h, w, c) = Next(8) switch
        {
            0 => (model.H + Nudge(3), model.W, 0),
            1 => (model.H, model.W + Nudge(3), 0),
            2 => (model.W, model.H, model.LargestC),
            3 => (model.H, model.W, model.LargestC + Nudge(2)),
            4 or 5 => (model.H, model.W, model.LargestC),
            _ => (model.H, model.W, 0),
        };
        int reach = Next(4) == 0 ? 32 : 4;
        (start, end) = Next(8) == 0 ? (start, end) : (Math.Max(start, slot - Next(reach)), Math.Min(end, slot + 1 + Next(reach)));
        effort.Spend(WorkOfSizing * (end - start));
        for (; start < end; start++)
        {
            if (!State.SetShape(start, c == 0 ? Narrowest(KindAt(start), h, w, room) : Either(sizer.Size(KindAt(start), h, w, c, State.Target), room)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Swaps h and w along a stretch of slots, which costs a square image nothing.</summary>
    private bool Transpose(int slot)
    {
        int end = Math.Min(State.Count, slot + 1 + Next(Next(2) == 0 ? 3 : 24));
        effort.Spend(WorkOfSizing * (end - slot));
        for (; slot < end; slot++)
        {
            var shape = State.ShapeAt(slot);
            if (!State.SetShape(slot, Resized(slot, shape with { Sizing = shape.Sizing with { H = shape.Sizing.W, W = shape.Sizing.H } })))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Reverses a few slots. It shortens the wires of forks, which the depth-first order sets one after the other.</summary>
    private bool Reorder(int slot)
    {
        int last = slot + 1 + (Next(3) == 0 ? Next(4) : 0);
        bool possible = last < State.Count;
        for (; possible && slot < last; slot++, last--)
        {
            State.Swap(slot, last);
        }

        return possible;
    }

    /// <summary>Hands a kernel on to the next row or takes one from it; or, seldom, cuts a row in two or joins two.</summary>
    private bool MoveBreak(int slot, int end)
    {
        if (Next(6) == 0)
        {
            State.SetOpens(slot, slot == 0 || !State.Opens(slot));
            return slot > 0;
        }

        int opens = end + Nudge(1);
        if (end == State.Count || opens == 0)
        {
            return false;
        }

        int moved = Math.Min(end, opens);
        int room = State.RowAt(opens > end ? end - 1 : end).Height;
        State.SetOpens(end, false);
        if (opens < State.Count)
        {
            State.SetOpens(opens, true);
        }

        return Next(2) == 0 ? TakeOptimal(moved, room, 0) : Follow(moved, room);
    }

    /// <summary>Sizes every kernel for a slightly different time, with its h, w and c as they are where that can be done.</summary>
    private bool Retarget()
    {
        double slowest = 0;
        for (int slot = 0; slot < State.Count; slot++)
        {
            slowest = Math.Max(slowest, State.ShapeAt(slot).Time);
        }

        State.Target = Next(2) == 0 ? Math.BitDecrement(slowest) : slowest * (1 + (Nudge(100) * (Next(2) == 0 ? 1e-4 : 1.5e-3)));
        effort.Spend(WorkOfSizing * State.Count);
        for (int slot = 0; slot < State.Count; slot++)
        {
            if (!State.SetShape(slot, Resized(slot, State.ShapeAt(slot))))
            {
                return false;
            }
        }

        return true;
    }
}
