using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using Microsoft.EntityFrameworkCore;

namespace Latticework.Web.Storage;

/// <summary>
/// Files' bytes, by hash. An array is hashed once and must not change afterwards, so a save beside a large file that was not touched
/// neither reads nor writes that file.
/// </summary>
internal static class ContentStore
{
    private static readonly ConditionalWeakTable<byte[], string> Hashes = [];

    /// <summary>The rows that list these files in a revision.</summary>
    public static List<FileRow> Describe(IEnumerable<DesignFile> files) =>
    [
        .. files.Select((file, position) =>
            new FileRow { Position = position, Name = file.Name, Hash = HashOf(file.Content), Length = file.Content.Length }),
    ];

    /// <summary>Adds the contents that the database lacks.</summary>
    public static async Task AddAsync(LibraryContext context, IEnumerable<DesignFile> files)
    {
        var contents = files.Select(file => file.Content).DistinctBy(HashOf).ToDictionary(HashOf);
        var hashes = contents.Keys.ToArray();
        var present = await context.Contents.Select(content => content.Hash).Where(hash => EF.Parameter(hashes).Contains(hash)).ToListAsync();
        context.Contents.AddRange(hashes.Except(present).Select(hash => new ContentRow { Hash = hash, Bytes = contents[hash] }));
    }

    /// <summary>A revision's files in the order in which they were saved, or only the one that is named.</summary>
    public static async Task<DesignFile[]> ReadAsync(LibraryContext context, string id, int revision, string? only = null)
    {
        // Ordering in SQL would copy the bytes through SQLite's sorter.
        var rows = await context.Files
            .Where(file => file.DesignId == id && file.Revision == revision && (only == null || file.Name == only))
            .Join(context.Contents, file => file.Hash, content => content.Hash, (file, row) => new { file.Position, file.Name, file.Hash, row.Bytes })
            .ToListAsync();
        foreach (var row in rows)
        {
            Hashes.AddOrUpdate(row.Bytes, row.Hash);
        }

        return [.. rows.OrderBy(row => row.Position).Select(row => new DesignFile(row.Name, row.Bytes))];
    }

    /// <summary>Removes the contents that no revision has any more.</summary>
    public static Task RemoveUnusedAsync(LibraryContext context) =>
        context.Contents.Where(content => !context.Files.Any(file => file.Hash == content.Hash)).ExecuteDeleteAsync();

    private static string HashOf(byte[] content) => Hashes.GetValue(content, static bytes => Convert.ToHexStringLower(SHA256.HashData(bytes)));
}
