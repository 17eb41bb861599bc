using Latticework.Engine.Scenes;
using Latticework.Engine.Traffic.Networks;

namespace Latticework.Engine.Traffic.Views;

/// <summary>The kinds of element in the traffic lab's scenes.</summary>
internal enum Part
{
    None,

    /// <summary>A request or its reply, by age.</summary>
    Message,

    /// <summary>The cross where a request was discarded, by age.</summary>
    Lost,

    /// <summary>A node of a combining tree, by the age of the request that it absorbed.</summary>
    Merge,

    /// <summary>By stage and switch.</summary>
    Switch,

    /// <summary>By stage, and port × queues at a port + input.</summary>
    Queue,

    /// <summary>By copy × ports + source; a module likewise.</summary>
    Source,
    Module,

    /// <summary>A column of a heat map, by stage + 1. The line is found from the pointer.</summary>
    Heat,

    /// <summary>A Fluent node by level and number, and a packet by round and index.</summary>
    Node,
    Packet,
}

/// <summary>Element ids, and the words for what they stand for.</summary>
internal static class Parts
{
    private const int IndexBits = 26;

    public static long Id(this Part part, long index) => Element.Of((int)part, index);

    public static long Id(this Part part, int column, int index) => part.Id(((long)column << IndexBits) + index);

    public static Part KindOf(long element) => (Part)Element.Kind(element);

    public static (int Column, int Index) PlaceOf(long element) =>
        ((int)(Element.Index(element) >> IndexBits), (int)(element & ((1 << IndexBits) - 1)));

    /// <summary>"load", "add 3" or "set 7".</summary>
    public static string Words(this Effect effect) => effect.Operation switch
    {
        Operation.Load => "load",
        Operation.Store => $"set {Values.Exact(effect.Operand)}",
        _ => $"add {Values.Exact(effect.Operand)}",
    };
}
