using Microsoft.EntityFrameworkCore;

namespace Latticework.Web.Storage;

/// <summary>Shared links: the one way in which anybody sees a design of another's library.</summary>
internal sealed class LinkStore(LibraryDatabase database)
{
    public const int MostLinks = 1000;

    /// <returns>Null where the owner has no such revision.</returns>
    /// <exception cref="LibraryFullException">The owner has too many links.</exception>
    public Task<SharedLink?> CreateAsync(Owner owner, Saved saved, string? moment) => database.WriteAsync(async context =>
    {
        var revision = await context.Revisions.FindAsync(saved.Id, saved.Revision);
        if (revision is null || !await context.Designs.AnyAsync(design => design.Id == saved.Id && design.Owner == owner.Id))
        {
            return null;
        }

        if (await Of(context, owner).CountAsync() >= MostLinks)
        {
            throw new LibraryFullException($"Your library has {MostLinks} shared links, which is the limit. Revoke some first.");
        }

        var row = new LinkRow
        {
            Token = DesignStore.NewId() + DesignStore.NewId(),
            DesignId = saved.Id,
            Revision = saved.Revision,
            Moment = moment,
            Created = DateTime.UtcNow,
        };
        context.Links.Add(row);
        return new SharedLink(row.Token, row.DesignId, revision.Title, row.Revision, row.Created);
    });

    /// <summary>What a link shows, with no id that would lead to the design itself.</summary>
    public async Task<(Design Design, string? Example, string? Moment)?> OpenAsync(string token)
    {
        await using var context = database.Connect();
        return await context.Links.FindAsync(token) is { } link && await DesignStore.LoadAsync(context, link.DesignId, link.Revision) is { } design
            ? (design, (await context.Designs.FindAsync(link.DesignId))?.Example, link.Moment)
            : null;
    }

    /// <summary>Newest first.</summary>
    public async Task<IReadOnlyList<SharedLink>> ListAsync(Owner owner)
    {
        await using var context = database.Connect();
        return await Of(context, owner)
            .OrderByDescending(link => link.Created)
            .Join(
                context.Revisions,
                link => new { link.DesignId, Number = link.Revision },
                revision => new { revision.DesignId, revision.Number },
                (link, revision) => new SharedLink(link.Token, link.DesignId, revision.Title, link.Revision, link.Created))
            .ToListAsync();
    }

    /// <summary>False where the owner has no such link.</summary>
    public Task<bool> RevokeAsync(Owner owner, string token) =>
        database.WriteAsync(async context => await Of(context, owner).Where(link => link.Token == token).ExecuteDeleteAsync() > 0);

    private static IQueryable<LinkRow> Of(LibraryContext context, Owner owner) =>
        context.Links.Where(link => context.Designs.Any(design => design.Id == link.DesignId && design.Owner == owner.Id));
}
