using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Web.Sessions;

/// <summary>The parts of a session's state that come from its text: the editor's file, and the form.</summary>
internal static class FormReport
{
    private const int PreviewBytes = 64 << 10;
    private const int LongestValue = 200;

    public static SourceState Source(DesignFile file) => file.Content switch
    {
        var bytes when TextDecoder.IsBinary(bytes) => new(file.Name, "", "This file is not text."),
        { Length: > Wire.EditableBytes } bytes =>
            new(file.Name, TextDecoder.Decode(bytes.AsSpan(0, PreviewBytes)), "This file is too long to edit here, and only its start is shown."),
        var bytes => new(file.Name, TextDecoder.Decode(bytes), null),
    };

    /// <summary>A YAML lab's keys with the values that the text gives, right or wrong; null where the text is not such YAML.</summary>
    public static IReadOnlyList<Field>? Fields(Lab? lab, DesignFile main)
    {
        if (lab?.Keys is null || lab.Claims(main.Name, main.Content))
        {
            return null;
        }

        try
        {
            var root = YamlReader.Read(TextDecoder.Decode(main.Content), null).AsMap("the design");
            return [.. Reading.KeysOf(lab).Infos.Select(key => new Field(lab.Offer(key, root), Shown(root.At(key.Name))))];
        }
        catch (DesignException)
        {
            return null;
        }
    }

    private static string? Shown(YamlValue? value) =>
        ((value as YamlScalar)?.Text ?? value?.ToFlow()) is { } text ? text[..Math.Min(text.Length, LongestValue)] : null;
}
