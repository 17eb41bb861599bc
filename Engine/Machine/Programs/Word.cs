namespace Latticework.Engine.Machine.Programs;

internal enum WordType : byte
{
    Int,
    Real,
    IntPointer,
    RealPointer,
    Void,
}

/// <summary>
/// Every value is held in 64 bits: an int sign-extended, a double as its bits, and a pointer as its variable's number plus one in the
/// high half and a biased offset in the low, so that pointers compare as integers and 0 points nowhere.
/// </summary>
internal static class Word
{
    private const long Bias = 1L << 31;

    public static long Of(double value) => BitConverter.DoubleToInt64Bits(value);

    public static double Real(long word) => BitConverter.Int64BitsToDouble(word);

    public static long PointerTo(int variable) => ((variable + 1L) << 32) + Bias;

    /// <summary>−1 for a pointer that was never set.</summary>
    public static int VariableOf(long pointer) => (int)(pointer >> 32) - 1;

    public static int OffsetOf(long pointer) => (int)(pointer - Bias);

    public static bool IsPointer(this WordType type) => type is WordType.IntPointer or WordType.RealPointer;

    public static WordType Pointer(this WordType element) => element == WordType.Real ? WordType.RealPointer : WordType.IntPointer;

    public static WordType Element(this WordType pointer) => pointer == WordType.RealPointer ? WordType.Real : WordType.Int;

    public static string Spelt(this WordType type) => type switch
    {
        WordType.Int => "an int",
        WordType.Real => "a double",
        WordType.IntPointer => "a pointer to int",
        WordType.RealPointer => "a pointer to double",
        _ => "void",
    };

    /// <summary>A number as a result holds it. JSON has no infinities, so those become text.</summary>
    public static object Cell(long word, WordType type) => type != WordType.Real ? word : Real(word) switch
    {
        double.PositiveInfinity => "inf",
        double.NegativeInfinity => "-inf",
        double.NaN => "nan",
        var number => (object)number,
    };

    public static string Show(long word, WordType type) => Values.Rounded(Cell(word, type), 6);
}
