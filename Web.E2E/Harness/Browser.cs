using Microsoft.Playwright;

namespace Latticework.Web.E2E.Harness;

/// <summary>Headless Chromium, started when the first tab is wanted. It is the program that CHROMIUM names, or else one found on PATH.</summary>
public sealed class Browser : IAsyncLifetime
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

    private readonly Lazy<Task<(IPlaywright Driver, IBrowser Chromium)>> started = new(LaunchAsync);
    private Tab? standing;

    /// <summary>
    /// The one tab that tests on the shared server take in turn, in the light theme. Its client starts only once, which saves each test
    /// several seconds: go to pages with <see cref="WorkbenchSteps.ShowAsync"/>.
    /// </summary>
    public async Task<Tab> ResumeAsync(Server server)
    {
        standing = standing is { Page.IsClosed: false } ? standing : await OpenAsync(server);
        standing.StaysOpen = true;
        return standing;
    }

    /// <summary>A tab of 1280×720 with cookies, storage and cache of its own. Paths given to its page are relative to the server.</summary>
    public async Task<Tab> OpenAsync(Server server, ColorScheme scheme = ColorScheme.Light)
    {
        var context = await (await started.Value).Chromium.NewContextAsync(new BrowserNewContextOptions
        {
            BaseURL = server.Url,
            ViewportSize = new ViewportSize { Width = 1280, Height = 720 },
            ColorScheme = scheme,
            Locale = "en-US",
        });
        context.SetDefaultTimeout((float)Executable.Patience.TotalMilliseconds);
        return new Tab(await context.NewPageAsync(), server);
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (started is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            var (driver, chromium) = await started.Value;
            await chromium.DisposeAsync();
            driver.Dispose();
        }
    }

    private static async Task<(IPlaywright, IBrowser)> LaunchAsync()
    {
        var path = FindChromium();
        Assertions.SetDefaultExpectTimeout((float)Executable.Patience.TotalMilliseconds / 2);
        var driver = await Playwright.CreateAsync();
        var chromium = await driver.Chromium.LaunchAsync(new BrowserTypeLaunchOptions
        {
            ExecutablePath = path,
            Args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
        });
        return (driver, chromium);
    }

    private static string FindChromium()
    {
        if (Environment.GetEnvironmentVariable("CHROMIUM") is { Length: > 0 } named)
        {
            return named;
        }

        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return Names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists)
            ?? throw new InvalidOperationException("No Chromium is on PATH. Run ./test.sh, which installs one, or set CHROMIUM to its path.");
    }
}
