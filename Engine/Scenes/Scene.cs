namespace Latticework.Engine.Scenes;

/// <summary>
/// The display list that a lab draws one frame into. A lab draws everything in every frame; only the layers that differ from the
/// last frame travel, so keep what stands still in layers of its own, below what moves.
/// </summary>
/// <param name="hidden">Layers that the user has switched off.</param>
public sealed class Scene(Viewport viewport, Rect bounds, IReadOnlySet<string>? hidden = null)
{
    private readonly List<Layer> layers = [];

    public Viewport Viewport => viewport;

    /// <summary>What Fit shows.</summary>
    public Rect Bounds => bounds;

    /// <summary>Pixels per scene unit, to choose the level of detail by.</summary>
    public double Scale => viewport.Scale;

    /// <summary>The viewport and a margin for panning into. Layers drop what lies outside, and a large picture should not walk it at all.</summary>
    public Rect Drawn { get; } = viewport.Visible.Inflate(viewport.Visible.Width / 4, viewport.Visible.Height / 4);

    /// <summary>In painting order.</summary>
    internal IEnumerable<Layer> Layers => layers.Where(layer => Shows(layer.Name) && (!layer.IsEmpty || layer.Rasters.Count > 0));

    public bool IsEmpty => !Layers.Any();

    public bool Shows(string layer) => hidden?.Contains(layer) != true;

    /// <summary>The layer of that name. Layers are painted in the order in which they are first asked for.</summary>
    public Layer Layer(string name, LayerTraits traits = LayerTraits.None)
    {
        var layer = layers.Find(each => each.Name == name);
        if (layer is null)
        {
            layers.Add(layer = new Layer(name, traits, this));
        }

        return layer;
    }

    /// <summary>Lines of text in the middle of the pane, for a view with nothing to draw yet.</summary>
    public void Message(params string[] lines)
    {
        for (var line = 0; line < lines.Length; line++)
        {
            var y = viewport.Centre.Y + ((line - ((lines.Length - 1) / 2.0)) * 22 / Scale);
            Layer("message").Text(viewport.Centre.X, y, lines[line], new TextStyle(Role.Muted, 14));
        }
    }
}
