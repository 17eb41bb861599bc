using Latticework.Engine.Designs;
using Latticework.Engine.Scenes;
using Latticework.Engine.Traffic.Networks;
using Latticework.Engine.Traffic.Watching;
using static Latticework.Engine.Traffic.Views.Parts;

namespace Latticework.Engine.Traffic.Views;

/// <summary>What tooltips and the inspector say of a network's parts.</summary>
internal sealed class NetworkInspector(Network network, Journal journal)
{
    private const int MostTold = 4;
    private const int MostLines = 8;
    private const int MostDetails = 40;
    private readonly int stages = network.Stages.Length;
    private readonly int radix = network.Settings.Radix;

    /// <summary>Null for an element that this network does not have, as after an edit.</summary>
    public ElementInfo? Describe(long element)
    {
        var (stage, index) = PlaceOf(element);
        int width = network.Settings.Width;
        return KindOf(element) switch
        {
            Part.Message or Part.Lost or Part.Merge when journal.Has(Element.Index(element)) => Message(Element.Index(element)),
            Part.Switch when stage < stages && index < width / radix => Switch(network.Stages[stage], index, only: null),
            Part.Queue when stage < stages && index < network.Stages[stage].QueueCount =>
                Switch(network.Stages[stage], index / network.Stages[stage].QueuesPerPort / radix, only: index),
            Part.Source when index < width => Source(index),
            Part.Module when index < width => Module(index),
            _ => null,
        };
    }

    /// <summary>The chief thing that happened in the last cycle, in a sentence.</summary>
    public string Cycle()
    {
        var events = journal.Departures.Where(each => journal.Has(each.Age)).ToLookup(each => each.Kind, each => journal[each.Age]);
        string Some(DepartureKind kind, Func<Journey, string> words) =>
            string.Join(", ", events[kind].OrderBy(each => each.Source).Take(MostTold).Select(words)) + (
                events[kind].Count() > MostTold ? ", …" : ".");
        return events.Contains(DepartureKind.Absorbed)
                ? "Merged: " + Some(DepartureKind.Absorbed, each => $"{each.Noted.Words()} with {each.Brought.Words()}")
            : events.Contains(DepartureKind.Discarded) ? "Discarded: " + Some(DepartureKind.Discarded, each => $"source {each.Source}'s request")
            : events.Contains(DepartureKind.Answered)
                ? "Answered: " + Some(DepartureKind.Answered, each => $"source {each.Source} gets {Values.Exact(each.Reply)}")
            : $"Under way: {Spelling.Count(network.Stages.Sum(stage => stage.Held), "request")} and "
                + $"{Spelling.Count(network.Modules.Held + network.ReplyStages.Sum(stage => stage.Held), "reply", "replies")}.";
    }

    private string Copy(int port) => network.Settings.Copies > 1 ? $", copy {port / network.Settings.Ports}" : "";

    private string Brief(int message)
    {
        var body = network.Pool.Bodies[message];
        int weight = network.Pool.Weight(message);
        return $"{body.Effect.Words()}, {body.Source} → {body.Address % network.Settings.Ports}"
            + (weight > 1 ? $" ({weight} in one)" : "");
    }

    private ElementInfo Source(int lane)
    {
        int queue = network.Lanes.QueueAt(lane);
        return new ElementInfo($"Source {lane % network.Settings.Ports}{Copy(lane)}", [$"{Spelling.Count(network.Lanes.Length(queue), "request")} held back"])
        {
            Details = [.. network.Lanes.Messages(queue).Take(MostDetails).Select(Brief)],
        };
    }

    private ElementInfo Module(int port)
    {
        int module = port % network.Settings.Ports;
        return new ElementInfo(
            $"Module {module}{Copy(port)}",
            [
                $"{Spelling.Count(network.Modules.Taken[port], "message")} taken while measuring",
                $"address {module} holds {Values.Exact(network.Modules.Cells.GetValueOrDefault(module))}",
                "Click to make it the hot module",
            ]);
    }

