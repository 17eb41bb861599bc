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

    /// <summary>The states that the searches for one diagram may take up, so that a tangle is given up within seconds.</summary>
    private const int MostWork = 12_000_000;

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
    private int work;

    private WireRouter(GridRect inside)
    {
        stride = (int)inside.Right + 2;
        owners = new int[2 * stride * (inside.Top + 2)];
        (costs, before) = (new int[owners.Length], new int[owners.Length]);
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

    /// <param name="inside">The nodes that wires may use; the pins lie just outside.</param>
    /// <returns>Null if some wire finds no way, even when its net goes first.</returns>
    public static List<DiagramWire>? Route(GridRect inside, Lead[] pins, Device[] devices, int unit)
    {
        var leads = pins.Select(pin => (Lead: pin, ForPull: false))
            .Concat(devices.SelectMany(
                device => device.Leads.Select(lead => (Lead: lead.Under(device.Pose), ForPull: device.Kind == DeviceKind.Pull))))
            .ToList();
        var straight = Through(pins).SelectMany(pair => new[] { pair.From, pair.To }).ToHashSet();
        var (early, work) = (new List<int>(), 0);
        while (early.Count < 6 && work < MostWork)
        {
            var router = new WireRouter(inside) { work = work };
            if (!router.Reserve(devices, leads.ConvertAll(each => each.Lead), unit))
            {
                return null;
            }

            var order = leads.OrderBy(each => (!straight.Contains(each.Lead), each.ForPull, -early.LastIndexOf(each.Lead.Net), each.Lead.Net));
            var started = new HashSet<int>();
            var stuck = order.Where(each => !router.Connect(each.Lead, started.Add(each.Lead.Net), each.ForPull))
                .Select(each => each.Lead.Net).FirstOrDefault(Free);
            if (stuck == Free)
            {
                return router.wires;
            }

            early.Add(stuck);
            work = router.work;
        }

        return null;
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

    /// <summary>Keeps the devices clear, and the node before each lead for its own net.</summary>
    private bool Reserve(Device[] devices, List<Lead> leads, int unit)
    {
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

    private bool Connect(Lead lead, bool isFirst, bool forPull)
    {
        var (net, start) = (lead.Net, Node(lead.At));
        var goal = extents.GetValueOrDefault(net, GridRect.None);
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
            owners[state] = net;
            if (after < 0 || before[state] < 0 || (after & 1) != (state & 1))
            {
                owners[state ^ 1] = net;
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
            + Math.Max(0, Math.Max(goal.Bottom - (node / stride), (node / stride) - goal.Top)));

        reached.ForEach(state => costs[state] = int.MaxValue);
        reached.Clear();
        reached.Add(start);
        waiting.Clear();
        (costs[start], before[start]) = (0, -1);
        waiting.Enqueue(start, Ahead(start / 2));
        while (waiting.TryDequeue(out var state, out var estimate) && ++work < MostWork)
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
                if ((uint)next < owners.Length && (turns || !bends) && Allows(next, net) && !(IsOnEdge(node) && IsOnEdge(next / 2))
                    && cost + 1 + (bends ? BendCost : 0) + (Allows(next ^ 1, net) ? 0 : CrossingCost) is var total && total < costs[next])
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
}
