using Latticework.Engine.Labs;
using Latticework.Engine.MetaState;

namespace Latticework.Engine.Nano;

/// <summary>A controller's copy of what a variable held elsewhere at the latest sync.</summary>
/// <param name="Function">As the source spells it. <c>any</c> has no direction.</param>
internal sealed record Remote(Variable Copy, Variable Source, string Function, int East, int South)
{
    public bool IsAny => East == 0 && South == 0;
}

/// <summary>A checked BitC program. Every variable is static, and has a cell of its own among <see cref="Cells"/>.</summary>
/// <param name="FileLevel">The statements that stand outside functions, as a function.</param>
/// <param name="Globals">File-level variables as declared, arrays whole.</param>
/// <param name="Elements">The scalars that each array consists of.</param>
internal sealed record BitProgram(
    ProgramText Text, Function FileLevel, List<Function> Functions, List<Variable> Globals, Dictionary<Variable, Variable[]> Elements, List<Remote> Remotes,
    int Cells)
    : IShared
{
    public Function? Main { get; } = Functions.Find(function => function.Name == "main");

    /// <summary>File-level scalars and elements: ports first, and then as declared.</summary>
    public Variable[] Variables { get; } = [.. Globals.OrderBy(each => each.Port is null).SelectMany(each => Elements.GetValueOrDefault(each) ?? [each])];

    public bool UsesNetwork => Remotes.Exists(remote => !remote.IsAny);
}
