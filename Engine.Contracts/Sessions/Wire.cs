using System.Text.Json.Serialization;

namespace Latticework.Contracts.Sessions;

/// <summary>
/// The hub's names, and the JSON of what crosses it. Messages are JSON strings inside the hub's MessagePack, with serializers made at build
/// time: the client is interpreted, and passes the canvas module's commands and the server's frames on without looking into them.
/// </summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    UseStringEnumConverter = true,
    GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(OpenRequest))]
[JsonSerializable(typeof(SessionCommand))]
[JsonSerializable(typeof(SessionUpdate))]
[JsonSerializable(typeof(IReadOnlyList<LabSummary>))]
[JsonSerializable(typeof(IReadOnlyList<LabMatch>))]
[JsonSerializable(typeof(IReadOnlyList<DesignSummary>))]
public sealed partial class Wire : JsonSerializerContext
{
    public const string HubPath = "/hub";

    /// <summary>To the server, with an <see cref="OpenRequest"/>. Answers null, or why it cannot be opened.</summary>
    public const string Open = nameof(Open);

    /// <summary>To the server, with a <see cref="SessionCommand"/>.</summary>
    public const string Send = nameof(Send);

    /// <summary>To the server: a frame has been painted, and there is room for another.</summary>
    public const string Painted = nameof(Painted);

    /// <summary>To the server: the page has left its design.</summary>
    public const string Leave = nameof(Leave);

    /// <summary>To the client, with the session's name and a <see cref="SessionUpdate"/>.</summary>
    public const string Update = nameof(Update);

    /// <summary>To the client, with the session's name and a frame's bytes.</summary>
    public const string Frame = nameof(Frame);

    /// <summary>The longest file, in bytes, that the editor edits. Larger ones go up by HTTP.</summary>
    public const int EditableBytes = 2 << 20;
}
