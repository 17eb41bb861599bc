namespace Latticework.Engine.Layout;

/// <summary>A flattened symbol's areas, pieces and nets, each worked out when first asked for.</summary>
internal sealed class Measurement
{
    private readonly FlatShape[] shapes;
    private readonly Dictionary<MaskLayer, List<int>> members = [];
    private readonly Dictionary<MaskLayer, Region> regions = [];
    private readonly Dictionary<MaskLayer, Int128> areas = [];
    private readonly Dictionary<MaskLayer, RectIndex> indexes = [];
    private DisjointSets? pieces;
    private DisjointSets? nets;

    public Measurement(Symbol symbol)
    {
        Symbol = symbol;
        shapes = Flattening.Shapes(symbol);
        for (var shape = 0; shape < shapes.Length; shape++)
        {
            if (!members.TryGetValue(shapes[shape].Layer, out var list))
            {
                members[shapes[shape].Layer] = list = [];
            }

            list.Add(shape);
        }
    }

    public Symbol Symbol { get; }

    public int NetCount => members.Where(layer => layer.Key.Conductors != 0).Sum(layer => layer.Value.Count(shape => Nets.Find(shape) == shape));

    private DisjointSets PieceSets
    {
        get
        {
            if (pieces is null)
            {
                pieces = new DisjointSets(shapes.Length);
                foreach (var layer in members.Keys)
                {
                    RegionOf(layer).Join(pieces);
                }
            }

            return pieces;
        }
    }

    /// <summary>The pieces, joined further wherever a conductor has more than one layer.</summary>
    private DisjointSets Nets
    {
        get
        {
            if (nets is not null)
            {
                return nets;
            }

            var sets = new DisjointSets(shapes.Length);
            for (var shape = 0; shape < shapes.Length; shape++)
            {
                sets.Join(shape, PieceSets.Find(shape));
            }

            for (var conductor = 1UL; conductor != 0; conductor <<= 1)
            {
                var layers = members.Where(layer => (layer.Key.Conductors & conductor) != 0).ToList();
                if (layers.Count > 1)
                {
                    new Region(shapes, layers.SelectMany(layer => layer.Value)).Join(sets);
                }
            }

            return nets = sets;
        }
    }

    /// <summary>Of the union, rounded down.</summary>
    public Int128 Area(MaskLayer layer) =>
        !members.ContainsKey(layer) ? 0 : areas.TryGetValue(layer, out var area) ? area : areas[layer] = RegionOf(layer).Area();

    /// <summary>Joined sets on this layer alone.</summary>
    public int Pieces(MaskLayer layer) => members[layer].Count(shape => PieceSets.Find(shape) == shape);

    /// <summary>Whether the material just inside two crossings is on one net.</summary>
    public bool Connected(Crossing a, Crossing b) => NetsAt(a).Intersect(NetsAt(b)).Any();

    private IEnumerable<int> NetsAt(Crossing crossing)
    {
        if (crossing.Layer.Conductors == 0 || !members.TryGetValue(crossing.Layer, out var list))
        {
            return [];
        }

        if (!indexes.TryGetValue(crossing.Layer, out var index))
        {
            indexes[crossing.Layer] = index = new RectIndex(list.Count, item => shapes[list[item]].Rect);
        }

        // A point a little off the crossing's centre lies on no edge between the shapes that make it up.
        var (along, across) = (crossing.Stretch.Centre + 0.37, crossing.Line - (0.001 * crossing.Facing.Sign()));
        var (x, y) = crossing.Facing.IsHorizontal() ? (along, across) : (across, along);
        var found = new List<int>();
        index.Find(GridRect.CentredOn(crossing.Position, 2, 2), found);
        return found.Select(item => list[item]).Where(shape => shapes[shape].Pieces().Exists(piece => piece.Contains(x, y))).Select(Nets.Find);
    }

    private Region RegionOf(MaskLayer layer) =>
        regions.TryGetValue(layer, out var region) ? region : regions[layer] = new Region(shapes, members[layer]);
}
