using System.Numerics;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Lattice;

internal sealed record Timing(Interconnect Interconnect, int BufferSize, int PollStart, int IoTicks, int SwitchTicks, int MaxTicks) : IShared;

internal sealed class LatticePlan : Plan
{
    public const int MostValues = 1_000_000;

    public LatticePlan(DesignInput input)
    {
        var settings = Settings = input.Settings;
        Main = input.Files.ReadText(input.Files.Main);
        if (settings.Get(LatticeKeys.Border) > settings.Get(LatticeKeys.Corridor))
        {
            throw settings.Error(LatticeKeys.Border, "'border' must be at most 'corridor'.");
        }

        Grid = new(settings.Get(LatticeKeys.Size), settings.Get(LatticeKeys.Corridor), settings.Get(LatticeKeys.Border), settings.Get(LatticeKeys.Crossover));
        Timing = new(
            settings.Get(LatticeKeys.Network), (int)BitOperations.RoundUpToPowerOf2((uint)settings.Get(LatticeKeys.BufferSize)),
            settings.Get(LatticeKeys.PollStart), settings.Get(LatticeKeys.IoTicks), settings.Get(LatticeKeys.SwitchTicks), settings.Get(LatticeKeys.MaxTicks));
        var faults = settings.Node(LatticeKeys.Faults)?.AsMap("faults").Only("faults", "pes", "switches");
        var deadPes = (faults?["pes"]?.AsList("pes") ?? []).SelectMany(Grid.Select).Select(Grid.CellOf);
        foreach (var cell in deadPes.Concat((faults?["switches"]?.AsList("switches") ?? []).Select(Grid.Address)))
        {
            Grid.Faulty[cell] = true;
        }

        Compile(input);
        Inputs = DataText.ReadInputs(input);
        foreach (var map in PhaseMaps())
        {
            Phases.Add(new PhasePlan(this, map, input));
        }

        Warnings = [.. input.Diagnostics];
    }

    public Settings Settings { get; }

    public SourceText Main { get; }

    public Grid Grid { get; }

    public Timing Timing { get; }

    /// <summary>By name in lower case.</summary>
    public OrderedDictionary<string, Code> Codes { get; } = [];

    public Dictionary<string, List<List<Datum>>> Inputs { get; }

    public List<PhasePlan> Phases { get; } = [];

    public Diagnostic[] Warnings { get; }

    /// <summary>The mappings in a list, each with no other keys than these.</summary>
    public static IEnumerable<YamlMap> Entries(YamlMap map, string list, params string[] keys) =>
        (map[list]?.AsList(list) ?? []).Select(item => item.AsMap(list).Only(list, keys));

    public override Run Start(RunOptions options) => new LatticeRun(this, Timing, options);

    private void Compile(DesignInput input)
    {
        if (Settings.Node(LatticeKeys.Program) is { } program)
        {
            XxCompiler.Compile(program.AsSource("program", Main.File), Codes, input.Diagnostics);
        }

        var files = Settings.Node(LatticeKeys.ProgramFile);
        foreach (var file in files is YamlList list ? list.Items : files is null ? [] : [files])
        {
            XxCompiler.Compile(input.Files.ReadText(file.AsText("programFile"), file.Span), Codes, input.Diagnostics);
        }
    }

    private List<YamlMap> PhaseMaps()
    {
        if (!Settings.Has(LatticeKeys.Phases))
        {
            return [Settings.Root];
        }

        var maps = Entries(Settings.Root, "phases", ["name", .. LatticeKeys.OfPhase.Select(key => key.Name)]).ToList();
        return LatticeKeys.OfPhase.FirstOrDefault(Settings.Has) is { } stray
            ? throw Settings.Error(stray, $"With 'phases', '{stray.Name}' belongs inside a phase.")
            : maps.Count is < 1 or > 16 ? throw Settings.Error(LatticeKeys.Phases, $"'phases' must have 1 to 16 entries, not {maps.Count}.")
            : maps;
    }
}
