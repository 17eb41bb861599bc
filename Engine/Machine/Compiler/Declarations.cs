using Latticework.Engine.Designs;
using Latticework.Engine.Language;
using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Compiler;

/// <summary>What declarations have in common, at the top level and in a block.</summary>
internal sealed class Declarations(Scopes scopes, int processes)
{
    public static WordType TypeOf(TypeWords words, Declarator declarator) => words.With(declarator.Pointers, declarator.Name.Span) switch
    {
        WordType.Void => throw new DesignException($"'{declarator.Name.Text}' cannot be void. Write int or double.", declarator.Name.Span),
        var type => type,
    };

    /// <summary>A declarator's first values, with nested braces flattened.</summary>
    public static List<Expression> Initialisers(Declarator declarator, int length)
    {
        static IEnumerable<Expression> Flatten(Expression item) => item is ListExpression list ? list.Items.SelectMany(Flatten) : [item];

        if (declarator is { Sizes.Count: > 0, Initialiser: not (null or ListExpression) })
        {
            throw new DesignException($"'{declarator.Name.Text}' is an array, so its values go in braces.", declarator.Initialiser.Span);
        }

        List<Expression> items = declarator.Initialiser is { } initialiser ? [.. Flatten(initialiser)] : [];
        return items.Count <= length
            ? items
            : throw new DesignException($"'{declarator.Name.Text}' has room for {length} values, and is given {items.Count}.", items[length].Span);
    }

    /// <summary>The dimensions, and their product, which stops just past any limit.</summary>
    public (int[] Sizes, int Length) Shape(Declarator declarator)
    {
        string what = $"The size of '{declarator.Name.Text}'";
        int Size(Expression? written) => written switch
        {
            null when declarator is { Sizes.Count: 1, Initialiser: ListExpression } => Math.Max(1, Initialisers(declarator, int.MaxValue).Count),
            null => throw new DesignException($"{what} is missing.", declarator.Name.Span),
            _ => scopes.Folder.RequireInt(written, what) is var size && size > 0
                ? size
                : throw new DesignException($"{what} must be at least 1, not {Values.Exact(size)}.", written.Span),
        };

        int[] sizes = [.. declarator.Sizes.Select(Size)];
        return (sizes, (int)sizes.Aggregate(1L, (product, size) => Math.Min(product * size, CompiledProgram.MostPrivateWords + 1)));
    }

    /// <summary>The value of a <c>const</c>.</summary>
    public Constant ValueOf(Declarator declarator, WordType type) => declarator is { Sizes.Count: 0, Initialiser: { } value }
        ? scopes.Folder.Require(value, $"The value of '{declarator.Name.Text}'").As(type)
        : throw new DesignException(
            $"A const names one number, so '{declarator.Name.Text}' needs '=' and a value, and cannot be an array. Leave out 'const' for a variable.",
            declarator.Name.Span);

    /// <param name="words">The private words of one process, with this variable's.</param>
    public void RequirePrivateRoom(long words, Token name)
    {
        if (words * processes > CompiledProgram.MostPrivateWords)
        {
            throw new DesignException(
                $"With '{name.Text}', {processes} processes pass the limit of {CompiledProgram.MostPrivateWords} (2^26) private words in all. "
                + "Make it smaller or shared, or lower 'processors'.",
                name.Span);
        }
    }
}
