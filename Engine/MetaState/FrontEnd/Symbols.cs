using System.Numerics;
using Latticework.Engine.Labs;

namespace Latticework.Engine.MetaState;

internal readonly record struct IntegerType(int Bits, bool Signed)
{
    public static IntegerType Int => new(32, true);

    public static IntegerType Bit => new(1, false);

    public BigInteger Least => Signed ? -(BigInteger.One << (Bits - 1)) : 0;

    public BigInteger Most => (BigInteger.One << (Signed ? Bits - 1 : Bits)) - 1;

    /// <summary>The value with the same low bits. For types of up to 64 bits.</summary>
    public long Wrap(long value) => Signed ? value << (64 - Bits) >> (64 - Bits) : value << (64 - Bits) >>> (64 - Bits);

    public override string ToString() => $"{(Signed ? "int" : "unsigned")}:{Bits}";
}

internal enum Storage
{
    FileLevel,
    Local,

    /// <summary>Made by the compiler, and dead after its statement.</summary>
    Temporary,

    /// <summary>Read-only, and set by the machine: the processor's number, or a neighbour's value.</summary>
    Given,
}

internal sealed class Variable(string name, Storage storage, IntegerType type, SourceSpan span) : IShared
{
    public string Name => name;

    public Storage Storage => storage;

    public IntegerType Type => type;

    public SourceSpan Span => span;

    /// <summary>None for a scalar. A reference's first is unknown, and 0.</summary>
    public int[] Dimensions { get; init; } = [];

    /// <summary>An array parameter, whose two slots hold an address and a first dimension.</summary>
    public bool IsReference { get; init; }

    /// <summary>The register that <c>@</c> puts it at.</summary>
    public int? Port { get; init; }

    /// <summary>Its first cell among the globals, or in its function's frame.</summary>
    public int Slot { get; set; }

    public bool InFrame { get; } = storage is Storage.Local or Storage.Temporary;

    public bool IsArray => Dimensions.Length > 0;

    public int Cells => IsReference ? 2 : Stride(-1);

    /// <summary>How many elements lie between two neighbours along a dimension.</summary>
    public int Stride(int dimension)
    {
        int stride = 1;
        for (int inner = dimension + 1; inner < Dimensions.Length; inner++)
        {
            stride *= Dimensions[inner];
        }

        return stride;
    }
}

/// <param name="result">Null for <c>void</c>.</param>
internal sealed class Function(string name, int number, IntegerType? result, SourceSpan span) : IShared
{
    public string Name => name;

    public int Number => number;

    public IntegerType? Result => result;

    public SourceSpan Span => span;

    /// <summary>Its closing brace.</summary>
    public SourceSpan End => SourceSpan.At(span.File, span.EndLine, Math.Max(1, span.EndColumn - 1));

    public List<Variable> Parameters { get; } = [];

    /// <summary>The parameters first.</summary>
    public List<Variable> Locals { get; } = [];

    public List<Call> Calls { get; } = [];

    public Command Body { get; set; } = new Sequence([], span);

    public int LocalCells { get; set; }

    public int ArrayElements { get; set; }

    /// <summary>The locals, and the temporaries that lowering adds.</summary>
    public int FrameCells { get; set; }
}

/// <summary>Somewhere to jump: a C label, a case, or a loop's end or next turn.</summary>
internal sealed class Label(string? name = null)
{
    public string? Name => name;

    /// <summary>Its rank among the program's <see cref="Mark"/>s, or -1 where it has none.</summary>
    public int Order { get; set; } = -1;
}
