namespace Latticework.Engine.Machine.Programs;

/// <summary>
/// Notices processes that have come back to the same place with the same private values while nothing else changed, and so will for ever.
/// Each is compared, at every turn of a loop, with copies of itself taken at several spacings. The short ones are renewed often, so a tight
/// loop is seen soon however long the process computed before it; the long ones outlast a slow loop with others inside it.
/// </summary>
internal sealed class SpinWatch(int processes)
{
    private const int QuietTime = 24;
    private const long ShortestSpacing = 1024;
    private const int SpacingRatio = 8;

    private readonly Watched?[] watched = new Watched?[processes];
    private long now;
    private long quietSince;
    private long epoch = 1;

    /// <summary>Nothing has changed for a while, so turns are worth reporting.</summary>
    public bool IsArmed { get; private set; }

    /// <summary>How many processes are known to repeat themselves.</summary>
    public int Repeating { get; private set; }

    /// <param name="time">In cycles or moves.</param>
    public void Reach(long time) => (now, IsArmed) = (time, time - quietSince >= QuietTime);

    /// <summary>A shared word has changed, or somebody has done something that may differ next time.</summary>
    public void Disturb() => (epoch, quietSince, Repeating, IsArmed) = (epoch + 1, now, 0, false);

    /// <summary>The instruction that closes the loop in which a process repeats itself, if it is known to.</summary>
    public int? LoopOf(int process) => watched[process] is { Loop: { } loop } each && each.Epoch == epoch ? loop : null;

    /// <summary>A process is at the end of a loop, with these live words.</summary>
    public void Turn(int process, int instruction, ReadOnlySpan<long> words)
    {
        var own = watched[process] ??= new Watched();
        if (own.Epoch != epoch)
        {
            (own.Epoch, own.Levels, own.Loop) = (epoch, 0, null);
        }

        long spacing = ShortestSpacing;
        for (int level = 0; own.Loop is null && level < own.Levels; level++, spacing *= SpacingRatio)
        {
            var copy = own.Copies[level];
            if (copy.Matches(instruction, words))
            {
                own.Loop = instruction;
                Repeating++;
            }
            else if (now >= copy.Expires)
            {
                copy.Take(instruction, words, now + spacing);
            }
        }

        if (own.Loop is null && (own.Levels == 0 || now - quietSince >= spacing / SpacingRatio))
        {
            if (own.Levels == own.Copies.Length)
            {
                own.Copies = [.. own.Copies, new Copy()];
            }

            own.Copies[own.Levels++].Take(instruction, words, now + spacing);
        }
    }

    private sealed class Watched
    {
        public long Epoch;
        public int Levels;
        public int? Loop;
        public Copy[] Copies = [];
    }

    private sealed class Copy
    {
        private long[] words = [];
        private int instruction;

        /// <summary>The word that differed last time, which is most likely a counter that differs again.</summary>
        private int telltale;

        public long Expires { get; private set; }

        public bool Matches(int place, ReadOnlySpan<long> live)
        {
            if (place != instruction || live.Length != words.Length || live[telltale] != words[telltale])
            {
                return false;
            }

            int same = live.CommonPrefixLength(words);
            telltale = same % live.Length;
            return same == live.Length;
        }

        public void Take(int place, ReadOnlySpan<long> live, long expires)
        {
            if (words.Length != live.Length)
            {
                (words, telltale) = (new long[live.Length], 0);
            }

            live.CopyTo(words);
            (instruction, Expires) = (place, expires);
        }
    }
}
