namespace Latticework.Engine.Designs;

/// <summary>A mistake in the user's design that stops its reading or its run. It ends up as diagnostics in the result.</summary>
public sealed class DesignException(IReadOnlyList<Diagnostic> diagnostics) : Exception(diagnostics[0].Message)
{
    private const int LongestMessage = 1200;

    public DesignException(string message, SourceSpan? span = null)
        : this([Diagnostic.Error(message, span)])
    {
    }

    public IReadOnlyList<Diagnostic> Diagnostics { get; } = [.. diagnostics.Select(Shortened)];

    /// <summary>A message may quote a name, and a damaged file may have a name of any length.</summary>
    private static Diagnostic Shortened(Diagnostic diagnostic) => diagnostic.Message is { Length: > LongestMessage } message
        ? diagnostic with { Message = $"{string.Concat(message.EnumerateRunes().Take(200))}…{string.Concat(message.EnumerateRunes().TakeLast(200))}" }
        : diagnostic;
}
