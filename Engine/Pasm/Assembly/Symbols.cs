using Latticework.Engine.Designs;

namespace Latticework.Engine.Pasm.Assembly;

/// <summary>A program's names. A constant is worked out when it is first needed, so it may be defined anywhere.</summary>
internal sealed class Symbols(IReadOnlyDictionary<string, long> builtIn)
{
    private readonly Dictionary<string, Piece> defined = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Piece> constants = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, long> values = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> targets = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> evaluating = new(StringComparer.OrdinalIgnoreCase);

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

    public long Evaluate(Piece expression) => new Calculation(expression, 0, Value).Evaluate();

    /// <param name="what">Begins the message for a value out of range.</param>
    public int Evaluate(Piece expression, long min, long max, string what) => Evaluate(expression) is var value && value >= min && value <= max
        ? unchecked((int)value)
        : throw expression.Error(FormattableString.Invariant($"{what} must be from {min} to {max}, and {expression.Quoted} is {value}."));

    private long Constant(Piece name, Piece expression, int depth)
    {
        try
        {
            return evaluating.Add(name.Text)
                ? new Calculation(expression, depth, Value).Evaluate()
                : throw expression.Error($"{name.Quoted} is defined by itself.");
        }
        finally
        {
            evaluating.Remove(name.Text);
        }
    }

    private long Value(Piece name, int depth)
    {
        if (values.TryGetValue(name.Text, out long value) || (!defined.ContainsKey(name.Text) && builtIn.TryGetValue(name.Text, out value)))
        {
            return value;
        }

        return constants.TryGetValue(name.Text, out var expression) ? values[name.Text] = Constant(name, expression, depth) : throw name.Error(
            targets.ContainsKey(name.Text) ? $"{name.Quoted} marks an instruction, so only a branch can name it."
            : defined.ContainsKey(name.Text) ? $"The address of {name.Quoted} is not known yet, since it lies after this block."
            : OperandReader.Register(name.Text) is not null ? $"The register {name.Quoted} cannot stand in this operand."
            : $"There is no name {name.Quoted}.{Spelling.DidYouMean(name.Text, defined.Keys.Concat(builtIn.Keys))}");
    }
}
