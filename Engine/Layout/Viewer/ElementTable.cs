using Latticework.Engine.Scenes;

namespace Latticework.Engine.Layout;

/// <summary>The kinds of element that the layout viewer uses. A lab that embeds it keeps its own below these.</summary>
internal enum ViewerElement
{
    Layer = 240,
    Cell,
    Crossing,
    Variable,
    Operand,
}

/// <summary>Gives things element ids that stay the same from frame to frame.</summary>
internal sealed class ElementTable<T>(ViewerElement kind)
    where T : class
{
    private readonly Dictionary<T, long> ids = [];
    private readonly List<T> items = [];

    /// <summary>Counts those that were cleared, so that an old id never means a new thing.</summary>
    private long first;

    public long IdOf(T item)
    {
        if (!ids.TryGetValue(item, out var id))
        {
            id = ids[item] = Element.Of((int)kind, first + items.Count);
            items.Add(item);
        }

        return id;
    }

    public T? Find(Hit? hit) => hit is not null && Element.Kind(hit.Element) == (int)kind
        && Element.Index(hit.Element) - first is var index && (ulong)index < (ulong)items.Count
        ? items[(int)index]
        : null;

    public void Clear()
    {
        first += items.Count;
        ids.Clear();
        items.Clear();
    }
}
