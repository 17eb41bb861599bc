using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Latticework.Web.Storage;

/// <summary>The SQLite file in a data folder: made or upgraded on opening, and set so that a commit is on the disk when it returns.</summary>
internal sealed class LibraryDatabase : IDisposable
{
    public const string FileName = "latticework.db";

    /// <summary>SQLite admits one writer and makes the others poll, so writers of this process queue here instead.</summary>
    private readonly SemaphoreSlim writer = new(1);
    private readonly string connectionString;
    private readonly DbContextOptions<LibraryContext> options;

    private LibraryDatabase(string path)
    {
        connectionString = new SqliteConnectionStringBuilder { DataSource = path, ForeignKeys = true }.ToString();
        options = new DbContextOptionsBuilder<LibraryContext>().UseSqlite(connectionString).AddInterceptors(DurableCommits.Instance).Options;
    }

    /// <exception cref="StorageException">The folder or the file cannot be used.</exception>
    public static LibraryDatabase Open(string folder)
    {
        var path = Path.Combine(folder, FileName);
        var database = new LibraryDatabase(path);
        try
        {
            Directory.CreateDirectory(folder);
            database.Upgrade(path);
            return database;
        }
        catch (Exception problem) when (problem is SqliteException or IOException or UnauthorizedAccessException)
        {
            database.Dispose();
            throw new StorageException(
                $"The database {path} cannot be read: {problem.Message} Restore it from a backup, or name another folder with --data.", problem);
        }
    }

    public LibraryContext Connect() => new(options);

    /// <summary>The transaction takes SQLite's write lock before it reads, so what it checks holds against other processes too.</summary>
    public async Task<T> WriteAsync<T>(Func<LibraryContext, Task<T>> change)
    {
        await writer.WaitAsync();
        try
        {
            await using var context = Connect();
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

    /// <summary>Writes a whole, consistent copy, even while a server is saving into this one.</summary>
    /// <exception cref="StorageException">There is no database, or the copy cannot be written.</exception>
    public static void Backup(string folder, string target)
    {
        var (source, partial) = (Path.Combine(folder, FileName), $"{target}.{Environment.ProcessId}.partial");
        if (!File.Exists(source))
        {
            throw new StorageException($"There is no database in {folder}. Name the server's folder with --data.");
        }

        if (Path.GetFullPath(target).StartsWith(Path.GetFullPath(source), StringComparison.OrdinalIgnoreCase))
        {
            throw new StorageException("The backup needs another name than the database's own.");
        }

        try
        {
            using var connection = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = source, Pooling = false }.ToString());
            connection.Open();
            using var command = connection.CreateCommand();
            command.CommandText = "VACUUM INTO $partial";
            command.Parameters.AddWithValue("$partial", partial);
            command.ExecuteNonQuery();
            using (var written = File.OpenHandle(partial, access: FileAccess.ReadWrite))
            {
                RandomAccess.FlushToDisk(written);
            }

            // An earlier backup of that name stays until this one is whole.
            File.Move(partial, target, overwrite: true);
        }
        catch (Exception problem) when (problem is SqliteException or IOException or UnauthorizedAccessException)
        {
            if (File.Exists(partial))
            {
                File.Delete(partial);
            }

            throw new StorageException($"The backup {target} cannot be written: {problem.Message}", problem);
        }
    }

    /// <summary>Closes the pooled connections. The last to close folds the write-ahead log into the main file.</summary>
    public void Dispose()
    {
        using var connection = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(connection);
        writer.Dispose();
    }

    private void Upgrade(string path)
    {
        using var context = Connect();
        var known = context.Database.GetMigrations().ToList();
        var applied = context.Database.GetAppliedMigrations().ToList();
        if (applied.Except(known).FirstOrDefault() is { } unknown)
        {
            throw new StorageException(
                $"The database {path} was written by a newer Latticework (it has the migration {unknown}), and is left as it is. " +
                "Upgrade Latticework, or name another folder with --data.");
        }

        if (applied.Count < known.Count)
        {
            // EF Core guards a migration with a row in a table. A crash leaves that row behind, and every later start would wait
            // for it for ever. The system frees a file lock with its process, so whoever holds one may clear the row.
            using var guard = new FileStream(path + ".lock", FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 1, FileOptions.DeleteOnClose);
            context.Database.ExecuteSqlRaw("DROP TABLE IF EXISTS __EFMigrationsLock");
            context.Database.Migrate();
        }

        context.Database.ExecuteSqlRaw("PRAGMA journal_mode = WAL");
    }

    /// <summary>These settings belong to a connection, not to the file. The size limit shrinks the log again after a large upload.</summary>
    private sealed class DurableCommits : DbConnectionInterceptor
    {
        public static readonly DurableCommits Instance = new();

        public override void ConnectionOpened(DbConnection connection, ConnectionEndEventData eventData)
        {
            using var command = connection.CreateCommand();
            command.CommandText = "PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA journal_size_limit = 16777216";
            command.ExecuteNonQuery();
        }

        public override Task ConnectionOpenedAsync(
            DbConnection connection, ConnectionEndEventData eventData, CancellationToken cancellationToken = default)
        {
            ConnectionOpened(connection, eventData);
            return Task.CompletedTask;
        }
    }
}
