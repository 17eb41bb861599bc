using System.Globalization;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Pasm.Assembly;

/// <summary>A program's names, and the expressions over them. A constant is worked out when it is first needed, so it may be defined anywhere.</summary>
internal sealed class Symbols(IReadOnlyDictionary<string, long> builtIn)
{
    private const int DeepestNesting = 200;
    private const long Largest = 1L << 40;

    private readonly Dictionary<string, Piece> defined = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Piece> constants = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, long> values = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> targets = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> evaluating = new(StringComparer.OrdinalIgnoreCase);
    private int depth;

    public void Declare(Piece name)
    {
        if (OperandReader.Register(name.Text) is not null)
        {
            throw name.Error($"{name.Quoted} is a register, and cannot be a name.");
        }

        if (!defined.TryAdd(name.Text, name))
        {
            throw name.Error($"{name.Quoted} is defined twice: first on line {defined[name.Text].Span.Line}.");
        }
    }

    public void SetConstant(Piece name, Piece expression) => constants[name.Text] = expression;

    public void SetAddress(Piece name, int address) => values[name.Text] = address;

    public void SetTarget(Piece name, int instruction) => targets[name.Text] = instruction;

    public int Target(Piece label) => targets.TryGetValue(label.Text, out int target) ? target
        : defined.ContainsKey(label.Text) ? throw label.Error($"{label.Quoted} does not mark an instruction.")
        : throw label.Error($"There is no label {label.Quoted}.{Spelling.DidYouMean(label.Text, targets.Keys)}");

    public long Evaluate(Piece expression)
    {
        int at = 0;
        long value = Sum(expression, ref at);
        return at < expression.Text.Length ? throw expression.From(at).Error($"The expression cannot go on with {expression.From(at).Quoted}.") : value;
    }

    /// <param name="what">Begins the message for a value out of range.</param>
    public int Evaluate(Piece expression, long min, long max, string what) => Evaluate(expression) is var value && value >= min && value <= max
        ? unchecked((int)value)
        : throw expression.Error(FormattableString.Invariant($"{what} must be from {min} to {max}, and {expression.Quoted} is {value}."));

    private static char Peek(Piece text, ref int at)
    {
        while (at < text.Text.Length && char.IsWhiteSpace(text.Text[at]))
        {
            at++;
        }

        return at < text.Text.Length ? text.Text[at] : '\0';
    }

    private static long Bounded(Int128 value, Piece text) => Int128.Abs(value) <= Largest ? (long)value : throw text.Error($"{text.Quoted} is too large.");

    private static long Number(Piece word) =>
        long.TryParse(word.Text.TrimStart('$').Insert(0, "0"), word.Text[0] == '$' ? NumberStyles.AllowHexSpecifier : NumberStyles.None,
            CultureInfo.InvariantCulture, out long number)
            && word.Text != "$"
            ? Bounded(number, word)
            : throw word.Error($"{word.Quoted} is not a number. Write one in decimal, or in hexadecimal after '$'.");

    private long Sum(Piece text, ref int at)
    {
        long value = Product(text, ref at);
        while (Peek(text, ref at) is '+' or '-')
        {
            value = Bounded(text.Text[at++] == '+' ? value + Product(text, ref at) : value - Product(text, ref at), text);
        }

        return value;
    }

    private long Product(Piece text, ref int at)
    {
        long value = Factor(text, ref at);
        while (Peek(text, ref at) is '*' or '/')
        {
            bool divides = text.Text[at++] == '/';
            long other = Factor(text, ref at);
            value = !divides ? Bounded((Int128)value * other, text) : other != 0 ? value / other : throw text.Error($"{text.Quoted} divides by zero.");
        }

        return value;
    }

    private long Factor(Piece text, ref int at)
    {
        try
        {
            return ++depth > DeepestNesting ? throw text.Error("The expression is nested too deeply.") : Peek(text, ref at) switch
            {
                '-' or '+' => (text.Text[at++] == '-' ? -1 : 1) * Factor(text, ref at),
                '(' => Bracketed(text, ref at),
                _ => Word(text, ref at),
            };
        }
        finally
        {
            depth--;
        }
    }

    private long Bracketed(Piece text, ref int at)
    {
        at++;
        long value = Sum(text, ref at);
        return Peek(text, ref at) == ')' && ++at > 0 ? value : throw text.Error($"A ')' is missing in {text.Quoted}.");
    }

    private long Word(Piece text, ref int at)
    {
        int start = at;
        while (at < text.Text.Length && (char.IsLetterOrDigit(text.Text[at]) || text.Text[at] == '_' || (at == start && text.Text[at] == '$')))
        {
            at++;
        }

        var word = text.Slice(start, at - start);
        return at == start ? throw text.Error($"A number or a name is missing in {text.Quoted}.")
            : word.Text[0] == '$' || char.IsDigit(word.Text[0]) ? Number(word)
            : Value(word);
    }

    private long Constant(Piece name, Piece expression)
    {
        try
        {
            return evaluating.Add(name.Text) ? Evaluate(expression) : throw expression.Error($"{name.Quoted} is defined by itself.");
        }
        finally
        {
            evaluating.Remove(name.Text);
        }
    }

    private long Value(Piece name)
    {
        if (values.TryGetValue(name.Text, out long value) || (!defined.ContainsKey(name.Text) && builtIn.TryGetValue(name.Text, out value)))
        {
            return value;
        }

        return constants.TryGetValue(name.Text, out var expression) ? values[name.Text] = Constant(name, expression) : throw name.Error(
            targets.ContainsKey(name.Text) ? $"{name.Quoted} marks an instruction, so only a branch can name it."
            : defined.ContainsKey(name.Text) ? $"The address of {name.Quoted} is not known yet, since it lies after this block."
            : OperandReader.Register(name.Text) is not null ? $"The register {name.Quoted} cannot stand in this operand."
            : $"There is no name {name.Quoted}.{Spelling.DidYouMean(name.Text, defined.Keys.Concat(builtIn.Keys))}");
    }
}
