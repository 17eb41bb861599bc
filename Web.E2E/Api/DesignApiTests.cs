using System.Net.Http.Json;
using System.Text;
using static System.Net.HttpStatusCode;

namespace Latticework.Web.E2E.Api;

[Collection(SharedServer.Name)]
public sealed class DesignApiTests(Server server)
{
    private readonly HttpClient http = server.Http;

    [Fact]
    public async Task ADesignComesBackAsTextAndBase64()
    {
        const string Body = """
            { "title": "Ünï <b>", "main": "a.yaml", "files": [{ "name": "a.yaml", "text": "a\r\nb" }, { "name": "b.gds", "base64": "AP8=" }] }
            """;
        var saved = await PostAsync("/api/designs", Body).ExpectAsync(Created);

        var design = await http.GetAsync($"/api/designs/{saved.Text("id")}").ExpectAsync(OK);

        Assert.Equal((saved.Text("id"), 1, "Ünï <b>"), (design.Text("id"), design.Number("revision"), design.Text("title")));
        Assert.Equal("a\r\nb", design.GetProperty("files")[0].Text("text"));
        Assert.Equal("AP8=", design.GetProperty("files")[1].Text("base64"));
    }

    [Fact]
    public async Task AStaleSaveIsRefusedAndLeavesNoTrace()
    {
        var id = (await server.SaveAsync(Design.FromText("first"))).Id;
        Assert.Equal(2, (await server.PutAsync(id, Design.FromText("second"), 1).ExpectAsync(OK)).Number("revision"));

        var problem = await server.PutAsync(id, Design.FromText("third"), 1).ExpectProblemAsync(Conflict, "Nothing was saved");

        Assert.Equal(2, problem.Number("revision"));
        HttpAssertions.AssertSame(Design.FromText("second"), await server.DesignAsync(id));
        var history = await http.GetFromJsonAsync<RevisionSummary[]>($"/api/designs/{id}/revisions");
        Assert.Equal([(1, 5L), (2, 6L)], history!.Select(entry => (entry.Revision, entry.Bytes)));
    }

    [Fact]
    public async Task ASaveMustSayWhatItIsBasedOn()
    {
        var id = (await server.SaveAsync(Design.FromText("first"))).Id;

        await http.PutAsJsonAsync($"/api/designs/{id}", Design.FromText("second")).ExpectProblemAsync(BadRequest, "'revision'");
    }

    [Fact]
    public async Task RestoringARevisionAddsToTheHistoryAndKeepsTheTitle()
    {
        var id = (await server.SaveAsync(Design.FromText("first"))).Id;
        await server.PutAsync(id, Design.FromText("second", title: "Named"), 1).ExpectAsync(OK);

        Assert.Equal(3, (await http.PostAsync($"/api/designs/{id}/revisions/1/restore", null).ExpectAsync(OK)).Number("revision"));

        HttpAssertions.AssertSame(Design.FromText("first", title: "Named"), await server.DesignAsync(id));
        HttpAssertions.AssertSame(Design.FromText("second", title: "Named"), await server.DesignAsync($"{id}/revisions/2"));
        Assert.Equal("second", await http.GetStringAsync($"/api/designs/{id}/revisions/2/preview"));
        await http.GetAsync($"/api/designs/{id}/revisions/4").ExpectProblemAsync(NotFound, "revision");
    }

    [Fact]
    public async Task TheTrashHidesADesignUntilItIsRestored()
    {
        var word = Guid.NewGuid().ToString();
        var id = (await server.SaveAsync(Design.FromText("a", title: word))).Id;

        await http.DeleteAsync($"/api/designs/{id}").ExpectAsync(NoContent);

        Assert.Empty(await server.ListAsync($"search={word}"));
        Assert.Equal(id, Assert.Single(await server.ListAsync($"trash=true&search={word}")).Id);
        await http.GetAsync($"/api/designs/{id}").ExpectProblemAsync(NotFound, "trash");
        await server.PutAsync(id, Design.FromText("b"), 1).ExpectProblemAsync(NotFound, "trash");

        await http.PostAsync($"/api/designs/{id}/restore", null).ExpectAsync(NoContent);
        HttpAssertions.AssertSame(Design.FromText("a", title: word), await server.DesignAsync(id));
    }

