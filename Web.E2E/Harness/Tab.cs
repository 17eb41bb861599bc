using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace Latticework.Web.E2E.Harness;

/// <summary>
/// A page that is watched. Closing it (<c>await using</c>) fails the test if the page logged a console error, threw, or asked another host
/// for anything.
/// </summary>
public sealed class Tab : IAsyncDisposable
{
    private const string IsAsItStarted = "'Blazor' in window && innerWidth === 1280 && document.documentElement.dataset.theme === 'light' "
        + "&& !document.querySelector('.mud-dialog, .mud-popover-open')";

    private readonly ConcurrentQueue<string> errors = [];
    private readonly List<Regex> allowed = [];

    internal Tab(IPage page, Server server)
    {
        Page = page;
        page.Context.WebError += (_, error) => errors.Enqueue($"Uncaught: {error.Error}");
        page.Context.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                errors.Enqueue($"{message.Text} ({message.Location})");
            }
        };
        page.Context.Request += (_, request) =>
        {
            if (request.Url.StartsWith("http", StringComparison.Ordinal) && !request.Url.StartsWith($"{server.Url}/", StringComparison.Ordinal))
            {
                errors.Enqueue($"Asked another host for {request.Url}");
            }
        };
    }

    public IPage Page { get; }

    /// <summary>Disposing of it leaves it on the home page for the next test, unless something went wrong.</summary>
    internal bool StaysOpen { get; set; }

    /// <summary>Lets pass the errors that the test causes on purpose, such as a refused connection while it has the server stopped.</summary>
    public void AllowErrors(string pattern) => allowed.Add(new Regex(pattern));

    /// <summary>The button with exactly this accessible name.</summary>
    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new PageGetByRoleOptions { Name = name, Exact = true });

    public async ValueTask DisposeAsync()
    {
        // Taken first, since closing breaks the page's connections.
        var unexpected = errors.Where(error => !allowed.Exists(pattern => pattern.IsMatch(error))).ToList();
        if (StaysOpen && errors.IsEmpty && allowed.Count == 0 && await Page.EvaluateAsync<bool>(IsAsItStarted))
        {
            await Page.Mouse.MoveAsync(0, 0);
            await Page.EvaluateAsync("Blazor.navigateTo('/')");
            await Page.Locator("#app .home").WaitForAsync();
        }
        else
        {
            await Page.Context.CloseAsync();
        }

        Assert.True(unexpected.Count == 0, $"The page logged errors:\n{string.Join('\n', unexpected)}");
    }
}
