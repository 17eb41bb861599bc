using Latticework.Engine.Layout;

namespace Latticework.Engine.Generator;

/// <param name="Corners">From a lead to the rest of its net.</param>
/// <param name="EndsInJunction">Three or more wires meet at its last corner.</param>
/// <param name="ForPull">It only leads to a pull, and is left out with it.</param>
internal sealed record DiagramWire(int Net, GridPoint[] Corners, bool EndsInJunction, bool ForPull);

/// <summary>A maze router for right-angled wires. Two nets may cross at a node where both run straight, and meet nowhere else.</summary>
internal sealed class WireRouter
{
    private const int Free = -1;
    private const int Blocked = -2;
    private const int BendCost = 4;
    private const int CrossingCost = 3;
    private const int EvictionCost = 30;

    /// <summary>With more evictions than this, and one for every four nets, wider channels are the quicker way.</summary>
    private const int MostEvictions = 30;

    private readonly int stride;

    /// <summary>Two for each node: the net that runs through it sideways, and the one that runs up and down.</summary>
    private readonly int[] owners;
    private readonly int[] costs;
    private readonly int[] before;
    private readonly Dictionary<(int Net, int Node), int> degrees = [];
    private readonly PriorityQueue<int, int> waiting = new();
    private readonly List<DiagramWire> wires = [];

    /// <summary>The states whose cost the last search set.</summary>
    private readonly List<int> reached = [];

    /// <summary>Round what each net has so far.</summary>
    private readonly Dictionary<int, GridRect> extents = [];

    /// <summary>The states that each net's wires have taken.</summary>
    private readonly Dictionary<int, List<int>> held = [];
    private readonly Queue<int> unrouted = [];

    /// <summary>The owners that cannot be pushed aside. Unless nets negotiate, that is all of them.</summary>
    private int[] reserved;

    /// <summary>For each node, how often a net was evicted there. It makes the next time dearer, so that two nets do not take turns for ever.</summary>
    private int[] disputes = [];
    private int evictions;

    /// <summary>The states that its searches may still take up.</summary>
    private int work = int.MaxValue;

    /// <summary>How many halves of the distance still to go a search counts. Above 2, it is much quicker, and its wires a little longer.</summary>
    private int haste = 2;

    private WireRouter(GridRect inside)
    {
        stride = (int)inside.Right + 2;
        owners = new int[2 * stride * (inside.Top + 2)];
        (costs, before, reserved) = (new int[owners.Length], new int[owners.Length], owners);
        Array.Fill(owners, Blocked);
        Array.Fill(costs, int.MaxValue);
        Fill(inside, Free);
    }

    /// <summary>The pairs of pins of one net that face each other across the cell.</summary>
    public static IEnumerable<(Lead From, Lead To)> Through(Lead[] pins) =>
        from first in pins.Where(pin => pin.Outward.X + pin.Outward.Y > 0)
        from second in pins
        where second.Net == first.Net && second.Outward == first.Outward * -1
            && (first.Outward.X == 0 ? first.At.X == second.At.X : first.At.Y == second.At.Y)
        select (first, second);

    /// <summary>Routes net by net, and starts again with any that got stuck in front. This gives a small cell its tidiest wires.</summary>
    /// <param name="inside">The nodes that wires may use; the pins lie just outside.</param>
    /// <returns>Null if some wire finds no way, even when its net goes first.</returns>
    public static List<DiagramWire>? Route(GridRect inside, Lead[] pins, Device[] devices, int unit)
    {
        var leads = LeadsOf(pins, devices);
        for (var early = new List<int>(); early.Count < 6;)
        {
            var router = new WireRouter(inside);
            if (!router.Reserve(devices, leads, unit))
            {
                return null;
            }

            var stuck = leads.OrderBy(each => (!each.IsStraight, each.ForPull, -early.LastIndexOf(each.Lead.Net), each.Lead.Net))
                .Where(each => !router.Connect(each.Lead, each.ForPull)).Select(each => each.Lead.Net).FirstOrDefault(Free);
            if (stuck == Free)
            {
                return router.wires;
            }

            early.Add(stuck);
        }

        return null;
    }

