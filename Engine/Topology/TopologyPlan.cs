using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Topology.Graphs;
using Latticework.Engine.Topology.Staged;

namespace Latticework.Engine.Topology;

/// <summary>A network with its requests and faults.</summary>
/// <param name="settings">With the preset's keys, and without those that do not apply.</param>
internal abstract class TopologyPlan(Settings settings) : Plan
{
    public Settings Settings => settings;

    public NetworkKind Kind { get; } = settings.Get(TopologyKeys.Network);

    public abstract int Size { get; }

    /// <summary>Null where the design sends nothing.</summary>
    public Request[]? Requests { get; protected init; }

    public Partitioning? Partitions { get; protected init; }

    public Comparison? Comparison { get; private set; }

    public static TopologyPlan Read(Settings written, DesignFiles files, List<Diagnostic> diagnostics, Budget budget)
    {
        var settings = Applicable(written, files, diagnostics);
        TopologyPlan plan = settings.Get(TopologyKeys.Network).IsStaged()
            ? new StagedPlan(settings, diagnostics)
            : new GraphPlan(settings, diagnostics, budget);
        plan.Comparison = Comparison.Read(plan, files, diagnostics, budget);
        return plan;
    }

    /// <summary>A port or a processor as a design writes it.</summary>
    public virtual string Written(int node) => Values.Exact(node);

    protected static int ReadSize(Settings settings)
    {
        var (kind, radix) = (settings.Get(TopologyKeys.Network), settings.Get(TopologyKeys.Radix));
        var sizes = kind.Sizes(radix);
        int size = settings.Get(TopologyKeys.Size, sizes.First(each => each >= 8));
        if (sizes.Contains(size))
        {
            return size;
        }

        var nearest = sizes.Where(each => each < size).TakeLast(1).Concat(sizes.Where(each => each > size).Take(1)).Select(each => $"{each}").ToList();
        string network = Key.Word(kind) + (kind.HasRadix() ? $" of radix {radix}" : kind.IsGrid() ? " without 'dims', which is a square" : "");
        throw settings.Error(TopologyKeys.Size, size > kind.Largest()
            ? $"'size' is {size}, and the limit for {network} is {kind.Largest():N0}."
            : $"'size' cannot be {size} for {network}. The nearest valid size is {Spelling.Either(nearest)}.");
    }

    private static Settings Applicable(Settings written, DesignFiles files, List<Diagnostic> diagnostics)
    {
        var keys = Reading.KeysOf(new TopologyLab());
        var whole = Settings.Read(Presets.Expand(written.Root), keys, files);
        var kind = whole.Get(TopologyKeys.Network);
        int radix = kind.HasRadix() ? whole.Get(TopologyKeys.Radix) : 2;
        var root = whole.Root;
        foreach (var key in TopologyKeys.ForeignTo(kind, radix, whole.Get(TopologyKeys.Survey)).Where(whole.Has))
        {
            root = root.With(key.Name, new YamlScalar(""));
            if (written.Has(key))
            {
                string network = Key.Word(kind) + (radix == 2 ? "" : $" of radix {radix}");
                diagnostics.Add(Diagnostic.Warning($"'{key.Name}' does not apply to the network {network}, and is ignored.", written.Span(key)));
            }
        }

        bool lengthsWin = kind.IsGrid() && written.Has(TopologyKeys.Dims) && !written.Has(TopologyKeys.Size);
        return Settings.Read(lengthsWin ? root.With(TopologyKeys.Size.Name, new YamlScalar("")) : root, keys, files);
    }
}