    /// <param name="only">The one queue to tell of, as <see cref="Part.Queue"/> numbers them.</param>
    private ElementInfo Switch(RequestStage stage, int index, int? only)
    {
        int perPort = stage.QueuesPerPort;
        var lines = new List<string>();
        var details = new List<string>();
        foreach (int place in only is { } one ? [one] : Enumerable.Range(index * radix * perPort, radix * perPort).Take(MostLines))
        {
            var (port, input) = Math.DivRem(place, perPort);
            int queue = stage.QueueAt(port, input);
            string name = stage is InputStage ? $"input {port % radix}"
                : perPort > 1 ? $"input {input} to output {port % radix}"
                : $"output {port % radix}";
            int depth = stage is SharedStage ? Key.Unbounded : stage is LatchStage ? network.Settings.Dilation : network.Settings.QueueDepth;
            int waited = stage.Messages(queue).Take(1).Sum(head => (int)network.Now - network.Pool.Headers[head].Entered);
            lines.Add($"{name}: {stage.Length(queue)} {(depth == Key.Unbounded ? "queued" : $"of {depth}")}"
                + (waited > 0 ? $", head here for {Spelling.Count(waited, "cycle")}" : ""));
            details.AddRange(stage.Messages(queue).Take(MostLines).Select(message => $"{name}: {Brief(message)}"));
        }

        var ports = Enumerable.Range(index * radix, radix);
        if (network.ReplyStages.ElementAtOrDefault(stage.Index) is { } back && ports.Select(back.QueueAt).Sum(back.Length) is > 0 and var replies)
        {
            lines.Add($"{Spelling.Count(replies, "reply", "replies")} on the way back");
        }

        if (stage is CombiningStage combining && ports.Sum(combining.WaitingAt) is > 0 and var entries)
        {
            lines.Add($"{Spelling.Count(entries, "entry", "entries")} in the wait buffers");
            details.AddRange(Entries(stage.Index, index));
        }

        return new ElementInfo($"Stage {stage.Index}, switch {index % (network.Settings.Ports / radix)}{Copy(index * radix)}", lines)
        {
            Details = details,
            Actions = NetworkViews.CanCombine(network.Settings) ? [new(NetworkViews.OpenQueue, ControlKind.Action, "Open as a systolic queue")] : [],
        };
    }

    private IEnumerable<string> Entries(int stage, int index) => journal.Ages
        .Where(age => journal[age] is { Survivor: >= 0, Reply: null } && journal[age].AbsorbedAt == stage)
        .Select(age => journal[age])
        .Where(journey => NetworkLayout.PathOf(network, journey.Source, journey.Copy, journey.Address)[stage] / radix == index)
        .Take(MostDetails)
        .Select(journey => $"wait buffer: source {journey.Source} is owed the value after \"{journey.Noted.Words()}\"");

    private ElementInfo Message(long age)
    {
        var journey = journal[age];
        var root = journal[journal.RootOf(age)];
        int absorbed = journal.AbsorbedBy(age).Count;
        string[] lines =
        [
            $"from source {journey.Source} to module {journey.Address % network.Settings.Ports}",
            journey switch
            {
                { Dropped: true } => $"dropped in cycle {journey.Ended}",
                { Ended: { } ended } => $"done after {Spelling.Count(ended + network.CompletionCycle - network.Now - journey.Created, "cycle")}",
                _ => $"under way for {Spelling.Count(network.Now - journey.Created, "cycle")}",
            },
            absorbed > 0 ? $"has absorbed {Spelling.Count(absorbed, "other")}" : "",
            journey.Survivor >= 0 ? $"combined in stage {journey.AbsorbedAt}, and carried on by source {root.Source}'s request" : "",
            journey.Reply is { } reply ? $"its reply is {Values.Exact(reply)}" : "",
        ];
        return new ElementInfo($"Request {age}: {journey.Effect.Words()}, address {journey.Address}", [.. lines.Where(line => line.Length > 0)])
        {
            Details = [.. Stops(journey)],
            Actions = NetworkViews.CanCombine(network.Settings) ? [new(NetworkViews.OpenTree, ControlKind.Action, "Show its combining tree")] : [],
        };
    }

    /// <summary>A line for each place that a request has been, with its wait there.</summary>
    private IEnumerable<string> Stops(Journey journey)
    {
        int[] path = NetworkLayout.PathOf(network, journey.Source, journey.Copy, journey.Address);
        int turn = journey.Survivor >= 0 ? journey.AbsorbedAt : stages;
        string Place(int stage) => stage == stages ? "module" : $"stage {stage}, switch {path[stage] % network.Settings.Ports / radix}";
        List<(string Place, long? Cycle, int Least)> stops =
        [
            ("source", journey.Created, 0),
            .. Enumerable.Range(0, turn + 1).Select(stage =>
                (Place(stage), journal.RequestArrival(journey.Age, stage), stage == stages ? network.Settings.MemoryLatency : 1)),
            .. Enumerable.Range(-1, network.Settings.Replies ? Math.Min(turn, stages - 1) + 2 : 0).Reverse().Select(stage =>
                (stage < 0 ? "back at the source" : $"back in stage {stage}", journal.ReplyArrival(journey.Age, stage), 1)),
        ];
        foreach (var (index, (place, cycle, least)) in stops.TakeWhile(stop => stop.Cycle is not null).Index())
        {
            long left = stops.ElementAtOrDefault(index + 1).Cycle ?? (journey.Ended ?? network.Now + 1);
            long wait = left - cycle!.Value - least;
            yield return $"cycle {cycle}: {place}" + (index == turn + 1 && journey.Survivor >= 0 ? ", combined" : wait > 0 ? $", waited {wait}" : "");
        }
    }
}
