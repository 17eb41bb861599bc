using Latticework.Engine.Traffic.Networks;

namespace Latticework.Engine.Traffic.Watching;

/// <summary>
/// One queue of a network, played again on the Ultracomputer's systolic array (Gottlieb et al., §3.3.1). New items climb the middle
/// column while the right column descends to the output, so each passes every item ahead of it, nearest the head first.
/// Items are ages, row 0 is the foot, and null is an empty slot. A switch can take two requests in a cycle; the array then climbs twice.
/// </summary>
internal sealed class SystolicQueue
{
    /// <summary>By item, the partner that the switch gave it. That is its first match, unless the ALU or a full wait buffer forbade it.</summary>
    private readonly Dictionary<long, long> partners;

    /// <summary>Replays the queue at an output port up to the network's present cycle, or only to the middle of that cycle.</summary>
    /// <param name="input">For a split switch, which of the port's queues.</param>
    public SystolicQueue(Network network, Journal journal, int stage, int port, int input, bool halfway)
    {
        var visits = Visits(network, journal, stage, port, input);
        var arriving = visits.ToLookup(visit => visit.Entered, visit => visit.Age);
        var leaving = visits.Select(visit => visit.Left).OfType<long>().ToHashSet();
        partners = visits.ToDictionary(visit => visit.Age, visit => visit.Partner);
        for (long cycle = visits.Count > 0 ? visits[0].Entered : long.MaxValue; cycle <= network.Now; cycle++)
        {
            Descend(leaving.Contains(cycle));
            if (cycle < network.Now || !halfway)
            {
                Climb([.. arriving[cycle]]);
            }

            // An idle stretch of a trace costs no time here either.
            if (Right.Count == 0 && cycle < network.Now)
            {
                cycle = visits.Select(visit => visit.Entered).FirstOrDefault(entered => entered > cycle, network.Now) - 1;
            }
        }
    }

    public List<long?> Middle { get; } = [];

    /// <summary>The right column, and beside each item its partner in the match column.</summary>
    public List<(long Item, long? Match)> Right { get; } = [];

    /// <summary>What left by the foot in this cycle.</summary>
    public (long Item, long? Match)? Left { get; private set; }

    /// <summary>What entered in the last half-step, and what slid out of the middle column in it.</summary>
    public List<long> Entered { get; } = [];

    public List<long> Slid { get; } = [];

    /// <summary>The requests that the queue has lately held or absorbed, in the order in which they came.</summary>
    private static List<Visit> Visits(Network network, Journal journal, int stage, int port, int input)
    {
        var routes = network.Routes;
        var column = network.Stages[stage];
        var (copy, localPort) = Math.DivRem(port, network.Settings.Ports);
        var queued =
            column.Messages(column.QueueAt(port, input)).Index().ToDictionary(each => network.Pool.Bodies[each.Item].Age, each => each.Index);
        var visits = new List<Visit>();
        foreach (long age in journal.Ages)
        {
            ref var journey = ref journal[age];
            int module = (int)(journey.Address % network.Settings.Ports);
            long partner = journey.Survivor >= 0 && journey.AbsorbedAt == stage ? journey.Survivor : -1;
            long carrier = partner < 0 ? age : partner;
            if (journey.Copy != copy || !journal.Has(carrier) || journal.RequestArrival(age, stage) is not { } entered
                || (column.QueuesPerPort > 1 && routes.Digit(routes.ToSource[journey.Source], stage) != input))
            {
                continue;
            }

            long? left = journal.RequestArrival(carrier, stage + 1);
            bool wasHere = left is null
                ? queued.ContainsKey(carrier)
                : left > network.Now - Journal.KeptCycles && routes.Wiring.Path(journey.Source, module)[stage].Output == localPort;
            if (wasHere)
            {
                visits.Add(new Visit(age, entered, partner < 0 ? left : null, partner, left ?? network.Now + 1 + queued[carrier]));
            }
        }

        return [.. visits.OrderBy(visit => (visit.Entered, visit.Turn, visit.Partner >= 0))];
    }

    /// <summary>The first half-step: if the bottom item leaves, the right and match columns move down.</summary>
    private void Descend(bool leaves)
    {
        Entered.Clear();
        Slid.Clear();
        Left = leaves && Right.Count > 0 ? Right[0] : null;
        if (Left is not null)
        {
            Right.RemoveAt(0);
        }

        Compare();
    }

    /// <summary>The second half-step: the middle column moves up, and a new item enters at its foot.</summary>
    private void Climb(long[] items)
    {
        Slid.Clear();
        Entered.AddRange(items);
        for (int step = 0; step < Math.Max(1, items.Length); step++)
        {
            Middle.Insert(0, step < items.Length ? items[step] : null);
            Compare();
        }
    }

    private void Compare()
    {
        for (int row = 0; row < Middle.Count; row++)
        {
            if (Middle[row] is not { } item)
            {
                continue;
            }

            if (row >= Right.Count)
            {
                Right.Add((item, null));
            }
            else if (Right[row] == (partners[item], null))
            {
                Right[row] = (partners[item], item);
            }
            else
            {
                continue;
            }

            Middle[row] = null;
            Slid.Add(item);
        }

        while (Middle is [.., null])
        {
            Middle.RemoveAt(Middle.Count - 1);
        }
    }

    /// <param name="Turn">Orders the items as the queue does: the cycle in which this one or its partner left or, at the earliest, will.</param>
    private readonly record struct Visit(long Age, long Entered, long? Left, long Partner, long Turn);
}
