using System.Runtime.CompilerServices;
using Latticework.Engine.Placement.Model;

namespace Latticework.Engine.Placement.Placers;

/// <summary>
/// Kernels in slots along a path that winds up the fabric. Rows alternate in direction; kernels abut, and are centred in their row's
/// height; a row slides to bring its first kernel above the last one of the row before.
/// </summary>
internal sealed class RowLayout(Problem problem, double target) : Arrangement(problem)
{
    private readonly int[] kernels = [.. problem.Graph.Order];

    /// <summary>By slot: 1 where a row opens, and how far that row is pushed from where it would slide to.</summary>
    private readonly int[] opens = new int[problem.Graph.Count];
    private readonly int[] offsets = new int[problem.Graph.Count];
    private double keptTarget = target;

    /// <summary>The time that shapes are sized for.</summary>
    public double Target { get; set; } = target;

    public int Count => kernels.Length;

    /// <summary>Of all rows, as of the last evaluation.</summary>
    public int Height { get; private set; }

    public override double Work => 250 + (5.0 * Count) + (3.0 * Problem.Graph.Connections.Length);

    /// <summary>Where a row's left end goes.</summary>
    /// <param name="exit">Twice the x of the kernel before the row.</param>
    /// <param name="firstWidth">Of the row's first kernel.</param>
    public static int LeftOf(Problem problem, int exit, int firstWidth, int width, bool rightward, int offset) =>
        Math.Max(0, Math.Min(problem.Width - width, offset + (rightward ? (exit - firstWidth) >> 1 : ((exit + firstWidth) >> 1) - width)));

    public int KernelAt(int slot) => kernels[slot];

    public ref readonly Shape ShapeAt(int slot) => ref Shapes[kernels[slot]];

    public ref readonly Shape ShapeOf(int kernel) => ref Shapes[kernel];

    public bool Opens(int slot) => slot == Count || opens[slot] != 0;

    /// <summary>The row that holds a slot.</summary>
    public (int Start, int End, int Height) RowAt(int slot)
    {
        while (opens[slot] == 0)
        {
            slot--;
        }

        var (end, height) = (slot, 0);
        do
        {
            height = Math.Max(height, ShapeAt(end++).Height);
        }
        while (!Opens(end));
        return (slot, end, height);
    }

    /// <returns>False, and no change, where there is no such shape.</returns>
    public bool SetShape(int slot, in Shape shape)
    {
        if (shape.Exists)
        {
            Reshape(kernels[slot], shape);
        }

        return shape.Exists;
    }

    public void SetOpens(int slot, bool value)
    {
        Set(opens, slot, value ? 1 : 0);
        Set(offsets, slot, 0);
    }

    public void Push(int start, int by) => Set(offsets, start, Math.Clamp(offsets[start] + by, -Problem.Width, Problem.Width));

    public void Swap(int one, int other)
    {
        int kernel = kernels[one];
        Set(kernels, one, kernels[other]);
        Set(kernels, other, kernel);
    }

    /// <summary>Becomes the same as another, which need not be final.</summary>
    public RowLayout CopyOf(RowLayout other)
    {
        other.kernels.CopyTo(kernels, 0);
        other.opens.CopyTo(opens, 0);
        other.offsets.CopyTo(offsets, 0);
        other.Shapes.CopyTo(Shapes, 0);
        Target = other.Target;
        Keep();
        return this;
    }

    public override void Keep()
    {
        keptTarget = Target;
        base.Keep();
    }

    public override void Undo()
    {
        Target = keptTarget;
        base.Undo();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Arrange()
    {
        var (shapes, centres, order, fabric) = (Shapes, Centres, kernels, Problem);
        var (floor, exit, rightward, overflow) = (0, 0, true, 0L);
        for (int start = 0, end = 0; start < order.Length; start = end, rightward = !rightward)
        {
            var (width, height) = (0, 0);
            do
            {
                ref readonly var shape = ref shapes[order[end++]];
                (width, height) = (width + shape.Width, Math.Max(height, shape.Height));
            }
            while (end < order.Length && opens[end] == 0);

            // The first row ends at the right edge, which leaves the second the most room to slide in.
            int firstWidth = shapes[order[start]].Width;
            int left = LeftOf(fabric, start == 0 ? (2 * (fabric.Width - width)) + firstWidth : exit, firstWidth, width, rightward, offsets[start]);
            var (edge, sign) = rightward ? (2 * left, 1) : (2 * (left + width), -1);
            for (int slot = start; slot < end; slot++)
            {
                ref readonly var shape = ref shapes[order[slot]];
                exit = edge + (sign * shape.Width);
                centres[order[slot]] = (exit, (2 * floor) + height - ((height - shape.Height) & 1));
                edge = exit + (sign * shape.Width);
            }

            (floor, overflow) = (floor + height, overflow + Math.Max(0, width - fabric.Width));
        }

        (Height, Overflow) = (floor, overflow + (3L * Math.Max(0, floor - fabric.Height)));
    }
}
