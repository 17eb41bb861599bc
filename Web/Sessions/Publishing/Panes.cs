using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;

namespace Latticework.Web.Sessions;

/// <summary>The canvases on a session's page, and the picture that each was last drawn with.</summary>
internal sealed class Panes
{
    private const int MostPanes = 32;
    private const int LargestSide = 8192;

    private List<Pane> panes = [];

    public IReadOnlyList<PaneRequest> Requests => [.. panes.Select(pane => pane.Request)];

    public bool Any => panes.Count > 0;

    public static Scene? Draw(Exhibit exhibit, PaneRequest pane) =>
        exhibit.Draw(pane.View, new Size(pane.Width, pane.Height), pane.Camera is { } camera ? (new Point(camera.X, camera.Y), camera.Scale) : null);

    public void Set(IReadOnlyList<PaneRequest> requests) => panes =
    [
        .. requests
            .Where(request => request is { Width: >= 1 and <= LargestSide, Height: >= 1 and <= LargestSide, Camera: null or { Scale: > 1e-18 and < 1e12 } })
            .DistinctBy(request => request.Id)
            .Take(MostPanes)
            .Select(request => panes.Find(pane => pane.Request == request)
                ?? new Pane(request) { Scene = panes.Find(pane => pane.Request.Id == request.Id)?.Scene }),
    ];

    /// <summary>Draws the panes that are out of date. One that comes out the same keeps its old object.</summary>
    /// <param name="picture">Differs from the last call's if views may look different.</param>
    /// <param name="readout">The same for the readout's plots.</param>
    public Dictionary<int, EncodedScene> Draw(Exhibit exhibit, long picture, long readout)
    {
        foreach (var pane in panes)
        {
            var version = pane.Request.View.StartsWith(Exhibit.PlotView, StringComparison.Ordinal) ? readout : picture;
            if (pane.Version != version && Draw(exhibit, pane.Request) is { } scene)
            {
                var encoded = new EncodedScene(scene);
                (pane.Scene, pane.Version) = (encoded.LooksLike(pane.Scene) ? pane.Scene : encoded, version);
            }
        }

        return panes.Where(pane => pane.Scene is not null).ToDictionary(pane => pane.Request.Id, pane => pane.Scene!);
    }

    private sealed class Pane(PaneRequest request)
    {
        public PaneRequest Request => request;

        public EncodedScene? Scene { get; set; }

        public long? Version { get; set; }
    }
}
