using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Latticework.Engine.Placement.Model;

namespace Latticework.Engine.Placement.Placers;

/// <summary>Optimal kernel sizing (CU.POKer, "Kernel Sizing"). One c serves all of a block's convolutions, and each then takes its least k.</summary>
internal sealed class Sizer(Problem problem, Effort effort)
{
    private readonly int side = Math.Max(problem.Width, problem.Height);
    private readonly Dictionary<(int H, int W, bool Halves), Split[]> splitsByImage = [];

    /// <summary>By height, the narrowest so far. A width of 0 is none.</summary>
    private readonly (int Width, int Split, int C)[] narrowest = new (int, int, int)[Math.Max(problem.Width, problem.Height) + 1];

    /// <summary>By kind, the shapes found last, and the targets that they are known to hold for. Most outlast the late steps of a bisection.</summary>
    private readonly (Shape[]? Shapes, double From, double To)[] latest = new (Shape[]?, double, double)[problem.Graph.Kinds.Length];

    public Menu MenuAt(double target)
    {
        foreach (var (index, kind) in problem.Graph.Kinds.Index())
        {
            if (latest[index].Shapes is null || target < latest[index].From || target > latest[index].To)
            {
                var shapes = Optimal(kind, target);
                latest[index] = (shapes, shapes.Select(shape => shape.Time).DefaultIfEmpty().Max(), target);
            }
        }

        return new Menu(problem, target, Array.ConvertAll(latest, each => each.Shapes!));
    }

    /// <summary>The narrowest shape with these arguments, or none where the target is missed or a side is longer than the fabric's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Shape Size(KernelKind kind, int h, int w, Vector128<int> c, double target)
    {
        var (cs, ks) = (Vector128<int>.Zero, Vector128<int>.Zero);
        for (int lane = 0; lane < kind.Convolutions.Length; lane++)
        {
            ref readonly var convolution = ref kind.Convolutions[lane];
            if (h < 1 || w < 1 || c[lane] < 1 || (long)h * w * (c[lane] + 1) > side || convolution.KForTime(h, w, c[lane], target) is not (> 0 and var k))
            {
                return default;
            }

            (cs, ks) = (cs.WithElement(lane, c[lane]), ks.WithElement(lane, Math.Max(k, convolution.KForMemory(h, w, c[lane], problem.MemoryLimit))));
        }

        return 3 * Vector128.Sum(ks) <= side ? Shape.Of(kind, new Sizing(h, w, cs, ks)) : default;
    }

    public Shape Size(KernelKind kind, int h, int w, int c, double target) => Size(kind, h, w, Vector128.Create(c), target);

    /// <summary>Every shape that meets the target and fits, optimal or not.</summary>
    public IEnumerable<Shape> All(KernelKind kind, double target) =>
        from h in Enumerable.Range(1, side / 2)
        from w in Enumerable.Range(1, side / 2 / h)
        from c in Enumerable.Range(1, (side / (h * w)) - 1)
        let shape = Size(kind, h, w, c, target)
        where shape.Exists && Fits(shape.Width, shape.Height)
        select shape;

