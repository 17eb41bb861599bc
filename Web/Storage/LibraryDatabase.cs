using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Latticework.Web.Storage;

/// <summary>The SQLite file in a data folder: made or upgraded on opening, and set so that a commit is on the disk when it returns.</summary>
internal sealed class LibraryDatabase : IDisposable
{
    public const string FileName = "latticework.db";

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

    /// <summary>Closes the pooled connections. The last to close folds the write-ahead log into the main file.</summary>
    public void Dispose()
    {
        using var connection = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(connection);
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
