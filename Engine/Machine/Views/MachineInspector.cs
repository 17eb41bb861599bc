using Latticework.Engine.Designs;
using Latticework.Engine.Machine.Programs;
using Latticework.Engine.Machine.Timing;
using Latticework.Engine.Scenes;
using Latticework.Engine.Traffic.Views;

namespace Latticework.Engine.Machine.Views;

/// <summary>What tooltips and the inspector say of a machine's parts.</summary>
internal sealed class MachineInspector(Simulator simulator)
{
    private const int MostTold = 8;
    private const int MostValues = 64;

    private readonly Executable program = simulator.Program;

    /// <summary>Null for an element that this machine does not have, as after an edit.</summary>
    public ElementInfo? Describe(long element) =>
        MachinePart.Processor.IndexOf(element, simulator.Machine.Processors) is { } processor ? Processor(processor)
        : MachinePart.Process.IndexOf(element, simulator.Contexts.Length) is { } process ? Process(simulator.Contexts[process])
        : MachinePart.Variable.IndexOf(element, program.Variables.Length) is { } variable ? Variable(variable)
        : simulator.Memory.Interconnect is SwitchedNetwork { Journal: not null } switched ? NetworkPart(switched, element)
        : null;

    private string Doing(Context context) => context.ActivityAt(simulator.Now).Words()
        + (context is { Finished: false, Demand: Demand.Access } ? $"; {program.Tell(context.Access, null)}" : "");

    private ElementInfo Process(Context context) =>
        new($"Process {context.Id}", context.Finished ? [$"finished in cycle {context.Since}"] : [Doing(context), program.Lines[context.Line].Text])
        {
            Details = [.. program.Describe(context)],
            Source = context.Finished ? [] : [program.PlaceOf(context.Instruction)],
        };

    private ElementInfo Processor(int processor)
    {
        var streams = simulator.Contexts[(processor * simulator.Machine.Streams)..((processor + 1) * simulator.Machine.Streams)];
        if (streams is [var only])
        {
            return Process(only) with { Title = $"Processor {processor}" };
        }

        var counts = streams.CountBy(context => context.ActivityAt(simulator.Now)).OrderBy(each => each.Key)
            .Select(each => $"{each.Value} {each.Key.Words()}");
        return new ElementInfo($"Processor {processor}: processes {streams[0].Id} to {streams[^1].Id}", [.. counts])
        {
            Details = [.. streams.Take(MostTold).SelectMany(context => program.Describe(context).Prepend($"Process {context.Id}: {Doing(context)}"))],
            Source = [.. streams.Where(context => !context.Finished).Select(context => program.PlaceOf(context.Instruction)).Distinct().Take(MostTold)],
        };
    }

    private ElementInfo Variable(int number)
    {
        var (variable, tally) = (program.Variables[number], simulator.Profile.Variables[number]);
        string latency = tally.Completed > 0 ? $", taking {Values.Rounded((double)tally.Latency / tally.Completed, 3)} cycles on average" : "";
        string home = variable.Distributed ? "a row in each process's module"
            : variable.Length == 1 ? $"word {variable.Address}, in module {simulator.Memory.ModuleOf(number, variable.Address)}"
            : $"words {variable.Address} to {variable.Address + variable.Length - 1}";
        return new ElementInfo(
            variable.Name + string.Concat(variable.Sizes.Select(size => $"[{size}]")),
            [VariableCards.Spell(variable, simulator.Memory.Words, MostTold), home, Spelling.Count(tally.Accesses, "access", "accesses") + latency])
        {
            Details = variable.Length > MostTold ? [VariableCards.Spell(variable, simulator.Memory.Words, MostValues)] : [],
            Actions = [new(Debugger.WatchVariable, ControlKind.Action, "Stop when it changes")],
        };
    }

    private ElementInfo? NetworkPart(SwitchedNetwork switched, long element)
    {
        if (new NetworkInspector(switched.Network, switched.Journal!).Describe(element) is not { } info)
        {
            return null;
        }

        long index = Element.Index(element);
        switch (Parts.KindOf(element))
        {
            case Part.Module:
                int module = (int)(index % simulator.Machine.Modules);
                string Held(Access word) => $"{program.NameOf(word)} = {Word.Show(simulator.Memory.Words[word.Address], program.TypeOf(word))}";
                return new ElementInfo(info.Title, [.. WordsIn(module).Take(MostTold).Select(Held)]);
            case Part.Message or Part.Lost or Part.Merge when switched.Recall(index) is { } request:
                string what = request.Purpose switch
                {
                    Purpose.Fetch => "fetches an instruction",
                    Purpose.WriteBack => "writes a word back",
                    _ => program.Tell(request.Access, request.IsPerformed ? request.Value : null),
                };
                var line = program.Lines[request.Line];
                var journey = info.Lines.Where(each => !each.StartsWith("its reply", StringComparison.Ordinal));
                return info with
                {
                    Title = $"Process {request.Process} {what}",
                    Lines = [$"{line.Span.File} line {line.Span.Line}: {line.Text}", .. journey],
                    Source = [line.Span],
                    Actions = switched.Network.Settings.CombiningWays > 1 ? info.Actions : [],
                };
            default:
                return info with { Actions = [] };
        }
    }

    /// <summary>Of each variable, its first word in a module.</summary>
    private IEnumerable<Access> WordsIn(int module) => program.Variables.Index().SelectMany(each =>
    {
        var (number, variable) = each;
        int modules = simulator.Machine.Modules;
        long offset = variable.Distributed
            ? (long)module * simulator.Machine.Streams * (variable.Length / variable.Sizes[0])
            : (module - (variable.Address % modules) + modules) % modules;
        return offset < variable.Length ? new[] { new Access(AccessKind.Load, variable.Address + (int)offset, number, 0) } : [];
    });
}
