using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Latticework.Web.E2E.Harness;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Latticework.Web.E2E.Workbench;

[Collection(SharedServer.Name)]
public sealed partial class WorkbenchScenarios(Server server, Browser browser)
{
    private const string HotSpot = "lab: traffic\nports: 16\nhotFraction: 0.25\nhotModule: 5\nwarmup: 0\ncycles: 300\n";

    [Fact]
    public async Task OnAPhoneTheMoreMenuUndoesAndExports()
    {
        await using var tab = await browser.ResumeAsync(server);
        await tab.ShowAsync($"/designs/{(await server.SaveAsync(Design.FromText(HotSpot))).Id}");
        await tab.SetAsync("ports", "8");
        await Expect(tab.Button("More")).ToBeHiddenAsync();
        await tab.Page.SetViewportSizeAsync(390, 760);
        await tab.Button("More").ClickAsync();
        await tab.Page.Locator(".mud-menu-item").GetByText("Undo").ClickAsync();
        await Expect(tab.Field("ports")).ToHaveValueAsync("16");
        Assert.EndsWith(".zip", (await tab.ExportAsync("The design's files", menu: "More")).Name);
        await tab.Page.SetViewportSizeAsync(1280, 720);
    }

    [Fact]
    public async Task TheServersOwnHtmlHasTheGalleryAndTheFirstPicture()
    {
        Assert.Contains("href=\"/labs/traffic\"", await server.Http.GetStringAsync("/"));
        Assert.Matches("first-picture\"><svg[^>]+>\\s*<g data-layer", await server.Http.GetStringAsync("/labs/traffic"));
        Assert.Equal("svg", XDocument.Parse(await server.Http.GetStringAsync("/thumbnails/traffic.svg?dark=true")).Root!.Name.LocalName);
        var saved = await server.SaveAsync(Design.FromText("lab: [", title: "</title><script>x"));
        Assert.DoesNotContain("<script>x", await server.Http.GetStringAsync($"/designs/{saved.Id}"));
        Assert.Equal(404, (int)(await server.Http.GetAsync("/labs/none")).StatusCode);
    }

    [Fact]
    public async Task TheCanvasAndTheTransportAnswerTheMouseAndTheKeys()
    {
        await using var tab = await OpenAsync();
        var page = tab.Page;

        // Pause stops at the tick on the screen, and a step back shows the very same picture again.
        await tab.ReachAsync(5);
        await tab.Button("Pause").ClickAsync();
        var paused = await tab.TickAsync();
        await tab.Button("Step").ClickAsync();
        await Expect(tab.Tick()).ToHaveTextAsync($"{paused + 1}");
        await tab.Button("Step back").ClickAsync();
        await Expect(tab.Tick()).ToHaveTextAsync($"{paused}");
        await page.GetByLabel("Time").FillAsync("100");
        await Expect(tab.Tick()).ToHaveTextAsync("100");
        var fitted = await SettledAsync(tab);
        await tab.Button("Run to end").ClickAsync();
        await Expect(tab.Button("Step")).ToBeDisabledAsync();
        await page.GetByLabel("Time").FillAsync("100");
        await Expect(tab.Tick()).ToHaveTextAsync("100");
        Assert.Equal(fitted, await SettledAsync(tab));

        // A drag pans, the wheel zooms, and F fits.
        var box = (await tab.Scene().BoundingBoxAsync())!;
        var module = Enumerable.Range(0, fitted.Length / 2).Select(at => (X: fitted[2 * at], Y: fitted[(2 * at) + 1])).Max();
        await page.Mouse.MoveAsync(box.X + 300, box.Y + 300);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(box.X + 260, box.Y + 300, new MouseMoveOptions { Steps = 4 });
        await page.Mouse.UpAsync();
        Assert.Equal(module.X - 40, (await SettledAsync(tab)).Where((_, at) => at % 2 == 0).Max());
        await page.Mouse.WheelAsync(0, -300);
        Assert.NotEqual(fitted.Length, (await SettledAsync(tab)).Length);
        await page.Keyboard.PressAsync("f");
        Assert.Equal(fitted, await SettledAsync(tab));

        // Hovering the hot module names it, and a click on another makes that one hot, in the text.
        await page.Mouse.MoveAsync(box.X + module.X - 5, box.Y + module.Y - 3);
        await Expect(page.GetByRole(AriaRole.Tooltip)).ToContainTextAsync("5");
        await page.Mouse.ClickAsync(box.X + module.X - 5, box.Y + module.Y - 24);
        await Expect(page.GetByTestId("inspector")).ToContainTextAsync("4");
        await tab.SourceAsync();
        await Expect(page.Locator(".view-lines")).ToContainTextAsync("hotModule: 4");
    }

