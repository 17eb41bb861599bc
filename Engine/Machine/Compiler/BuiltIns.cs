using Latticework.Engine.Language;
using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Compiler;

/// <summary>The words of the lab's C, for the parser and for the editor.</summary>
internal static class BuiltIns
{
    public static Dialect Dialect { get; } = new(TypeWords.All, new HashSet<string>([.. Dialect.CommonKeywords, "do"]))
    {
        RealLiterals = true,
        UnnamedParameters = true,
        Refused = new Dictionary<string, string>
        {
            ["struct"] = "There is no 'struct'. Write an array for each field instead.",
            ["union"] = "There is no 'union'. Write a variable for each field instead.",
            ["unsigned"] = "There is no 'unsigned'. Write int instead, which has 32 bits and wraps.",
            ["long"] = "There is no 'long'. Write int, or double for larger numbers.",
            ["short"] = "There is no 'short'. Write int instead.",
            ["char"] = "There is no 'char'. Write int instead.",
            ["enum"] = "There is no 'enum'. Write const int instead.",
            ["typedef"] = "There is no 'typedef'. Write int or double instead.",
            ["static"] = "There is no 'static'. Write a top-level variable instead: each process has its own, unless it is shared.",
            ["sizeof"] = "There is no 'sizeof'. Write a const for the size instead.",
            ["switch"] = "There is no 'switch'. Write if and else instead.",
            ["goto"] = "There is no 'goto'. Write a loop with break or continue instead.",
            ["printf"] = "There is no 'printf'. Write print(\"total\", total) instead.",
            ["#include"] = "There is no '#include'. Name the library or the file under the design's key 'use' instead.",
        },
    };

    public static IReadOnlyList<WordInfo> Words { get; } =
    [
        new("pid", "int pid", "This process's number, from 0."),
        new("nprocs", "const int nprocs", "The number of processes: processors times streams."),
        new("nmodules", "const int nmodules", "The number of memory modules."),
        new("abs", "abs(x)", "The size of an int or a double."),
        new("min", "min(a, b)", "The smaller."),
        new("max", "max(a, b)", "The larger."),
        new("sqrt", "sqrt(x)", "The square root, as a double."),
        new("clog2", "clog2(n)", "The logarithm to base 2, rounded up."),
        new("faa", "faa(p, v)", "Adds v to the shared word *p in one access, and gives its old value."),
        new("swap", "swap(p, v)", "Stores v in the shared word *p, and gives its old value."),
        new("fetchOr", "fetchOr(p, v)", "Sets the bits of v in the shared int *p, and gives its old value."),
        new("fetchAnd", "fetchAnd(p, v)", "Keeps only the bits of v in the shared int *p, and gives its old value."),
        new("fetchMin", "fetchMin(p, v)", "Lowers the shared word *p to v, and gives its old value."),
        new("fetchMax", "fetchMax(p, v)", "Raises the shared word *p to v, and gives its old value."),
        new("cas", "cas(p, expected, v)", "Stores v if the shared int *p is as expected, and gives its old value. It never combines."),
        new("random", "random(n)", "A number from 0 to n − 1. Verification tries each."),
        new("clock", "clock()", "The current cycle."),
        new("work", "work(n);", "Spends n local instructions."),
        new("touch", "touch(n);", "Makes n loads from random modules."),
        new("fence", "fence();", "Waits for this process's posted stores."),
        new("await", "await (condition);", "Evaluates the condition until it is true, with the design's backoff between polls."),
        new("assert", "assert(condition, \"text\");", "A probe: ends the run if the condition is 0. The text is optional."),
        new("print", "print(…);", "A probe: adds a row of numbers and strings to the output."),
        new("mark", "mark(\"name\");", "A probe: names the time since this process's last mark."),
        new("enter", "enter(section);", "A probe: fails if anyone is inside the section, which is 0 unless given."),
        new("enterShared", "enterShared(section);", "A probe: fails if someone came into the section by enter."),
        new("leave", "leave(section);", "A probe: leaves the section."),
        new("arrive", "arrive();", "A probe, before a barrier."),
        new("depart", "depart();", "A probe, after a barrier: fails if another process has not arrived."),
        new("halt", "halt();", "A probe: ends the whole run as finished."),
    ];

    public static LanguageInfo Language { get; } = new("machine-c", [".c", ".h"], [.. Dialect.Types, .. Dialect.Keywords, "true", "false"], Words);

    /// <summary>Whether there is a built-in function or statement of this name.</summary>
    public static bool Has(string name) => Words.Any(word => word.Name == name && word.Signature.Contains('('));
}
