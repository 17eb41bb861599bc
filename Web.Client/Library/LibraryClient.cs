using System.Net.Http.Json;
using System.Text.Json;

namespace Latticework.Client.Library;

/// <summary>The library's calls to the HTTP API. Each throws an <see cref="HttpRequestException"/> whose message is fit for the user.</summary>
internal sealed class LibraryClient(HttpClient http)
{
    private const string Unreachable = "The server does not answer. Is Latticework still running?";

    public static string ExportUrl(string id) => $"/api/designs/{id}/export";

    public Task<DesignSummary[]> ListAsync(bool trash, string search) =>
        GetAsync<DesignSummary[]>($"/api/designs?trash={trash}&search={Uri.EscapeDataString(search)}");

    public Task<RevisionSummary[]> RevisionsAsync(string id) => GetAsync<RevisionSummary[]>($"/api/designs/{id}/revisions");

    public Task<string> PreviewAsync(string id, int revision) => SendAsync(HttpMethod.Get, $"/api/designs/{id}/revisions/{revision}/preview");

    public Task RenameAsync(string id, string title) =>
        SendAsync(HttpMethod.Post, $"/api/designs/{id}/rename", JsonContent.Create(new RenameRequest(title)));

    public Task DuplicateAsync(string id) => SendAsync(HttpMethod.Post, $"/api/designs/{id}/duplicate");

    public Task TrashAsync(string id) => SendAsync(HttpMethod.Delete, $"/api/designs/{id}");

    public Task RestoreAsync(string id) => SendAsync(HttpMethod.Post, $"/api/designs/{id}/restore");

    public Task PurgeAsync(string id) => SendAsync(HttpMethod.Post, $"/api/designs/{id}/purge");

    public Task RevertAsync(string id, int revision) => SendAsync(HttpMethod.Post, $"/api/designs/{id}/revisions/{revision}/restore");

    public Task<LibraryInfo> InfoAsync() => GetAsync<LibraryInfo>("/api/library");

    public Task UseKeyAsync(string key) => SendAsync(HttpMethod.Put, "/api/library/key", JsonContent.Create(new KeyRequest(key)));

    public Task<SharedLink[]> LinksAsync() => GetAsync<SharedLink[]>("/api/links");

    public Task<SharedLink> ShareAsync(string sessionUrl) => AskAsync<SharedLink>(HttpMethod.Post, $"{sessionUrl}/link");

    public Task RevokeAsync(string token) => SendAsync(HttpMethod.Delete, $"/api/links/{token}");

    public Task<Saved> ForkAsync(string code, long tick) =>
        AskAsync<Saved>(HttpMethod.Post, $"/api/presentations/{Uri.EscapeDataString(code)}/fork?tick={tick}");

    private static string? Detail(string problem)
    {
        try
        {
            return JsonElement.Parse(problem).TryGetProperty("detail", out var detail) ? detail.GetString() : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private Task<T> GetAsync<T>(string path) => AskAsync<T>(HttpMethod.Get, path);

    private async Task<T> AskAsync<T>(HttpMethod method, string path) =>
        JsonSerializer.Deserialize<T>(await SendAsync(method, path), JsonSerializerOptions.Web)!;

    private async Task<string> SendAsync(HttpMethod method, string path, HttpContent? content = null)
    {
        try
        {
            using var request = new HttpRequestMessage(method, path) { Content = content };
            using var response = await http.SendAsync(request);
            var body = await response.Content.ReadAsStringAsync();
            return response.IsSuccessStatusCode
                ? body
                : throw new HttpRequestException(Detail(body) ?? $"The server answered {(int)response.StatusCode}.", null, response.StatusCode);
        }
        catch (Exception problem) when (problem is HttpRequestException { StatusCode: null } or TaskCanceledException)
        {
            throw new HttpRequestException(Unreachable, problem);
        }
    }
}
