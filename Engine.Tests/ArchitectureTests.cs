using System.Text.RegularExpressions;
using System.Xml.Linq;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Tests;

/// <summary>The arrows that docs/architecture.md draws are the only ones in the code.</summary>
public partial class ArchitectureTests
{
    private static readonly string Page = Repository.Read("docs/architecture.md");
    private static readonly string[] LabFolders = [.. Catalog.Default.Labs.Select(lab => lab.GetType().Namespace!.Split('.')[^1])];

    [Theory]
    [InlineData("Engine.Contracts")]
    [InlineData("Engine")]
    [InlineData("Cluster")]
    [InlineData("Web")]
    [InlineData("Web.Client")]
    public void AProjectRefersToThoseInItsRow(string project)
    {
        string row = Page.Split('\n').Single(line => line.StartsWith($"| `{project}` |", StringComparison.Ordinal));
        var referred = XDocument.Parse(Repository.Read($"{project}/{project}.csproj")).Descendants("ProjectReference")
            .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include")!.Value));
        Assert.Equal(Quoted().Matches(row.Split('|')[^2]).Select(match => match.Groups[1].Value).Order(), referred.Order());
    }

    [Fact]
    public void OnlyTheCatalogAndTheListedLabsNameAnotherLab()
    {
        var drawn = Arrow().Matches(Page).Select(match => $"{match.Groups[1]} → {match.Groups[2]}");
        var found = Repository.Files("Engine", "*.cs").Where(path => path != "Engine/Labs/Catalog.cs")
            .SelectMany(path => LabsNamedIn(path).Where(lab => lab != path.Split('/')[1]).Select(lab => $"{path.Split('/')[1]} → {lab}"));
        Assert.Equal(drawn.Order(), found.Distinct().Order());
    }

    [Theory]
    [InlineData("Web")]
    [InlineData("Web.Client")]
    [InlineData("Cluster")]
    public void NothingAboveTheEngineNamesALab(string project) =>
        Assert.All(Repository.Files(project, "*.cs").Concat(Repository.Files(project, "*.razor")), path =>
        {
            Assert.Empty(LabsNamedIn(path));
            Assert.DoesNotContain(Catalog.Default.Labs, lab => Repository.Read(path).Contains($"\"{lab.Id}\"", StringComparison.Ordinal));
        });

    [Fact]
    public void TheEngineKnowsNothingOfTheWebTheDatabaseOrTheCluster() => Assert.DoesNotContain(
        typeof(Catalog).Assembly.GetReferencedAssemblies(), assembly => Outside().IsMatch(assembly.Name!));

    private static IEnumerable<string> LabsNamedIn(string path) =>
        EngineNamespace().Matches(Repository.Read(path)).Select(match => match.Groups[1].Value).Intersect(LabFolders);

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"`(\w+)` → `(\w+)`")]
    private static partial Regex Arrow();

    [GeneratedRegex(@"\bEngine\.(\w+)")]
    private static partial Regex EngineNamespace();

    [GeneratedRegex("AspNetCore|EntityFramework|Orleans|System.Net")]
    private static partial Regex Outside();
}
