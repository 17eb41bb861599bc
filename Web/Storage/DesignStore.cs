using System.Security.Cryptography;
using Microsoft.EntityFrameworkCore;

namespace Latticework.Web.Storage;

/// <summary>
/// The library of designs and their histories. Safe to call from any thread. Each change is one transaction, which is on the disk when its
/// task ends; none takes a cancellation token, so a save that has begun is finished even if its caller has gone. A design in the trash
/// is missing to every method that does not speak of the trash.
/// </summary>
/// <param name="database">Where it is kept.</param>
/// <param name="labOf">The id of the lab that claims a design, or null.</param>
internal sealed class DesignStore(LibraryDatabase database, Func<Design, string?> labOf) : IDisposable
{
    /// <summary>SQLite admits one writer and makes the others poll, so writers of this process queue here instead.</summary>
    private readonly SemaphoreSlim writer = new(1);

    /// <exception cref="DraftExistsException"><paramref name="draft"/> is set and the example has a draft already.</exception>
    public Task<Saved> CreateAsync(Design design, string? example = null, bool draft = false)
    {
        var files = ContentStore.Describe(design.Files);
        var row = new DesignRow { Id = NewId(), Example = example, Draft = draft, Lab = labOf(design) };
        return WriteAsync(async context =>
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
        return WriteAsync(async context =>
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
        var copy = context.Designs.Add(new DesignRow { Id = NewId(), Lab = row.Lab, Example = row.Example }).Entity;
        return AddRevision(context, copy, retitle(row.Title), source.Main, source.Files);
    });

    public void Dispose() => writer.Dispose();

    /// <summary>80 random bits, in letters and digits that are hard to mistake for each other.</summary>
    private static string NewId() => RandomNumberGenerator.GetString("0123456789abcdefghjkmnpqrstvwxyz", 16);

    private static IQueryable<DesignRow> Live(LibraryContext context) => context.Designs.Where(row => row.Trashed == null);

    private static IQueryable<DesignRow> InTrash(LibraryContext context) => context.Designs.Where(row => row.Trashed != null);

    private static IQueryable<DesignRow> DraftOf(LibraryContext context, string? example) =>
        Live(context).Where(row => row.Draft && row.Example == example);

    private static Task<DesignRow?> FindAsync(LibraryContext context, string id) => Live(context).FirstOrDefaultAsync(row => row.Id == id);

    private static async Task<StoredDesign?> LoadAsync(LibraryContext context, DesignRow? row) =>
        row is not null && await LoadAsync(context, row.Id, row.Revision) is { } design
            ? new StoredDesign(row.Id, row.Revision, design, row.Example, row.Draft)
            : null;

    private static async Task<Design?> LoadAsync(LibraryContext context, string id, int revision) =>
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
        WriteAsync<Saved?>(async context =>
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

    /// <summary>The transaction takes SQLite's write lock before it reads, so what it checks holds against other processes too.</summary>
    private async Task<T> WriteAsync<T>(Func<LibraryContext, Task<T>> change)
    {
        await writer.WaitAsync();
        try
        {
            await using var context = database.Connect();
            await using var transaction = await context.Database.BeginTransactionAsync();
            var result = await change(context);
            await context.SaveChangesAsync();
            await transaction.CommitAsync();
            return result;
        }
        finally
        {
            writer.Release();
        }
    }
}
