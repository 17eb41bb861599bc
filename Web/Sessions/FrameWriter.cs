using System.IO.Compression;
using System.Text.Json;
using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;

namespace Latticework.Web.Sessions;

/// <summary>What a frame says besides its pictures. The canvas module shows all of it, so Blazor renders nothing for a tick or a hover.</summary>
/// <param name="Position">See <see cref="Player.Position"/>.</param>
/// <param name="Glide">In milliseconds.</param>
/// <param name="Tool">The chosen tool's kind.</param>
/// <param name="Tip">Of what the pointer is on.</param>
internal sealed record FrameHeader(
    long Tick, string TickText, long Length, bool Playing, long Position, double Glide, long Selected, ControlKind? Tool, ElementInfo? Tip, IReadOnlyList<SourceMark> Marks)
{
    public CameraMove? Move { get; init; }
}

/// <param name="Area">Null fits the view.</param>
internal sealed record CameraMove(string View, Rect? Area);

/// <summary>
/// Writes one viewer's frames, which wwwroot/js/frames.js reads: a byte that says whether the rest is deflated, the header as JSON, then
/// for each pane whose picture has changed its id, its length and its scene.
/// </summary>
internal sealed class FrameWriter
{
    private const int MostPanes = 32;
    private const int LargestSide = 8192;
    private const int DeflateFrom = 2048;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web) { Converters = { new System.Text.Json.Serialization.JsonStringEnumConverter() } };

    private Dictionary<int, Pane> panes = [];
    private string sentHeader = "";

    public bool HasPanes => panes.Count > 0;

    public IEnumerable<PaneRequest> Panes => panes.Values.Select(pane => pane.Request);

    public static Scene? Draw(Exhibit exhibit, PaneRequest pane) =>
        exhibit.Draw(pane.View, new Size(pane.Width, pane.Height), pane.Camera is { } camera ? (new Point(camera.X, camera.Y), camera.Scale) : null);

    public void SetPanes(IReadOnlyList<PaneRequest> requests) => panes = requests
        .Where(request => request is { Width: >= 1 and <= LargestSide, Height: >= 1 and <= LargestSide, Camera: null or { Scale: > 1e-18 and < 1e9 } })
        .DistinctBy(request => request.Id)
        .Take(MostPanes)
        .ToDictionary(request => request.Id, request => panes.GetValueOrDefault(request.Id) switch
        {
            { } old when old.Request == request => old,
            var old => new Pane(request, old?.Encoder ?? new SceneEncoder()),
        });

    /// <param name="picture">Differs from the last call's if views may look different.</param>
    /// <param name="readout">The same for the readout's plots.</param>
    /// <returns>Null where nothing has changed.</returns>
    public byte[]? Write(Exhibit exhibit, FrameHeader header, long picture, long readout)
    {
        using var buffer = new MemoryStream();
        using var writer = new BinaryWriter(buffer);
        var headerJson = JsonSerializer.Serialize(header, Json);
        var changed = headerJson != sentHeader;
        writer.Write(sentHeader = headerJson);
        foreach (var pane in panes.Values)
        {
            var version = pane.Request.View.StartsWith(Exhibit.PlotView, StringComparison.Ordinal) ? readout : picture;
            if (pane.Version != version && Draw(exhibit, pane.Request) is { } scene)
            {
                using var part = new MemoryStream();
                using var partWriter = new BinaryWriter(part);
                if (pane.Encoder.Write(scene, partWriter) || pane.Version is null)
                {
                    writer.Write7BitEncodedInt(pane.Request.Id);
                    writer.Write7BitEncodedInt((int)part.Length);
                    part.WriteTo(buffer);
                    changed = true;
                }

                pane.Version = version;
            }
        }

        return changed ? Pack(buffer) : null;
    }

    private static byte[] Pack(MemoryStream body)
    {
        using var packed = new MemoryStream();
        packed.WriteByte(body.Length < DeflateFrom ? (byte)0 : (byte)1);
        using (var deflate = body.Length < DeflateFrom ? null : new DeflateStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            body.WriteTo(deflate ?? (Stream)packed);
        }

        return packed.ToArray();
    }

    private sealed record Pane(PaneRequest Request, SceneEncoder Encoder)
    {
        public long? Version { get; set; }
    }
}
