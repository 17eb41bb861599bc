using System.Globalization;
using Latticework.Engine.Language;

namespace Latticework.Engine.Pasm.Assembly;

/// <summary>Works one expression out as it reads it.</summary>
/// <param name="depth">How deeply the expressions that wait for this one are nested.</param>
/// <param name="valueOf">A name's value, given the depth at which it stands.</param>
internal sealed class Calculation(Piece text, int depth, Func<Piece, int, long> valueOf) : IInfixReader<Func<Int128, Int128, Int128>, char, long>
{
    private const int DeepestNesting = 200;
    private const long Largest = 1L << 40;

    private static readonly OperatorTable<Func<Int128, Int128, Int128>> Operators = new(
        [("+", (a, b) => a + b), ("-", (a, b) => a - b)],
        [("*", (a, b) => a * b), ("/", (a, b) => a / b)]);

    private int at;

    public string NextSign => Peek().ToString();

    public long Evaluate()
    {
        long value = Operators.Read(this);
        return at < text.Text.Length ? throw text.From(at).Error($"The expression cannot go on with {text.From(at).Quoted}.") : value;
    }

    public char TakeSign() => text.Text[at++];

    public long ReadOperand()
    {
        long value = ++depth > DeepestNesting ? throw text.Error("The expression is nested too deeply.") : Peek() switch
        {
            '-' or '+' => (TakeSign() == '-' ? -1 : 1) * ReadOperand(),
            '(' => Bracketed(),
            _ => Word(),
        };
        depth--;
        return value;
    }

    public long Combine(long left, char sign, Func<Int128, Int128, Int128> operation, long right) =>
        sign == '/' && right == 0 ? throw text.Error($"{text.Quoted} divides by zero.") : Bounded(operation(left, right), text);

    private static long Bounded(Int128 value, Piece text) => Int128.Abs(value) <= Largest ? (long)value : throw text.Error($"{text.Quoted} is too large.");

    private static long Number(Piece word) =>
        long.TryParse(word.Text.TrimStart('$').Insert(0, "0"), word.Text[0] == '$' ? NumberStyles.AllowHexSpecifier : NumberStyles.None,
            CultureInfo.InvariantCulture, out long number)
            && word.Text != "$"
            ? Bounded(number, word)
            : throw word.Error($"{word.Quoted} is not a number. Write one in decimal, or in hexadecimal after '$'.");

    private char Peek()
    {
        while (at < text.Text.Length && char.IsWhiteSpace(text.Text[at]))
        {
            at++;
        }

        return at < text.Text.Length ? text.Text[at] : '\0';
    }

    private long Bracketed()
    {
        at++;
        long value = Operators.Read(this);
        return Peek() == ')' && ++at > 0 ? value : throw text.Error($"A ')' is missing in {text.Quoted}.");
    }

    private long Word()
    {
        int start = at;
        while (at < text.Text.Length && (char.IsLetterOrDigit(text.Text[at]) || text.Text[at] == '_' || (at == start && text.Text[at] == '$')))
        {
            at++;
        }

        var word = text.Slice(start, at - start);
        return at == start ? throw text.Error($"A number or a name is missing in {text.Quoted}.")
            : word.Text[0] == '$' || char.IsDigit(word.Text[0]) ? Number(word)
            : valueOf(word, depth);
    }
}
