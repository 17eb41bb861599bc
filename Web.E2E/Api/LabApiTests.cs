using System.Net.Http.Json;
using static System.Net.HttpStatusCode;

namespace Latticework.Web.E2E.Api;

[Collection(SharedServer.Name)]
public sealed class LabApiTests(Server server)
{
    private const string Text = "lab: traffic\nports: 8\nwarmup: 0\ncycles: 100\n";

    [Fact]
    public async Task LabsAreListedWithTheirExamplesAndHaveSchemas()
    {
        var labs = await server.Http.GetAsync("/api/labs").ExpectAsync(OK);
        var schema = await server.Http.GetAsync("/api/labs/traffic/schema").ExpectAsync(OK);

        var traffic = Assert.Single(labs.EnumerateArray(), lab => lab.Text("id") == "traffic");
        Assert.NotEmpty(traffic.GetProperty("examples")[0].Text("title"));
        Assert.True(schema.GetProperty("properties").TryGetProperty("ports", out _));
    }

    [Fact]
    public async Task ARunGivesWhatTheCommandLineGives()
    {
        using var folder = new TempFolder();
        var set = new { ports = 16, combining = "pairwise", sweep = new { load = (double[])[0.1, 0.3] } };

        var result = await RunAsync(Text, set).ExpectAsync(OK);
        folder.Write("design.yaml", Text);
        var printed = await Executable.RunAsync(
            folder.Path, "run", "design.yaml", "--json", "--set=ports=16", "--set=combining=pairwise", "--set=sweep.load=[0.1, 0.3]");

        Assert.Equal(2, result.GetProperty("tables").GetProperty("sweep").GetArrayLength());
        Assert.Equal(printed.Output.TrimEnd(), result.GetRawText());
    }

    [Fact]
    public async Task AWrongDesignAnswersWithThePlaceOfItsError()
    {
        var result = await RunAsync("lab: traffic\nports: 60\n").ExpectAsync(UnprocessableEntity);

        var error = Assert.Single(result.GetProperty("diagnostics").EnumerateArray());
        Assert.Equal(("error", "design.yaml", 2, 8), (error.Text("severity"), error.Text("file"), error.Number("line"), error.Number("column")));
    }

    [Fact]
    public async Task ADesignCannotNameAFileOnTheServersDisk()
    {
        using var folder = new TempFolder();

        var result = await RunAsync(Text, new { traceFile = folder.Write("trace.txt", "0 0 load 3\n") }).ExpectAsync(UnprocessableEntity);

        Assert.Contains("there is no such file", result.GetProperty("diagnostics")[0].Text("message"));
    }

    [Fact]
    public async Task ImportPicksTheFileThatALabClaims()
    {
        var word = Guid.NewGuid().ToString();

        var saved = await server.ImportAsync(DesignFile.FromText("notes.yaml", "by: me"), DesignFile.FromText($"{word}.yaml", Text))
            .ExpectAsync(Created);

        Assert.Equal($"{word}.yaml", (await server.DesignAsync(saved.Text("id"))).Main);
        Assert.Equal("traffic", Assert.Single(await server.ListAsync($"search={word}+network")).Lab);
    }

    private Task<HttpResponseMessage> RunAsync(string text, object? set = null) =>
        server.Http.PostAsJsonAsync("/api/run", new { main = "design.yaml", files = new[] { new { name = "design.yaml", text } }, set });
}
