using Latticework.Web.Storage;
using Microsoft.EntityFrameworkCore;

namespace Latticework.Web.E2E.Storage;

public sealed class DesignStoreTests : IDisposable
{
    private const string Example = "lab/example";

    private readonly TempFolder folder = new();
    private readonly LibraryDatabase database;
    private readonly DesignStore store;

    public DesignStoreTests()
    {
        database = LibraryDatabase.Open(folder.Path);
        store = new DesignStore(database, design => design.Main.EndsWith(".yaml", StringComparison.Ordinal) ? "lab" : null, Owner.Personal);
    }

    [Fact]
    public async Task FilesKeepTheirOrderAndExactBytes()
    {
        byte[] everyByte = [.. Enumerable.Range(0, 256).Select(value => (byte)value)];
        DesignFile[] files =
            [new("z.gds", everyByte), new("empty", []), DesignFile.FromText("cells/ü.yaml", "\uFEFFa\r\nb\r"), new("again", everyByte)];
        var saved = await store.CreateAsync(new Design("Naïve", "cells/ü.yaml", files));

        var loaded = (await store.GetAsync(saved.Id))!.Design;

        Assert.Equal(("Naïve", "cells/ü.yaml"), (loaded.Title, loaded.Main));
        Assert.Equal(files.Select(file => file.Name), loaded.Files.Select(file => file.Name));
        Assert.Equal(files.Select(file => file.Content), loaded.Files.Select(file => file.Content));
    }

    [Fact]
    public async Task OfManySavesOnOneBaseExactlyOneWinsEvenFromTwoStores()
    {
        var second = new DesignStore(database, _ => null, Owner.Personal);
        var id = (await store.CreateAsync(Design.FromText("first"))).Id;

        var results = await Task.WhenAll(Enumerable.Range(0, 12).Select(writer =>
            Task.Run(() => (writer % 2 == 0 ? store : second).UpdateAsync(id, Design.FromText("", title: $"writer {writer}"), 1))));

        var winner = Assert.Single(Enumerable.Range(0, 12), writer => results[writer].Status == UpdateStatus.Saved);
        Assert.Equal(11, results.Count(result => result == new UpdateResult(UpdateStatus.Stale, 2)));
        Assert.Equal($"writer {winner}", (await store.GetAsync(id))!.Design.Title);
        Assert.Equal([1, 2], (await store.RevisionsAsync(id)).Select(revision => revision.Revision));
    }

    [Fact]
    public async Task AFileThatDoesNotChangeIsStoredOnce()
    {
        var design = Design.FromText("0").With(new DesignFile("mask.gds", new byte[1_000_000]));
        var id = (await store.CreateAsync(design)).Id;
        for (var revision = 1; revision < 10; revision++)
        {
            await store.UpdateAsync(id, design.With(DesignFile.FromText("design.yaml", $"{revision}")), revision);
        }

        await store.DuplicateAsync(id, title => title);

        Assert.Equal(1_000_010, await StoredBytesAsync());
        Assert.Equal("3"u8.ToArray(), (await store.GetRevisionAsync(id, 4))!.Files[0].Content);
    }

    [Fact]
    public async Task AnExampleHasOneDraftUntilThatIsKept()
    {
        var draft = await store.CreateAsync(Design.FromText("a"), Example, draft: true);

        var refusal = await Assert.ThrowsAsync<DraftExistsException>(() => store.CreateAsync(Design.FromText("b"), Example, draft: true));
        Assert.Equal(draft.Id, refusal.Id);
        Assert.Equal(draft.Id, (await store.FindDraftAsync(Example))!.Id);

        Assert.True(await store.KeepAsync(draft.Id));
        Assert.Null(await store.FindDraftAsync(Example));
        await store.CreateAsync(Design.FromText("b"), Example, draft: true);
        Assert.Equal([true, false], (await store.ListAsync()).Select(row => row.Draft));
    }

    [Fact]
    public async Task ARestoredDraftGivesWayToANewerOne()
    {
        var old = await store.CreateAsync(Design.FromText("a"), Example, draft: true);
        await store.TrashAsync(old.Id);
        var newer = await store.CreateAsync(Design.FromText("b"), Example, draft: true);

        Assert.True(await store.RestoreAsync(old.Id));

        Assert.False((await store.GetAsync(old.Id))!.Draft);
        Assert.Equal(newer.Id, (await store.FindDraftAsync(Example))!.Id);
    }

    [Fact]
    public async Task RenamingKeepsADraftAndMakesOtherTabsStale()
    {
        var id = (await store.CreateAsync(Design.FromText("a"), Example, draft: true)).Id;

        await store.RenameAsync(id, "Mine");

        Assert.Equal(new UpdateResult(UpdateStatus.Stale, 2), await store.UpdateAsync(id, Design.FromText("b"), 1));
        var stored = (await store.GetAsync(id))!;
        Assert.Equal(("Mine", false, Example), (stored.Design.Title, stored.Draft, stored.Example));
    }

    [Fact]
    public async Task ADesignKeepsItsLabWhileNoLabClaimsIt()
    {
        var id = (await store.CreateAsync(Design.FromText("a"))).Id;
        await store.UpdateAsync(id, Design.FromText("a", "notes.txt"), 1);

        Assert.Equal("lab", Assert.Single(await store.ListAsync()).Lab);
    }

    [Fact]
    public async Task PurgingTakesOnlyWhatIsInTheTrashAndNoOtherDesignHas()
    {
        var common = DesignFile.FromText("common", "12345");
        var kept = await store.CreateAsync(Design.FromText("a").With(common));
        var purged = await store.CreateAsync(Design.FromText("bb").With(common));
        await store.TrashAsync(purged.Id);

        Assert.False(await store.PurgeAsync(kept.Id));
        Assert.True(await store.PurgeAsync(purged.Id));

        Assert.False(await store.RestoreAsync(purged.Id));
        Assert.Equal(common.Content, (await store.GetAsync(kept.Id))!.Design.Find("common")!.Content);
        Assert.Equal(6, await StoredBytesAsync());
    }

    [Fact]
    public async Task CommitsGoToAWriteAheadLogThatIsSynced()
    {
        await using var context = database.Connect();

        Assert.Equal(["wal"], await context.Database.SqlQueryRaw<string>("PRAGMA journal_mode").ToListAsync());
        Assert.Equal([2], await context.Database.SqlQueryRaw<int>("PRAGMA synchronous").ToListAsync());
    }

    [Fact]
    public void TheMigrationsCoverTheSchema()
    {
        using var context = database.Connect();

        Assert.False(context.Database.HasPendingModelChanges());
    }

    public void Dispose()
    {
        database.Dispose();
        folder.Dispose();
    }

    private async Task<int> StoredBytesAsync()
    {
        await using var context = database.Connect();
        return await context.Contents.SumAsync(content => content.Bytes.Length);
    }
}
