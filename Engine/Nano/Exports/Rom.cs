using Latticework.Engine.MetaState;

namespace Latticework.Engine.Nano;

internal enum RomCode
{
    Site,

    /// <summary>A SITE whose test is the constant that a flag holds.</summary>
    Choose,
    Poll,
    Clear,
    Jump,
    JumpUnless,

    /// <summary>Waits for the host, runs the snapshot, and goes on at the address.</summary>
    Sync,
    Resume,
    Halt,
}

/// <param name="Goal">The meta state to go to, until <see cref="Rom"/> has made it an address.</param>
internal readonly record struct RomWord(RomCode Code, Site Site = default, int Flag = 0, int Address = 0, SimdMeta? Goal = null);

/// <summary>The meta-state program as words for a control unit: the start, the snapshot, and each block with the tests that pick its successor.</summary>
internal sealed class Rom
{
    private readonly Compilation code;

    public Rom(Compilation code)
    {
        this.code = code;
        Words.Add(new RomWord(RomCode.Sync, Goal: code.Automaton.Metas[0]));
        AddBlock(code.Snapshot);
        Words.Add(new RomWord(RomCode.Resume));
        var addresses = new List<int>();
        foreach (var (meta, block) in code.Automaton.Metas.Zip(code.Blocks))
        {
            addresses.Add(Words.Count);
            AddBlock(block);
            AddBranch([.. meta.Successors.Select(number => code.Automaton.Metas[number])]);
        }

        Words = Words.ConvertAll(word => word.Goal is null ? word : word with { Address = addresses[word.Goal.Number] });
    }

    public List<RomWord> Words { get; } = [];

    private void AddBlock(CodeBlock block)
    {
        Words.Add(new RomWord(RomCode.Clear));
        var polls = block.Polls.ToLookup(poll => poll.Position);
        for (int position = 0; position <= block.Sites.Length; position++)
        {
            Words.AddRange(polls[position].Select(poll => new RomWord(RomCode.Poll, new Site(0, poll.Register, 0, 0), poll.Flag)));
            if (position < block.Sites.Length && block.Sites[position] is var site)
            {
                Words.Add(site.Flag is { } flag ? new RomWord(RomCode.Choose, site with { If = 0 }, flag) : new RomWord(RomCode.Site, site));
            }
        }
    }

    private void AddBranch(List<SimdMeta> successors)
    {
        if (code.Map.State.Length == 0)
        {
            AddGoTo(successors.FirstOrDefault());
        }
        else if (code.Automaton.Conversion.Kind == Conversion.Full)
        {
            AddTree([.. successors, null], [.. successors.SelectMany(meta => meta.States).Distinct()]);
        }
        else
        {
            foreach (var state in (successors.FirstOrDefault()?.States ?? []).OrderBy(state => state.IsBarrier))
            {
                AddTest(state, () => AddGoTo(successors[state.IsBarrier ? ^1 : 0]), () => { });
            }

            AddGoTo(null);
        }
    }

    /// <summary>Tells sets of states apart, a state at a time. Null is the empty set.</summary>
    private void AddTree(List<SimdMeta?> candidates, List<FlowState> states)
    {
        bool Has(SimdMeta? meta, FlowState state) => meta?.States.Contains(state) == true;

        if (candidates is [var only])
        {
            AddGoTo(only);
            return;
        }

        var telling = states.First(state => candidates.Exists(meta => Has(meta, state) != Has(candidates[0], state)));
        AddTest(telling, () => AddTree(candidates.FindAll(meta => Has(meta, telling)), states),
            () => AddTree(candidates.FindAll(meta => !Has(meta, telling)), states));
    }

    /// <summary>The second arm may fall through to what follows.</summary>
    private void AddTest(FlowState state, Action occupied, Action empty)
    {
        int test = Words.Count;
        Words.Add(default);
        occupied();
        Words[test] = new RomWord(RomCode.JumpUnless, Flag: state.Number, Address: Words.Count);
        empty();
    }

    private void AddGoTo(SimdMeta? meta) => Words.Add(new RomWord(meta is null ? RomCode.Halt : meta.Releases ? RomCode.Sync : RomCode.Jump, Goal: meta));
}
