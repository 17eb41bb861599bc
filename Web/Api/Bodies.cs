using System.Text.Json;

namespace Latticework.Web.Api;

/// <summary>A design as a caller sends it, not yet checked. The main file defaults to the first, and the title to its name.</summary>
internal record DesignBody(IReadOnlyList<DesignFile?>? Files, string? Title = null, string? Main = null)
{
    /// <exception cref="ApiException">It is no design, or passes a limit.</exception>
    public Design ToDesign()
    {
        if (Files is not { Count: > 0 } || Files.Contains(null))
        {
            throw new ApiException("A design needs 'files': a list of objects, each with a 'name' and its 'text' or 'base64'.");
        }

        var main = Main ?? Files[0]!.Name;
        return DesignRules.Check(new Design(string.IsNullOrWhiteSpace(Title) ? main : Title, main, Files!));
    }
}

internal sealed record UpdateBody(IReadOnlyList<DesignFile?>? Files, int? Revision, string? Title = null, string? Main = null)
    : DesignBody(Files, Title, Main);

internal sealed record RunBody(
    IReadOnlyList<DesignFile?>? Files, string? Title = null, string? Main = null, Dictionary<string, JsonElement>? Set = null)
    : DesignBody(Files, Title, Main);

/// <summary>One revision of a stored design. It can be sent back as it is to update or run the design.</summary>
internal sealed record DesignAnswer(string Id, int Revision, string Title, string Main, IReadOnlyList<DesignFile> Files)
{
    public static DesignAnswer Of(string id, int revision, Design design) => new(id, revision, design.Title, design.Main, design.Files);
}
