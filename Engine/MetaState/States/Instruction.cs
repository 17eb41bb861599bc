namespace Latticework.Engine.MetaState;

/// <summary>A variable or, without one, a constant.</summary>
internal readonly record struct Operand(Variable? Variable, long Constant = 0)
{
    public static implicit operator Operand(Variable variable) => new(variable);

    public static Operand Of(long constant) => new(null, constant);
}

/// <summary>One step of a state, in three-address form. A load's operands are its indices, and a store's are its indices and then its value.</summary>
internal sealed class Instruction(Opcode code, Variable? target, Operand[] operands, SourceSpan span)
{
    public Opcode Code => code;

    public Variable? Target => target;

    public Operand[] Operands => operands;

    public SourceSpan Span => span;

    public Variable? Array { get; init; }

    public Function? Callee { get; init; }

    public Format? Format { get; init; }

    /// <summary>What a <c>scanf</c> fills. The operands are the indices of each in turn.</summary>
    public Variable[] Filled { get; init; } = [];

    /// <summary>For a call, which of the callee's return arcs leads back to it.</summary>
    public int ReturnArc { get; set; }

    /// <summary>The same for all instructions of one statement.</summary>
    public int Statement { get; set; }
}
