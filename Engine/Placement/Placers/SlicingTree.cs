using Latticework.Engine.Placement.Model;

namespace Latticework.Engine.Placement.Placers;

/// <summary>A graph halved again and again, with the boxes that each part can fill ("Divide and Conquer Placer").</summary>
internal sealed class SlicingTree
{
    private readonly Problem problem;
    private readonly Menu menu;
    private readonly Effort effort;

    /// <summary>The kernels, in an order in which each part is a stretch; and each kernel's place in it.</summary>
    private readonly int[] kernels;
    private readonly int[] places;
    private readonly Part root;
    private readonly Shape[] shapes;

    /// <summary>By axis and kernel: twice the centre, and the extent.</summary>
    private readonly int[][] centres;
    private readonly int[][] extents;

    /// <param name="freeCuts">How many cuts deep halves may be stacked. Below that they stand side by side, which packs worse but keeps wires short.</param>
    public SlicingTree(Problem problem, Menu menu, Effort effort, int freeCuts)
    {
        (this.problem, this.menu, this.effort) = (problem, menu, effort);
        (kernels, places, shapes) = ([.. problem.Graph.Order], [.. problem.Graph.Positions], new Shape[problem.Graph.Count]);
        (centres, extents) = ([new int[shapes.Length], new int[shapes.Length]], [new int[shapes.Length], new int[shapes.Length]]);
        root = Build(0, kernels.Length, freeCuts);
    }

    /// <summary>How many boxes of the whole graph fit the fabric.</summary>
    public int Choices => root.Boxes.Length;

    public Placed[] Floorplan(int choice)
    {
        const int MostPasses = 6;
        Fill(root, choice, 0, 0);
        for (int pass = 0; pass < MostPasses && Shorten(root); pass++)
        {
            effort.Spend(kernels.Length);
        }

        return [.. shapes.Select((shape, kernel) => shape.At((centres[0][kernel] - shape.Width) / 2, (centres[1][kernel] - shape.Height) / 2))];
    }

    /// <summary>Two halves' boxes side by side, lowest first, or one above the other, narrowest first.</summary>
    private static IEnumerable<Box> Join(Box[] first, Box[] second, bool stacked)
    {
        int step = stacked ? -1 : 1;
        int Across(Box box) => stacked ? box.Width : box.Height;
        int NextAcross(Box[] boxes, int at) => (uint)(at + step) < boxes.Length ? Across(boxes[at + step]) : int.MaxValue;
        for (var (one, other) = stacked ? (first.Length - 1, second.Length - 1) : (0, 0); (uint)one < first.Length && (uint)other < second.Length;)
        {
            var (a, b) = (first[one], second[other]);
            yield return stacked
                ? new Box(Math.Max(a.Width, b.Width), a.Height + b.Height, one, other, true)
                : new Box(a.Width + b.Width, Math.Max(a.Height, b.Height), one, other, false);
            (one, other) = NextAcross(first, one) <= NextAcross(second, other) ? (one + step, other) : (one, other + step);
        }
    }

    private Part Build(int start, int end, int freeCuts)
    {
        if (end - start == 1)
        {
            return new Part(start, end, [.. menu.FrontOf(kernels[start]).Select((shape, index) => new Box(shape.Width, shape.Height, index, 0, false))], null);
        }

        int middle = Halve(start, end);
        var (first, second) = (Build(start, middle, freeCuts - 1), Build(middle, end, freeCuts - 1));
        var byHeight = new Box[problem.Height + 1];
        foreach (var box in Join(first.Boxes, second.Boxes, false).Concat(freeCuts > 0 ? Join(first.Boxes, second.Boxes, true) : []))
        {
            if (box.Width <= problem.Width && box.Height <= problem.Height && (byHeight[box.Height].Width == 0 || box.Width < byHeight[box.Height].Width))
            {
                byHeight[box.Height] = box;
            }
        }

        var boxes = new List<Box>();
        foreach (var box in byHeight)
        {
            if (box.Width > 0 && (boxes.Count == 0 || box.Width < boxes[^1].Width))
            {
                boxes.Add(box);
            }
        }

        effort.Spend((4.0 * problem.Height) + (60.0 * (first.Boxes.Length + second.Boxes.Length)));
        return new Part(start, end, [.. boxes], (first, second));
    }

