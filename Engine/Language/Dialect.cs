namespace Latticework.Engine.Language;

/// <summary>What sets one lab's C-like language apart from the others'.</summary>
/// <param name="Types">The words that begin a declaration, qualifiers such as <c>const</c> among them.</param>
/// <param name="Keywords">
/// The other reserved words. A statement such as <c>do</c>, <c>switch</c>, <c>goto</c> or <c>param</c> exists where its word is here.
/// </param>
internal sealed record Dialect(IReadOnlySet<string> Types, IReadOnlySet<string> Keywords)
{
    /// <summary>The statement words that every dialect has.</summary>
    public static readonly IReadOnlyList<string> CommonKeywords = ["if", "else", "while", "for", "break", "continue", "return"];

    /// <summary>Functions and their parameters need no types.</summary>
    public bool OptionalTypes { get; init; }

    /// <summary>A parameter may have no name, as in the prototype <c>int gcd(int, int);</c>. Its name's text is then empty.</summary>
    public bool UnnamedParameters { get; init; }

    /// <summary><c>[a, b]</c> and <c>{a, b}</c> are expressions anywhere, and not only a declaration's initialiser.</summary>
    public bool ListLiterals { get; init; }

    /// <summary>The comma is an operator everywhere, and not only in the clauses of a <c>for</c>.</summary>
    public bool CommaOperator { get; init; }

    /// <summary>A type may end in its width, as in <c>int:4</c>, and a variable's name in its place, as in <c>alarm@2</c>.</summary>
    public bool WidthsAndPlaces { get; init; }

    public bool RealLiterals { get; init; }

    /// <summary>A leading 0 makes an integer octal, and <c>0b</c> binary.</summary>
    public bool OctalAndBinaryLiterals { get; init; }

    /// <summary>Words of C that the dialect lacks, each with the message that it gets. <c>#include</c> may be one.</summary>
    public IReadOnlyDictionary<string, string> Refused { get; init; } = new Dictionary<string, string>();
}
