namespace Latticework.Engine.Designs;

/// <summary>A mistake in the user's design that stops its reading or its run. It ends up as diagnostics in the result.</summary>
public sealed class DesignException(IReadOnlyList<Diagnostic> diagnostics) : Exception(diagnostics[0].Message)
{
    public DesignException(string message, SourceSpan? span = null)
        : this([Diagnostic.Error(message, span)])
    {
    }

    public IReadOnlyList<Diagnostic> Diagnostics { get; } = diagnostics;
}
