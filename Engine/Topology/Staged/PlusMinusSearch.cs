using Latticework.Engine.Labs;

namespace Latticework.Engine.Topology.Staged;

/// <summary>
/// Finds paths in a ±2^i network. Every route is walked from the end at stage 0, so backwards in an ADM, because then bit i of the way
/// still to go says whether stage i moves it. Only the sign of a move is a choice.
/// </summary>
internal sealed class PlusMinusSearch
{
    private const int MostExactPorts = 16;
    private const long Effort = 10_000_000;

    /// <summary>First fit looks no further back than this, which keeps a permutation of thousands of passes quick.</summary>
    private const int OpenPasses = 32;

    private readonly PlusMinusNetwork network;
    private readonly StagedRoute[] routes;
    private readonly StagedFaults faults;
    private readonly Budget budget;
    private readonly bool backwards;

    /// <summary>By stage and route: the node before that stage of the walk, and the move there.</summary>
    private readonly int[][] nodes;
    private readonly int[][] moves;
    private readonly bool[][] taken;
    private long effortLeft;

    public PlusMinusSearch(PlusMinusNetwork network, StagedRoute[] routes, StagedFaults faults, Budget budget)
    {
        (this.network, this.routes, this.faults, this.budget) = (network, routes, faults, budget);
        backwards = network.Kind == NetworkKind.Adm;
        nodes = [.. Enumerable.Range(0, Stages + 1).Select(_ => Array.ConvertAll(routes, route => backwards ? route.Reached : route.Source))];
        moves = [.. Enumerable.Range(0, Stages).Select(_ => new int[routes.Length])];
        taken = [.. Enumerable.Range(0, Stages).Select(_ => new bool[3 * network.Size])];
        effortLeft = network.Size <= MostExactPorts ? long.MaxValue : Effort;
    }

    private int Stages => network.Stages;

    /// <summary>Gives every route its path if one pass can carry them all. Null if the search gave up.</summary>
    public bool? TryOnePass()
    {
        int[] all = [.. Enumerable.Range(0, routes.Length)];
        if (!(network.StageControl ? SetControls(0) : Split(0, all)))
        {
            return effortLeft > 0 ? false : null;
        }

        Array.ForEach(all, route => Keep(route, 0));
        return true;
    }

    /// <summary>Puts each route into the first pass that has a path for it.</summary>
    public void FirstFit()
    {
        var passes = new List<Pass>();
        for (int route = 0; route < routes.Length; route++)
        {
            budget.Check();
            int round = Math.Max(0, passes.Count - OpenPasses);
            for (; ; round++)
            {
                if (round == passes.Count)
                {
                    passes.Add(new Pass([], new int?[2 * Stages]));
                }

                long deadEnds = 0;
                if (Fit(route, 0, passes[round], ref deadEnds))
                {
                    break;
                }
            }

            Keep(route, round);
        }
    }

    private int Target(int route) => backwards ? routes[route].Source : routes[route].Reached;

    private bool MustMove(int stage, int route) => (((Target(route) - nodes[stage][route]) >> stage) & 1) == 1;

    /// <summary>Makes a move, and says whether the node that it leads to works.</summary>
    private bool Move(int stage, int route, int move)
    {
        moves[stage][route] = move;
        nodes[stage + 1][route] = (nodes[stage][route] + (move << stage)) & (network.Size - 1);
        return !faults.Any || !faults.HasBox(backwards ? Stages - 1 - stage : stage + 1, nodes[stage + 1][route]);
    }

    /// <summary>What the route's move keeps from the others.</summary>
    private int Held(int stage, int route) =>
        network.Kind == NetworkKind.Gamma ? (3 * nodes[stage][route]) + moves[stage][route] + 1 : nodes[stage + 1][route];

    /// <summary>Which of its stage's two control lines steers the route: bit i of the node that the data come from.</summary>
    private int LineOf(int stage, int route) => ((nodes[stage][route] >> stage) & 1) ^ (MustMove(stage, route) ? 1 : 0);

