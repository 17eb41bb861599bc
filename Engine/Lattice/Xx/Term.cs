using Latticework.Engine.Labs;
using Latticework.Engine.Lattice.Machine;

namespace Latticework.Engine.Lattice.Xx;

/// <summary>A typed expression.</summary>
internal abstract class Term(XxType type, params Term?[] parts) : IShared
{
    public XxType Type { get; } = type;

    public int Depth { get; } = 1 + parts.Select(part => part?.Depth ?? 0).DefaultIfEmpty().Max();

    public abstract double Evaluate(Processor pe);
}

internal sealed class Constant(XxType type, double value) : Term(type)
{
    public double Value => value;

    public override double Evaluate(Processor pe) => value;
}

/// <summary>A function, a unary operator or a fact about the PE.</summary>
internal sealed class Applied(XxType type, Func<Processor, double> apply, params Term?[] parts) : Term(type, parts)
{
    public override double Evaluate(Processor pe) => apply(pe);
}

internal sealed class Place(Variable variable, Term? row = null, Term? column = null) : Term(variable.Type, row, column)
{
    public int Address(Processor pe) => row is null ? variable.Offset
        : column is null ? variable.Offset + Subscript(row, variable.Rows, pe)
        : variable.Offset + (Subscript(row, variable.Rows, pe) * variable.Columns) + Subscript(column, variable.Columns, pe);

    public override double Evaluate(Processor pe) => pe.Memory[Address(pe)];

    private int Subscript(Term term, int count, Processor pe) => term.Evaluate(pe) is var index && index >= 0 && index < count
        ? (int)index
        : throw new CrashException($"subscript {Values.Exact(index)} of '{variable.Name}' is out of range");
}

internal enum Operator : byte { Or, Xor, And, Equal, Unequal, Less, AtMost, Greater, AtLeast, Add, Subtract, Multiply, Divide, Modulo }

internal sealed class Binary(XxType type, Operator operation, Term left, Term right) : Term(type, left, right)
{
    private readonly bool real = left.Type == XxType.Real || right.Type == XxType.Real;

    public override double Evaluate(Processor pe)
    {
        var (a, b) = (left.Evaluate(pe), right.Evaluate(pe));
        if (real)
        {
            (a, b) = ((float)a, (float)b);
        }

        return operation switch
        {
            Operator.Or => (int)a | (int)b,
            Operator.Xor => (int)a ^ (int)b,
            Operator.And => (int)a & (int)b,
            Operator.Equal => a == b ? 1 : 0,
            Operator.Unequal => a != b ? 1 : 0,
            Operator.Less => a < b ? 1 : 0,
            Operator.AtMost => a <= b ? 1 : 0,
            Operator.Greater => a > b ? 1 : 0,
            Operator.AtLeast => a >= b ? 1 : 0,
            Operator.Add => real ? Datum.Coerce(a + b, XxType.Real) : (int)a + (int)b,
            Operator.Subtract => real ? Datum.Coerce(a - b, XxType.Real) : (int)a - (int)b,
            Operator.Multiply => real ? Datum.Coerce(a * b, XxType.Real) : (int)a * (int)b,
            _ when b == 0 => throw new CrashException("division by zero"),
            Operator.Divide => real ? Datum.Coerce(a / b, XxType.Real) : (int)((long)a / (long)b),
            _ => real ? Datum.Coerce(a % b, XxType.Real) : (int)((long)a % (long)b),
        };
    }
}
