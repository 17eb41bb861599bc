using Latticework.Engine.Scenes;

namespace Latticework.Engine.MetaState;

/// <summary>The kinds of element in the two graphs' panes. A lab that shows them numbers its own kinds from <see cref="Own"/>.</summary>
internal enum Part
{
    State = 1,

    /// <summary>By its index among the graph's arcs.</summary>
    Arc,
    Meta,
    Member,
    Token,
    Operation,
    Own,
}

internal static class Parts
{
    private const int MemberBits = 22;

    public static long Id(this Part part, long index) => Element.Of((int)part, index);

    public static long MemberId(Meta meta, int member) => Part.Member.Id(((long)meta.Number << MemberBits) | (uint)member);

    public static (int Meta, int Member) MemberOf(long element) => ((int)(Element.Index(element) >> MemberBits), (int)(element & ((1 << MemberBits) - 1)));

    /// <summary>The end of a name, since compilers' names differ there.</summary>
    public static string Tail(string text, int most) => text.Length <= most ? text : $"…{text[^(most - 1)..]}";

    /// <summary>Bounds widened so that a fitted picture is magnified by no more than a factor.</summary>
    public static Rect AtMost(this Rect bounds, double scale, Size pane) => bounds.Inflate(
        Math.Max(0, (((pane.Width - (2 * Viewport.Margin)) / scale) - bounds.Width) / 2),
        Math.Max(0, (((pane.Height - (2 * Viewport.Margin)) / scale) - bounds.Height) / 2));
}
