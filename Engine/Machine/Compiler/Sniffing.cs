using System.Text.RegularExpressions;

namespace Latticework.Engine.Machine.Compiler;

/// <summary>Tells this lab's C from ordinary, sequential C, in text that may not parse.</summary>
internal static partial class Sniffing
{
    /// <summary>Built-ins that an ordinary program may call too.</summary>
    private static readonly string[] Common = ["abs", "min", "max", "sqrt", "assert", "random", "clock"];

    /// <summary>Whether it has shared variables, or uses a built-in or a library that it does not define itself.</summary>
    public static bool IsParallel(string text)
    {
        string code = CommentOrString().Replace(text, " ");
        bool Uses(string word) => Regex.IsMatch(code, BuiltIns.Has(word) ? $@"\b{word}\s*\(" : $@"\b{word}\b")
            && !Libraries.Defines(code, word) && !Regex.IsMatch(code, $@"\b(int|define)\s+{word}\b");

        return SharedVariable().IsMatch(code) || Libraries.NeededBy([code]).Any() || BuiltIns.Words.Select(word => word.Name).Except(Common).Any(Uses);
    }

    /// <summary>Whether it is sequential, and has something that this lab refuses.</summary>
    public static bool IsOrdinaryC(string text) => Refused().IsMatch(CommentOrString().Replace(text, " ")) && !IsParallel(text);

    [GeneratedRegex("""//[^\n]*|/\*.*?(\*/|\z)|"(\\.|[^"\\\n])*"?|'\\?.'""", RegexOptions.Singleline)]
    private static partial Regex CommentOrString();

    [GeneratedRegex(@"\b(shared|distributed)\s+\w")]
    private static partial Regex SharedVariable();

    [GeneratedRegex(@"#\s*include\b|\b(printf|puts|putchar|scanf|switch|goto)\b")]
    private static partial Regex Refused();
}
