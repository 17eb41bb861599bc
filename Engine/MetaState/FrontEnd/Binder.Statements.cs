using Latticework.Engine.Designs;
using Latticework.Engine.Language;

namespace Latticework.Engine.MetaState;

/// <summary>Statements, and the labels that they jump to.</summary>
internal abstract partial class Binder
{
    private readonly Dictionary<string, (Label Label, SourceSpan FirstUse)> labels = [];
    private Label? breakTo;
    private Label? continueTo;
    private OpenSwitch? openSwitch;
    private int marks;

    /// <summary>Statements that share their labels, in the scope that is open.</summary>
    protected Command BindBody(IEnumerable<Statement> statements, SourceSpan span)
    {
        labels.Clear();
        int first = marks;
        var body = new Sequence([.. statements.Select(Bind)], span) { Marks = (first, marks) };
        return labels.Values.FirstOrDefault(each => each.Label.Order < 0) is ({ } missing, var use)
            ? throw new DesignException($"There is no label '{missing.Name}' in this function.", use)
            : body;
    }

    private Command Bind(Statement statement)
    {
        var (first, span) = (marks, statement.Span);
        Command command = statement switch
        {
            Declaration declaration => BindDeclaration(declaration),
            Block block => Scoped(() => new Sequence([.. block.Statements.Select(Bind)], span)),
            ExpressionStatement { Expression: CallExpression { Function.Text: "sync", Arguments: [] } } when !functions.ContainsKey("sync") => new Sync(span),
            ExpressionStatement simple => new Evaluate(BindTerm(simple.Expression, needsValue: false), span),
            IfStatement test => new If(BindValue(test.Condition), BindInner(test.Then), test.Otherwise is null ? null : BindInner(test.Otherwise), span),
            LoopStatement loop => Scoped(() => new Sequence(loop.Start is null ? [BindLoop(loop)] : [Bind(loop.Start), BindLoop(loop)], span)),
            SwitchStatement choice => BindSwitch(choice),
            CaseLabel label => BindCase(label),
            LabelledStatement labelled => new Sequence([BindLabel(labelled.Label), Bind(labelled.Statement)], span),
            GotoStatement jump => new Jump(LabelNamed(jump.Label), span),
            BreakStatement => new Jump(breakTo ?? throw new DesignException("'break' is not inside a loop or a switch.", span), span),
            ContinueStatement => new Jump(continueTo ?? throw new DesignException("'continue' is not inside a loop.", span), span),
            ReturnStatement end => new Return(end.Value is null ? null : BindTerm(end.Value, needsValue: Current!.Result is not null), span),
            _ => throw new DesignException("This statement is not supported here.", span),
        };
        return command with { Marks = (first, marks) };
    }

    private Command BindInner(Statement statement) => Scoped(() => Bind(statement));

    private Command Scoped(Func<Command> bind)
    {
        scopes.Add([]);
        var command = bind();
        scopes.RemoveAt(scopes.Count - 1);
        return command;
    }

    private Loop BindLoop(LoopStatement loop)
    {
        var (outer, first) = ((breakTo, continueTo), marks);
        var (end, again) = (breakTo, continueTo) = (new Label(), new Label());
        var condition = loop.Condition is null ? null : BindValue(loop.Condition);
        var next = loop.Next is null ? null : BindTerm(loop.Next, needsValue: false);
        var body = BindInner(loop.Body);
        (breakTo, continueTo) = outer;
        return new Loop(condition, next, body, loop.TestsLast, end, again, loop.Span) { Marks = (first, marks) };
    }

    private Switch BindSwitch(SwitchStatement choice)
    {
        var (outer, value) = ((breakTo, openSwitch), BindValue(choice.Value));
        var (end, open) = (breakTo, openSwitch) = (new Label(), new OpenSwitch());
        var body = BindInner(choice.Body);
        (breakTo, openSwitch) = outer;
        return new Switch(value, open.Cases, open.Default ?? end, body, end, choice.Span);
    }

    private Mark BindCase(CaseLabel written)
    {
        var open = openSwitch ?? throw new DesignException("This case is not inside a switch.", written.Span);
        var label = new Label { Order = marks++ };
        bool isNew = written.Value is null ? (open.Default ??= label) == label : open.Cases.TryAdd(Constants.Fold(BindValue(written.Value), "A case"), label);
        return isNew ? new Mark(label, written.Span) : throw new DesignException("The switch has this case twice.", written.Span);
    }

    private Mark BindLabel(Token name)
    {
        var label = LabelNamed(name);
        label.Order = label.Order < 0 ? marks++ : throw new DesignException($"The label '{name.Text}' is defined twice.", name.Span);
        return new Mark(label, name.Span) { Marks = (label.Order, marks) };
    }

    private Label LabelNamed(Token name)
    {
        labels.TryAdd(name.Text, (new Label(name.Text), name.Span));
        return labels[name.Text].Label;
    }

    private sealed class OpenSwitch
    {
        public OrderedDictionary<long, Label> Cases { get; } = [];

        public Label? Default { get; set; }
    }
}
