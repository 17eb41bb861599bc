using System.Security.Cryptography;
using Microsoft.EntityFrameworkCore;

namespace Latticework.Web.Storage;

/// <summary>
/// One owner's library of designs and their histories; other owners' designs are missing to it.
/// Safe to call from any thread. Each change is one transaction, which is on the disk when its
/// task ends; none takes a cancellation token, so a save that has begun is finished even if its caller has gone. A design in the trash
/// is missing to every method that does not speak of the trash.
/// </summary>
/// <param name="database">Where it is kept.</param>
/// <param name="labOf">The id of the lab that claims a design, or null.</param>
/// <param name="owner">Whose library it is.</param>
internal sealed class DesignStore(LibraryDatabase database, Func<Design, string?> labOf, Owner owner)
{
    /// <summary>About what a file's row in a revision takes, besides its content.</summary>
    private const int RowBytes = 200;

    public Owner Owner => owner;

    /// <exception cref="DraftExistsException"><paramref name="draft"/> is set and the example has a draft already.</exception>
    /// <exception cref="LibraryFullException">It would pass the owner's limit, as any other change that adds to the library may.</exception>
    public Task<Saved> CreateAsync(Design design, string? example = null, bool draft = false, string? moment = null)
    {
        var files = ContentStore.Describe(design.Files);
        var row = new DesignRow { Id = NewId(), Owner = owner.Id, Example = example, Draft = draft, Moment = moment, Lab = labOf(design) };
        return GrowAsync(async context =>
        {
            if (draft && example is not null && await DraftOf(context, example).FirstOrDefaultAsync() is { } existing)
            {
                throw new DraftExistsException(example, existing.Id);
            }

            context.Designs.Add(row);
            await ContentStore.AddAsync(context, design.Files);
            return AddRevision(context, row, design.Title, design.Main, files);
        });
    }

    /// <summary>Adds a revision, if <paramref name="baseRevision"/> is still the newest.</summary>
    public Task<UpdateResult> UpdateAsync(string id, Design design, int baseRevision)
    {
        var files = ContentStore.Describe(design.Files);
        var lab = labOf(design);
        return GrowAsync(async context =>
        {
            if (await FindAsync(context, id) is not { } row)
            {
                return new UpdateResult(UpdateStatus.Missing, 0);
            }

            if (row.Revision != baseRevision)
            {
                return new UpdateResult(UpdateStatus.Stale, row.Revision);
            }

            // Text that is half typed may belong to no lab.
            row.Lab = lab ?? row.Lab;
            await ContentStore.AddAsync(context, design.Files);
            return new UpdateResult(UpdateStatus.Saved, AddRevision(context, row, design.Title, design.Main, files).Revision);
        });
    }

    public async Task<StoredDesign?> GetAsync(string id)
    {
        await using var context = database.Connect();
        return await LoadAsync(context, await FindAsync(context, id));
    }

    /// <summary>The draft of an example, which is named as <c>lab/example</c>.</summary>
    public async Task<StoredDesign?> FindDraftAsync(string example)
    {
        await using var context = database.Connect();
        return await LoadAsync(context, await DraftOf(context, example).FirstOrDefaultAsync());
    }

    public async Task<Design?> GetRevisionAsync(string id, int revision)
    {
        await using var context = database.Connect();
        return await FindAsync(context, id) is null ? null : await LoadAsync(context, id, revision);
    }

    /// <summary>A revision's main file, without reading the files beside it.</summary>
    public async Task<DesignFile?> GetMainFileAsync(string id, int revision)
    {
        await using var context = database.Connect();
        return await FindAsync(context, id) is not null && await context.Revisions.FindAsync(id, revision) is { } row
            ? (await ContentStore.ReadAsync(context, id, revision, only: row.Main)).FirstOrDefault()
            : null;
    }

    /// <summary>The library or the trash, last saved first.</summary>
    public async Task<IReadOnlyList<DesignSummary>> ListAsync(bool trash = false)
    {
        await using var context = database.Connect();
        return await (trash ? InTrash(context) : Live(context))
            .OrderByDescending(row => row.Updated)
            .Select(row => new DesignSummary(row.Id, row.Title, row.Lab, row.Example, row.Draft, row.Revision, row.Updated))
            .ToListAsync();
    }

    /// <summary>The history, oldest first; empty only when the design is missing.</summary>
    public async Task<IReadOnlyList<RevisionSummary>> RevisionsAsync(string id)
    {
        await using var context = database.Connect();
        return await FindAsync(context, id) is null ? [] : await context.Revisions
            .Where(row => row.DesignId == id)
            .OrderBy(row => row.Number)
            .Select(row => new RevisionSummary(row.Number, row.Title, row.Saved, row.Files.Count, row.Files.Sum(file => file.Length)))
            .ToListAsync();
    }

    /// <summary>Makes a draft an ordinary design, so that its example opens unedited again. False when it is missing.</summary>
    public Task<bool> KeepAsync(string id) => ChangeAsync(id, row => row.Draft = false);

    /// <summary>False when it is missing.</summary>
    public Task<bool> TrashAsync(string id) => ChangeAsync(id, row => row.Trashed = DateTime.UtcNow);

    /// <summary>
    /// Takes a design out of the trash; false when it is not there. A draft whose example has a new draft by now comes back as an ordinary design.
    /// </summary>
    public Task<bool> RestoreAsync(string id) => WriteAsync(async context =>
    {
        if (await InTrash(context).FirstOrDefaultAsync(design => design.Id == id) is not { } row)
        {
            return false;
        }

        row.Draft = row.Draft && !await DraftOf(context, row.Example).AnyAsync();
        row.Trashed = null;
        return true;
    });

