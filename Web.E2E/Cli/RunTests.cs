using System.Text;
using System.Xml.Linq;
using Latticework.Web.E2E.Api;

namespace Latticework.Web.E2E.Cli;

public sealed class RunTests : IDisposable
{
    private readonly TempFolder folder = new();

    public RunTests() => folder.Write("design.yaml", "lab: traffic\nports: 16\nload: 0.2\nwarmup: 0\ncycles: 100\n");

    [Fact]
    public async Task JsonIsAllThatIsPrintedAndTheLastSettingWins()
    {
        var finished = await RunAsync("design.yaml", "--set", "ports=8", "--json", "--set", "ports=32");

        Assert.Equal((0, "", "traffic"), (finished.Status, finished.Error, finished.Json.Text("lab")));
        Assert.Equal(5 * 32 / 2, finished.Json.GetProperty("metrics").Number("switchCount"));
    }

    [Fact]
    public async Task WithoutJsonMetricsAndTablesAreReadable()
    {
        var finished = await RunAsync("design.yaml", "--set", "ports=64");

        Assert.Equal(0, finished.Status);
        Assert.Matches(@"(?m)^stageCount +6\b", finished.Output);
        Assert.Matches(@"(?m)^stages:\nstage +queueMean.*\n +0 ", finished.Output);
        Assert.Contains("modules (the first 50 of 64 rows", finished.Output);
    }

    [Fact]
    public async Task AMistakeIsShownInItsLineHoweverTheFileWasSaved()
    {
        folder.Write("sub/wrong.yaml", "");
        await File.WriteAllTextAsync(folder["sub/wrong.yaml"], "lab: traffic\r\n# größe\r\nload: plenty\r\n", Encoding.Unicode);

        var finished = await RunAsync(Path.Combine("sub", "wrong.yaml"));

        Assert.Equal((2, ""), (finished.Status, finished.Output));
        var lines = finished.Error.TrimEnd().Split('\n');
        Assert.StartsWith($"{Path.Combine("sub", "wrong.yaml")}:3:7: error: ", lines[0]);
        Assert.Equal(["    3 | load: plenty", "      |       ^^^^^^"], lines[1..]);
    }

    [Theory]
    [InlineData("ports", "design.yaml", "--set", "ports=60")]
    [InlineData("Did you mean 'design.yaml'?", "desing.yaml")]
    [InlineData("is a folder", ".")]
    [InlineData("Did you mean '--set'?", "--sett", "ports=8", "design.yaml")]
    [InlineData("KEY=VALUE", "design.yaml", "--set", "ports")]
    [InlineData("needs --out", "design.yaml", "--export", "svg")]
    [InlineData("'png'", "design.yaml", "--export", "png", "--out", "a.png")]
    [InlineData("overwrite the design", "design.yaml", "--export", "csv", "--out", "./design.yaml")]
    [InlineData("cannot be written", "design.yaml", "--export", "csv", "--out", "design.yaml/a.csv")]
    public async Task AWrongCallStillPrintsAResult(string words, params string[] arguments)
    {
        var finished = await RunAsync([.. arguments, "--json"]);

        Assert.Equal((2, ""), (finished.Status, finished.Error));
        var error = Assert.Single(finished.Json.GetProperty("diagnostics").EnumerateArray(), each => each.Text("severity") == "error");
        Assert.Contains(words, error.Text("message"));
    }

    [Fact]
    public async Task AnExportIsWrittenIntoAFolderThatIsMadeForIt()
    {
        var finished = await RunAsync("design.yaml", "--export", "svg", "--out", "pictures/network.svg");

        Assert.Equal(0, finished.Status);
        Assert.Equal("svg", XDocument.Load(folder["pictures/network.svg"]).Root!.Name.LocalName);
    }

    [Fact]
    public async Task AFileBesideTheDesignIsFoundFromAnotherFolder()
    {
        folder.Write("sub/requests.txt", "0 0 load 3\n0 1 load 2\n1 2 store 1 7\n");

        var finished = await RunAsync(folder.Write("sub/traced.yaml", "lab: traffic\nports: 4\ntraceFile: requests.txt\n"), "--json");

        Assert.Equal(3, finished.Json.GetProperty("metrics").Number("completed"));
    }

    public void Dispose() => folder.Dispose();

    private Task<Finished> RunAsync(params string[] arguments) => Executable.RunAsync(folder.Path, ["run", .. arguments]);
}
