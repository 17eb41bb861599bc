namespace Latticework.Engine.Lattice.Xx;

/// <summary>The words of XX.</summary>
internal static class XxLanguage
{
    public const string Extension = ".xx";

    /// <summary>In the order of <see cref="XxType"/>.</summary>
    public static readonly string[] TypeNames = ["bool", "char", "sint", "int", "real", "port"];

    public static readonly Dictionary<string, Func<double, double>> Functions = new()
    {
        ["sin"] = Math.Sin,
        ["cos"] = Math.Cos,
        ["tan"] = Math.Tan,
        ["asin"] = Math.Asin,
        ["acos"] = Math.Acos,
        ["atan"] = Math.Atan,
        ["exp"] = Math.Exp,
        ["ln"] = Math.Log,
        ["log"] = Math.Log10,
        ["sqr"] = value => value * value,
        ["sqrt"] = Math.Sqrt,
    };

    public static readonly LanguageInfo Info = new(
        "xx",
        [Extension],
        [.. TypeNames, .. "code trace ports begin end if then else while do for to break gosub return exit mod null EOS TRUE FALSE".Split(' ')],
        [
            new("PEi", "PEi", "This PE's row, from 1."),
            new("PEj", "PEj", "This PE's column, from 1."),
            new("PEn", "PEn", "The number of PEs on a side."),
            new("PEID", "PEID", "This PE's number, row by row from 1, or its node's under a graph."),
            new("dataavail", "dataavail(port)", "Whether a value has arrived and is next."),
            new("isEOS", "isEOS(port)", "Whether an EOS has arrived and is next."),
            new("clearEOS", "clearEOS(port)", "Removes an EOS that is next."),
            new("pi", "pi()", "3.14159."),
            new("pwr", "pwr(base, exponent)", "The base to that power."),
            .. Functions.Keys.Select(name => new WordInfo(name, $"{name}(x)", "Worked out in double precision, and rounded to a real.")),
        ]);

    public static readonly HashSet<string> Reserved =
        new([.. Info.Keywords, .. Info.BuiltIns.Select(word => word.Name), "PE_i", "PE_j", "PE_n"], StringComparer.OrdinalIgnoreCase);
}