    /// <summary>Deletes a design that is in the trash, with its history, for good. False when it is not there.</summary>
    public Task<bool> PurgeAsync(string id) => WriteAsync(async context =>
    {
        var found = await InTrash(context).Where(design => design.Id == id).ExecuteDeleteAsync() > 0;
        await ContentStore.RemoveUnusedAsync(context);
        return found;
    });

    /// <summary>
    /// Adds a revision with another title, so that a tab which still has the old title is stale and cannot put it back. A draft is kept.
    /// </summary>
    public Task<Saved?> RenameAsync(string id, string title) => CopyRevisionAsync(id, null, (context, row, source) =>
    {
        row.Draft = false;
        return AddRevision(context, row, title, source.Main, source.Files);
    });

    /// <summary>Adds a revision with the files of an earlier one. The title stays.</summary>
    public Task<Saved?> RevertAsync(string id, int revision) =>
        CopyRevisionAsync(id, revision, (context, row, source) => AddRevision(context, row, row.Title, source.Main, source.Files));

    /// <summary>Makes a new design of the newest revision, without the history.</summary>
    public Task<Saved?> DuplicateAsync(string id, Func<string, string> retitle) => CopyRevisionAsync(id, null, (context, row, source) =>
    {
        var copy = context.Designs.Add(new DesignRow { Id = NewId(), Owner = owner.Id, Lab = row.Lab, Example = row.Example }).Entity;
        return AddRevision(context, copy, retitle(row.Title), source.Main, source.Files);
    });

    /// <summary>What the library holds, with its histories and its trash. Equal contents count once.</summary>
    public async Task<long> BytesAsync()
    {
        await using var context = database.Connect();
        return await BytesAsync(context);
    }

    /// <summary>80 random bits, in letters and digits that are hard to mistake for each other.</summary>
    internal static string NewId() => RandomNumberGenerator.GetString("0123456789abcdefghjkmnpqrstvwxyz", 16);

    private IQueryable<DesignRow> Live(LibraryContext context) => context.Designs.Where(row => row.Owner == owner.Id && row.Trashed == null);

    private IQueryable<DesignRow> InTrash(LibraryContext context) => context.Designs.Where(row => row.Owner == owner.Id && row.Trashed != null);

    private IQueryable<DesignRow> DraftOf(LibraryContext context, string? example) =>
        Live(context).Where(row => row.Draft && row.Example == example);

    private Task<DesignRow?> FindAsync(LibraryContext context, string id) => Live(context).FirstOrDefaultAsync(row => row.Id == id);

    private static async Task<StoredDesign?> LoadAsync(LibraryContext context, DesignRow? row) =>
        row is not null && await LoadAsync(context, row.Id, row.Revision) is { } design
            ? new StoredDesign(row.Id, row.Revision, design, row.Example, row.Draft, row.Revision == 1 ? row.Moment : null)
            : null;

    internal static async Task<Design?> LoadAsync(LibraryContext context, string id, int revision) =>
        await context.Revisions.FindAsync(id, revision) is { } row
            ? new Design(row.Title, row.Main, await ContentStore.ReadAsync(context, id, revision))
            : null;

    private static Saved AddRevision(LibraryContext context, DesignRow row, string title, string main, List<FileRow> files)
    {
        row.Revision++;
        row.Title = title;
        row.Updated = DateTime.UtcNow;
        context.Revisions.Add(new RevisionRow
        {
            DesignId = row.Id,
            Number = row.Revision,
            Title = title,
            Main = main,
            Saved = row.Updated,
            Files = files.ConvertAll(file => new FileRow { Position = file.Position, Name = file.Name, Hash = file.Hash, Length = file.Length }),
        });
        return new Saved(row.Id, row.Revision);
    }

    /// <summary>Hands a revision (by default the newest) to <paramref name="copy"/> without reading its contents. Null when it is missing.</summary>
    private Task<Saved?> CopyRevisionAsync(string id, int? revision, Func<LibraryContext, DesignRow, RevisionRow, Saved> copy) =>
        GrowAsync<Saved?>(async context =>
        {
            if (await FindAsync(context, id) is not { } row)
            {
                return null;
            }

            var number = revision ?? row.Revision;
            var source = await context.Revisions.Include(each => each.Files)
                .SingleOrDefaultAsync(each => each.DesignId == id && each.Number == number);
            return source is null ? null : copy(context, row, source);
        });

    private Task<bool> ChangeAsync(string id, Action<DesignRow> change) => WriteAsync(async context =>
    {
        if (await FindAsync(context, id) is not { } row)
        {
            return false;
        }

        change(row);
        return true;
    });

    private Task<T> WriteAsync<T>(Func<LibraryContext, Task<T>> change) => database.WriteAsync(change);

    /// <summary>A write that adds to the library, and is undone if that takes it past its limit.</summary>
    private Task<T> GrowAsync<T>(Func<LibraryContext, Task<T>> change) => database.WriteAsync(async context =>
    {
        var result = await change(context);
        await context.SaveChangesAsync();
        return owner.ByteLimit is { } limit && await BytesAsync(context) > limit
            ? throw new LibraryFullException($"Your library is at its limit of {limit >> 20} MiB. Delete designs from the trash for good to make room.")
            : result;
    });

    private async Task<long> BytesAsync(LibraryContext context)
    {
        var files = context.Files.Where(file => context.Designs.Any(design => design.Id == file.DesignId && design.Owner == owner.Id));
        return (RowBytes * await files.LongCountAsync()) + await files.Select(file => new { file.Hash, file.Length }).Distinct()
            .SumAsync(file => file.Length);
    }
}
