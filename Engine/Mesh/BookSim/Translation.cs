using Latticework.Engine.Designs;

namespace Latticework.Engine.Mesh.BookSim;

/// <summary>Turns a BookSim configuration into the lab's own keys. Each value remembers the statement that it came from.</summary>
internal sealed class Translation(Configuration configuration, List<Diagnostic> warnings)
{
    /// <summary>
    /// A translated value's place is in this file, on the line that is its statement's index. Statements may share a real place, or have none.
    /// </summary>
    private const string Origin = "";

    private YamlMap keys = new([]);

    /// <summary>The keys that a configuration sets.</summary>
    public static IReadOnlyList<string> Governed { get; } =
    [
        "topology", "radix", "dimensions", "routing", "vcs", "vcPolicy", "nodeVcs", "buffer", "channelReuse", "crossbar", "delays",
        "workload", "load", "length", "pattern", "selfTraffic", "warmup", "cycles",
    ];

    /// <exception cref="DesignException">The configuration asks for something that the lab does not have.</exception>
    public YamlMap Translate()
    {
        var counting = configuration.Statements.AsEnumerable().Reverse().DistinctBy(statement => statement.Name).Reverse();
        var errors = counting.Select(Check).OfType<Diagnostic>().Take(Settings.MostErrors).ToList();
        if (configuration["routing_function"] is null)
        {
            errors.Add(Diagnostic.Error("The BookSim configuration must give a 'routing_function', such as dim_order.", configuration.Start));
        }

        if (errors.Count > 0)
        {
            throw new DesignException(errors);
        }

        TranslateNetwork();
        TranslatePipeline();
        TranslateTraffic();
        return keys;
    }

    /// <summary>An error about the lab's keys, with the statement that it goes back to named.</summary>
    public Diagnostic Explain(Diagnostic error) => error.Span is { File: Origin, Line: var index } && configuration.Statements[index] is var statement
        ? Diagnostic.Error($"{statement.Place}'{statement.Name} = {statement.Value}' cannot be run. {error.Message}", statement.Span)
        : error;

    private static bool Equal(string value, string wanted) =>
        value.Equals(wanted, StringComparison.OrdinalIgnoreCase)
            || (new YamlScalar(value).Number() is { } number && number == new YamlScalar(wanted).Number());

    private static long? HotNode(string traffic) =>
        traffic.StartsWith("hotspot(", StringComparison.OrdinalIgnoreCase) && traffic.EndsWith(')') ? new YamlScalar(traffic[8..^1].Trim()).Integer() : null;

    private Diagnostic? Check(Statement statement)
    {
        var (name, value) = (statement.Name, statement.Value);
        if (BookSimKeys.Find(name) is { } key)
        {
            return Wanted(key, value) is { } wanted ? Refusal(statement, wanted) : null;
        }

        if (BookSimKeys.Fixed.TryGetValue(name, out string? only))
        {
            return Equal(value, only) ? null : Refusal(statement, only);
        }

        if (!BookSimKeys.Silent.TryGetValue(name, out string? harmless) || !Equal(value, harmless))
        {
            Warn(name, $"{Spelling.Quote(name)} is ignored.");
        }

        return null;
    }

    private static Diagnostic Refusal(Statement statement, string wanted) =>
        Diagnostic.Error($"{statement.Place}'{statement.Name}' must be {wanted} here, not {Spelling.Quote(statement.Value)}.", statement.Span);

    /// <summary>What a key takes, in words, or null if it takes this value.</summary>
    private string? Wanted(KeyInfo key, string value)
    {
        double? number = key.Kind == KeyKind.Integer ? new YamlScalar(value).Integer() : new YamlScalar(value).Number();
        return key switch
        {
            { Name: "routing_function" } when Equal(value, "dor") && Word("topology") == "torus" => "dim_order, dim_order_bal or min_adapt on a torus",
            _ when key.Choices.Contains(value.ToLowerInvariant()) => null,
            { Name: "traffic" } => HotNode(value) >= 0 ? null : Spelling.Either([.. key.Choices, "hotspot(N)"]),
            { Kind: KeyKind.Choice } => Spelling.Either(key.Choices),
            _ when number >= key.Min && number <= key.Max => null,
            _ => $"a {(key.Kind == KeyKind.Integer ? "whole " : "")}number from {Values.Exact(key.Min)} to {Values.Exact(key.Max)}",
        };
    }

