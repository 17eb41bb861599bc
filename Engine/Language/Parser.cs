using System.Runtime.CompilerServices;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Language;

/// <summary>
/// Parses a <see cref="Dialect"/> of C by recursive descent, and stops at the first error. This part has the statements and
/// declarations. What a dialect forbids beyond its grammar, such as statements at file level, is for its compiler to say.
/// </summary>
internal sealed partial class Parser : TokenReader
{
    /// <summary>How deep statements may nest, and expressions too.</summary>
    public const int MaxDepth = 1000;

    private readonly Dialect dialect;
    private int depth;

    private Parser(List<Token> tokens, Dialect dialect)
        : base(tokens) => this.dialect = dialect;

    /// <summary>The statements, declarations and functions of a file, in order.</summary>
    public static IReadOnlyList<Statement> ParseFile(string file, string text, Dialect dialect) =>
        ParseFile(Lexer.Read(file, text, dialect), dialect);

    /// <summary>The same from tokens, for a dialect that substitutes macros in between.</summary>
    public static IReadOnlyList<Statement> ParseFile(List<Token> tokens, Dialect dialect)
    {
        var parser = new Parser(tokens, dialect);
        var statements = new List<Statement>();
        while (parser.Current.Kind != TokenKind.End)
        {
            statements.Add(parser.AtFunction() ? parser.ParseFunction() : parser.ParseStatement());
        }

        return statements;
    }

    private bool IsType(Token token) => token.Kind == TokenKind.Keyword && dialect.Types.Contains(token.Text);

    private void Enter()
    {
        if (++depth > MaxDepth || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw TooDeep(Current.Span);
        }
    }

    private static DesignException TooDeep(SourceSpan span) => new("The text nests too deeply here: the limit is 1,000 levels.", span);

    private bool AtFunction()
    {
        var index = Position;
        while (IsType(At(index)) || (index > Position && At(index).Is("*")))
        {
            index += dialect.WidthsAndPlaces && At(index + 1).Is(":") ? 3 : 1;
        }

        if (At(index).Kind != TokenKind.Name || !At(index + 1).Is("("))
        {
            return false;
        }

        if (index > Position || !dialect.OptionalTypes)
        {
            return index > Position;
        }

        // Without a type, only the brace after the parameters tells a definition from a call.
        index += 2;
        while (At(index).Kind is TokenKind.Name or TokenKind.Keyword or TokenKind.Integer
            || (At(index).Kind == TokenKind.Sign && At(index).Text is "," or "*" or "[" or "]"))
        {
            index++;
        }

        return At(index).Is(")") && At(index + 1).Is("{");
    }

    private FunctionDefinition ParseFunction()
    {
        var start = Current.Span;
        var type = ParseType();
        var pointers = ParseStars();
        var name = ExpectName();
        Expect("(");
        if (Current.Is("void") && Peek(1).Is(")"))
        {
            Position++;
        }

        var parameters = ParseSeparated(")", () => new FunctionParameter(
            ParseType() ?? (dialect.OptionalTypes ? null : throw Expected("a type")), ParseDeclarator(dialect.UnnamedParameters)));
        var body = Accept(";") ? null : ParseBlock();
        return new FunctionDefinition(type, pointers, name, parameters, body, start.To(Previous));
    }

    /// <summary>Items between commas, up to and with the closing sign.</summary>
    private List<T> ParseSeparated<T>(string close, Func<T> parseItem)
    {
        var items = new List<T>();
        while (!Current.Is(close) || (items.Count > 0 && close == ")"))
        {
            items.Add(parseItem());
            if (!Accept(","))
            {
                break;
            }
        }

        return Accept(close) ? items : throw Expected($"',' or '{close}'");
    }

    private TypeName? ParseType()
    {
        var start = Current.Span;
        var words = new List<string>();
        while (IsType(Current))
        {
            words.Add(Take().Text);
        }

        var width = words.Count == 0 ? null : ParseNumberAfter(":");
        return words.Count == 0 ? null : new TypeName(words, start.To(Previous)) { Width = width };
    }

    private Token? ParseNumberAfter(string sign) => !dialect.WidthsAndPlaces || !Accept(sign) ? null
        : Current.Kind == TokenKind.Integer ? Take() : throw Expected($"a number after '{sign}'");

    private int ParseStars()
    {
        var stars = 0;
        while (Accept("*"))
        {
            stars++;
        }

        return stars;
    }

    private Declarator ParseDeclarator(bool nameOptional = false)
    {
        var pointers = ParseStars();
        var name = nameOptional && Current.Kind != TokenKind.Name ? new Token(TokenKind.Name, "", Current.Span) : ExpectName();
        var place = ParseNumberAfter("@");
        var sizes = new List<Expression?>();
        while (Accept("["))
        {
            sizes.Add(Current.Is("]") ? null : ParseAssignment());
            Expect("]");
            if (sizes.Count > MaxDepth)
            {
                throw TooDeep(Previous);
            }
        }

        return new Declarator(name, pointers, sizes, null) { Place = place ?? ParseNumberAfter("@") };
    }

