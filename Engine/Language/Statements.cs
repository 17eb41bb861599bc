namespace Latticework.Engine.Language;

internal abstract record Statement(SourceSpan Span);

/// <summary>A run of type words, such as <c>const unsigned int</c>.</summary>
internal sealed record TypeName(IReadOnlyList<string> Words, SourceSpan Span)
{
    /// <summary>The number after a colon: see <see cref="Dialect.WidthsAndPlaces"/>.</summary>
    public Token? Width { get; init; }
}

/// <param name="Pointers">The stars before the name.</param>
/// <param name="Sizes">What stands in each pair of brackets after the name; null where they are empty.</param>
internal sealed record Declarator(Token Name, int Pointers, IReadOnlyList<Expression?> Sizes, Expression? Initialiser)
{
    /// <summary>The number after an <c>@</c>: see <see cref="Dialect.WidthsAndPlaces"/>.</summary>
    public Token? Place { get; init; }
}

internal sealed record Declaration(TypeName Type, IReadOnlyList<Declarator> Declarators, SourceSpan Span) : Statement(Span);

internal sealed record FunctionParameter(TypeName? Type, Declarator Declarator);

/// <param name="Body">Null for a prototype.</param>
internal sealed record FunctionDefinition(
    TypeName? Type, int Pointers, Token Name, IReadOnlyList<FunctionParameter> Parameters, Block? Body, SourceSpan Span) : Statement(Span);

/// <summary><c>#define NAME expression</c>.</summary>
internal sealed record DefineStatement(Token Name, Expression Value, SourceSpan Span) : Statement(Span);

/// <summary><c>param name = default;</c> or <c>param name = default in low..high;</c>.</summary>
/// <param name="DefaultSpan">The default's whole text, with any parentheses, for a form to rewrite.</param>
internal sealed record ParamStatement(Token Name, Expression Default, SourceSpan DefaultSpan, Expression? Low, Expression? High, SourceSpan Span)
    : Statement(Span);

/// <summary>Statements in braces; also the empty statement.</summary>
internal sealed record Block(IReadOnlyList<Statement> Statements, SourceSpan Span) : Statement(Span);

internal sealed record ExpressionStatement(Expression Expression, SourceSpan Span) : Statement(Span);

internal sealed record IfStatement(Expression Condition, Statement Then, Statement? Otherwise, SourceSpan Span) : Statement(Span);

/// <summary>A <c>for</c>; or a <c>while</c>, which has only a condition; or a <c>do</c>, which tests it after the body.</summary>
internal sealed record LoopStatement(Token Keyword, Statement? Start, Expression? Condition, Expression? Next, Statement Body, SourceSpan Span)
    : Statement(Span)
{
    public bool TestsLast => Keyword.Text == "do";
}

internal sealed record BreakStatement(SourceSpan Span) : Statement(Span);

internal sealed record ContinueStatement(SourceSpan Span) : Statement(Span);

internal sealed record ReturnStatement(Expression? Value, SourceSpan Span) : Statement(Span);

internal sealed record SwitchStatement(Expression Value, Statement Body, SourceSpan Span) : Statement(Span);

/// <summary>Marks a place among the statements of a switch.</summary>
/// <param name="Value">Null for <c>default</c>.</param>
internal sealed record CaseLabel(Expression? Value, SourceSpan Span) : Statement(Span);

internal sealed record LabelledStatement(Token Label, Statement Statement, SourceSpan Span) : Statement(Span);

internal sealed record GotoStatement(Token Label, SourceSpan Span) : Statement(Span);
