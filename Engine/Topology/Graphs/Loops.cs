namespace Latticework.Engine.Topology.Graphs;

/// <summary>MAN-YO and Lambda: a cube whose outputs are joined to its inputs, so that each label is a loop through all the stages.</summary>
internal sealed class Loops(int stages)
{
    public int Stages => stages;

    /// <summary>Nodes in a stage.</summary>
    public int Rows => 1 << (stages - 1);

    /// <summary>Each loop's link from every stage to the next.</summary>
    public IEnumerable<(int From, int To)> Links =>
        Enumerable.Range(0, stages).SelectMany(stage => Enumerable.Range(0, 2 * Rows).Select(loop => (Node(stage, loop), Node((stage + 1) % stages, loop))));

    public int StageOf(int node) => node / Rows;

    public int Node(int stage, int loop) => (stage * Rows) + (loop >> (stage + 1) << stage) + (loop & ((1 << stage) - 1));

    /// <summary>Of the node's two loops, the one with 0 in its stage's bit.</summary>
    public int LoopOf(int node)
    {
        var (stage, row) = Math.DivRem(node, Rows);
        return (row >> stage << (stage + 1)) + (row & ((1 << stage) - 1));
    }

    /// <summary>The loop that joins two neighbours.</summary>
    public int LoopBetween(int one, int other) => LoopOf(one) | LoopOf(other);

    public int Toward(int node, int destination) => Onto(node, LoopOf(destination));

    /// <summary>The next node on the way to a loop: each stage puts its own bit right.</summary>
    public int Onto(int node, int loop) => Node((StageOf(node) + 1) % stages, LoopOf(node) | (loop & (1 << StageOf(node))));

    /// <summary>The partition whose processor this is. A node at a stage that the pattern fixes only passes data on.</summary>
    public Partition? PartitionOf(int node, Partitioning partitions) => partitions[LoopOf(node)] is { } found && found.IsFree(StageOf(node)) ? found : null;
}
