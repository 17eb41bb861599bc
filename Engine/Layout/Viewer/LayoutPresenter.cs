using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Layout;

internal sealed class LayoutPresenter : Presenter<LayoutRun>
{
    public override IReadOnlyList<ViewInfo> Views() => [new("layout", "Layout")];

    public override Rect Bounds(string view, Size pane) => new(Run.Result.Extent.OrOrigin.Left, -Run.Result.Extent.OrOrigin.Top, Run.Result.Extent.Width, Run.Result.Extent.Height);

    public override void Draw(string view, Scene scene) => scene.Layer("frame").Box(scene.Bounds, Style.Line(Role.Outline));

    public override void Read(Readout readout) => readout.Add("Boxes", Run.Summary.Boxes);
}
