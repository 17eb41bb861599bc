using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization;
using Latticework.Engine.Scenes;

namespace Latticework.Web.Sessions;

/// <summary>What a frame says besides its pictures. The canvas module shows all of it, so Blazor renders nothing for a tick or a hover.</summary>
/// <param name="Position">See <see cref="Player.Position"/>.</param>
/// <param name="Glide">In milliseconds.</param>
/// <param name="Tool">The chosen tool's kind.</param>
/// <param name="Tip">Of what the pointer is on.</param>
internal sealed record FrameHeader(
    long Tick, string TickText, long Length, bool Playing, long Position, double Glide, long Selected, ControlKind? Tool, ElementInfo? Tip,
        IReadOnlyList<SourceMark> Marks)
{
    public CameraMove? Move { get; init; }

    /// <summary>During a presentation, the presenter's panes, which followers show as they are.</summary>
    public IReadOnlyList<PaneRequest>? Panes { get; init; }

    /// <summary>During a presentation, where the presenter is pointing.</summary>
    public Hit? Pointer { get; init; }
}

/// <param name="Area">Null fits the view.</param>
internal sealed record CameraMove(string View, Rect? Area);

/// <summary>
/// One moment's pictures, drawn and encoded once for all who watch. wwwroot/js/canvas/frames.js reads it: a byte that says whether the rest
/// is deflated, the header as JSON, then for each pane whose picture the viewer lacks its id, its length and its scene.
/// </summary>
internal sealed class Frame(long number, FrameHeader header, IReadOnlyDictionary<int, EncodedScene> scenes)
{
    private const int DeflateFrom = 2048;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web) { Converters = { new JsonStringEnumConverter() } };

    /// <summary>By the number of the frame that they follow. Viewers who are in step have all had the same one.</summary>
    private readonly Dictionary<long, byte[]> packed = [];

    public long Number => number;

    private string Header { get; } = JsonSerializer.Serialize(header, Json);

    private IReadOnlyDictionary<int, EncodedScene> Scenes => scenes;

    public bool LooksLike(Frame? other) =>
        Header == other?.Header && scenes.Count == other.Scenes.Count && scenes.All(pane => other.Scenes.GetValueOrDefault(pane.Key) == pane.Value);

    /// <param name="before">The last frame that the viewer was sent.</param>
    public byte[] BytesAfter(Frame? before) => packed.TryGetValue(before?.Number ?? -1, out var bytes) ? bytes : packed[before?.Number ?? -1] = Pack(before);

    private byte[] Pack(Frame? before)
    {
        using var body = new MemoryStream();
        using var writer = new BinaryWriter(body);
        writer.Write(Header);
        foreach (var (id, scene) in scenes.Where(pane => before?.Scenes.GetValueOrDefault(pane.Key) != pane.Value))
        {
            using var part = new MemoryStream();
            using var partWriter = new BinaryWriter(part);
            scene.Write(partWriter, before?.Scenes.GetValueOrDefault(id));
            writer.Write7BitEncodedInt(id);
            writer.Write7BitEncodedInt((int)part.Length);
            part.WriteTo(body);
        }

        using var whole = new MemoryStream();
        whole.WriteByte(body.Length < DeflateFrom ? (byte)0 : (byte)1);
        using (var deflate = body.Length < DeflateFrom ? null : new DeflateStream(whole, CompressionLevel.Fastest, leaveOpen: true))
        {
            body.WriteTo(deflate ?? (Stream)whole);
        }

        return whole.ToArray();
    }
}
