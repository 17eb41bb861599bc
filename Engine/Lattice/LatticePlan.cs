using System.Numerics;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Lattice.Planning;
using Latticework.Engine.Lattice.Wiring;
using Latticework.Engine.Lattice.Xx;

namespace Latticework.Engine.Lattice;

/// <param name="BufferSize">In bytes, a power of two.</param>
internal sealed record Timing(Interconnect Interconnect, int BufferSize, int PollStart, int IoTicks, int SwitchTicks, int MaxTicks) : IShared;

/// <summary>A lattice design, read and checked, with its program compiled and its graphs laid out.</summary>
internal sealed class LatticePlan : Plan
{
    public const int MostValues = 1_000_000;
    public const int MostPhases = 16;

    private const int MostArrayElements = 16_000_000;

    public LatticePlan(DesignInput input)
    {
        Settings = input.Settings;
        Files = input.Files;
        Main = Files.ReadText(Files.Main);
        Grid = ReadGrid(Settings);
        Timing = new Timing(
            Settings.Get(LatticeKeys.Network),
            (int)BitOperations.RoundUpToPowerOf2((uint)Settings.Get(LatticeKeys.BufferSize)),
            Settings.Get(LatticeKeys.PollStart),
            Settings.Get(LatticeKeys.IoTicks),
            Settings.Get(LatticeKeys.SwitchTicks),
            Settings.Get(LatticeKeys.MaxTicks));
        Compile(input.Diagnostics);
        ProgramWarnings = [.. input.Diagnostics];
        Inputs = DataText.ReadInputs(input);
        var arrayElements = 0L;
        foreach (var map in PhaseMaps())
        {
            Phases.Add(new PhasePlan(this, map, input));
            arrayElements += Phases[^1].Setups.Sum(setup => (long)(setup?.Code.ArrayElements ?? 0));
            if (arrayElements > MostArrayElements)
            {
                throw map["codes"]!.Error("The 'codes' have more than 16 million array elements in all.");
            }
        }
    }

    public Settings Settings { get; }

    public DesignFiles Files { get; }

    public SourceText Main { get; }

    public Grid Grid { get; }

    public Timing Timing { get; }

    /// <summary>By name in lower case.</summary>
    public OrderedDictionary<string, Code> Codes { get; } = [];

    public Diagnostic[] ProgramWarnings { get; }

    /// <summary>By name, the streams of each input.</summary>
    public Dictionary<string, List<List<Datum>>> Inputs { get; }

    public List<PhasePlan> Phases { get; } = [];

    public override Run Start(RunOptions options) => new LatticeRun(this, Timing, options);

    public Code CodeNamed(YamlValue named)
    {
        var name = named.AsText("code");
        return Codes.GetValueOrDefault(name.ToLowerInvariant())
            ?? throw named.Error($"The program has no code {Spelling.Quote(name)}.{Spelling.DidYouMean(name, Codes.Keys)}");
    }

    private static Grid ReadGrid(Settings settings)
    {
        var (corridor, border) = (settings.Get(LatticeKeys.Corridor), settings.Get(LatticeKeys.Border));
        if (border > corridor)
        {
            throw settings.Error(LatticeKeys.Border, $"'border' must be at most 'corridor', which is {corridor}.");
        }

        var grid = new Grid(settings.Get(LatticeKeys.Size), corridor, border, settings.Get(LatticeKeys.Crossover));
        var deadPes = Entries.Faults(settings.Root, "pes").SelectMany(at => Selector.Pes(at, grid)).Select(grid.CellOf);
        foreach (var cell in deadPes.Concat(Entries.Faults(settings.Root, "switches").Select(at => Selector.Switch(at, grid))))
        {
            grid.Faulty[cell] = true;
        }

        return grid;
    }

    private void Compile(List<Diagnostic> warnings)
    {
        if (Settings.Node(LatticeKeys.Program) is { } program)
        {
            XxCompiler.Compile(InPlace(program), Codes, warnings);
        }

        foreach (var file in Entries.ProgramFiles(Settings.Root))
        {
            XxCompiler.Compile(Files.ReadText(file.AsText("programFile"), file.Span), Codes, warnings);
        }
    }

    /// <summary>A program on one line, with nothing escaped, has columns of its own in the file as a block does.</summary>
    private SourceText InPlace(YamlValue program)
    {
        var source = program.AsSource("program", Main.File);
        return program.Span is { } span && source.Whole is not null
            && Main.Text.Split('\n').ElementAtOrDefault(span.Line - 1)?.IndexOf(source.Text, StringComparison.Ordinal) is >= 0 and int column
            ? source with { Whole = null, LinesBefore = span.Line - 1, Indent = column }
            : source;
    }

    private List<YamlMap> PhaseMaps()
    {
        if (!Settings.Has(LatticeKeys.Phases))
        {
            return [Settings.Root];
        }

        if (LatticeKeys.OfPhase.FirstOrDefault(Settings.Has) is { } stray)
        {
            throw Settings.Error(stray, $"With 'phases', '{stray.Name}' belongs inside a phase.");
        }

        var maps = Entries.Phases(Settings.Root);
        return maps.Count is >= 1 and <= MostPhases
            ? maps
            : throw Settings.Error(LatticeKeys.Phases, $"'phases' must have 1 to {MostPhases} entries, not {maps.Count}.");
    }
}
