using System.Globalization;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Lattice.Wiring;
using Latticework.Engine.Lattice.Xx;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Lattice.Planning;

/// <summary>A PE that has a code. Rows and columns count from 1, as XX has them.</summary>
/// <param name="Size">The number of PEs on a side.</param>
/// <param name="Entry">Which entry of <c>codes</c> holds for it.</param>
internal sealed record PeSetup(int Pe, int Size, int Id, Code Code, int Entry) : IShared
{
    public int Row => (Pe / Size) + 1;

    public int Column => (Pe % Size) + 1;

    public double[] Arguments { get; } = new double[Code.Parameters.Length];
}

/// <summary>One phase, checked: its wiring, each PE's code, the pads' streams, and when it ends.</summary>
internal sealed class PhasePlan : IShared
{
    public const int All = -1;
    public const int Any = -2;

    private const int HighestIndex = 1_000_000;

    private readonly LatticePlan plan;

    public PhasePlan(LatticePlan plan, YamlMap map, DesignInput input)
    {
        this.plan = plan;
        Map = map;
        Number = plan.Phases.Count + 1;
        Name = map["name"]?.AsText("name") ?? "";
        Wiring = new PhaseWiring(Grid, map, input);
        Setups = new PeSetup?[Grid.Pes];
        ReadCodes(input.Budget);
        ReadStreams();
        Until = ReadUntil();
        Pokes = Poke.Read(this, input);
        LooseEnds = LooseEnd.Find(Wiring);
        input.Diagnostics.AddRange(LooseEnd.Warnings(this));
    }

    public YamlMap Map { get; }

    public Grid Grid => plan.Grid;

    /// <summary>From 1.</summary>
    public int Number { get; }

    public string Name { get; }

    public string Title => $"{Number} {Name}".Trim();

    /// <summary>What comes before this phase's keys in a path for the YAML editor.</summary>
    public string Prefix => plan.Settings.Has(LatticeKeys.Phases) ? $"phases.{Number - 1}." : "";

    public PhaseWiring Wiring { get; }

    /// <summary>Whether its wires and port names come from a <c>graph</c>.</summary>
    public bool IsLaidOut => Wiring.Places is not null;

    /// <summary>By PE; null where it has no code.</summary>
    public PeSetup?[] Setups { get; }

    /// <summary>A PE, <see cref="All"/> or <see cref="Any"/>.</summary>
    public int Until { get; }

    /// <summary>In the order of their ticks.</summary>
    public Poke[] Pokes { get; }

    public List<LooseEnd> LooseEnds { get; }

    public static double ValueFor(YamlValue value, Variable variable)
    {
        try
        {
            var datum = DataText.Field(value);
            return datum.Type == XxType.Eos ? throw new CrashException("it is EOS") : Datum.Coerce(datum.Value, variable.Type);
        }
        catch (CrashException crash)
        {
            throw value.Error($"'{variable.Name}' cannot take this value: {crash.Message}.");
        }
    }

    /// <summary>Whether an input or an earlier phase gives the stream.</summary>
    public bool HasData(StreamName stream) =>
        stream.Index <= plan.Inputs.GetValueOrDefault(stream.Name)?.Count
        || plan.Phases.Take(Number - 1).Any(phase => Array.Exists(phase.Wiring.Pads, pad => pad.Out == stream));

    /// <summary>The pads that an entry of <c>streams</c> names, each with its stream.</summary>
    public IEnumerable<(Wire Pad, StreamName Stream, bool Outward)> Attachments(YamlMap entry)
    {
        var (port, name) = (entry.Required("streams", "port").AsText("port"), entry.Required("streams", "name").AsText("name"));
        var outward = entry["direction"]?.AsChoice("direction", ["in", "out"]) == 1;
        var first = entry["index"]?.AsInteger("index", 1, HighestIndex) ?? 1;
        var step = entry["step"]?.AsInteger("step", -HighestIndex / 10, HighestIndex / 10) ?? 1;
        return Wiring.Select(entry.Required("streams", "at")).Select((pe, rank) => (
            Wiring.PadOf(pe, port) ?? throw entry.Error($"The port {Spelling.Quote(port)} of PE {Grid.PeName(pe)} does not lead to a pad."),
            new StreamName(name, (int)(first + (rank * step))),
            outward));
    }

    private static double Argument(YamlValue value, Variable parameter, PeSetup setup) => value.AsText("args").ToLowerInvariant() switch
    {
        "pei" or "pe_i" => Datum.Coerce(setup.Row, parameter.Type),
        "pej" or "pe_j" => Datum.Coerce(setup.Column, parameter.Type),
        "pen" or "pe_n" => Datum.Coerce(setup.Size, parameter.Type),
        _ => ValueFor(value, parameter),
    };

    private void ReadCodes(Budget budget)
    {
        foreach (var (index, entry) in Entries.Codes(Map).Index())
        {
            budget.Check();
            var code = plan.CodeNamed(entry.Required("codes", "code"));
            var given = entry["args"]?.AsList("args") ?? [];
            if (given.Count != code.Parameters.Length)
            {
                throw entry.Error($"The code '{code.Name}' has {code.Parameters.Length} parameters, and 'args' gives {given.Count} arguments.");
            }

            var firstId = (int?)entry["id"]?.AsInteger("id", 1, HighestIndex);
            foreach (var (rank, pe) in Wiring.Select(entry.Required("codes", "at")).Index())
            {
                var setup = Setups[pe] = Grid.IsWorking(pe)
                    ? new PeSetup(pe, Grid.Size, firstId + rank ?? (IsLaidOut ? Wiring.NodeAt(pe) : pe) + 1, code, index)
                    : throw entry.Error($"PE {Grid.PeName(pe)} is faulty, and cannot run a code.");
                for (var argument = 0; argument < given.Count; argument++)
                {
                    setup.Arguments[argument] = Argument(given[argument], code.Parameters[argument], setup);
                }
            }
        }
    }

    private void ReadStreams()
    {
        var isOutward = new Dictionary<string, bool>(StringComparer.OrdinalIgnoreCase);
        foreach (var entry in Entries.Streams(Map))
        {
            foreach (var (pad, stream, outward) in Attachments(entry))
            {
                var name = Spelling.Quote(stream.Name);
                if (!isOutward.TryAdd(stream.Name, outward) && isOutward[stream.Name] != outward)
                {
                    throw entry.Error($"The stream {name} is used both ways, in and out, in one phase.");
                }

                if (stream.Index < 1)
                {
                    throw entry.Error($"The 'step' takes the stream {name} to 'index' {stream.Index}, and streams count from 1.");
                }

                if (outward)
                {
                    pad.Out = stream;
                }
                else
                {
                    pad.In = HasData(stream) ? stream : throw entry.Error($"The input stream {name} has no data for 'index' {stream.Index}: see 'inputs'.");
                }
            }
        }
    }

    private int ReadUntil()
    {
        var until = Map["until"];
        var terms = until?.AsText("until").ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (until is null || terms is null or ["all"] or ["any"])
        {
            return terms is ["any"] ? Any : All;
        }

        var numbers = Array.ConvertAll(terms, term => int.TryParse(term, CultureInfo.InvariantCulture, out var number) ? number - 1 : -1);
        var pe = numbers switch
        {
            [var row, var column] when (uint)row < Grid.Size && (uint)column < Grid.Size => (row * Grid.Size) + column,
            [var node] when (uint)node < Wiring.Places?.Length => Wiring.Places![node],
            _ => -1,
        };
        return pe >= 0 && Setups[pe] is not null ? pe : throw until.Mismatch("until", "all, any, or a PE that has a code, such as \"2 3\"");
    }
}
