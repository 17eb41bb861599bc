using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Machine.Compiler;
using Latticework.Engine.Machine.Epp1;
using Latticework.Engine.Machine.Views;

namespace Latticework.Engine.Machine;

/// <summary>Parallel programs on shared-memory multiprocessors: the NYU Ultracomputer, the Epp1 and Morishita's pipelined machine.</summary>
internal sealed class MachineLab : Lab
{
    public static ExportInfo TraceExport { get; } = new("trace", "Requests, as a traffic trace", ".trace", "text/plain");

    public static ExportInfo ChromeTraceExport { get; } = new("chrome-trace", "Marks and sections, for Perfetto", ".json", "application/json");

    public override string Id => "machine";

    public override string Title => "Parallel programs";

    public override string Pitch => "Time a parallel program, then check every interleaving";

    public override string Summary =>
        "Write a lock or a barrier in a small C, run it on thousands of processors over a combining network, and step through the race that breaks it.";

    public override string Reads => "parallel C programs (.c) and Epp1 assembly (.asm)";

    public override LabGroup Group => LabGroup.Machines;

    public override KeySet Keys => MachineKeys.All;

    public override LanguageInfo Language => field ??= BuiltIns.Language with { Other = InstructionSet.Language };

    public override IReadOnlyList<MetricInfo> Metrics =>
    [
        new("cycles", "Time", "cycles") { Headline = true },
        new("utilization", "Utilization", "instructions a cycle") { Headline = true, Models = ["modelUtilization"] },
        new("states", "States") { Headline = true },
        new("barrierLatency", "Barrier latency", "cycles"),
        new("latencyMean", "Memory latency", "cycles") { Models = ["roundTripMin"] },
        new("speedup", "Speed-up", "times one processor") { Models = ["linearSpeedup"] },
        new("efficiency", "Efficiency", "share of linear speed-up"),
        new("instructions", "Instructions"),
        new("accesses", "Accesses"),
        new("localAccesses", "Local accesses"),
        new("requests", "Requests"),
        new("portLoad", "Port load", "share of a link"),
        new("combines", "Combines"),
        new("memoryAccesses", "Messages at memory"),
        new("barrierEpisodes", "Barrier rounds"),
        new("baselineCycles", "Time on one processor", "cycles"),
        new("linearSpeedup", "Ideal speed-up", "times one processor"),
        new("processes", "Processes"),
        new("streams", "Streams", "on a processor"),
        new("roundTripMin", "Least round trip", "cycles"),
        new("modelUtilization", "Model's utilization", "instructions a cycle"),
        new("modelMissRatio", "Misses allowed", "share of a direct memory's"),
        new("modelMissLimit", "Miss rate for 75% load"),
        new("fitSerial", "Fitted serial term", "cycles"),
        new("fitParallel", "Fitted parallel term", "cycles"),
    ];

    public override IReadOnlyList<ExportInfo> Exports => [new("svg", "The lanes", ".svg", "image/svg+xml"), TraceExport, ChromeTraceExport];

    public override Plan Read(DesignInput input) => new MachinePlan(input);

    public override Presenter CreatePresenter() => new MachinePresenter();

    public override string? FirstSource(Design design) => NamedSource(design);

    public override bool Takes(DesignFile dropped) => IsAssembly(dropped)
        || (HasExtension(dropped, ".c", ".h", ".csv", ".txt", ".dat") && !(IsProgramInC(dropped) && Sniffing.IsOrdinaryC(TextOf(dropped))));

    /// <summary>The first file with a <c>main</c> is the program, and the other C files are its libraries. A sequential one is not ours.</summary>
    public override Design? StartFrom(IReadOnlyList<DesignFile> dropped)
    {
        bool parallel = Sniffing.IsParallel(string.Join('\n', dropped.Where(file => HasExtension(file, ".c", ".h")).Select(TextOf)));
        if ((dropped.FirstOrDefault(file => parallel && IsProgramInC(file)) ?? dropped.FirstOrDefault(IsAssembly)) is not { } program)
        {
            return null;
        }

        var design = new Design(
            Path.GetFileNameWithoutExtension(program.Name), "design.yaml", [DesignFile.FromText("design.yaml", "lab: machine\n"), .. dropped]);
        return Adopt(IsAssembly(program) ? SetValue(design, MachineKeys.Processor.Name, Key.Word(ProcessorKind.Interleaved)) : design, program);
    }

    /// <summary>A program takes the place of the one that was there, and of the constants and data that named parts of that one.</summary>
    public override Design Adopt(Design design, DesignFile dropped)
    {
        if (!IsProgramInC(dropped) && !IsAssembly(dropped))
        {
            return design;
        }

        Key[] outdated = [MachineKeys.Program, MachineKeys.Language, MachineKeys.Constants, MachineKeys.Data, MachineKeys.Scaling, Labs.Sweeps.Sweep.Key];
        var own = design.Files.Where(file => HasExtension(file, ".c", ".h") && !IsProgramInC(file)).ToList();
        var used = IsAssembly(dropped) ? [] : Libraries.NeededBy([.. own.Append(dropped).Select(TextOf)]).Concat(own.Select(file => file.Name)).ToList();
        return SetValues(
            design,
            [
                .. outdated.Select(key => (key.Name, null as string)),
                (MachineKeys.ProgramFile.Name, YamlScalar.Write(dropped.Name)),
                (MachineKeys.Use.Name, used.Count == 0 ? null : $"[{string.Join(", ", used.Select(YamlScalar.Write))}]"),
            ]);
    }

    private static bool HasExtension(DesignFile file, params string[] extensions) =>
        extensions.Contains(Path.GetExtension(file.Name), StringComparer.OrdinalIgnoreCase);

    private static string TextOf(DesignFile file) => TextDecoder.Decode(file.Content);

    private static bool IsProgramInC(DesignFile file) => HasExtension(file, ".c") && Libraries.Defines(TextOf(file), "main");

    /// <summary>Code starts with <c>org</c>, which tells a program from a file of data that it takes in.</summary>
    private static bool IsAssembly(DesignFile file) => HasExtension(file, ".asm") && TextOf(file).Contains("org", StringComparison.OrdinalIgnoreCase);
}
