namespace Latticework.Engine.Scenes;

/// <summary>Packs a kind of the lab's choosing (1 to 255) and an index (under 2⁴⁴) into an element id, which JavaScript holds exactly.</summary>
public static class Element
{
    private const int IndexBits = 44;

    public static long Of(int kind, long index) => ((long)kind << IndexBits) | Index(index);

    public static int Kind(long element) => (int)(element >> IndexBits);

    public static long Index(long element) => element & ((1L << IndexBits) - 1);
}
