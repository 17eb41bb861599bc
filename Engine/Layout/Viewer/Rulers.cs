using Latticework.Engine.Scenes;

namespace Latticework.Engine.Layout;

/// <summary>Measurements that stay until they are cleared. The canvas snaps their ends while they are dragged.</summary>
internal sealed class Rulers
{
    public const string Tool = "ruler";

    private const string ClearControl = "clear-rulers";

    private readonly List<(GridPoint From, GridPoint To)> rulers = [];

    public IEnumerable<Control> Controls =>
    [
        new Control(Tool, ControlKind.RulerTool, "Ruler") { Shortcut = "r", Help = "Drag to measure; Shift keeps to an axis" },
        .. rulers.Count > 0 ? [new Control(ClearControl, ControlKind.Action, "Clear rulers")] : Array.Empty<Control>(),
    ];

    public void Add(Hit from, Hit to)
    {
        if (from.NearestGridPoint() != to.NearestGridPoint())
        {
            rulers.Add((from.NearestGridPoint(), to.NearestGridPoint()));
        }
    }

    public void Handle(Gesture gesture) => rulers.RemoveAll(_ => gesture.Control == ClearControl);

    public void Draw(Scene scene, Lengths lengths)
    {
        foreach (var (from, to) in scene.IsMiniature() ? [] : rulers)
        {
            var (dx, dy) = to - from;
            Annotations.Dimension(
                scene, scene.Layer("rulers"), from.ToScene(), to.ToScene(), Role.Text, lengths.Of(double.Hypot(dx, dy)),
                    $"dx {Lengths.Count(dx)}  dy {Lengths.Count(dy)}");
        }
    }
}