    /// <summary>The shapes that no other matches or beats in both height and width: unrotated, by rising height.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Shape[] Optimal(KernelKind kind, double target)
    {
        var (splits, convolutions, tallest, steps) = (SplitsOf(kind), kind.Convolutions, side, 0);
        Span<bool> starved = stackalloc bool[splits.Length];
        for (int index = 0; index < splits.Length && 2 * splits[index].H * splits[index].W <= tallest; index++)
        {
            // More parts that save no time can only save memory, and so can a larger c that leaves every ceiling as it is.
            var (h, w, rival, ties) = splits[index];
            if (rival != index && !starved[rival])
            {
                continue;
            }

            bool anyStarved = false;
            for (int c = 1; h * w * (c + 1) <= tallest; steps++)
            {
                var (width, nextC, forMemory, late) = (0, side, false, false);
                foreach (ref readonly var convolution in convolutions.AsSpan())
                {
                    int k = convolution.KForTime(h, w, c, target);
                    int stored = k == 0 ? 0 : convolution.KForMemory(h, w, c, problem.MemoryLimit);
                    (width, forMemory, late) = (width + (3 * Math.Max(k, stored)), forMemory || stored > k, late || k == 0);
                    nextC = c < convolution.C ? Math.Min(nextC, Convolution.Up(convolution.C, Convolution.Up(convolution.C, c) - 1)) : nextC;
                }

                int height = h * w * (c + 1);
                if (!late && (narrowest[height].Width == 0 || width < narrowest[height].Width))
                {
                    narrowest[height] = (width, index, c);
                    tallest = width == 3 * convolutions.Length ? height : tallest;
                }

                anyStarved |= forMemory && !late;
                c = forMemory && !late ? c + 1 : nextC;
            }

            starved[rival] = ties ? anyStarved : starved[rival];
        }

        var shapes = new List<Shape>();
        for (int height = 2; height <= tallest; height++)
        {
            var (width, split, c) = narrowest[height];
            if (width > 0 && (shapes.Count == 0 || width < shapes[^1].Width) && Fits(width, height))
            {
                shapes.Add(Size(kind, splits[split].H, splits[split].W, c, target));
            }
        }

        Array.Clear(narrowest);
        effort.Spend((25.0 * steps * convolutions.Length) + (3.0 * side) + (300.0 * shapes.Count));
        return [.. shapes];
    }

    /// <summary>The (h, w) that are quicker than all with a lower product.</summary>
    public IEnumerable<(int H, int W)> QuickSplits(KernelKind kind) =>
        SplitsOf(kind).Where((split, index) => split.Rival == index).Select(split => (split.H, split.W));

    private bool Fits(int width, int height) => (width <= problem.Width && height <= problem.Height) || (height <= problem.Width && width <= problem.Height);

    /// <summary>Height and memory depend on h·w alone, so of each product only the quickest pairs matter.</summary>
    private Split[] SplitsOf(KernelKind kind)
    {
        var image = (H: kind.Formals[0], W: kind.Formals[1], Halves: kind.Type == KernelType.Cblock);
        if (splitsByImage.TryGetValue(image, out var known))
        {
            return known;
        }

        (long Whole, long Half) Parts(int h, int w) => ((long)Convolution.Up(image.H, h) * Convolution.Up(image.W, w),
            image.Halves ? (long)Convolution.Up(image.H, 2 * h) * Convolution.Up(image.W, 2 * w) : 0);
        static bool Matches((long Whole, long Half) one, (long Whole, long Half) other) => one.Whole <= other.Whole && one.Half <= other.Half;

        var (splits, quick) = (new List<Split>(), new List<(int Index, (long, long) Parts)>());
        var pairs = new List<((long, long) Parts, int Skew, int H)>();
        foreach (var (product, divisors) in Divisors.Index())
        {
            pairs.Clear();
            foreach (int h in divisors)
            {
                pairs.Add((Parts(h, product / h), Math.Abs(h - (product / h)), h));
            }

            pairs.Sort();
            for (int at = 0, kept = 0; at < pairs.Count; at++)
            {
                var (parts, _, h) = pairs[at];
                if (at == 0 || !Matches(pairs[kept].Parts, parts))
                {
                    int rival = quick.FindLastIndex(each => Matches(each.Parts, parts));
                    if (rival < 0)
                    {
                        rival = quick.Count;
                        quick.Add((splits.Count, parts));
                    }

                    splits.Add(new Split(h, product / h, quick[rival].Index, quick[rival].Parts == parts));
                    kept = at;
                }
            }
        }

        effort.Spend(200.0 * side);
        return splitsByImage[image] = [.. splits];
    }

    /// <summary>Of each h·w that a shape can have, from 0.</summary>
    private List<int>[] Divisors
    {
        get
        {
            if (field is null)
            {
                field = [.. Enumerable.Range(0, (side / 2) + 1).Select(_ => new List<int>())];
                for (int h = 1; h < field.Length; h++)
                {
                    for (int product = h; product < field.Length; product += h)
                    {
                        field[product].Add(h);
                    }
                }
            }

            return field;
        }
    }

    /// <summary>A way to cut the image into h × w parts.</summary>
    /// <param name="Rival">The index of a split into fewer parts that is at least as quick, or else its own.</param>
    /// <param name="Ties">Whether it is exactly as quick as its rival.</param>
    private readonly record struct Split(int H, int W, int Rival, bool Ties);
}
