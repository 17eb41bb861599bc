using Latticework.Engine.Designs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Layout;

/// <summary>A line of a text file, or a byte of a binary one.</summary>
internal readonly record struct FilePlace(string File, long Position, bool IsLine)
{
    /// <summary>A fault in a binary file has no span of its own, and gets that of the call that read it.</summary>
    public DesignException Error(string message) => new(
        FormattableString.Invariant($"{File}, {(IsLine ? "line" : "byte")} {Position}: {message}"),
        IsLine ? new SourceSpan(File, (int)Position, 1, (int)Position + 1, 1) : null);
}

/// <summary>A cell that a file has named, but whose children may not have been read yet.</summary>
/// <param name="place">Where it was first named.</param>
internal sealed class CellDraft(string name, FilePlace place)
{
    public string Name { get; set; } = name;

    /// <summary>Where it is defined or, until then, where it was first named.</summary>
    public FilePlace Place { get; set; } = place;

    public bool IsDefined { get; set; }

    public bool IsUsed { get; set; }

    public GridRect? FixedFrame { get; set; }

    public SymbolBuilder Builder { get; } = new();

    public List<(CellDraft Cell, GridTransform Transform, Repetition? Array)> Children { get; set; } = [];

    /// <summary>Copies at an angle or a size that no placement can have, whose content is drawn in their stead.</summary>
    public List<(CellDraft Cell, Transform Transform)> Distorted { get; } = [];

    public Symbol? Symbol { get; set; }

    /// <summary>Set while its children are being linked, so that meeting it then is a cycle.</summary>
    public bool IsOpen { get; set; }
}

/// <param name="Cells">Those read, in the file's order, each still under the file's name for it.</param>
/// <param name="Tops">Those that no other uses.</param>
internal sealed record LayoutFile(IReadOnlyList<Symbol> Cells, IReadOnlyList<Symbol> Tops, string? Warning);
