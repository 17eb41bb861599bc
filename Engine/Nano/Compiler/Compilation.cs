using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.MetaState;

namespace Latticework.Engine.Nano;

/// <summary>What the control unit holds: a block of SITEs for each meta state, and the one that takes the snapshot.</summary>
/// <param name="Compiler">Null for hand-written code.</param>
internal sealed record Compilation(Automaton Automaton, RegisterMap Map, CodeBlock Snapshot, CodeBlock[] Blocks, BlockCompiler? Compiler) : IShared
{
    public const int MostSites = 5_000_000;

    public int Registers { get; } = Blocks.Max(block => block.Registers);

    public long Sites { get; } = Snapshot.Sites.Length + Blocks.Sum(block => (long)block.Sites.Length);

    /// <summary>The control unit's flags: one for each state, and then one for each <c>any</c>.</summary>
    public int Flags { get; } =
        Math.Max(Automaton.Graph.States.Count, Snapshot.Polls.Concat(Blocks[0].Polls).Select(poll => poll.Flag + 1).DefaultIfEmpty().Max());

    /// <summary>It may need more registers than it was offered, and then needs as few as it can.</summary>
    public static Compilation Of(BitProgram program, Automaton automaton, Recipe recipe, int registers, Budget budget)
    {
        var liveness = new Liveness(automaton.Graph, budget);
        var map = new RegisterMap(program, automaton.Graph.States.Count, liveness, budget);
        var compiler = new BlockCompiler(automaton, map, liveness);
        var (blocks, sites) = (new List<CodeBlock>(), 0L);
        try
        {
            while (blocks.Count < automaton.Metas.Count && sites <= MostSites)
            {
                blocks.Add(compiler.Compile(automaton.Metas[blocks.Count], recipe, registers, budget));
                sites += blocks[^1].Sites.Length;
            }
        }
        catch (TooManyNodesException)
        {
            sites = long.MaxValue;
        }

        return sites <= MostSites
            ? new Compilation(automaton, map, SnapshotOf(program, map, automaton.Graph.States.Count), [.. blocks], compiler)
            : throw new DesignException("The code passes the limit of 5,000,000 SITEs. Try 'form: best', 'conversion: compressed' or narrower variables.");
    }

    /// <summary>Puts each shared bit on <c>out</c> and copies it in, with a second hop for the diagonals.</summary>
    private static CodeBlock SnapshotOf(BitProgram program, RegisterMap map, int firstFlag)
    {
        var (sites, polls) = (new List<Site>(), new List<Poll>());
        int Link(int east, int south) => map.Network[south < 0 ? 1 : east > 0 ? 2 : south > 0 ? 3 : 4];

        foreach (var (flag, any) in program.Remotes.Where(remote => remote.IsAny).Select((remote, index) => (firstFlag + index, remote)))
        {
            polls.AddRange(map[any.Source].Select(register => new Poll(0, register, flag)));
            sites.Add(Site.FromFlag(map[any.Copy][0], flag));
        }

        foreach (var copies in program.Remotes.Where(remote => !remote.IsAny).GroupBy(remote => remote.Source))
        {
            foreach (var (bit, register) in map[copies.Key].Index())
            {
                var offer = Site.Move(map.Network[0], register);
                var straight = copies.Where(remote => remote.East * remote.South == 0).ToList();
                sites.Add(offer);
                sites.AddRange(straight.Select(remote => Site.Move(map[remote.Copy][bit], Link(remote.East, remote.South))));
                foreach (var (hop, row) in copies.Except(straight).GroupBy(remote => remote.South).Index())
                {
                    var held = straight.Find(remote => remote.South == row.Key);
                    sites.AddRange(held is null && hop > 0 ? [offer] : []);
                    sites.Add(Site.Move(map.Network[0], held is null ? Link(0, row.Key) : map[held.Copy][bit]));
                    sites.AddRange(row.Select(remote => Site.Move(map[remote.Copy][bit], Link(remote.East, 0))));
                }
            }
        }

        return new CodeBlock([.. sites], [.. polls], map);
    }
}
