using Latticework.Engine.Designs;

namespace Latticework.Engine.Layout;

internal enum LayoutFormat
{
    Magic,
    Gds,
    Cif,
}

/// <summary>Which files are layouts, and the checks that every one of them gets.</summary>
internal static class LayoutFormats
{
    /// <summary>In the order in which <c>gs</c> tries them.</summary>
    public static readonly IReadOnlyList<string> Extensions = [".mag", ".ca", ".gds", ".cif"];

    /// <summary>By the extension or, failing that, by GDSII's or Magic's first bytes.</summary>
    public static LayoutFormat? Of(string name, ReadOnlySpan<byte> content) => Path.GetExtension(name).ToLowerInvariant() switch
    {
        ".mag" or ".ca" => LayoutFormat.Magic,
        ".gds" or ".gds2" or ".gdsii" => LayoutFormat.Gds,
        ".cif" => LayoutFormat.Cif,
        _ when content is [0, 6, 0, 2, ..] => LayoutFormat.Gds,
        _ when content.StartsWith("magic\n"u8) || content.StartsWith("magic\r\n"u8) => LayoutFormat.Magic,
        _ => null,
    };

    /// <summary>Whether a path stays within the design's folder.</summary>
    public static bool IsInside(string path) =>
        path is not (['/' or '\\' or '~', ..] or [_, ':', '/' or '\\', ..]) && !Path.IsPathRooted(path) && !path.Split('/', '\\').Contains("..");

    public static string Refusal(string path) =>
        $"The path {Spelling.Quote(path)} is refused: it may not be absolute or have '..', as cells must lie beside the design or in its subfolders.";

    public static byte[] Bytes(DesignFiles files, string name) => files.ReadBytes(name) is { Length: <= LayoutLimits.FileBytes } bytes
        ? bytes
        : throw new DesignException($"The file {Spelling.Quote(name)} is past the limit of 256 MB.");

    public static SourceText Text(DesignFiles files, string name) => Text(name, Bytes(files, name));

    public static SourceText Text(string name, byte[] bytes) => TextDecoder.IsBinary(bytes)
        ? throw new FilePlace(name, 1, IsLine: true).Error("this is not a text file.")
        : new SourceText(name, TextDecoder.Decode(bytes));
}
