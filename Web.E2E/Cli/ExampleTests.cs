using Latticework.Engine.Labs;
using Latticework.Web.E2E.Api;

namespace Latticework.Web.E2E.Cli;

public sealed class ExampleTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Fact]
    public async Task EveryExampleIsListed()
    {
        var listed = (await Executable.RunAsync(folder.Path, "examples", "--json")).Json.EnumerateArray()
            .Select(row => (row.Text("lab"), row.Text("id"), row.Text("title")));

        Assert.Equal(Catalog.Default.Labs.SelectMany(lab => lab.Examples).Select(example => (example.Lab, example.Id, example.Title)), listed);
    }

    [Fact]
    public async Task ANewExampleRunsAndIsNotOverwrittenOnceEdited()
    {
        var example = Catalog.Default.Labs[0].Examples[0];
        var main = (await Executable.RunAsync(folder.Path, "new", example.Path, "my design")).Output.TrimEnd();
        Assert.Equal(Path.Combine("my design", example.Design.Main), main);
        Assert.Equal(example.Lab, (await Executable.RunAsync(folder.Path, "run", main, "--json")).Json.Text("lab"));

        folder.Write(main, "my work");
        var again = await Executable.RunAsync(folder.Path, "new", example.Path, "my design");

        Assert.Equal(2, again.Status);
        Assert.Contains("already exists", again.Error);
        Assert.Equal("my work", await File.ReadAllTextAsync(folder[main]));
    }

    [Theory]
    [InlineData("Did you mean 'traffic'?", "examples", "trafic")]
    [InlineData("There is no example", "new", "traffic/none", "here")]
    [InlineData("Did you mean 'examples'?", "example")]
    public async Task AnUnknownNameIsRefused(string words, params string[] arguments)
    {
        var finished = await Executable.RunAsync(folder.Path, arguments);

        Assert.Equal((2, ""), (finished.Status, finished.Output));
        Assert.Contains(words, finished.Error);
    }

    public void Dispose() => folder.Dispose();
}
