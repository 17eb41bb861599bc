using Latticework.Engine.Designs;
using Latticework.Engine.Language;

namespace Latticework.Engine.MetaState;

/// <summary>Substitutes <c>#define</c>s token by token, and then refuses what neither dialect has, saying what to write instead.</summary>
internal sealed class Preprocessor
{
    public const string NoPointers = "pointers are not supported. Pass an array as 'int a[]' and index it, or use a file-level variable.";

    private const int MostTokens = 2_000_000;
    private const int DeepestMacro = 200;
    private const string Scale = "Use integers, scaled if need be.";
    private const string Separate = "Use a variable or an array for each field.";

    private static readonly Dictionary<string, string> Advice = new()
    {
        ["float"] = Scale,
        ["double"] = Scale,
        ["struct"] = Separate,
        ["union"] = Separate,
        ["enum"] = "Write a #define for each value.",
        ["typedef"] = "Write the type out, or #define a name for it.",
        ["sizeof"] = "Write a #define for the array's length.",
        ["extern"] = "Put the whole program in one file.",
        ["volatile"] = "Leave it out.",
        ["register"] = "Leave it out.",
        ["inline"] = "Leave it out.",
        ["auto"] = "Leave it out.",
        ["long"] = "Write 'int', which has 32 bits.",
        ["short"] = "Write 'int'.",
        ["char"] = "Write 'int', which holds characters too.",
        ["signed"] = "Write 'int'.",
        ["unsigned"] = "Write 'int'.",
        ["bool"] = "Write 'int', with 0 and 1.",
        ["size_t"] = "Write 'int'.",
    };

    private readonly Dictionary<string, List<Token>> macros = [];
    private readonly HashSet<string> expanding = [];
    private readonly List<Token> output = [];
    private int work;

    public static IReadOnlyList<Statement> Parse(SourceText source, Dialect dialect) =>
        Parser.ParseFile(new Preprocessor().Expand(Lexer.Read(source.File, source.Text, dialect)), dialect);

    private static Token Checked(Token token) => token switch
    {
        { Kind: TokenKind.Name } when Advice.TryGetValue(token.Text, out string? advice) =>
            throw new DesignException($"'{token.Text}' is not supported. {advice}", token.Span),
        { Kind: TokenKind.Real } => throw new DesignException($"'{token.Text}' is a float, which is not supported. {Scale}", token.Span),
        { Kind: TokenKind.Sign, Text: "->" } => throw new DesignException($"'->': {NoPointers}", token.Span),
        { Kind: TokenKind.Sign, Text: "." } => throw new DesignException($"'.' selects from a struct, which is not supported. {Separate}", token.Span),
        _ => token,
    };

    private List<Token> Expand(List<Token> tokens)
    {
        for (int index = 0; index < tokens.Count; index++)
        {
            if (tokens[index].Kind != TokenKind.Define)
            {
                Substitute(tokens[index], tokens[index].Span);
                continue;
            }

            var name = tokens[index + 1];
            if (name.Kind is not (TokenKind.Name or TokenKind.Keyword))
            {
                throw new DesignException($"Expected a name after #define, but found {name.Described}.", name.Span);
            }

            if (tokens[index + 2].Is("(") && tokens[index + 2].Span.Column == name.Span.EndColumn)
            {
                throw new DesignException($"The macro '{name.Text}' has parameters. Write a function instead.", name.Span);
            }

            int end = tokens.FindIndex(index, token => token.Kind == TokenKind.EndOfDirective);
            macros[name.Text] = tokens[(index + 2)..end];
            index = end;
        }

        return output;
    }

    private void Substitute(Token token, SourceSpan use)
    {
        if (++work > MostTokens || expanding.Count > DeepestMacro)
        {
            throw new DesignException("The macros here expand too far: the limits are 2,000,000 tokens and 200 levels.", use);
        }

        if (token.Kind is TokenKind.Name or TokenKind.Keyword && macros.TryGetValue(token.Text, out var body) && expanding.Add(token.Text))
        {
            body.ForEach(each => Substitute(each, use));
            expanding.Remove(token.Text);
        }
        else
        {
            output.Add(Checked(token with { Span = use }));
        }
    }
}
