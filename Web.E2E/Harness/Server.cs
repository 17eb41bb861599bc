using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text.RegularExpressions;

namespace Latticework.Web.E2E.Harness;

/// <summary>
/// A real <c>latticework serve</c> process on a free loopback port, with a data folder of its own. Tests share one through
/// <see cref="SharedServer"/>; a test that stops the server, or needs an empty library, makes its own with <see cref="CreateAsync"/>.
/// </summary>
public sealed partial class Server : IAsyncLifetime, IAsyncDisposable
{
    private readonly TempFolder folder = new();
    private readonly ConcurrentQueue<string> log = [];
    private Process? process;
    private string[] options = [];

    /// <summary>Like <c>http://127.0.0.1:40000</c>, with no slash at the end. It stays the same over restarts.</summary>
    public string Url { get; private set; } = "http://127.0.0.1:0";

    /// <summary>Takes paths such as <c>/api/designs</c>.</summary>
    public HttpClient Http { get; private set; } = new();

    /// <summary>Those of <see cref="Http"/>.</summary>
    public CookieContainer Cookies { get; } = new();

    public string DataFolder => folder["data"];

    /// <summary>All that the server has printed.</summary>
    public string Log => string.Join('\n', log);

    /// <summary>The running process, for a benchmark to read its memory.</summary>
    public Process? Process => process;

    /// <param name="options">More for <c>serve</c>, such as <c>--shared</c>.</param>
    public static async Task<Server> CreateAsync(params string[] options)
    {
        var server = new Server { options = options };
        await server.StartAsync();
        return server;
    }

    /// <summary>Starts the server, or starts it again on the same port and folder, and waits until it has printed its address.</summary>
    public async Task StartAsync()
    {
        var address = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        process = Executable.Start(folder.Path, ["serve", "--urls", Url, "--data", DataFolder, .. options]);
        process.ErrorDataReceived += (_, line) => log.Enqueue(line.Data ?? "");
        process.OutputDataReceived += (_, line) =>
        {
            log.Enqueue(line.Data ?? "");
            if (PrintedAddress().Match(line.Data ?? "") is { Success: true } match)
            {
                address.TrySetResult(match.Value);
            }
        };
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        if (await Task.WhenAny(address.Task, process.WaitForExitAsync(), Task.Delay(Executable.Patience)) != address.Task)
        {
            await KillAsync();
            Assert.Fail($"The server did not start:\n{Log}");
        }

        Url = await address.Task;
        Http.Dispose();
        Http = Client(Cookies);
    }

    /// <summary>Another browser's way in: on a class server, its cookies are its library.</summary>
    public HttpClient Client(CookieContainer cookies) =>
        new(new SocketsHttpHandler { UseProxy = false, CookieContainer = cookies }) { BaseAddress = new Uri(Url), Timeout = Executable.Patience };

    /// <summary>Asks the server to stop, as a service manager would, and returns its exit status.</summary>
    public async Task<int> StopAsync()
    {
        var running = process ?? throw new InvalidOperationException("The server is not running.");
        await Executable.SignalAsync(running, "TERM");
        await running.WaitForExitAsync().WaitAsync(Executable.Patience);
        var status = running.ExitCode;
        await KillAsync();
        return status;
    }

    /// <summary>Ends the server with no warning, as <c>kill -9</c> does.</summary>
    public async Task KillAsync()
    {
        using var running = Interlocked.Exchange(ref process, null);
        if (running is not null)
        {
            running.Kill();
            await running.WaitForExitAsync();
        }
    }

    public async Task RestartAsync()
    {
        await StopAsync();
        await StartAsync();
    }

    /// <summary>Puts a design in the library.</summary>
    public async Task<Saved> SaveAsync(Design design)
    {
        using var response = await Http.PostAsJsonAsync("/api/designs", design);
        Assert.True(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
        return (await response.Content.ReadFromJsonAsync<Saved>())!;
    }

    /// <summary>The main file of a design in the library.</summary>
    public async Task<string> MainTextAsync(string id)
    {
        var design = (await Http.GetFromJsonAsync<Design>($"/api/designs/{id}"))!;
        return System.Text.Encoding.UTF8.GetString(design.Find(design.Main)!.Content);
    }

    public async ValueTask DisposeAsync()
    {
        await KillAsync();
        Http.Dispose();
        folder.Dispose();
    }

    Task IAsyncLifetime.InitializeAsync() => StartAsync();

    Task IAsyncLifetime.DisposeAsync() => DisposeAsync().AsTask();

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+")]
    private static partial Regex PrintedAddress();
}
