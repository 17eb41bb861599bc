namespace Latticework.Engine.MetaState;

/// <summary>A statement of the syntax tree, checked, and with its names resolved.</summary>
internal abstract record Command(SourceSpan Span)
{
    /// <summary>The <see cref="Label.Order"/>s of the marks inside it, without the end.</summary>
    public (int First, int End) Marks { get; init; }

    public bool Holds(Label label) => label.Order >= Marks.First && label.Order < Marks.End;
}

internal sealed record Sequence(Command[] Commands, SourceSpan Span) : Command(Span);

internal sealed record Evaluate(Term Term, SourceSpan Span) : Command(Span);

/// <summary>Gives an array the elements in its braces, by their flat index, and 0 elsewhere.</summary>
internal sealed record Initialise(Variable Variable, (int Index, Term Value)[] Elements, SourceSpan Span) : Command(Span);

internal sealed record If(Term Condition, Command Then, Command? Otherwise, SourceSpan Span) : Command(Span);

internal sealed record Loop(Term? Condition, Term? Next, Command Body, bool TestsLast, Label Break, Label Continue, SourceSpan Span) : Command(Span);

/// <param name="Default">The same as <paramref name="Break"/> where there is none.</param>
internal sealed record Switch(Term Value, OrderedDictionary<long, Label> Cases, Label Default, Command Body, Label Break, SourceSpan Span) : Command(Span);

internal sealed record Mark(Label Label, SourceSpan Span) : Command(Span);

internal sealed record Jump(Label Label, SourceSpan Span) : Command(Span);

internal sealed record Return(Term? Value, SourceSpan Span) : Command(Span);

internal sealed record Sync(SourceSpan Span) : Command(Span);
