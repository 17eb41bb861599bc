using System.Runtime.CompilerServices;

namespace Latticework.Engine.Layout;

/// <summary>
/// Sweeps a line from left to right over boxes, with a segment tree on their distinct heights. It finds their area, and which
/// are joined, in O(n log n) however many pairs overlap.
/// </summary>
internal sealed class BoxSweep
{
    private readonly int leaves;
    private readonly long[] heights;

    /// <summary>Ordered by left side; Low and High count in <see cref="heights"/>.</summary>
    private readonly (long Left, long Right, int Low, int High, int Owner)[] boxes;

    /// <param name="sideways">Swaps the axes.</param>
    public BoxSweep(IReadOnlyList<(GridRect Rect, int Owner)> source, bool sideways = false)
    {
        var (along, across) = sideways ? (Side.Right, Side.Top) : (Side.Top, Side.Right);
        var ranks = new Dictionary<long, int>();
        foreach (var (rect, _) in source)
        {
            ranks[across.Along(rect).Low] = ranks[across.Along(rect).High] = 0;
        }

        heights = [.. ranks.Keys];
        Array.Sort(heights);
        for (var rank = 0; rank < heights.Length; rank++)
        {
            ranks[heights[rank]] = rank;
        }

        leaves = Math.Max(1, heights.Length - 1);
        boxes = new (long, long, int, int, int)[source.Count];
        var lefts = new long[source.Count];
        for (var index = 0; index < boxes.Length; index++)
        {
            var (rect, owner) = source[index];
            var (x, y) = (along.Along(rect), across.Along(rect));
            (boxes[index], lefts[index]) = ((x.Low, x.High, ranks[y.Low], ranks[y.High], owner), x.Low);
        }

        Array.Sort(lefts, boxes);
    }

    /// <summary>The area of the union.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Int128 Area()
    {
        var (covers, lengths) = (new int[4 * leaves], new long[4 * leaves]);
        var (rights, byRight) = (Array.ConvertAll(boxes, box => box.Right), Enumerable.Range(0, boxes.Length).ToArray());
        Array.Sort(rights, byRight);
        Int128 area = 0;
        long x = 0;
        for (int opened = 0, closed = 0; closed < boxes.Length;)
        {
            var opens = opened < boxes.Length && boxes[opened].Left < rights[closed];
            var box = boxes[opens ? opened++ : byRight[closed++]];
            area += Math.BigMul(lengths[1], (opens ? box.Left : box.Right) - x);
            x = opens ? box.Left : box.Right;
            Cover(1, 0, leaves, box.Low, box.High, opens ? 1 : -1);
        }

        return area;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Cover(int node, int from, int to, int low, int high, int change)
        {
            var middle = (from + to) / 2;
            if (low <= from && to <= high)
            {
                covers[node] += change;
            }
            else
            {
                if (low < middle)
                {
                    Cover(2 * node, from, middle, low, high, change);
                }

                if (high > middle)
                {
                    Cover((2 * node) + 1, middle, to, low, high, change);
                }
            }

            lengths[node] = covers[node] > 0 ? heights[to] - heights[from] : to - from == 1 ? 0 : lengths[2 * node] + lengths[(2 * node) + 1];
        }
    }

    /// <summary>Joins the owners of boxes that overlap or share a stretch of an upright edge. The sideways sweep finds the level edges.</summary>
    public void Join(DisjointSets sets)
    {
        var nodes = new Node[4 * leaves];
        Array.Fill(nodes, new Node { CoverEnd = long.MinValue, AnyEnd = long.MinValue, AllJoinedTo = -1 });
        for (var index = 0; index < boxes.Length; index++)
        {
            Insert(nodes, sets, boxes[index], 1, 0, leaves);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Insert(
        Node[] nodes, DisjointSets sets, in (long Left, long Right, int Low, int High, int Owner) box, int index, int from, int to)
    {
        ref var node = ref nodes[index];
        if (box.Low <= from && to <= box.High)
        {
            JoinAll(nodes, sets, box.Left, box.Owner, index, to - from);
            node.AllJoinedTo = box.Owner;
            if (box.Right > node.CoverEnd)
            {
                (node.CoverEnd, node.CoverOwner) = (box.Right, box.Owner);
            }
        }
        else
        {
            if (node.CoverEnd >= box.Left)
            {
                sets.Join(node.CoverOwner, box.Owner);
            }

            node.AllJoinedTo = -1;
            var middle = (from + to) / 2;
            if (box.Low < middle)
            {
                Insert(nodes, sets, box, 2 * index, from, middle);
            }

            if (box.High > middle)
            {
                Insert(nodes, sets, box, (2 * index) + 1, middle, to);
            }
        }

        node.AnyEnd = Math.Max(node.AnyEnd, box.Right);
    }

    /// <summary>Joins an owner to every box in a subtree that the line is still on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void JoinAll(Node[] nodes, DisjointSets sets, long line, int owner, int index, int width)
    {
        ref var node = ref nodes[index];
        if (node.AnyEnd < line)
        {
            return;
        }

        if (node.AllJoinedTo >= 0)
        {
            sets.Join(node.AllJoinedTo, owner);
            return;
        }

        if (node.CoverEnd >= line)
        {
            sets.Join(node.CoverOwner, owner);
        }

        node.AllJoinedTo = owner;
        if (width > 1)
        {
            JoinAll(nodes, sets, line, owner, 2 * index, width / 2);
            JoinAll(nodes, sets, line, owner, (2 * index) + 1, width - (width / 2));
        }
    }

    private struct Node
    {
        /// <summary>The furthest right side of the boxes that cover this node's whole range.</summary>
        public long CoverEnd;

        /// <summary>The furthest right side of any box in the subtree.</summary>
        public long AnyEnd;
        public int CoverOwner;

        /// <summary>An owner to whom every box of the subtree that the line is on is joined already, or −1.</summary>
        public int AllJoinedTo;
    }
}
