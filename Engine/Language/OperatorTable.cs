using System.Collections.Frozen;

namespace Latticework.Engine.Language;

/// <summary>What a language gives an <see cref="OperatorTable{TOperator}"/> to read its expressions with.</summary>
/// <typeparam name="TSign">An operator as it was written, with its place.</typeparam>
/// <typeparam name="TValue">What an expression is read into: a tree, a typed term, or its value.</typeparam>
internal interface IInfixReader<TOperator, TSign, TValue>
{
    /// <summary>The text that comes next, or null where that cannot be an operator.</summary>
    string? NextSign { get; }

    TSign TakeSign();

    /// <summary>Reads what binds tighter than any operator of the table. Brackets recurse through here, so this is where nesting is limited.</summary>
    TValue ReadOperand();

    /// <summary>Is called as soon as <paramref name="right"/> has been read.</summary>
    TValue Combine(TValue left, TSign sign, TOperator operation, TValue right);
}

/// <summary>A language's binary operators, which all group to the left, and the precedence climbing that reads them.</summary>
/// <param name="levels">From the loosest to the tightest.</param>
internal sealed class OperatorTable<TOperator>(params (string Sign, TOperator Operation)[][] levels)
{
    private readonly FrozenDictionary<string, (TOperator Operation, int Level)> operators = levels
        .SelectMany((level, index) => level.Select(each => KeyValuePair.Create(each.Sign, (each.Operation, index + 1))))
        .ToFrozenDictionary();

    /// <summary>How tightly a sign binds, from 1; or 0 if it is no operator.</summary>
    public int LevelOf(string sign) => operators.GetValueOrDefault(sign).Level;

    /// <summary>Reads operands and the operators between them. It recurses no deeper than there are levels, however long the expression.</summary>
    public TValue Read<TSign, TValue>(IInfixReader<TOperator, TSign, TValue> reader) => ReadAbove(reader, 0);

    private TValue ReadAbove<TSign, TValue>(IInfixReader<TOperator, TSign, TValue> reader, int looser)
    {
        var left = reader.ReadOperand();
        while (reader.NextSign is { } sign && operators.TryGetValue(sign, out var next) && next.Level > looser)
        {
            left = reader.Combine(left, reader.TakeSign(), next.Operation, ReadAbove(reader, next.Level));
        }

        return left;
    }
}