    private Declaration ParseDeclaration(TypeName type)
    {
        var declarators = new List<Declarator>();
        do
        {
            var declarator = ParseDeclarator();
            declarators.Add(Accept("=") ? declarator with { Initialiser = ParseInitialiser() } : declarator);
        }
        while (Accept(","));
        return new Declaration(type, declarators, Finish(type.Span));
    }

    /// <summary>Takes a statement's semicolon. One that is missing at the end of a line is reported there, and not on the next.</summary>
    private SourceSpan Finish(SourceSpan start)
    {
        if (!Current.Is(";"))
        {
            throw Current.Span.Line > Previous.EndLine ? new DesignException("Expected ';' after this.", Previous) : Expected("';'");
        }

        return start.To(Take().Span);
    }

    private Block ParseBlock()
    {
        var start = Expect("{").Span;
        var statements = new List<Statement>();
        while (!Accept("}"))
        {
            statements.Add(Current.Kind == TokenKind.End ? throw new DesignException("This '{' is never closed with '}'.", start) : ParseStatement());
        }

        return new Block(statements, start.To(Previous));
    }

    private Statement ParseStatement()
    {
        Enter();
        var statement = Current switch
        {
            _ when AtFunction() => throw new DesignException("A function can be defined only at file level. Is a '}' missing above?", Current.Span),
            { Kind: TokenKind.Define } => ParseDefine(),
            { Kind: TokenKind.Sign, Text: "{" } => ParseBlock(),
            { Kind: TokenKind.Sign, Text: ";" } => new Block([], Take().Span),
            { Kind: TokenKind.Keyword } when !IsType(Current) => ParseKeywordStatement(),
            { Kind: TokenKind.Name } when dialect.Keywords.Contains("goto") && Peek(1).Is(":") => ParseLabelled(),
            _ => ParseSimple(dialect.CommaOperator),
        };
        depth--;
        return statement;
    }

    private Statement ParseSimple(bool commas)
    {
        if (ParseType() is { } type)
        {
            return ParseDeclaration(type);
        }

        var start = Current.Span;
        return new ExpressionStatement(ParseExpression(commas), Finish(start));
    }

    private LabelledStatement ParseLabelled()
    {
        var label = Take();
        Expect(":");
        return new LabelledStatement(label, ParseStatement(), label.Span.To(Previous));
    }

    private DefineStatement ParseDefine()
    {
        var start = Take().Span;
        var name = ExpectName();
        if (Current.Is("(") && Current.Span.Column == name.Span.EndColumn)
        {
            throw new DesignException($"The macro '{name.Text}' has parameters. Write a function instead.", name.Span);
        }

        var define = new DefineStatement(name, ParseAssignment(), start.To(Previous));
        Accept(";");
        _ = Current.Kind == TokenKind.EndOfDirective ? Take() : throw Expected("the end of the line");
        return define;
    }

    private Statement ParseKeywordStatement()
    {
        var keyword = Take();
        var start = keyword.Span;
        switch (keyword.Text)
        {
            case "if":
                return new IfStatement(ParseCondition(), ParseStatement(), Accept("else") ? ParseStatement() : null, start.To(Previous));
            case "while":
                return new LoopStatement(keyword, null, ParseCondition(), null, ParseStatement(), start.To(Previous));
            case "do":
                var body = ParseStatement();
                Expect("while");
                return new LoopStatement(keyword, null, ParseCondition(), null, body, Finish(start));
            case "for":
                return ParseFor(keyword);
            case "break":
                return new BreakStatement(Finish(start));
            case "continue":
                return new ContinueStatement(Finish(start));
            case "return":
                return new ReturnStatement(Current.Is(";") ? null : ParseExpression(dialect.CommaOperator), Finish(start));
            case "switch":
                return new SwitchStatement(ParseCondition(), ParseStatement(), start.To(Previous));
            case "case":
                return new CaseLabel(Operators.Read(this), start.To(Expect(":").Span));
            case "default":
                return new CaseLabel(null, start.To(Expect(":").Span));
            case "goto":
                return new GotoStatement(ExpectName(), Finish(start));
            case "param":
                return ParseParam(start);
            default:
                Position--;
                return ParseSimple(dialect.CommaOperator);
        }
    }

    private Expression ParseCondition()
    {
        Expect("(");
        var condition = ParseExpression(dialect.CommaOperator);
        Expect(")");
        return condition;
    }

    private LoopStatement ParseFor(Token keyword)
    {
        Expect("(");
        var start = Accept(";") ? null : ParseSimple(commas: true);
        var condition = Current.Is(";") ? null : ParseExpression(commas: true);
        Expect(";");
        var next = Current.Is(")") ? null : ParseExpression(commas: true);
        Expect(")");
        return new LoopStatement(keyword, start, condition, next, ParseStatement(), keyword.Span.To(Previous));
    }

    private ParamStatement ParseParam(SourceSpan start)
    {
        var name = ExpectName();
        Expect("=");
        var (first, value) = (Current.Span, ParseAssignment());
        var written = first.To(Previous);
        if (Current is not { Kind: TokenKind.Name, Text: "in" })
        {
            return new ParamStatement(name, value, written, null, null, Finish(start));
        }

        Position++;
        var low = ParseAssignment();
        Expect("..");
        return new ParamStatement(name, value, written, low, ParseAssignment(), Finish(start));
    }
}
