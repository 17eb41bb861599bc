using Latticework.Engine.Designs;

namespace Latticework.Engine.MetaState;

internal enum Mode
{
    Speculative,
    Simd,
}

internal enum Stepping
{
    Run,
    Conversion,
}

internal static class MetaStateKeys
{
    public const int Unlimited = int.MaxValue;

    private const string UnlimitedWord = "unlimited";

    public static readonly Key<YamlValue?> Program = Key.Structure("program", "Program", "Source in a subset of C.").DefaultNote("the example `recursive`");

    public static readonly Key<string> ProgramFile = Key.File("programFile", "Program file", "The same, from a file.");

    public static readonly Key<YamlValue?> Graph =
        Key.Structure("graph", "Graph", "A control-flow graph in Graphviz DOT, in place of a program. It is converted, and not run.");

    public static readonly Key<string> GraphFile = Key.File("graphFile", "Graph file", "The same, from a file.");

    public static readonly Key<string> Start = Key.Text("start", "Start", null, "The node at which a graph starts.").DefaultNote("the first mentioned");

    public static readonly Key<YamlValue?> Input = Key.Structure("input", "Input", "A list of the numbers that `scanf` reads.");

    public static readonly Key<Mode> Mode =
        Key.Choice<Mode>("mode", "Mode", MetaState.Mode.Speculative, "Convert for one wide processor that speculates, or for an array with one control unit.");

    public static readonly Key<int> MaxDepth = new Key<int>(
        new KeyInfo("maxDepth", KeyKind.Integer, "Depth", "How many arcs to speculate across.")
        {
            Default = "2",
            Min = 0,
            Max = 1000,
            Choices = [UnlimitedWord],
        },
        2,
        (value, what) => value is YamlScalar word && word.Text.Equals(UnlimitedWord, StringComparison.OrdinalIgnoreCase)
            ? Unlimited
            : (int)value.AsInteger(what, 0, 1000, $" or {UnlimitedWord}")).Stops(0, 1, 2, 3, 4, 5, 6, 8, 12, 16);

    public static readonly Key<int> Copies = Key.Int("copies", "Copies", 1, 1, 8, "How many times a state may appear in one meta state.");

    public static readonly Key<Joins> Joins = Key.Choice<Joins>("joins", "Joins", MetaState.Joins.Split, "Whether two paths may share one copy of a state.");

    public static readonly Key<double> MinProbability =
        Key.Number("minProbability", "Least probability", 0, 0, 1, "Paths that a profile finds less likely than this are left out. It needs a program.");

    public static readonly Key<int> SplitOps =
        Key.Int("splitOps", "Split states", 0, 0, 1000, "Cuts states into pieces of this many operations; 0 leaves them whole.").Stops(0, 1, 2, 3, 4, 8, 16);

    public static readonly Key<bool> Csi = Key.Flag("csi", "Share operations", true, "Common subexpression induction among a meta state's members.");

    public static readonly Key<int> Width =
        Key.Int("width", "Width", 4, 1, 1024, "Operations issued in a cycle (speculative).").Stops(1, 2, 4, 8, 16, 32, 64);

    public static readonly Key<int> BranchCycles =
        Key.Int("branchCycles", "Branch cost", 2, 0, 100, "Cycles to leave a meta state.").Stops(0, 1, 2, 3, 4, 8, 16);

    public static readonly Key<int> Pes = Key.Int("pes", "Processors", 8, 1, 4096, "How many run the program (simd).").Stops(1, 2, 4, 8, 16, 64, 256, 1024);

    public static readonly Key<Conversion> Conversion = Key.Choice<Conversion>(
        "conversion", "Conversion", MetaState.Conversion.Full, "Every set of states that can be occupied, or only the largest (simd).");

    public static readonly Key<int> MaskCost =
        Key.Int("maskCost", "Mask cost", 1, 0, 100, "Cycles to change the enable mask (simd).").Stops(0, 1, 2, 3, 5, 10);

    public static readonly Key<long> MaxSteps =
        Key.Long("maxSteps", "Most steps", 10_000_000, 1, 1_000_000_000, "The states that one processor may execute.");

    public static readonly Key<Stepping> Step = Key.Choice<Stepping>(
        "step", "Step through the", Stepping.Run, "What the workbench's transport plays. A graph has only its conversion. Results do not depend on it.");

    public static readonly KeySet All = new KeySet()
        .Group("Program", Program, ProgramFile, Graph, GraphFile, Start, Input, MaxSteps, Step)
        .Group("Conversion", Mode, MaxDepth, Copies, Joins, MinProbability, SplitOps, Csi, Conversion)
        .Group("Machine", Width, BranchCycles, Pes, MaskCost);
}