    /// <summary>Routes whose targets differ in this stage's bit never meet again, so each half is searched alone.</summary>
    private bool Split(int stage, int[] group) => stage == Stages || group.Length == 0
        || (Choose(stage, Array.FindAll(group, route => ((Target(route) >> stage) & 1) == 0))
            && Choose(stage, Array.FindAll(group, route => ((Target(route) >> stage) & 1) == 1)));

    private bool Choose(int stage, int[] group)
    {
        budget.Check();
        var tried = new int[group.Length + 1];
        int placed = 0;
        while (effortLeft-- > 0 && !(placed == group.Length && Split(stage + 1, group)))
        {
            if (placed < group.Length && tried[placed] < (MustMove(stage, group[placed]) ? 2 : 1))
            {
                int route = group[placed];
                int move = tried[placed]++ == 1 ? -1 : MustMove(stage, route) ? 1 : 0;
                if (Move(stage, route, move) && !taken[stage][Held(stage, route)])
                {
                    taken[stage][Held(stage, route)] = true;
                    tried[++placed] = 0;
                }
            }
            else if (placed == 0)
            {
                return false;
            }
            else
            {
                effortLeft -= placed == group.Length ? placed : 0;
                taken[stage][Held(stage, group[--placed])] = false;
            }
        }

        Array.ForEach(group[..placed], route => taken[stage][Held(stage, route)] = false);
        return effortLeft > 0;
    }

    /// <summary>Tries the nine settings of each stage's two control lines.</summary>
    private bool SetControls(int stage)
    {
        budget.Check();
        for (int setting = 0; stage < Stages && setting < 9 && effortLeft > 0; setting++)
        {
            Array.Clear(taken[stage]);
            int route = 0;
            for (; route < routes.Length; route++)
            {
                int move = (LineOf(stage, route) == 0 ? setting / 3 : setting % 3) - 1;
                if (move != 0 != MustMove(stage, route) || !Move(stage, route, move) || taken[stage][Held(stage, route)])
                {
                    break;
                }

                taken[stage][Held(stage, route)] = true;
            }

            effortLeft -= route + 1 + (network.Size / 64);
            if (route == routes.Length && SetControls(stage + 1))
            {
                return true;
            }
        }

        return stage == Stages;
    }

    /// <param name="deadEnds">A route can be at only two nodes before each stage. A bit for each says that it leads nowhere.</param>
    private bool Fit(int route, int stage, Pass pass, ref long deadEnds)
    {
        if (stage == Stages)
        {
            return true;
        }

        long here = 1L << ((2 * stage) + ((nodes[stage][route] >> stage) & 1));
        int line = (2 * stage) + LineOf(stage, route);
        for (int move = MustMove(stage, route) ? 1 : 0; move >= -1 && (deadEnds & here) == 0; move -= 2)
        {
            if ((!network.StageControl || (pass.Lines[line] ?? move) == move) && Move(stage, route, move)
                && !pass.Taken.Contains((stage, Held(stage, route))) && Fit(route, stage + 1, pass, ref deadEnds))
            {
                pass.Lines[line] = move;
                return pass.Taken.Add((stage, Held(stage, route)));
            }
        }

        deadEnds |= here;
        return false;
    }

    private void Keep(int route, int round)
    {
        var exits = new int[Stages + 1];
        for (int column = 0; column < Stages; column++)
        {
            int stage = network.StageOf(column);
            exits[column] = backwards ? (3 * nodes[stage + 1][route]) + 1 - moves[stage][route] : (3 * nodes[stage][route]) + 1 + moves[stage][route];
        }

        exits[Stages] = (3 * routes[route].Reached) + 1;
        (routes[route].Exits, routes[route].Round) = (exits, round);
    }

    /// <param name="Lines">The move that each control line is set to, where a route has set it.</param>
    private sealed record Pass(HashSet<(int Stage, int Held)> Taken, int?[] Lines);
}
