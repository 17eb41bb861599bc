using Latticework.Engine.Labs;

namespace Latticework.Engine.Topology.Staged;

/// <summary>A column of equal boxes, each with so many inputs and outputs.</summary>
internal readonly record struct ColumnShape(int Boxes, int Inputs, int Outputs);

/// <summary>
/// Columns of boxes between N inputs and N outputs. Columns count from 0 at the inputs, and boxes and their <i>ports</i> from the top
/// of their column. Stage numbers and labels are what the literature calls them, and serve only to read and to report.
/// </summary>
internal abstract class StagedNetwork(NetworkKind kind, int size, int columns)
{
    /// <summary>Where a port has no wire.</summary>
    public const int Nowhere = -1;

    public NetworkKind Kind => kind;

    public int Size => size;

    public int Columns => columns;

    public virtual int Stages => columns;

    public int Dilation { get; init; } = 1;

    public int Copies { get; init; } = 1;

    /// <summary>The boxes of a stage share their control lines.</summary>
    public bool StageControl { get; init; }

    /// <summary>The fewest and the most paths between a pair.</summary>
    public abstract (int Min, int Max) Paths { get; }

    /// <summary>"strict", "rearrangeable" or "blocking"; null where the words do not apply.</summary>
    public abstract string? Blocking { get; }

    public abstract ColumnShape Shape(int column);

    /// <summary>The input port of the next column, or the output, that an output port feeds. Column −1 stands for the inputs.</summary>
    public abstract int Follow(int column, int port);

    public virtual int StageOf(int column) => column;

    public virtual int BoxName(int column, int box) => box;

    /// <summary>The label of what a route holds for itself on leaving by a port.</summary>
    public virtual int LinkName(int column, int port) => port;

    /// <summary>Whether paths go straight past a column's boxes.</summary>
    public virtual bool Bypasses(int column, StagedFaults faults) => false;

    /// <summary>A route as the results list it.</summary>
    public abstract int[] PathOf(int[] exits);

    /// <summary>Finds a path and a pass for every route that can have one.</summary>
    /// <param name="steps">Is given the steps of the search, to be shown one by one.</param>
    public abstract Schedule Route(StagedRoute[] routes, StagedFaults faults, Budget budget, List<SetupStep>? steps = null);

    /// <summary>The port by which a route enters a column.</summary>
    public int Entry(int source, int[] exits, int column) => Follow(column - 1, column == 0 ? source : exits[column - 1]);
}