    /// <summary>Cuts a stretch of the depth-first order where the areas are alike and few connections cross.</summary>
    private int Halve(int start, int end)
    {
        // An imbalance of a tenth of the area is as bad as one more connection.
        const double ConnectionsPerArea = 10;
        double whole = kernels[start..end].Sum(kernel => menu.Areas[kernel]);
        var (best, area, crossing) = ((Cost: double.PositiveInfinity, At: 0), 0L, 0);
        for (int at = start + 1; at < end; at++)
        {
            area += menu.Areas[kernels[at - 1]];
            foreach (int neighbour in problem.Graph.Neighbours[kernels[at - 1]])
            {
                crossing += places[neighbour] < start || places[neighbour] >= end ? 0 : places[neighbour] >= at ? 1 : -1;
            }

            // Past three to one, balance comes first. That also keeps the tree shallow.
            double imbalance = Math.Abs((area / whole) - 0.5);
            double cost = (imbalance > 0.25 ? KernelGraph.MostConnections : crossing) + (ConnectionsPerArea * imbalance);
            best = cost < best.Cost ? (cost, at) : best;
        }

        return best.At;
    }

    private void Fill(Part part, int choice, int x, int y)
    {
        var box = part.Boxes[choice];
        if (part.Halves is not var (first, second))
        {
            int kernel = kernels[part.Start];
            shapes[kernel] = menu.FrontOf(kernel)[box.First];
            (centres[0][kernel], centres[1][kernel]) = ((2 * x) + box.Width, (2 * y) + box.Height);
            (extents[0][kernel], extents[1][kernel]) = (box.Width, box.Height);
            return;
        }

        var (a, b) = (first.Boxes[box.First], second.Boxes[box.Second]);
        part.Axis = box.Stacked ? 1 : 0;
        Fill(first, box.First, x + (box.Stacked ? (box.Width - a.Width) / 2 : 0), y + (box.Stacked ? 0 : (box.Height - a.Height) / 2));
        Fill(second, box.Second, x + (box.Stacked ? (box.Width - b.Width) / 2 : a.Width), y + (box.Stacked ? a.Height : (box.Height - b.Height) / 2));
    }

    /// <summary>At each cut, swaps the halves or mirrors the whole where that shortens the wires.</summary>
    private bool Shorten(Part part)
    {
        if (part.Halves is not var (first, second))
        {
            return false;
        }

        return Flip(part, 0, part) | Flip(part, 1, part) | Flip(part, part.Axis, first, second, part) | Shorten(first) | Shorten(second);
    }

    /// <summary>Mirrors parts in turn, each within its own bounds, and takes that back unless it pays.</summary>
    private bool Flip(Part whole, int axis, params ReadOnlySpan<Part> parts)
    {
        long before = WireOf(whole, axis);
        foreach (var part in parts)
        {
            Mirror(part, axis);
        }

        bool pays = WireOf(whole, axis) < before;
        for (int index = parts.Length - 1; index >= 0 && !pays; index--)
        {
            Mirror(parts[index], axis);
        }

        return pays;
    }

    private void Mirror(Part part, int axis)
    {
        var (along, low, high) = (centres[axis], int.MaxValue, 0);
        foreach (int kernel in kernels.AsSpan(part.Start..part.End))
        {
            (low, high) = (Math.Min(low, along[kernel] - extents[axis][kernel]), Math.Max(high, along[kernel] + extents[axis][kernel]));
        }

        foreach (int kernel in kernels.AsSpan(part.Start..part.End))
        {
            along[kernel] = low + high - along[kernel];
        }
    }

    /// <summary>Along one axis, of the connections that have an end in the part.</summary>
    private long WireOf(Part part, int axis)
    {
        var (along, length, steps) = (centres[axis], 0L, 0);
        foreach (int kernel in kernels.AsSpan(part.Start..part.End))
        {
            foreach (int neighbour in problem.Graph.Neighbours[kernel])
            {
                length += places[neighbour] > places[kernel] || places[neighbour] < part.Start ? Math.Abs(along[kernel] - along[neighbour]) : 0;
            }

            steps += 2 + problem.Graph.Neighbours[kernel].Length;
        }

        effort.Spend(20 + (4.0 * steps));
        return length;
    }

    /// <param name="First">With <paramref name="Second"/>, the halves' boxes that make it; for one kernel, its shape.</param>
    private readonly record struct Box(int Width, int Height, int First, int Second, bool Stacked);

    /// <param name="Boxes">The shape curve: by rising height and falling width.</param>
    private sealed record Part(int Start, int End, Box[] Boxes, (Part First, Part Second)? Halves)
    {
        /// <summary>Along which the halves follow each other in the present floorplan: 0 for x.</summary>
        public int Axis { get; set; }
    }
}
