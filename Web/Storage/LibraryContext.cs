using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace Latticework.Web.Storage;

/// <summary>The database's schema. A change here needs a migration: see docs/storage.md.</summary>
internal sealed class LibraryContext(DbContextOptions<LibraryContext> options) : DbContext(options)
{
    public DbSet<DesignRow> Designs => Set<DesignRow>();

    public DbSet<RevisionRow> Revisions => Set<RevisionRow>();

    public DbSet<FileRow> Files => Set<FileRow>();

    public DbSet<ContentRow> Contents => Set<ContentRow>();

    public DbSet<LinkRow> Links => Set<LinkRow>();

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder) =>
        configurationBuilder.Properties<DateTime>().HaveConversion<UtcConverter>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        var designs = modelBuilder.Entity<DesignRow>();
        designs.HasIndex(design => new { design.Owner, design.Updated });
        designs.HasIndex(design => new { design.Owner, design.Example }).IsUnique().HasFilter("Draft = 1 AND Trashed IS NULL");

        var revisions = modelBuilder.Entity<RevisionRow>();
        revisions.HasKey(revision => new { revision.DesignId, revision.Number });
        revisions.HasOne<DesignRow>().WithMany().HasForeignKey(revision => revision.DesignId);
        revisions.HasMany(revision => revision.Files).WithOne().HasForeignKey(file => new { file.DesignId, file.Revision });

        var files = modelBuilder.Entity<FileRow>();
        files.HasKey(file => new { file.DesignId, file.Revision, file.Position });
        files.HasOne<ContentRow>().WithMany().HasForeignKey(file => file.Hash).OnDelete(DeleteBehavior.Restrict);

        modelBuilder.Entity<ContentRow>().HasKey(content => content.Hash);

        var links = modelBuilder.Entity<LinkRow>();
        links.HasKey(link => link.Token);
        links.HasOne<RevisionRow>().WithMany().HasForeignKey(link => new { link.DesignId, link.Revision });
    }

    /// <summary>SQLite keeps no time zone, so times come back unmarked.</summary>
    private sealed class UtcConverter() : ValueConverter<DateTime, DateTime>(time => time, time => DateTime.SpecifyKind(time, DateTimeKind.Utc));
}
