namespace Latticework.Contracts;

/// <summary>A stretch of a file. Lines and columns count from 1, the end column is exclusive, and line 0 means the file as a whole.</summary>
public readonly record struct SourceSpan(string File, int Line, int Column, int EndLine, int EndColumn)
{
    public static SourceSpan At(string file, int line, int column, int length = 1) => new(file, line, column, line, column + length);

    public static SourceSpan WholeFile(string file) => new(file, 0, 0, 0, 0);

    public bool Contains(string file, int line, int column) =>
        file == File && (line, column).CompareTo((Line, Column)) >= 0 && (line, column).CompareTo((EndLine, EndColumn)) < 0;

    /// <summary>From the start of this span to the end of another.</summary>
    public SourceSpan To(SourceSpan end) => this with { EndLine = end.EndLine, EndColumn = end.EndColumn };
}

public enum Severity
{
    Error,
    Warning,
    Info,
}

/// <summary>Something to tell the user about a design, with its place where it has one.</summary>
public sealed record Diagnostic(Severity Severity, string Message, SourceSpan? Span = null)
{
    public static Diagnostic Error(string message, SourceSpan? span = null) => new(Severity.Error, message, span);

    public static Diagnostic Warning(string message, SourceSpan? span = null) => new(Severity.Warning, message, span);
}
