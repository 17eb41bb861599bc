using Latticework.Web.E2E.Harness;
using Microsoft.Playwright;

namespace Latticework.Bench;

/// <summary>The real server and headless Chromium, on the same cores and with no GPU.</summary>
internal sealed class WorkbenchBenchmark : Benchmark
{
    private const string CountFrames = """
        async () => {
          const frames = () => Number(document.querySelector('[data-testid=scene]').dataset.frames);
          const [before, started] = [frames(), performance.now()];
          await new Promise((done) => setTimeout(done, 5000));
          return (1000 * (frames() - before)) / (performance.now() - started);
        }
        """;

    /// <summary>From a slider's move until a frame of the new run has been painted. The paused run sends no other frames.</summary>
    private const string TimeEdit = """
        (step) => new Promise((done) => {
          const slider = document.querySelector('[data-key=queueDepth] input[type=range]');
          const started = performance.now();
          const observer = new MutationObserver(() => requestAnimationFrame(() => { observer.disconnect(); done((performance.now() - started) / 1000); }));
          observer.observe(document.querySelector('[data-testid=scene]'), { attributeFilter: ['data-frames'] });
          slider.value = Number(slider.value) + step;
          slider.dispatchEvent(new Event('input', { bubbles: true }));
        })
        """;

    public override string Name => "workbench";

    public override string Help => "First picture, frames a second and the delay of an edit, in Chromium.";

    public override async Task RunAsync(IReadOnlyDictionary<string, string> options)
    {
        await using var server = await Server.CreateAsync();
        var browser = new Browser();
        await using (var tab = await browser.OpenAsync(server))
        {
            await MeasureAsync(server, tab);
        }

        await browser.DisposeAsync();
    }

    private static async Task MeasureAsync(Server server, Tab tab)
    {
        var page = tab.Page;
        await page.GotoAsync("/labs/traffic", new PageGotoOptions { WaitUntil = WaitUntilState.Commit });
        await page.Locator("[data-testid=first-picture] svg").WaitForAsync();
        await tab.PictureAsync();
        var live = await page.EvaluateAsync<double>("performance.now()");
        Print("first picture, empty cache",
            await page.EvaluateAsync<double>("performance.getEntriesByName('first-contentful-paint')[0].startTime") / 1000, "s", "goal 3");
        Print("the client's first frame", live / 1000, "s", "");

        await tab.ReachAsync(40);
        await tab.Button("Pause").ClickAsync();
        var edits = new List<double>();
        for (var edit = 0; edit < 11; edit++)
        {
            await page.WaitForTimeoutAsync(700);
            edits.Add(await page.EvaluateAsync<double>(TimeEdit, edit % 2 == 0 ? 1 : -1));
        }

        Print("an edit shown, median of 11", Median(edits), "s", $"goal 0.2; slowest {Values.Rounded(edits.Max(), 2)}");
        foreach (var ports in (int[])[64, 4096])
        {
            var design = await server.SaveAsync(
                Design.FromText($"{{lab: traffic, ports: {ports}, load: 0.4, hotFraction: 0.02, warmup: 0, cycles: 100000}}"));
            await tab.ShowAsync($"/designs/{design.Id}");
            await page.GetByLabel("Speed").SelectOptionAsync("60");
            await tab.ReachAsync(150);
            Print($"frames at {ports} ports, playing at 60 cycles a second", await page.EvaluateAsync<double>(CountFrames), "a second", "goal 30");
        }
    }
}