    /// <summary>Lets a wire that is hemmed in push other nets aside, which are then routed again. Among hundreds, some always is.</summary>
    /// <param name="work">The states that the searches may take up. It is lowered by those that they did.</param>
    /// <returns>Null if the nets have not made room for each other by then.</returns>
    public static List<DiagramWire>? Negotiate(GridRect inside, Lead[] pins, Device[] devices, ref int work)
    {
        var (router, leads) = (new WireRouter(inside) { work = work, haste = 5 }, LeadsOf(pins, devices));
        if (!router.Reserve(devices, leads, 1))
        {
            return null;
        }

        (router.reserved, router.disputes) = ([.. router.owners], new int[router.owners.Length / 2]);
        var nets = leads.OrderBy(each => (!each.IsStraight, each.ForPull)).ToLookup(each => each.Lead.Net);
        nets.ToList().ForEach(net => router.unrouted.Enqueue(net.Key));
        while (router.unrouted.TryDequeue(out var net))
        {
            var routed = nets[net].All(each => router.Connect(each.Lead, each.ForPull));
            work = router.work;
            if (!routed || router.evictions > MostEvictions + (nets.Count / 4))
            {
                return null;
            }
        }

        return router.wires;
    }

    private static List<Terminus> LeadsOf(Lead[] pins, Device[] devices)
    {
        var straight = Through(pins).SelectMany(pair => new[] { pair.From, pair.To }).ToHashSet();
        return
        [
            .. pins.Select(pin => new Terminus(pin, straight.Contains(pin), ForPull: false)),
            .. devices.SelectMany(device => device.Leads.Select(lead => new Terminus(lead.Under(device.Pose), false, device.Kind == DeviceKind.Pull))),
        ];
    }

    private int Node(GridPoint point) => (int)((point.Y * stride) + point.X);

    private void Fill(GridRect rect, int owner)
    {
        for (var y = rect.Bottom; y <= rect.Top; y++)
        {
            owners.AsSpan(2 * Node(new GridPoint(rect.Left, y)), 2 * ((int)rect.Width + 1)).Fill(owner);
        }
    }

    private bool Allows(int state, int net) => owners[state] == Free || owners[state] == net;

    private bool CanTake(int state, int net) => reserved[state] == Free || reserved[state] == net;

    private int Toll(int state, int net) => Allows(state, net) ? 0 : EvictionCost * (1 + disputes[state / 2]);

    private void Take(int state, int net)
    {
        if (owners[state] is >= 0 and var other && other != net)
        {
            (disputes[state / 2], evictions) = (disputes[state / 2] + 1, evictions + 1);
            foreach (var lost in held[other])
            {
                owners[lost] = owners[lost] == other ? reserved[lost] : owners[lost];
                degrees.Remove((other, lost / 2));
            }

            extents.Remove(other);
            wires.RemoveAll(wire => wire.Net == other);
            unrouted.Enqueue(other);
        }

        owners[state] = net;
        held[net].Add(state);
    }

    /// <summary>Keeps the devices clear, and the node before each lead for its own net.</summary>
    private bool Reserve(Device[] devices, List<Terminus> ends, int unit)
    {
        var leads = ends.ConvertAll(end => end.Lead);
        foreach (var device in devices)
        {
            Fill(device.Pose.Apply(device.Body), Blocked);
            Array.ForEach(device.Leads, lead => Fill(device.Pose.Apply(GridRect.Between(lead.At, lead.At - (lead.Outward * unit))), Blocked));
        }

        leads.ForEach(lead => Fill(GridRect.Between(lead.At, lead.At), lead.Net));
        foreach (var lead in leads)
        {
            var front = (2 * Node(lead.Front)) + (lead.Outward.X == 0 ? 1 : 0);
            if (!Allows(front, lead.Net) || owners[2 * Node(lead.At)] != lead.Net)
            {
                return false;
            }

            owners[front] = lead.Net;
        }

        return true;
    }

