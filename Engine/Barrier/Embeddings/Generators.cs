using Latticework.Engine.Designs;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Barrier;

internal enum GeneratorKind
{
    Streams,
    Antichain,
    Neighbours,
    Butterfly,
    Random,
}

/// <summary>The embeddings that <c>generate</c> makes. They list their barriers round by round, lowest processor first.</summary>
internal static class Generators
{
    public static Embedding Make(YamlValue? written, int processors, Duration[] time, ref Rng random)
    {
        // Read by hand, since a program has this section too.
        var section = (written?.AsMap("generate") ?? new YamlMap([])).Only("generate", "kind", "rounds", "count", "size", "stagger");
        T Get<T>(Key<T> key) => section[key.Name["generate.".Length..]] is { } value ? key.Read(value, key.Name) : key.Fallback;

        var kind = Get(BarrierKeys.Kind);
        var barriers = kind == GeneratorKind.Random
            ? Scattered(Get(BarrierKeys.Count), Get(BarrierKeys.Size), processors, section["size"]?.Span, ref random)
            : Regular(kind, Get(BarrierKeys.Rounds), processors, section.Span);
        return Timed(kind, barriers, processors, time, Get(BarrierKeys.Stagger), section["stagger"]?.Span);
    }

    /// <summary>One barrier for each pair of processors, pair s taking 1 + s · stagger times as long.</summary>
    public static Embedding Antichain(int pairs, Duration[] time, double stagger) =>
        Timed(GeneratorKind.Antichain, Regular(GeneratorKind.Antichain, 1, 2 * pairs, null), 2 * pairs, time, stagger, null);

    private static Embedding Timed(GeneratorKind kind, List<Barrier> barriers, int processors, Duration[] time, double stagger, SourceSpan? span)
    {
        var staggered = stagger > 0 && kind is GeneratorKind.Antichain or GeneratorKind.Streams;
        var byPair = Enumerable.Range(0, staggered ? processors / 2 : 0)
            .Select(pair => Array.ConvertAll(time, term => term.Scaled(1 + (pair * stagger), span))).ToList();
        return Embedding.TopToBottom(processors, barriers, (barrier, processor) => staggered
            && (barrier > 0 || kind == GeneratorKind.Antichain) ? byPair[processor / 2] : time);
    }

    private static List<Barrier> Regular(GeneratorKind kind, int rounds, int processors, SourceSpan? span)
    {
        if (kind == GeneratorKind.Butterfly && !int.IsPow2(processors))
        {
            throw new DesignException($"A butterfly needs 'processors' to be a power of two, not {processors}.", span);
        }

        List<Barrier> barriers = kind == GeneratorKind.Streams ? [new Barrier("0", [.. Enumerable.Range(0, processors)])] : [];
        for (var round = 0; round < (kind == GeneratorKind.Antichain ? 1 : rounds); round++)
        {
            for (var low = 0; low < processors; low++)
            {
                var high = kind switch
                {
                    GeneratorKind.Butterfly => low ^ (1 << (round % int.Log2(processors))),
                    GeneratorKind.Neighbours => low % 2 == round % 2 ? low + 1 : -1,
                    _ => low ^ 1,
                };
                if (high > low && high < processors)
                {
                    barriers.Add(new Barrier(Values.Exact(kind == GeneratorKind.Streams ? 1 + (low / 2 * rounds) + round : barriers.Count), [low, high]));
                }
            }

            Embedding.CheckCount(barriers.Count, span);
        }

        return barriers;
    }

    private static List<Barrier> Scattered(int count, (int Least, int Most) size, int processors, SourceSpan? span, ref Rng random)
    {
        if (size.Most > processors)
        {
            throw new DesignException($"'generate.size' is {size.Most}, and there are only {processors} processors.", span);
        }

        var (deck, barriers) = (Enumerable.Range(0, processors).ToArray(), new List<Barrier>());
        while (barriers.Count < count)
        {
            var taken = size.Least + random.Next(size.Most - size.Least + 1);
            for (var card = 0; card < taken; card++)
            {
                var other = card + random.Next(processors - card);
                (deck[card], deck[other]) = (deck[other], deck[card]);
            }

            barriers.Add(new Barrier(Values.Exact(barriers.Count), [.. deck[..taken].Order()]));
        }

        return barriers;
    }
}
