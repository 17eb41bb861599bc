using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Latticework.Engine.Placement.Model;

namespace Latticework.Engine.Placement.Placers;

/// <summary>Optimal kernel sizing (CU.POKer, "Kernel Sizing"). One c serves all of a block's convolutions, and each then takes its least k.</summary>
internal sealed class Sizer(Problem problem, Effort effort)
{
    private readonly int side = Math.Max(problem.Width, problem.Height);
    private readonly Dictionary<(int H, int W, bool Halves), Split[]> splitsByImage = [];

    /// <summary>By height, the least width so far of a shape that is no taller, and the arguments of the one that is exactly so tall.</summary>
    private readonly int[] toBeat = new int[Math.Max(problem.Width, problem.Height) + 1];
    private readonly (int H, int W, int C)[] makers = new (int, int, int)[Math.Max(problem.Width, problem.Height) + 1];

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
    public Shape[] Optimal(KernelKind kind, double target)
    {
        var splits = SplitsOf(kind);
        Array.Fill(toBeat, side + 1);
        Span<bool> starved = stackalloc bool[splits.Length];
        for (int index = 0; index < splits.Length; index++)
        {
            // More parts that save no time can only save memory.
            var (h, w, rival, ties) = splits[index];
            if (rival == index || starved[rival])
            {
                bool stillStarved = TryEachC(kind.Convolutions, h, w, target);
                starved[rival] = ties ? stillStarved : starved[rival];
            }
        }

        var shapes = new List<Shape>();
        for (int height = 2; height <= side; height++)
        {
            if (toBeat[height] < toBeat[height - 1] && Fits(toBeat[height], height))
            {
                shapes.Add(Size(kind, makers[height].H, makers[height].W, makers[height].C, target));
            }
        }

        effort.Spend((2.0 * side) + (200.0 * shapes.Count));
        return [.. shapes];
    }

    /// <summary>The (h, w) that are quicker than all with a lower product.</summary>
    public IEnumerable<(int H, int W)> QuickSplits(KernelKind kind) =>
        SplitsOf(kind).Where((split, index) => split.Rival == index).Select(split => (split.H, split.W));

    /// <summary>Lowers <see cref="toBeat"/> by the shapes that have this h and w.</summary>
    /// <returns>Whether memory, and not time, may have set the width of one that counts.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryEachC(Convolution[] convolutions, int h, int w, double target)
    {
        // With no ceilings, time asks for a width of forTime / c, and memory for forWeights / c + forImage. Widths go in steps of 3.
        const double Step = 3 - 1e-6;
        var (forTime, forWeights, forImage, starved, steps) = (0.0, 0.0, 0.0, false, 0);
        foreach (ref readonly var each in convolutions.AsSpan())
        {
            forTime += 3 * each.Time(h, w, 1, 1) / target;
            forWeights += 3.0 * each.C * each.R * each.S * each.K / problem.MemoryLimit;
            forImage += 3.0 * (each.W + each.S - 1) * (each.H + each.R - 1) * each.K / (h * w) / problem.MemoryLimit;
        }

        for (int c = 1, height = 2 * h * w; height <= side && toBeat[height] > 3 * convolutions.Length; height = h * w * (c + 1), steps++)
        {
            double room = (toBeat[height] - (toBeat[height] > side ? 1 - 1e-6 : Step)) * c;
            if (forTime > room || forWeights + (forImage * c) > room)
            {
                (starved, c) = (starved || forTime <= room, c + 1);
                continue;
            }

            var (width, nextC, forMemory, late) = (0, side, false, false);
            foreach (ref readonly var each in convolutions.AsSpan())
            {
                int k = each.KForTime(h, w, c, target);
                int stored = k == 0 ? 0 : each.KForMemory(h, w, c, problem.MemoryLimit);
                (width, forMemory, late) = (width + (3 * Math.Max(k, stored)), forMemory || stored > k, late || k == 0);
                nextC = c < each.C ? Math.Min(nextC, Convolution.Up(each.C, Convolution.Up(each.C, c) - 1)) : nextC;
            }

            if (!late && width < toBeat[height])
            {
                makers[height] = (h, w, c);
                var taller = toBeat.AsSpan(height);
                taller[..(taller.IndexOfAnyInRange(0, width) is var end and >= 0 ? end : taller.Length)].Fill(width);
            }

            // A larger c that leaves every ceiling as it is can only save memory too.
            (starved, c, steps) = (starved || (forMemory && !late), forMemory && !late ? c + 1 : nextC, steps + (8 * convolutions.Length));
        }

        effort.Spend(4.0 * (steps + (6 * convolutions.Length)));
        return starved;
    }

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
