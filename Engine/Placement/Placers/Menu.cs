using Latticework.Engine.Placement.Model;

namespace Latticework.Engine.Placement.Placers;

/// <summary>Every kernel's optimal shapes at one target time.</summary>
internal sealed class Menu
{
    private readonly Problem problem;
    private readonly Shape[][] optimal;

    /// <param name="optimal">By kind.</param>
    public Menu(Problem problem, double asked, Shape[][] optimal)
    {
        (this.problem, this.optimal) = (problem, optimal);
        Shapeless = Array.FindIndex(problem.Graph.KindOf, kind => optimal[kind].Length == 0) is var kernel and >= 0 ? kernel : null;
        Target = Shapeless is null ? optimal.Max(shapes => shapes.Max(shape => shape.Time)) : asked;
        long[] areas = [.. optimal.Select(shapes => shapes.Select(shape => shape.Area).DefaultIfEmpty().Min())];
        Areas = [.. problem.Graph.KindOf.Select(kind => areas[kind])];
    }

    /// <summary>The least target that gives these shapes, which is the slowest one's time.</summary>
    public double Target { get; }

    /// <summary>The first kernel that has no shape.</summary>
    public int? Shapeless { get; }

    /// <summary>By kernel, the least.</summary>
    public long[] Areas { get; }

    /// <summary>Whether the fabric has the area for it. No placement exists otherwise.</summary>
    public bool HasRoom => Shapeless is null && Areas.Sum() <= problem.Area;

    /// <summary>By kind, the shapes of both rotations that fit the fabric and that no other beats, by rising height and falling width.</summary>
    public Shape[][] Fronts => field ??= Array.ConvertAll(optimal, BothWays);

    public Shape[] FrontOf(int kernel) => Fronts[problem.Graph.KindOf[kernel]];

    /// <summary>The index in a front of the narrowest shape that is no taller, or -1.</summary>
    public static int Narrowest(Shape[] front, int height)
    {
        var (low, high) = (-1, front.Length - 1);
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = front[middle].Height <= height ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    private Shape[] BothWays(Shape[] shapes)
    {
        var front = new List<Shape>();
        for (int upright = 0, turned = shapes.Length - 1; upright < shapes.Length || turned >= 0;)
        {
            bool takesUpright = turned < 0
                || (upright < shapes.Length && (shapes[upright].Height, shapes[upright].Width).CompareTo((shapes[turned].Width, shapes[turned].Height)) <= 0);
            var shape = takesUpright ? shapes[upright++] : shapes[turned--].Turned;
            if (shape.Height <= problem.Height && shape.Width <= (front.Count == 0 ? problem.Width : front[^1].Width - 1))
            {
                front.Add(shape);
            }
        }

        return [.. front];
    }
}
