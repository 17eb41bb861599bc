namespace Latticework.Engine.Designs;

/// <summary>Decoded text that knows where it lies: a whole file, or a block inside a YAML file.</summary>
/// <param name="Text">Its lines end in '\n'.</param>
public sealed record SourceText(string File, string Text)
{
    /// <summary>How many lines of the file come before the text.</summary>
    public int LinesBefore { get; init; }

    public int Indent { get; init; }

    /// <summary>Set where places inside the text cannot be told apart, as in a quoted YAML string.</summary>
    public SourceSpan? Whole { get; init; }

    /// <summary>The place in the file of a line and column, both from 1, of the text.</summary>
    public SourceSpan Span(int line, int column, int length = 1) => Whole ?? SourceSpan.At(File, line + LinesBefore, column + Indent, length);
}
