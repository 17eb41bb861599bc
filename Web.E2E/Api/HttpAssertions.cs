using System.Net;
using System.Net.Http.Json;
using System.Text.Json;

namespace Latticework.Web.E2E.Api;

internal static class HttpAssertions
{
    /// <summary>The body of an answer that has this status.</summary>
    public static async Task<JsonElement> ExpectAsync(this Task<HttpResponseMessage> call, HttpStatusCode status)
    {
        using var response = await call;
        var body = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == status, $"Expected {status}, got {response.StatusCode}: {body}");
        return body.Length == 0 ? default : JsonElement.Parse(body);
    }

    /// <summary>Problem details with this status, whose detail has these words.</summary>
    public static async Task<JsonElement> ExpectProblemAsync(this Task<HttpResponseMessage> call, HttpStatusCode status, string words)
    {
        var type = (await call).Content.Headers.ContentType?.MediaType;
        var problem = await call.ExpectAsync(status);
        Assert.Equal("application/problem+json", type);
        Assert.Contains(words, problem.Text("detail"));
        return problem;
    }

    public static string Text(this JsonElement json, string name) => json.GetProperty(name).GetString()!;

    public static int Number(this JsonElement json, string name) => json.GetProperty(name).GetInt32();

    public static Task<HttpResponseMessage> PutAsync(this Server server, string id, Design design, int revision) =>
        server.Http.PutAsJsonAsync($"/api/designs/{id}", new { design.Title, design.Main, design.Files, revision });

    public static async Task<HttpResponseMessage> ImportAsync(this Server server, params DesignFile[] files)
    {
        using var form = new MultipartFormDataContent();
        foreach (var file in files)
        {
            form.Add(new ByteArrayContent(file.Content), "files", file.Name);
        }

        return await server.Http.PostAsync("/api/designs/import", form);
    }

    public static async Task<Design> DesignAsync(this Server server, string id) =>
        (await server.Http.GetFromJsonAsync<Design>($"/api/designs/{id}"))!;

    public static async Task<DesignSummary[]> ListAsync(this Server server, string query) =>
        (await server.Http.GetFromJsonAsync<DesignSummary[]>($"/api/designs?{query}"))!;

    public static void AssertSame(Design expected, Design actual)
    {
        Assert.Equal((expected.Title, expected.Main), (actual.Title, actual.Main));
        Assert.Equal(expected.Files.Select(file => file.Name), actual.Files.Select(file => file.Name));
        Assert.All(expected.Files, file => Assert.True(file.Content.SequenceEqual(actual.Find(file.Name)!.Content), file.Name));
    }
}