    [Fact]
    public async Task SearchFindsARenamedDesignAndItsCopyInAnyLetterCase()
    {
        var word = Guid.NewGuid().ToString();
        var id = (await server.SaveAsync(Design.FromText("a"))).Id;
        await http.PostAsJsonAsync($"/api/designs/{id}/rename", new RenameRequest($"Éclair {word}")).ExpectAsync(OK);
        await http.PostAsync($"/api/designs/{id}/duplicate", null).ExpectAsync(Created);

        var rows = await server.ListAsync($"search={word}+éCLAIR");

        Assert.Equal([($"Éclair {word} (copy)", 1), ($"Éclair {word}", 2)], rows.Select(row => (row.Title, row.Revision)));
        Assert.All(rows, row => Assert.Equal(DateTimeKind.Utc, row.Updated.Kind));
        Assert.Empty(await server.ListAsync($"search={word}+%25"));
    }

    [Fact]
    public async Task ADesignLargerThanKestrelsUsualCapIsKept()
    {
        var content = new byte[32 << 20];
        new Random(1).NextBytes(content);
        var design = Design.FromText(new string('€', 1_000_001)).With(new DesignFile("mask.gds", content));

        HttpAssertions.AssertSame(design, await server.DesignAsync((await server.SaveAsync(design)).Id));
    }

    [Theory]
    [InlineData("", "needs a body")]
    [InlineData("{\n  \"title\": nonsense", "line 2")]
    [InlineData("""{ "title": 3 }""", "$.title")]
    [InlineData("""{ "title": "a" }""", "needs 'files'")]
    [InlineData("""{ "files": [null] }""", "needs 'files'")]
    [InlineData("""{ "files": [{ "name": "a" }] }""", "either 'text' or 'base64'")]
    [InlineData("""{ "files": [{ "name": "a", "base64": "!" }] }""", "not valid base64")]
    [InlineData("""{ "files": [{ "name": "a", "text": "\ud800" }] }""", "$.files[0]")]
    [InlineData("""{ "main": "b.yaml", "files": [{ "name": "a.yaml", "text": "" }] }""", "Did you mean 'a.yaml'?")]
    [InlineData("""{ "files": [{ "name": "a", "text": "" }, { "name": "a", "text": "" }] }""", "Two files")]
    [InlineData("""{ "files": [{ "name": "../a", "text": "" }] }""", "cannot be a file's name")]
    [InlineData("""{ "files": [{ "name": "/a", "text": "" }] }""", "cannot be a file's name")]
    [InlineData("""{ "files": [{ "name": "C:\\a", "text": "" }] }""", "cannot be a file's name")]
    public Task AWrongBodyIsExplained(string body, string words) => PostAsync("/api/designs", body).ExpectProblemAsync(BadRequest, words);

    [Fact]
    public Task ABodyThatIsNotMarkedAsJsonIsExplained() =>
        http.PostAsync("/api/designs", new StringContent("{}")).ExpectProblemAsync(UnsupportedMediaType, "application/json");

    [Fact]
    public async Task OpenApiDescribesTheCallsAndTheFormOfAFile()
    {
        var document = await http.GetAsync("/openapi/v1.json").ExpectAsync(OK);

        var design = document.GetProperty("paths").GetProperty("/api/designs/{id}");
        Assert.True(design.GetProperty("put").GetProperty("responses").TryGetProperty("409", out _));
        var schemas = document.GetProperty("components").GetProperty("schemas");
        var files = schemas.GetProperty("RunBody").GetProperty("properties").GetProperty("files");
        Assert.EndsWith("/DesignFile", files.GetProperty("items").Text("$ref"));
        var fields = schemas.GetProperty("DesignFile").GetProperty("properties").EnumerateObject();
        Assert.Equal(["name", "text", "base64"], fields.Select(field => field.Name));
    }

    private Task<HttpResponseMessage> PostAsync(string path, string json) =>
        http.PostAsync(path, new StringContent(json, Encoding.UTF8, "application/json"));
}
