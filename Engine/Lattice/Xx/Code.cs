using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Lattice.Xx;

/// <param name="Rows">How many values the first subscript has; 0 for a scalar.</param>
/// <param name="Columns">Likewise for the second.</param>
internal sealed record Variable(string Name, XxType Type, int Offset, int Rows, int Columns) : IShared
{
    public bool IsArray => Rows > 0;

    public int Length => Math.Max(1, Rows) * Math.Max(1, Columns);
}

/// <summary>The last three take no time.</summary>
internal enum Op : byte { Assign, Test, ForTest, Read, Write, Break, Gosub, Return, Exit, ClearEos, Jump, ForStart, End }

internal sealed class Instruction(Op op, int line, SourceSpan span) : IShared
{
    public Op Op => op;

    /// <summary>From 1, within the program's text.</summary>
    public int Line => line;

    public SourceSpan Span => span;

    public Place? Target { get; init; }

    public Term? Value { get; init; }

    /// <summary>The port of a read or write, or a loop's upper limit.</summary>
    public Term? Other { get; init; }

    /// <summary>Which of the code's <c>for</c> loops this is.</summary>
    public int Loop { get; init; }

    public int Jump { get; set; }
}

/// <summary>One compiled XX code.</summary>
/// <param name="Loops">How many <c>for</c> loops it has.</param>
internal sealed record Code(string Name, Variable[] Variables, string[] Ports, Instruction[] Instructions, int Loops) : IShared
{
    public required Variable[] Parameters { get; init; }

    public required Variable[] Traced { get; init; }

    public required SourceText Source { get; init; }

    /// <summary>The place of its name.</summary>
    public required SourceSpan Span { get; init; }

    public int Cells { get; } = Variables.Sum(variable => variable.Length);

    public int ArrayElements { get; } = Variables.Where(variable => variable.IsArray).Sum(variable => variable.Length);

    public string LineText(int line) => Source.Text.Split('\n').ElementAtOrDefault(line - 1)?.Trim() ?? "";
}
