using Latticework.Engine.Designs;

namespace Latticework.Engine.Nano;

/// <summary>What one tick of the workbench does.</summary>
internal enum Stride
{
    Sync,
    MetaState,
    Site,
}

internal static class NanoKeys
{
    public const int LongestSide = 4096;

    private static readonly double[] Sides = [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024];

    public static readonly Key<YamlValue?> Program = Key.Structure("program", "Program", "Source in BitC.").DefaultNote("the example `life`, with its data");

    public static readonly Key<string> ProgramFile = Key.File("programFile", "Program file", "The same, from a file.");

    public static readonly Key<YamlValue?> Sites =
        Key.Structure("sites", "Hand-written SITEs", "KITE code to run once in place of the compiler's. The program, of one state, says what it should give.");

    public static readonly Key<string> SitesFile = Key.File("sitesFile", "SITE file", "The same, from a file.");

    public static readonly Key<int> Width = Key.Int("width", "Width", 32, 1, LongestSide, "Controllers in a row. x runs east from 0.").Stops(Sides);

    public static readonly Key<int> Height = Key.Int("height", "Height", 32, 1, LongestSide, "Controllers in a column. y runs south from 0.").Stops(Sides);

    public static readonly Key<Edges> Edges = Key.Choice<Edges>("edges", "Edges", Nano.Edges.Zero, "What lies beyond the edge.");

    public static readonly Key<int> Registers =
        Key.Int("registers", "Registers", 1024, 3, RegisterMap.Most, "One-bit registers in a controller, with the two constants.")
        .Stops(8, 12, 16, 20, 24, 28, 32, 40, 48, 64, 128, 256, 1024, 4096, 65_536);

    public static readonly Key<Sequencer> Sequencer = Key.Choice<Sequencer>(
        "sequencer", "Sequencer", Nano.Sequencer.Simple, "The simple one takes 4 cycles a SITE. The smart one skips the loads that it does not need.");

    public static readonly Key<long> Deadline =
        Key.Long("deadline", "Deadline", null, 0, long.MaxValue, "The time allowed from one sync to the next.").Unit("cycles").DefaultNote("none");

    public static readonly Key<YamlValue?> Data =
        Key.Structure("data", "Data", "For a file-level variable, its first value: a number, a formula, rows, a `picture`, a `file` or `random`.");

    public static readonly Key<YamlValue?> Sensors = Key.Structure(
        "sensors", "Sensors", "For an `@` variable, a formula in `x`, `y`, `t` and the controller's variables, stored at the start and at each sync.");

    public static readonly Key<YamlValue?> Paint = Key.Structure(
        "paint", "Paint", "What the brush has done: a list of `{variable, value, sync, cells: [[x, y], …]}`. Paint on a sensor's variable is held.").Live();

    public static readonly Key<Form> Form = Key.Choice<Form>("form", "Form", Nano.Form.Best, "How the logic is minimised.");

    public static readonly Key<Order> Order = Key.Choice<Order>("order", "Order", Nano.Order.Register, "The variable order of `bryant` and `karplus`.");

    public static readonly Key<bool> Predicate = Key.Flag("predicate", "Predicate", true, "Turns simple `if`s into logic.");

    public static readonly Key<Converting> Conversion =
        Key.Choice<Converting>("conversion", "Conversion", Converting.Auto, "`auto` is `full` if that gives at most 64 meta states.");

    public static readonly Key<int> Syncs =
        Key.Int("syncs", "Syncs", 100, 1, 1_000_000, "The run stops on arriving at this many barriers.").Stops(1, 10, 30, 100, 300, 1000, 10_000);

    public static readonly Key<long> MaxSteps = Key.Long("maxSteps", "Most steps", 100_000, 1, 1_000_000_000, "The meta steps allowed between syncs.");

    public static readonly Key<YamlValue?> Watch =
        Key.Structure("watch", "Watch", "The variables in `frames`, the plots and the exported planes.").DefaultNote("the first");

    public static readonly Key<bool> Check = Key.Flag("check", "Check", true, "Also runs the interpreter, and compares every controller with it.");

    public static readonly Key<Stride> Step =
        Key.Choice<Stride>("step", "Step by", Stride.Sync, "What a step of the workbench's transport does. Results do not depend on it.").Live();

    public static readonly KeySet All = new KeySet()
        .Group("Program", Program, ProgramFile, Sites, SitesFile)
        .Group("Array", Width, Height, Edges, Registers, Sequencer, Deadline)
        .Group("Inputs", Data, Sensors, Paint, Key.Seed)
        .Group("Compiler", Form, Order, Predicate, Conversion)
        .Group("Run", Syncs, MaxSteps, Watch, Check, Step);
}
