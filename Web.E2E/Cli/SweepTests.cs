using System.Xml.Linq;

namespace Latticework.Web.E2E.Cli;

public sealed class SweepTests : IDisposable
{
    private static readonly string[] Slow = ["sweep", "design.yaml", "--vary", "load=0.1:0.4:0.1", "--seeds", "8", "--set", "cycles=40000", "--jobs", "1"];

    private readonly TempFolder folder = new();

    public SweepTests() => folder.Write("design.yaml", "lab: traffic\nports: 16\nwarmup: 0\ncycles: 100\n");

    /// <summary>Waits until a sweep has written more than this many rows.</summary>
    internal static async Task RowsAsync(string path, int rows)
    {
        using var patience = new CancellationTokenSource(Executable.Patience);
        while (true)
        {
            using var reader = File.Exists(path) ? new StreamReader(File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)) : null;
            if (reader is not null && (await reader.ReadToEndAsync()).Count('\n') > rows + 1)
            {
                return;
            }

            await Task.Delay(10, patience.Token);
        }
    }

    [Fact]
    public async Task APointThatFailsIsARowThatSaysWhyAndTheRestAreDrawn()
    {
        var finished = await Executable.RunAsync(
            folder.Path, "sweep", "design.yaml", "--vary", "ports=8,12,64", "--vary", "load=0.1,0.2", "--seeds", "2", "--plot", "out/curves.svg");

        var rows = finished.Output.TrimEnd().Split('\n');
        Assert.Equal((0, 13), (finished.Status, rows.Length));
        Assert.Matches("^ports,load,seed,stageCount,.*,error$", rows[0]);
        Assert.Matches("^8,0.1,2,3,.*,$", rows[2]);
        Assert.Matches("^12,0.1,1,,.*'ports'", rows[5]);
        Assert.Matches("^64,0.2,2,6,", rows[12]);
        Assert.StartsWith("warning: 4 of 12 points failed.", finished.Error);
        Assert.Contains("mean of 2 seeds", XDocument.Load(folder["out/curves.svg"]).Root!.Value);
    }

    [Fact]
    public async Task AKilledSweepResumesUnlessItsDesignHasChanged()
    {
        var whole = Executable.RunAsync(folder.Path, [.. Slow, "--out", "whole.csv"]);
        using (var first = Executable.Start(folder.Path, [.. Slow, "--out", "cut.csv"]))
        {
            await RowsAsync(folder["cut.csv"], 2);
            first.Kill();
            await first.WaitForExitAsync();
        }

        await File.AppendAllTextAsync(folder["cut.csv.resume"], "{\"Row\":{\"Poi");
        File.Copy(folder["cut.csv.resume"], folder["other.csv.resume"]);
        var resumed = await Executable.RunAsync(folder.Path, [.. Slow, "--out", "cut.csv"]);
        Assert.Equal((0, 0), ((await whole).Status, resumed.Status));
        Assert.Matches("^Resuming: [0-9]+ of 32 points", resumed.Error);
        Assert.Equal(await File.ReadAllBytesAsync(folder["whole.csv"]), await File.ReadAllBytesAsync(folder["cut.csv"]));
        Assert.False(File.Exists(folder["cut.csv.resume"]));

        folder.Write("design.yaml", "lab: traffic\nports: 2\nwarmup: 0\n");
        Assert.Contains("starts afresh", (await Executable.RunAsync(folder.Path, [.. Slow, "--out", "other.csv"])).Error);
        Assert.All((await File.ReadAllLinesAsync(folder["other.csv"]))[1..], row => Assert.Equal("1", row.Split(',')[2]));
    }

    [Theory]
    [InlineData("nothing to sweep")]
    [InlineData("Did you mean 'load'?", "--vary", "laod=1,2")]
    [InlineData("KEY=VALUES", "--vary", "load")]
    [InlineData("'load' must be", "--vary", "load=7,8")]
    [InlineData("swept twice", "--vary", "load=1", "Load=0.5")]
    [InlineData("limit of 1000000", "--vary", "cycles=1:99999", "--seeds", "99999")]
    [InlineData("--jobs", "--seeds", "2", "--jobs", "0")]
    public async Task AWrongCallIsRefusedAndWritesNothing(string reason, params string[] options)
    {
        var finished = await Executable.RunAsync(folder.Path, ["sweep", "design.yaml", "--out", "out.csv", .. options]);

        Assert.Equal(2, finished.Status);
        Assert.Contains(reason, finished.Error);
        Assert.Single(Directory.GetFiles(folder.Path));
    }

    public void Dispose() => folder.Dispose();
}
