using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Keys = Latticework.Engine.MetaState.MetaStateKeys;

namespace Latticework.Engine.MetaState;

/// <summary>A program or a graph as its state graph, and how to convert it.</summary>
internal sealed class MetaStatePlan : Plan
{
    private const int MostSourceBytes = 1 << 20;
    private const string DefaultProgram = "program.c";

    public MetaStatePlan(Lab lab, DesignInput input)
    {
        var settings = input.Settings;
        var (program, graph) = (settings.Source(Keys.Program, Keys.ProgramFile), settings.Source(Keys.Graph, Keys.GraphFile));
        if (program is not null && graph is not null)
        {
            throw new DesignException("Give a 'program' or a 'graph', not both.", settings.Span(Keys.Graph, Keys.GraphFile));
        }

        Speculation = new Speculation(settings.Get(Keys.MaxDepth), settings.Get(Keys.Copies), settings.Get(Keys.Joins), settings.Get(Keys.MinProbability));
        (Mode, Conversion, Csi) = (settings.Get(Keys.Mode), settings.Get(Keys.Conversion), settings.Get(Keys.Csi));
        (Width, BranchCycles, MaskCost) = (settings.Get(Keys.Width), settings.Get(Keys.BranchCycles), settings.Get(Keys.MaskCost));
        (Processors, Stepping) = (Mode == Mode.Simd ? settings.Get(Keys.Pes) : 1, graph is null ? settings.Get(Keys.Step) : Stepping.Conversion);
        BuiltInFiles = (program ?? graph) is null ? [lab.Examples.First(example => example.Id == "recursive").Design.Find(DefaultProgram)!] : [];
        var source = program ?? graph ?? (input.Files.Resolve(DefaultProgram) is { } edited
            ? input.Files.ReadText(edited)
            : new SourceText(DefaultProgram, TextDecoder.Decode(BuiltInFiles[0].Content)));
        Text = new ProgramText(source, MostSourceBytes);
        if (graph is not null)
        {
            Graph = ReadGraph(input);
            return;
        }

        int[] numbers = [.. (settings.Get(Keys.Input)?.AsList("input") ?? []).Select(item => (int)item.AsInteger("input", int.MinValue, int.MaxValue))];
        Workload = DeepStack.Run(() => Text.Placing(() =>
        {
            var bound = CBinder.Bind(Text);
            var states = CLowering.Build(bound, settings.Get(Keys.SplitOps), input.Budget);
            return new Workload(bound, states, numbers, settings.Get(Keys.MaxSteps), settings.Span(Keys.MaxSteps));
        }));
        Workload.Program.InitialGlobals(0, Processors);
        Graph = Workload.Graph;
    }

    public override IReadOnlyList<DesignFile> BuiltInFiles { get; }

    public ProgramText Text { get; }

    public StateGraph Graph { get; }

    /// <summary>Null for a graph.</summary>
    public Workload? Workload { get; }

    public Mode Mode { get; }

    public Speculation Speculation { get; }

    public Conversion Conversion { get; }

    public Stepping Stepping { get; }

    public bool Csi { get; }

    public int Width { get; }

    public int BranchCycles { get; }

    public int MaskCost { get; }

    public int Processors { get; }

    public override Run Start(RunOptions options) => DeepStack.Run(() => new MetaStateRun(this, options));

    private StateGraph ReadGraph(DesignInput input)
    {
        var settings = input.Settings;
        if (Speculation.MinProbability > 0)
        {
            throw settings.Error(Keys.MinProbability, "'minProbability' needs a program to profile, and a graph cannot be run.");
        }

        var reader = Text.Placing(() => new DotReader(Text.Source));
        if (reader.Nodes.Count == 0)
        {
            throw Text.Error("The graph has no nodes. Write its arcs as 'a -> b'.", Text.Start);
        }

        string name = settings.Get(Keys.Start, reader.Nodes.GetAt(0).Key);
        var graph = reader.From(reader.Nodes.GetValueOrDefault(name) ?? throw settings.Error(
            Keys.Start, $"'start' names {Spelling.Quote(name)}, which is not in the graph.{Spelling.DidYouMean(name, reader.Nodes.Keys)}"));
        if (reader.Nodes.Values.Where(node => node.Number < 0).ToList() is [var first, ..] dropped)
        {
            string names = string.Join(", ", dropped.Take(5).Select(node => Spelling.Quote(node.Name)));
            string more = dropped.Count > 5 ? $" and {dropped.Count - 5} more" : "";
            input.Diagnostics.Add(Diagnostic.Warning($"Dropped as unreachable from {Spelling.Quote(name)}: {names}{more}.", Text.Place(first.Spans[0])));
        }

        return graph;
    }
}
