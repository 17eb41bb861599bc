using Latticework.Engine.Labs;

namespace Latticework.Engine.Topology.Staged;

/// <summary>
/// Square boxes steered by the destination's digits: the cube family, the crossbar as its one-stage case, and the two networks that
/// put free columns of an indirect cube before a cube.
/// </summary>
internal sealed class BoxNetwork : StagedNetwork
{
    private readonly MultistageWiring front;

    public BoxNetwork(NetworkKind kind, int radix, int digits)
        : base(kind, (int)Math.Round(Math.Pow(radix, digits)), digits + FreeColumnsOf(kind, digits))
    {
        front = new MultistageWiring(MultistageTopology.IndirectCube, radix, digits);
        Wiring = kind switch
        {
            NetworkKind.IndirectCube => front,
            NetworkKind.Omega or NetworkKind.Flip or NetworkKind.Baseline => new MultistageWiring(MultistageTopology.Omega, radix, digits),
            _ => new MultistageWiring(MultistageTopology.Cube, radix, digits),
        };
    }

    /// <summary>Of the columns that the destination steers. The flip and baseline networks have the omega's boxes, and wires of their own.</summary>
    public MultistageWiring Wiring { get; }

    public int Radix => Wiring.Radix;

    public int Digits => Wiring.Stages;

    /// <summary>How many columns at the front may take either exit.</summary>
    public int FreeColumns => Columns - Digits;

    public override (int Min, int Max) Paths => (1 << FreeColumns, 1 << FreeColumns);

    public override string Blocking => Columns == 1 ? "strict" : Kind == NetworkKind.Benes ? "rearrangeable" : "blocking";

    public override ColumnShape Shape(int column) => new(Size / Radix, Radix, Radix);

    public override int StageOf(int column) => Kind is NetworkKind.Cube or NetworkKind.ExtraStageCube ? Columns - 1 - column : column;

    public override int BoxName(int column, int box) => LinkName(column, box * Radix);

    public override int LinkName(int column, int port) => column < FreeColumns ? front.LineAt(column, port) : Wiring.LineAt(column - FreeColumns, port);

    public int PortOf(int column, int label) => column < FreeColumns ? front.PortOf(column, label) : Wiring.PortOf(column - FreeColumns, label);

    public override int Follow(int column, int port)
    {
        int label = column < 0 ? port : LinkName(column, port);
        label = Kind switch
        {
            NetworkKind.Omega => Wiring.Rewire(column, label),
            NetworkKind.Flip when column >= 0 => Wiring.RotateRight(label, Digits),
            NetworkKind.Baseline when column >= 0 => Wiring.RotateRight(label, Digits - column),
            _ => label,
        };
        return column == Columns - 1 ? label : PortOf(column + 1, label);
    }

    public override bool Bypasses(int column, StagedFaults faults) =>
        Kind == NetworkKind.ExtraStageCube && (column == 0 || column == Columns - 1)
        && (faults.All.Any(fault => fault.IsBox && fault.Column == column) || (column == 0 && !faults.Any));

    public override int[] PathOf(int[] exits) => [.. exits.Select((port, column) => LinkName(column, port))];

    public int[] DestinationTag(int[] exits) => Array.ConvertAll(exits, port => port % Radix);

    /// <summary>For each column of 2×2 boxes, 0 for straight and 1 for exchange.</summary>
    public int[] XorTag(int source, int[] exits) => [.. exits.Select((port, column) => port ^ Entry(source, exits, column))];

    /// <param name="free">Its bit c is the exit in free column c.</param>
    public int[] ExitsOf(int source, int destination, int free = 0)
    {
        var exits = new int[Columns];
        for (int column = 0; column < Columns; column++)
        {
            int exit = column < FreeColumns
                ? (free >> column) & 1
                : (Kind == NetworkKind.Flip ? front : Wiring).OutputToward(column - FreeColumns, destination);
            exits[column] = (Entry(source, exits, column) / Radix * Radix) + exit;
        }

        return exits;
    }

    /// <summary>The path of an input through boxes that are already set.</summary>
    /// <param name="exchanges">Whether a column's box exchanges.</param>
    public int[] Trace(int source, Func<int, int, bool> exchanges)
    {
        var exits = new int[Columns];
        for (int column = 0; column < Columns; column++)
        {
            int entry = Entry(source, exits, column);
            exits[column] = exchanges(column, entry / Radix) ? entry ^ 1 : entry;
        }

        return exits;
    }

    /// <summary>The first working path from the preferred one on, or null.</summary>
    public int[]? WorkingPath(int source, int destination, int preferred, StagedFaults faults) => faults.Connects(source, destination)
        ? Enumerable.Range(0, 1 << FreeColumns).Select(change => ExitsOf(source, destination, preferred ^ change)).First(exits => faults.Allow(source, exits))
        : null;

    public override Schedule Route(StagedRoute[] routes, StagedFaults faults, Budget budget, List<SetupStep>? steps = null)
    {
        int[]? looped = Kind == NetworkKind.Benes ? Looping.Route(this, routes, steps) : null;
        foreach (var route in routes)
        {
            budget.Check();
            route.Exits = WorkingPath(route.Source, route.Reached, looped?[route.Source] ?? route.Source, faults);
        }

        bool fewest = StageControl ? GroupByTag(routes) : Colour(routes, budget);
        var schedule = new Schedule(this, routes);
        return schedule with { Shortest = schedule.Passes <= 1 || (fewest && looped is null) };
    }

    private static int FreeColumnsOf(NetworkKind kind, int digits) => kind switch { NetworkKind.ExtraStageCube => 1, NetworkKind.Benes => digits - 1, _ => 0 };

    private bool Colour(StagedRoute[] routes, Budget budget)
    {
        var conflicts = Schedule.Contention(this, routes).Conflicts;
        var (rounds, fewest) =
            PassColouring.Colour(routes is [.., var last] ? last.Request + 1 : 0, [.. conflicts.Select(each => each.Requests)], Dilation, budget);
        Array.ForEach(routes, route => route.Round = rounds[route.Request]);
        return fewest;
    }

    /// <summary>Requests that share a tag can meet only by sharing their input too.</summary>
    private bool GroupByTag(StagedRoute[] routes)
    {
        var sent = new Dictionary<(int Tag, int Source), int>();
        var rounds = new Dictionary<(int Tag, int Repeat), int>();
        foreach (var route in routes.Where(route => route.Exits is not null))
        {
            int tag = XorTag(route.Source, route.Exits!).Aggregate((high, bit) => (2 * high) + bit);
            int before = sent.GetValueOrDefault((tag, route.Source));
            sent[(tag, route.Source)] = before + 1;
            rounds.TryAdd((tag, before / Dilation), rounds.Count);
            route.Round = rounds[(tag, before / Dilation)];
        }

        return true;
    }
}
