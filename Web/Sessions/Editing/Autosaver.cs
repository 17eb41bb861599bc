using Latticework.Engine.Labs;
using Latticework.Web.Storage;

namespace Latticework.Web.Sessions;

/// <summary>Where an open design is kept.</summary>
/// <param name="Id">Null for an example that has no draft.</param>
/// <param name="IsExample">The design is the example, or its draft.</param>
internal sealed record Shelf(string? Id, int Revision, bool IsExample);

/// <summary>Writes one open design to the library, and never over a change that was made elsewhere.</summary>
internal sealed class Autosaver(DesignStore store, Example? example)
{
    private const string CopySuffix = " (conflicting copy)";

    /// <param name="keep">The user has named the design, so it is no draft any more.</param>
    /// <param name="force">An example is saved even if it has not been edited.</param>
    /// <param name="isOurs">Whether a version found in the library is one that this session made, and so no conflict.</param>
    /// <returns>Where it now is and, after a conflict, its new title and what to tell the user.</returns>
    public async Task<(Shelf Shelf, string? Title, SessionEvent? Notice)> SaveAsync(Shelf shelf, Design design, bool keep, bool force, Func<Design,
        Task<bool>> isOurs)
    {
        var draft = shelf.IsExample && !keep;
        if (draft && !force && EditHistory.SameFiles(design, example!.Design))
        {
            // A draft that another tab has carried on is that tab's to keep.
            if (shelf.Id is not null && (await store.GetAsync(shelf.Id)) is { Draft: true } stored && stored.Revision == shelf.Revision)
            {
                await store.TrashAsync(shelf.Id);
            }

            return (new Shelf(null, 0, IsExample: true), null, null);
        }

        var other = shelf.Id;
        if (other is null)
        {
            try
            {
                return (await CreateAsync(design, draft), null, null);
            }
            catch (DraftExistsException exists)
            {
                other = exists.Id;
            }
        }
        else if (await UpdateAsync(other, design, shelf.Revision, shelf.IsExample, keep) is { } updated)
        {
            return (updated, null, null);
        }

        // The server may have stopped between a save and its acknowledgement, and then the newer version is our own.
        var newest = await store.GetAsync(other);
        if (newest is not null && newest.Design.Title == design.Title && await isOurs(newest.Design)
            && await UpdateAsync(other, design, newest.Revision, newest.Draft, keep) is { } caughtUp)
        {
            return (caughtUp, null, null);
        }

        var title = newest is null || keep
            ? design.Title
            : design.Title[..Math.Min(design.Title.Length, Hosting.Limits.TitleLength - CopySuffix.Length)] + CopySuffix;
        var notice = newest is null
            ? new SessionEvent("This design was moved to the trash elsewhere. Your version is saved as a new design.")
            : new SessionEvent("This design was changed in another tab. Both versions are kept: yours is now a separate design.", other);
        return (await CreateAsync(design with { Title = title }, draft: false), title, notice);
    }

    /// <summary>Saves a design that has nothing to do with the open one, and gives its id.</summary>
    public async Task<string> SaveApartAsync(Design other) => (await store.CreateAsync(other, example: null, draft: false)).Id;

    private async Task<Shelf> CreateAsync(Design design, bool draft)
    {
        var saved = await store.CreateAsync(design, example?.Path, draft);
        return new Shelf(saved.Id, saved.Revision, draft);
    }

    private async Task<Shelf?> UpdateAsync(string id, Design design, int revision, bool draft, bool keep)
    {
        if (await store.UpdateAsync(id, design, revision) is not { Status: UpdateStatus.Saved } result)
        {
            return null;
        }

        if (draft && keep)
        {
            await store.KeepAsync(id);
        }

        return new Shelf(id, result.Revision, draft && !keep);
    }
}
