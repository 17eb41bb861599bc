namespace Latticework.Client.Shell;

/// <summary>What the server's own HTML shows of a workbench.</summary>
/// <param name="Svg">Markup from the engine's writer, in which users' text is already escaped.</param>
public sealed record FirstPicture(string Lab, string Title, IReadOnlyList<NotePart> Note, string Svg, bool OpensOnSource)
{
    /// <summary>The picture alone, for another site's frame.</summary>
    public bool Bare { get; init; }
}
