using Latticework.Engine.Labs;
using Latticework.Web.Storage;

namespace Latticework.Web.Sessions;

/// <summary>What a page's address opens.</summary>
/// <param name="Moment">Where it opens, if not where its example says.</param>
internal sealed record Opened(Design Design, Example? Example, Shelf Shelf, Moment? Moment = null);

/// <summary>Finds the design that a page asks for, as far as its owner may see it.</summary>
internal sealed class Opener(Catalog catalog, Libraries libraries, LinkStore links)
{
    /// <summary>A shared link, a design by its id, or else an example or its draft; null where there is none such.</summary>
    public async Task<Opened?> FindAsync(OpenRequest request, Owner owner)
    {
        var opened = request.Link is { } token ? await FindLinkAsync(token) : await FindOwnAsync(request, libraries.Of(owner));
        if (opened is null || request is { Tick: null, View: null })
        {
            return opened;
        }

        var stored = opened.Moment ?? new Moment(null, null);
        return opened with { Moment = stored with { Tick = request.Tick ?? stored.Tick, View = request.View ?? stored.View, Play = request.Play } };
    }

    private Example? ExampleAt(string? path) => path is null ? null : catalog.FindExample(path);

    private async Task<Opened?> FindLinkAsync(string token) => await links.OpenAsync(token) is var (design, example, moment)
        ? new Opened(design, ExampleAt(example), new Shelf(null, 0, IsExample: false), Moment.Parse(moment))
        : null;

    private async Task<Opened?> FindOwnAsync(OpenRequest request, DesignStore store)
    {
        var example = ExampleAt(request.Example);
        var stored = request.Embedded ? null
            : request.DesignId is { } id ? await store.GetAsync(id)
            : example is not null && request.Revision is null ? await store.FindDraftAsync(example.Path)
            : null;
        if (stored is null)
        {
            return example is null ? null : new Opened(example.Design, example, new Shelf(null, 0, IsExample: true));
        }

        example = ExampleAt(stored.Example);
        var earlier = request.Revision is { } number && number != stored.Revision ? await store.GetRevisionAsync(stored.Id, number) : null;
        var shelf = new Shelf(stored.Id, earlier is null ? stored.Revision : request.Revision!.Value, stored.Draft && example is not null);
        return new Opened(earlier ?? stored.Design, example, shelf, Moment.Parse(stored.Moment));
    }
}
