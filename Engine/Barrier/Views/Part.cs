using Latticework.Engine.Scenes;

namespace Latticework.Engine.Barrier;

/// <summary>The kinds of element in this lab's pictures.</summary>
internal enum Part
{
    /// <summary>In the embedding, the dag, the buffer and the timeline alike, so that one selection serves them all.</summary>
    Barrier = 1,

    /// <summary>Where a barrier's bar crosses a processor's line.</summary>
    Dot,
    Region,
    Processor,
    Hazard,
    Task,
    Dependence,
}

internal static class Parts
{
    private const int ProcessorBits = 11;

    public static long Id(this Part part, int index, int processor = 0) => Element.Of((int)part, ((long)index << ProcessorBits) + processor);

    public static (Part Part, int Index, int Processor) Of(long element) =>
        ((Part)Element.Kind(element), (int)(Element.Index(element) >> ProcessorBits), (int)(Element.Index(element) & ((1 << ProcessorBits) - 1)));

    /// <summary>Each barrier's colour, which is its stream's.</summary>
    public static Paint[] StreamPaints(this Dag dag)
    {
        var paints = new Paint[dag.Count];
        foreach (var (number, stream) in dag.Streams.Index())
        {
            // The second colour is the hot one, which here means a fault or a wait for the buffer.
            Array.ForEach(stream, barrier => paints[barrier] = Paint.Series(number % 6 is var colour and > 0 ? colour + 1 : 0));
        }

        return paints;
    }
}
