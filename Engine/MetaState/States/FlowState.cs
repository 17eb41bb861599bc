using Latticework.Engine.Labs;

namespace Latticework.Engine.MetaState;

/// <summary>How a state picks its arc.</summary>
internal enum Ending
{
    Halt,
    Jump,

    /// <summary>The first arc if the test is not 0, and else the second.</summary>
    Branch,

    /// <summary>The arc of the case that equals the test, and else the last.</summary>
    Switch,

    /// <summary>The arc that the frame names.</summary>
    Return,
}

/// <summary>A basic block. It changes while its graph is built, and never after.</summary>
internal sealed class FlowState : IShared
{
    public int Number { get; set; } = -1;

    public string? Label { get; set; }

    public string Name => Label ?? $"s{Number}";

    /// <summary>The function in which it begins.</summary>
    public Function? Function { get; init; }

    public bool IsIo { get; set; }

    public bool IsBarrier { get; set; }

    /// <summary>It is not bypassed although it may have no instructions: a return site, say.</summary>
    public bool Stays { get; set; }

    public List<Instruction> Instructions { get; } = [];

    /// <summary>The source that it stands for, in the order of execution.</summary>
    public List<SourceSpan> Spans { get; } = [];

    public Ending Ending { get; set; }

    public Operand Test { get; set; }

    public SourceSpan? Condition { get; set; }

    /// <summary>The values of a switch, in the order of their arcs.</summary>
    public OrderedDictionary<long, Label>? Cases { get; set; }

    public List<FlowState> Targets { get; set; } = [];

    /// <summary>One for each target, once the graph is numbered.</summary>
    public List<Arc> Arcs { get; } = [];

    public int Operations => Instructions.Count(instruction => instruction.Code.IsOperation());

    public bool Calls => Ending == Ending.Jump && Instructions is [.., { Code: Opcode.Call }];

    public void JumpTo(FlowState target) => (Ending, Targets) = (Ending.Jump, [target]);

    public void EndAs(FlowState other) =>
        (Ending, Test, Condition, Cases, Targets) = (other.Ending, other.Test, other.Condition, other.Cases, other.Targets);
}

/// <param name="index">Its position among its source's arcs.</param>
internal sealed class Arc(int number, FlowState source, int index) : IShared
{
    public int Number => number;

    public FlowState Source => source;

    public int Index => index;

    public FlowState Target { get; } = source.Targets[index];

    public bool CrossesFunctions => source.Ending == Ending.Return || source.Calls;
}
