using Latticework.Engine.Labs;

namespace Latticework.Engine.Nano;

internal enum Sequencer
{
    Simple,
    Smart,
}

/// <summary>KITE's one instruction, "store if-then-else" (section 2): four register numbers.</summary>
/// <param name="If">Negative where the control unit branches on a flag, and sends the constant 0 or 1.</param>
internal readonly record struct Site(int Target, int If, int Then, int Else)
{
    public bool IsMove => Then == 1 && Else == 0;

    public int? Flag => If < 0 ? ~If : null;

    public static Site Move(int target, int source) => new(target, source, 1, 0);

    public static Site FromFlag(int target, int flag) => Move(target, ~flag);
}

/// <summary>The control unit takes the global OR of a register into a flag.</summary>
/// <param name="Position">How many of the block's SITEs come before it.</param>
internal readonly record struct Poll(int Position, int Register, int Flag);

/// <summary>SITEs that are broadcast one after another.</summary>
/// <param name="polls">In order of position.</param>
internal sealed class CodeBlock(Site[] sites, Poll[] polls, RegisterMap map) : IShared
{
    private const int SimpleCycles = 4;

    private int[]? smartCycles;

    public Site[] Sites => sites;

    public Poll[] Polls => polls;

    /// <summary>Null for code that was not minimised.</summary>
    public Recipe? Recipe { get; init; }

    public Cracking Cracking { get; init; }

    public int Ites { get; init; }

    public long Generated { get; init; }

    public int MaxLive { get; init; }

    /// <summary>The highest that it or the variables use, and one.</summary>
    public int Registers { get; } = Math.Max(
        sites.Aggregate(map.Count, (most, site) => Math.Max(most, 1 + Math.Max(Math.Max(site.Target, site.If), Math.Max(site.Then, site.Else)))),
        polls.Select(poll => poll.Register + 1).DefaultIfEmpty().Max());

    /// <summary>Each controller's result depends on its own registers alone, so that the array can be worked through in any order.</summary>
    public bool IsLocal { get; } = Array.TrueForAll(sites, site => site.If >= 0 && !map.IsLink(site.If) && !map.IsLink(site.Then) && !map.IsLink(site.Else));

    /// <summary>What the first so many SITEs take (sections 2.2 and 2.3).</summary>
    public long Cycles(Sequencer sequencer, int count) => sequencer == Sequencer.Simple ? (long)SimpleCycles * count : (smartCycles ??= SmartCycles())[count];

    public long Cycles(Sequencer sequencer) => Cycles(sequencer, sites.Length);

    /// <summary>The registers that the smart sequencer loads into the three latches for a SITE; null where the latch has it already.</summary>
    public int?[] Loads(int position)
    {
        var (site, last) = (sites[position], sites[Math.Max(0, position - 1)]);
        int? Load(int register, int held) =>
            position > 0 && register == held && register != last.Target && map.OwnerOf(register)?.Use is not (Use.Port or Use.Network) ? null : register;

        return [Load(site.If, last.If), Load(site.Then, last.Then), Load(site.Else, last.Else)];
    }

    private int[] SmartCycles()
    {
        int[] sums = new int[sites.Length + 1];
        for (int position = 0; position < sites.Length; position++)
        {
            sums[position + 1] = sums[position] + 1 + Loads(position).OfType<int>().Distinct().Count();
        }

        return sums;
    }
}
