using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Barrier;

/// <summary>What clicks, drags and controls mean. Each comes back as an edit of the design's text.</summary>
/// <param name="layout">Of the embedding as it was last drawn.</param>
/// <param name="chosen">The selected barriers, which Shift adds to.</param>
internal sealed class BarrierGestures(BarrierRun run, EmbeddingLayout layout, ViewState state, HashSet<int> chosen, Reaction reaction)
{
    public const string Time = "time";
    public const string Merge = "merge";
    public const string Remove = "remove";
    public const string ShowMe = "show-me:";
    public const string Beside = "beside";
    public const string EndScript = "end-script";
    public const string Nothing = "nothing";

    private readonly BarrierPlan plan = run.Plan;
    private readonly Dag dag = run.Plan.Dag;

    private EmbeddingEditor Editor => new(plan, layout.Order, reaction);

    public void Handle(Gesture gesture)
    {
        var (part, index, processor) = Parts.Of((gesture.At ?? state.Selected)?.Element ?? 0);
        var onBarrier = part is Part.Barrier or Part.Dot && index < dag.Count;
        switch (gesture)
        {
            case { Kind: GestureKind.Click } when part == Part.Dot && onBarrier && processor < dag.Embedding.Processors:
                state.Selected = gesture.At! with { Element = Part.Barrier.Id(index) };
                Choose(index, adding: false);
                Editor.Toggle(index, processor);
                break;
            case { Kind: GestureKind.Click } when part == Part.Processor && index == 0 && processor < dag.Embedding.Processors:
                RaiseWait(processor);
                break;
            case { Kind: GestureKind.Click }:
                Choose(onBarrier ? index : null, gesture.Shift);
                break;
            case { Kind: GestureKind.Drag, At: { Target: BarrierPresenter.EmbeddingView } from, To: { } to }:
                Drag(onBarrier ? index : null, from, to);
                break;
            case { Kind: GestureKind.Drag, To: { } to } when onBarrier && Parts.Of(to.Element) is (Part.Barrier, var other, _) && other < dag.Count:
                var queue = plan.Queue.Where(barrier => barrier != index).ToList();
                queue.Insert(Array.IndexOf(plan.Queue, other), index);
                SetUnlessScheduled("order", EmbeddingWriter.List(queue.Select(dag.NameOf)));
                break;
            case { Kind: GestureKind.Control, Control: Time } when part == Part.Region
                && index < dag.Embedding.Lines.ElementAtOrDefault(processor)?.Regions.Length:
                SetTime(processor, index, gesture.Value ?? "");
                break;
            case { Kind: GestureKind.Control, Control: { } control }:
                Use(control, gesture.Value);
                break;
        }
    }

    private void Choose(int? barrier, bool adding)
    {
        chosen.IntersectWith(adding ? [.. chosen] : []);
        chosen.SymmetricExceptWith(barrier is { } index ? [index] : []);
    }

    private void Deselect()
    {
        chosen.Clear();
        state.Selected = null;
    }

    private void Drag(int? barrier, Hit from, Hit to)
    {
        var (first, last) = (layout.ProcessorAt(Math.Min(from.X, to.X)), layout.ProcessorAt(Math.Max(from.X, to.X)));
        Deselect();
        if (barrier is { } moved)
        {
            Editor.Move(moved, layout.PlaceAt(to.Y, dag.ProcessorsOf(moved)[0]));
        }
        else if (first < last)
        {
            Editor.Add(layout.PlaceAt((from.Y + to.Y) / 2, first), first, last);
        }
    }

    private void SetTime(int processor, int region, string text)
    {
        try
        {
            Editor.SetTime(processor, region, text.Trim().Length == 0 ? [] : Duration.ParseSum(text, null));
        }
        catch (DesignException wrong)
        {
            reaction.Notice = wrong.Message;
        }
    }

    /// <summary>Adds a step to the script as far as it has been walked, or begins one.</summary>
    private void RaiseWait(int processor)
    {
        List<ScriptStep> script = [.. (plan.Script ?? []).Take(run.Done ? int.MaxValue : (int)Math.Max(0, run.Now.Tick)), new ScriptStep([processor])];
        state.Selected = null;
        try
        {
            Walk.Scripted(dag, plan.Queue, plan.Machine, script, strict: true);
            WriteScript(script.Select(step => step.Processors));
        }
        catch (DesignException refused)
        {
            reaction.Notice = refused.Message;
        }
    }

    private void WriteScript(IEnumerable<int[]> steps)
    {
        reaction.Set("script",
            $"[{string.Join(", ", steps.Select(step => step is [var only] ? Values.Exact(only) : dag.Embedding.Across([.. step.Order()])))}]");
        reaction.Seek = long.MaxValue;
    }

    private void Use(string control, string? value)
    {
        if (control == Beside)
        {
            reaction.Set(Beside, Enum.GetValues<MachineKind>().Where(kind => new Machine(kind).Title == value).Select(Key.Word).FirstOrDefault());
        }
        else if (control == EndScript)
        {
            reaction.Set("script", null);
        }
        else if (control == Remove && chosen.Count > 0)
        {
            Editor.Remove(chosen);
            Deselect();
        }
        else if (control == Merge && chosen.Count > 1)
        {
            MergeChosen();
        }
        else if (control.StartsWith(ShowMe, StringComparison.Ordinal) && int.TryParse(control[ShowMe.Length..], out var number)
            && dag.Hazards.ElementAtOrDefault(number) is { } hazard)
        {
            Demonstrate(hazard);
        }
    }

    private void Demonstrate(Hazard hazard)
    {
        if (Walk.MisfireScript(dag, plan.Queue, hazard) is not { } script)
        {
            reaction.Notice = "On the way to this hazard the rule goes wrong at an earlier one. Try that.";
            return;
        }

        reaction.Set("machine", "full-dbm");
        reaction.Set("loadRule", "paper");
        WriteScript(script);
        state.View = BarrierPresenter.BufferView;
    }

    /// <summary>Writes <c>merge</c> afresh: the groups that there are, with those of the selected barriers joined.</summary>
    private void MergeChosen()
    {
        var members = plan.Unmerged.Embedding.Lines.Zip(dag.Embedding.Lines).SelectMany(pair => pair.First.Barriers.Zip(pair.Second.Barriers))
            .Distinct().Order();
        var groups = members.GroupBy(each => chosen.Contains(each.Second) ? -1 : each.Second, each => plan.Unmerged.NameOf(each.First))
            .Where(group => group.Count() > 1);
        var merge = $"[{string.Join(", ", groups.Select(EmbeddingWriter.List))}]";
        try
        {
            Ordering.Merge(plan.Unmerged, YamlReader.Read(merge, null), run.Budget);
            if (SetUnlessScheduled(Merge, merge) && plan.Settings.Root["order"] is YamlList)
            {
                reaction.Set("order", null);
            }

            Deselect();
        }
        catch (DesignException refused)
        {
            reaction.Notice = char.ToUpperInvariant(refused.Message[0]) + refused.Message[1..];
        }
    }

    private bool SetUnlessScheduled(string key, string value)
    {
        if (plan.Schedule is null)
        {
            reaction.Set(key, value);
        }
        else
        {
            reaction.Notice = $"The scheduler decides a task graph's barriers, so '{key}' does not apply.";
        }

        return plan.Schedule is null;
    }
}
