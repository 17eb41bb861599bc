using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;

namespace Latticework.Web.Storage;

/// <summary>Lets dotnet-ef read the schema without starting the server or opening anyone's library.</summary>
internal sealed class MigrationContextFactory : IDesignTimeDbContextFactory<LibraryContext>
{
    public LibraryContext CreateDbContext(string[] args) => new(new DbContextOptionsBuilder<LibraryContext>().UseSqlite().Options);
}