    private string Word(string name) => configuration[name]?.Value.ToLowerInvariant() ?? BookSimKeys.Find(name)!.Default!;

    private long Whole(string name) => new YamlScalar(Word(name)).Integer()!.Value;

    /// <param name="from">The BookSim names that the value comes from, the one most to blame first.</param>
    private void Set(string key, object value, params string[] from)
    {
        int index = from.Select(name => configuration.Statements.FindLastIndex(each => each.Name == name)).FirstOrDefault(found => found >= 0, -1);
        keys = keys.With(key, new YamlScalar(Values.Exact(value)) { Span = index < 0 ? null : SourceSpan.At(Origin, index, 0) });
    }

    private void Warn(string name, string message) => warnings.Add(Diagnostic.Warning(configuration[name]!.Place + message, configuration[name]!.Span));

    private void TranslateNetwork()
    {
        string routing = Word("routing_function");
        Set("topology", Word("topology"), "topology");
        Set("radix", Whole("k"), "k", "n");
        Set("dimensions", Whole("n"), "n");
        Set("routing", routing == "min_adapt" ? "adaptive" : "xy", "num_vcs", "routing_function");
        Set("vcPolicy", routing == "dim_order_bal" ? "balanced" : "wrap-split", "num_vcs");
        Set("vcs", Whole("num_vcs"), "num_vcs");
        Set("nodeVcs", Whole("num_vcs"), "num_vcs");
        Set("buffer", Whole("vc_buf_size"), "vc_buf_size", "num_vcs");
        Set("channelReuse", Whole("wait_for_tail_credit") == 1 ? "when-empty" : "after-tail");
        Set("crossbar", Whole("input_speedup") == 1 ? "per-port" : "per-channel");
        if (routing == "min_adapt")
        {
            Warn("routing_function", "'routing_function = min_adapt' runs as Duato's adaptive routing, whose escape rule differs from BookSim's.");
        }

        if (Whole("input_speedup") > 1 && Whole("input_speedup") < Whole("num_vcs"))
        {
            Warn("input_speedup", "an 'input_speedup' above 1 gives every channel its own crossbar input here, as if it were 'num_vcs'.");
        }
    }

    private void TranslatePipeline()
    {
        int link = Word("topology") == "torus" && Whole("use_noc_latency") == 1 ? 2 : 1;
        Set("delays.inject", 2);
        Set("delays.route", Whole("routing_delay"), "routing_delay");
        Set("delays.allocate", Math.Max(0, Whole("vc_alloc_delay") - (Whole("speculative") * Whole("sw_alloc_delay"))), "vc_alloc_delay");
        string[] traversal = ["sw_alloc_delay", "st_prepare_delay", "st_final_delay"];
        Set("delays.switch", traversal.Sum(Whole), traversal);
        Set("delays.link", link);
        Set("delays.credit", Whole("credit_delay") + link + 1, "credit_delay");
    }

    private void TranslateTraffic()
    {
        string traffic = Word("traffic");
        double rate = new YamlScalar(Word("injection_rate")).Number()!.Value;
        long warmupPeriods = Whole("warmup_periods") is var given and > 0 ? given : 3;
        Set("workload", "open");
        Set("selfTraffic", true);
        Set("length", Whole("packet_size"), "packet_size");
        Set("load", Whole("injection_rate_uses_flits") == 1 ? rate : rate * Whole("packet_size"), "injection_rate");
        Set("warmup", warmupPeriods * Whole("sample_period"), "sample_period", "warmup_periods");
        Set("cycles", Math.Max(Measurements.BatchCount, Math.Clamp(Whole("max_samples") - warmupPeriods, 1, 3) * Whole("sample_period")), "sample_period");
        Set("seed", Word("seed") == "time" ? 1 : Whole("seed"));
        if (HotNode(traffic) is { } hot)
        {
            Set("hotFraction", 1);
            Set("hotNode", hot, "traffic");
        }
        else
        {
            Set("pattern", traffic switch { "bitcomp" => "complement", "bitrev" => "bit-reverse", _ => traffic }, "traffic");
        }

        if (Word("seed") == "time")
        {
            Warn("seed", "'seed = time' is taken as 1, so that the run can be repeated.");
        }
    }
}
