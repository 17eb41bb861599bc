using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;

namespace Latticework.Contracts;

/// <summary>What a user makes: one main file, and the files beside it that it names.</summary>
/// <param name="Main">The name of the main file, which is among <paramref name="Files"/>.</param>
public sealed record Design(string Title, string Main, IReadOnlyList<DesignFile> Files)
{
    public static Design FromText(string text, string name = "design.yaml", string title = "Untitled") =>
        new(title, name, [DesignFile.FromText(name, text)]);

    public DesignFile? Find(string name) => Files.FirstOrDefault(file => file.Name == name);

    /// <summary>This design with the file added, or put in the place of its namesake.</summary>
    public Design With(DesignFile file) =>
        this with { Files = Find(file.Name) is null ? [.. Files, file] : [.. Files.Select(each => each.Name == file.Name ? file : each)] };

    public Design Without(string name) => this with { Files = [.. Files.Where(file => file.Name != name)] };
}

/// <summary>A file's exact bytes, which nobody changes once the record is made. Folders in the name are separated by '/'.</summary>
[JsonConverter(typeof(DesignFileConverter))]
public sealed record DesignFile(string Name, byte[] Content)
{
    public static DesignFile FromText(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));
}

/// <summary>A file travels as <c>text</c> when that gives back the same bytes, and as <c>base64</c> otherwise.</summary>
public sealed class DesignFileConverter : JsonConverter<DesignFile>
{
    public override DesignFile Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var document = JsonDocument.ParseValue(ref reader);
        var file = document.RootElement;
        if (file.ValueKind != JsonValueKind.Object || Field(file, "name") is not { } nameField)
        {
            throw new JsonException("Each file needs a 'name'.");
        }

        var name = nameField.GetString()!;
        return (Field(file, "text"), Field(file, "base64")) switch
        {
            ({ } text, null) => DesignFile.FromText(name, text.GetString()!),
            (null, { } encoded) when encoded.TryGetBytesFromBase64(out var bytes) => new DesignFile(name, bytes),
            (null, not null) => throw new JsonException($"The 'base64' of file '{name}' is not valid base64."),
            _ => throw new JsonException($"File '{name}' needs either 'text' or 'base64'."),
        };
    }

    public override void Write(Utf8JsonWriter writer, DesignFile value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        writer.WriteString("name", value.Name);
        var isText = Utf8.IsValid(value.Content) && !value.Content.AsSpan().Contains((byte)0);
        writer.WritePropertyName(isText ? "text" : "base64");

        // In pieces, since the writer refuses a single value of more than 166 MB.
        ReadOnlySpan<byte> rest = value.Content;
        do
        {
            var piece = rest[..Math.Min(rest.Length, 1 << 20)];
            rest = rest[piece.Length..];
            if (isText)
            {
                writer.WriteStringValueSegment(piece, rest.IsEmpty);
            }
            else
            {
                writer.WriteBase64StringSegment(piece, rest.IsEmpty);
            }
        }
        while (!rest.IsEmpty);

        writer.WriteEndObject();
    }

    private static JsonElement? Field(JsonElement file, string name) =>
        file.TryGetProperty(name, out var field) && field.ValueKind == JsonValueKind.String ? field : null;
}