    private bool Connect(Lead lead, bool forPull)
    {
        var (net, start) = (lead.Net, Node(lead.At));
        var (isFirst, goal) = (!extents.ContainsKey(net), extents.GetValueOrDefault(net, GridRect.None));
        held[net] = isFirst ? [2 * start] : held[net];
        extents[net] = goal.Union(GridRect.Between(lead.At, lead.At));
        if (isFirst || degrees.ContainsKey((net, start)))
        {
            degrees[(net, start)] = degrees.GetValueOrDefault((net, start)) + 1;
            if (!isFirst)
            {
                wires.Add(new DiagramWire(net, [lead.At], EndsInJunction: true, forPull));
            }

            return true;
        }

        var end = Search((2 * start) + (lead.Outward.X == 0 ? 1 : 0), net, goal);
        if (end < 0)
        {
            return false;
        }

        var corners = new List<GridPoint>();
        for (var (state, after) = (end, -1); state >= 0; (state, after) = (before[state], state))
        {
            var node = state / 2;
            degrees[(net, node)] = degrees.GetValueOrDefault((net, node)) + (after < 0 ? 1 : 2);
            Take(state, net);
            if (after < 0 || before[state] < 0 || (after & 1) != (state & 1))
            {
                Take(state ^ 1, net);
                corners.Insert(0, new GridPoint(node % stride, node / stride));
                extents[net] = extents[net].Union(GridRect.Between(corners[0], corners[0]));
            }
        }

        wires.Add(new DiagramWire(net, [.. corners], degrees[(net, end / 2)] > 2, forPull));
        return true;
    }

    /// <summary>A* search, over nodes and the axis on which they are entered, for any node of the net where a wire may join.</summary>
    private int Search(int start, int net, GridRect goal)
    {
        int Ahead(int node) => (int)(Math.Max(0, Math.Max(goal.Left - (node % stride), (node % stride) - goal.Right))
            + Math.Max(0, Math.Max(goal.Bottom - (node / stride), (node / stride) - goal.Top))) * haste / 2;

        reached.ForEach(state => costs[state] = int.MaxValue);
        reached.Clear();
        reached.Add(start);
        waiting.Clear();
        (costs[start], before[start]) = (0, -1);
        waiting.Enqueue(start, Ahead(start / 2));
        while (waiting.TryDequeue(out var state, out var estimate) && --work > 0)
        {
            var (node, turns, cost) = (state / 2, Allows(state ^ 1, net), estimate - Ahead(state / 2));
            if (turns && (owners[state] == net || owners[state ^ 1] == net) && degrees.ContainsKey((net, node)))
            {
                return state;
            }

            for (var way = 0; way < 4 && cost == costs[state]; way++)
            {
                var (axis, sign) = (way & 1, (way & 2) - 1);
                var next = (2 * (node + (sign * (axis == 0 ? 1 : stride)))) + axis;
                var bends = axis != (state & 1);
                if ((uint)next < owners.Length && (!bends || CanTake(state ^ 1, net)) && CanTake(next, net) && !(IsOnEdge(node) && IsOnEdge(next / 2))
                    && cost + 1 + Toll(next, net) + (bends ? BendCost + Toll(state ^ 1, net) : 0) + (Allows(next ^ 1, net) ? 0 : CrossingCost) is var total
                    && total < costs[next])
                {
                    (costs[next], before[next]) = (total, state);
                    reached.Add(next);
                    waiting.Enqueue(next, total + Ahead(next / 2));
                }
            }
        }

        return -1;
    }

    private bool IsOnEdge(int node) => node < stride || node >= (owners.Length / 2) - stride || (node + 1) % stride < 2;

    /// <param name="IsStraight">A pin that faces another of its net across the cell.</param>
    private readonly record struct Terminus(Lead Lead, bool IsStraight, bool ForPull);
}
