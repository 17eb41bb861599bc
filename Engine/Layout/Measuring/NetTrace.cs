namespace Latticework.Engine.Layout;

/// <summary>
/// The shapes joined to one, found by spreading from it through the hierarchy, so that the layout's size does not matter.
/// From a layer that is no conductor it spreads on that layer alone.
/// </summary>
internal sealed class NetTrace
{
    private const long Work = 15_000_000;

    private readonly List<FlatShape> shapes = [];

    /// <summary>For each shape, the one from which it was reached.</summary>
    private readonly List<int> sources = [];
    private readonly Dictionary<(MaskLayer, GridRect, GridPoint, GridPoint), int> numbers = [];
    private readonly Symbol root;

    public NetTrace(Symbol root, FlatShape seed)
    {
        this.root = root;
        Add(seed, -1);
        var walk = new Walk(root, child => child.Symbol.Shapes > 0) { Allowance = Work };
        var near = new List<FlatShape>();
        var next = 0;
        for (; next < shapes.Count && shapes.Count < LayoutLimits.MeasuredShapes && !walk.GaveUp; next++)
        {
            var shape = shapes[next];
            Func<FlatShape, bool> conducts = other => other.Layer == shape.Layer || (other.Layer.Conductors & shape.Layer.Conductors) != 0;
            near.Clear();
            for (walk.Over(shape.Rect); near.Count < LayoutLimits.FlattenedShapes && walk.Next();)
            {
                walk.AddShapes(near, conducts);
            }

            var pieces = new Lazy<List<Trapezoid>>(shape.Pieces);
            foreach (var other in near.Where(other => shapes.Count < LayoutLimits.MeasuredShapes && other.Rect.Joins(shape.Rect) && !Contains(other)))
            {
                if ((shape.Polygon ?? other.Polygon) is null || other.Pieces().Exists(piece => pieces.Value.Exists(own => own.Joins(piece))))
                {
                    Add(other, next);
                }
            }
        }

        IsWhole = next == shapes.Count && !walk.GaveUp;
    }

    /// <summary>The seed first, and then by their distance from it.</summary>
    public IReadOnlyList<FlatShape> Shapes => shapes;

    /// <summary>False if tracing stopped at its limit.</summary>
    public bool IsWhole { get; }

    public bool Contains(FlatShape shape) => numbers.ContainsKey(Key(shape));

    /// <summary>A shortest chain of joined shapes from the seed to another; empty if that is not on the net.</summary>
    public List<FlatShape> ChainTo(FlatShape shape)
    {
        var chain = new List<FlatShape>();
        for (var number = numbers.GetValueOrDefault(Key(shape), -1); number >= 0; number = sources[number])
        {
            chain.Add(shapes[number]);
        }

        chain.Reverse();
        return chain;
    }

    /// <summary>The texts, in ordinal order, of the labels that touch the net and have one of its conductors, or no layer.</summary>
    public SortedSet<string> Labels()
    {
        var texts = new SortedSet<string>(StringComparer.Ordinal);
        var walk = new Walk(root, child => child.Symbol.HasLabels);
        foreach (var shape in root.HasLabels ? shapes.TakeWhile(_ => !walk.GaveUp) : [])
        {
            for (walk.Over(shape.Rect); walk.Next(); walk.Allowance -= walk.Symbol.Artwork.Labels.Length / 16)
            {
                var rect = walk.Transform.Inverse.Apply(shape.Rect);
                texts.UnionWith(walk.Symbol.Artwork.Labels
                    .Where(label => label.Rect.Meets(rect)
                        && (label.Layer is null || label.Layer == shape.Layer || (label.Layer.Conductors & shape.Layer.Conductors) != 0))
                    .Select(label => label.Text));
            }
        }

        return texts;
    }

    /// <summary>Shapes that coincide count as one.</summary>
    private static (MaskLayer, GridRect, GridPoint, GridPoint) Key(FlatShape shape) =>
        (shape.Layer, shape.Rect, shape.Polygon?.Corners[0] ?? default, shape.Polygon?.Corners[1] ?? default);

    private void Add(FlatShape shape, int source)
    {
        numbers[Key(shape)] = shapes.Count;
        shapes.Add(shape);
        sources.Add(source);
    }
}