    [Fact]
    public async Task AnErrorShowsInPlaceOverTheLastGoodPictureAndUndoMendsIt()
    {
        await using var tab = await OpenAsync();
        await tab.TypeAtEndAsync("queueDepht: 2");
        await Expect(tab.Page.GetByTestId("problems")).ToContainTextAsync("Did you mean 'queueDepth'?");
        await Expect(tab.Page.Locator(".squiggly-error")).ToBeVisibleAsync();
        Assert.Equal(7, await tab.Page.EvaluateAsync<int>("monaco.editor.getModelMarkers({})[0].startLineNumber"));
        Assert.NotEmpty(await tab.PixelsAsync(Role.Hot));

        await tab.Button("Undo").ClickAsync();
        await Expect(tab.Page.Locator(".problem.error")).ToHaveCountAsync(0);
        Assert.Equal(HotSpot, await tab.SourceAsync());
        await tab.Button("Redo").ClickAsync();
        await Expect(tab.Page.Locator(".view-lines")).ToContainTextAsync("queueDepht");

        // Completion knows the keys' values.
        await tab.TypeAtEndAsync("\ntopology: ");
        await tab.Page.Keyboard.PressAsync("Control+Space");
        await Expect(tab.Page.Locator(".suggest-widget")).ToContainTextAsync("indirect-cube");
    }

    [Fact]
    public async Task AnOpenMenuStaysOpenWhileAnEditIsSaved()
    {
        await using var tab = await OpenAsync();
        await tab.Button("Export").ClickAsync();
        await tab.Field("ports").EvaluateAsync("field => { field.value = '8'; field.dispatchEvent(new Event('change', { bubbles: true })); }");
        await Expect(tab.Button("Undo")).ToBeEnabledAsync();
        await Expect(tab.Status()).ToHaveTextAsync("Saved");
        await tab.Page.RunAndWaitForDownloadAsync(() => tab.Page.GetByText("Whole result").ClickAsync());
    }

    [Fact]
    public async Task ResultsCanBePinnedTabledAndExportedInEitherTheme()
    {
        await using var tab = await OpenAsync();
        await tab.Button("Run to end").ClickAsync();
        await Expect(tab.Button("Step")).ToBeDisabledAsync();
        var before = await tab.Figure("Throughput").InnerTextAsync();
        await tab.Button("Pin").ClickAsync();
        await tab.SetAsync("ports", "8");
        await Expect(tab.Figure("Throughput")).Not.ToHaveTextAsync(before);
        await Expect(tab.Page.Locator("[data-figure=Throughput] .pinned b")).ToHaveTextAsync(before);

        await tab.TabNamed("Tables").ClickAsync();
        await tab.Button("stages").ClickAsync();
        await Expect(tab.Page.Locator(".rows tbody tr:has(td)")).ToHaveCountAsync(3);
        var (name, csv) = await tab.ExportAsync("(.csv)");
        Assert.Equal(("Mine.csv", true), (name, Encoding.UTF8.GetString(csv).Contains("throughput")));
        Assert.Contains("stage 2", XDocument.Load(new MemoryStream((await tab.ExportAsync("This view")).Content)).Root!.Value);

        await tab.Button("Dark theme").ClickAsync();
        await Expect(tab.Page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(14, 17, 23)");
        await tab.Page.WaitForTimeoutAsync(200);
        Assert.Empty(await tab.PixelsAsync(Role.Hot));
        Assert.NotEmpty(await tab.PixelsAsync(Paint.Rgb(0xff8a3d)));
        await tab.Button("Light theme").ClickAsync();

        // The Paper tab has the example's published values beside ours.
        await tab.ShowAsync("/labs/traffic/fetch-and-add");
        await tab.TabNamed("Paper").ClickAsync();
        await Expect(tab.Page.Locator(".paper tbody tr:last-child td:not(:first-child)")).ToHaveTextAsync(["15", "15"]);

        // A dropped design opens as a design of its own, and naming the example's copy moves it to the library.
        await tab.Button("Save as").ClickAsync();
        await tab.Page.GetByRole(AriaRole.Dialog).GetByRole(AriaRole.Textbox).FillAsync("<b>Named</b>");
        await tab.Button("Save").ClickAsync();
        await Expect(tab.Page).ToHaveURLAsync(SavedAddress());
        await Expect(tab.Page.GetByTestId("title")).ToHaveTextAsync("<b>Named</b>");
        await tab.DropAsync(DesignFile.FromText("dropped.yaml", "lab: traffic\nports: 4\ntraceFile: refs.csv\n"));
        await Expect(tab.Page.GetByTestId("problems")).ToContainTextAsync("refs.csv");
        await tab.DropAsync(DesignFile.FromText("refs.csv", "0,1,load,2\n"));
        await Expect(tab.Page.Locator(".problem.error")).ToHaveCountAsync(0);
        await tab.PictureAsync();
    }

    /// <summary>The hot pixels, once they have stopped moving.</summary>
    private static async Task<int[]> SettledAsync(Tab tab)
    {
        int[] before, now = [];
        do
        {
            await tab.Page.WaitForTimeoutAsync(400);
            (before, now) = (now, await tab.PixelsAsync(Role.Hot));
        }
        while (!before.SequenceEqual(now));
        return now;
    }

    [GeneratedRegex(@"/designs/\w+")]
    private static partial Regex SavedAddress();

    private async Task<Tab> OpenAsync()
    {
        var tab = await browser.ResumeAsync(server);
        await tab.ShowAsync($"/designs/{(await server.SaveAsync(Design.FromText(HotSpot, title: "Mine"))).Id}");
        return tab;
    }
}
