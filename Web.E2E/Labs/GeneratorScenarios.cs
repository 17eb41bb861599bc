using Latticework.Web.E2E.Harness;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Latticework.Web.E2E.Labs;

[Collection(SharedServer.Name)]
public class GeneratorScenarios(Server server, Browser browser)
{
    private const string Pictures = "[...document.querySelectorAll('.pane canvas')].map(canvas => canvas.toDataURL())";

    [Fact]
    public async Task AStudentDragsADecoderFromThreeInputsToFiveAndEveryViewGrows()
    {
        await using var tab = await browser.ResumeAsync(server);
        await tab.ShowAsync("/labs/generator/decoder");
        var (page, truth) = (tab.Page, tab.Page.Locator(".rows[data-name=truth]"));
        await Expect(page.Locator(".pane-head b")).ToHaveTextAsync(["Layout", "Mixed", "Schematic", "Truth table"]);
        await Expect(tab.Figure("Transistors")).ToHaveTextAsync("30");
        await Expect(truth).ToHaveAttributeAsync("data-rows", "8");
        var before = await page.EvaluateAsync<string[]>(Pictures);

        // The slider's eight stops are 1 to 8.
        var slider = (await page.Locator("[data-key=n] input[type=range]").BoundingBoxAsync())!;
        float Stop(int n) => slider.X + 6 + ((slider.Width - 12) * (n - 1) / 7);
        await page.Mouse.MoveAsync(Stop(3), slider.Y + (slider.Height / 2));
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(Stop(5), slider.Y + (slider.Height / 2), new MouseMoveOptions { Steps = 4 });
        await page.Mouse.UpAsync();

        await Expect(tab.Figure("Transistors")).ToHaveTextAsync($"{(5 * 32) + (2 * 5)}");
        await Expect(tab.Figure("Gates")).ToHaveTextAsync($"{32 + 5}");
        await Expect(truth).ToHaveAttributeAsync("data-rows", "32");
        await Expect(page.Locator(".pane-head .badge")).ToContainTextAsync(["leaves match", "agrees", "agrees", "all 32 agree"]);
        await page.WaitForFunctionAsync($"before => {Pictures}.filter((picture, pane) => picture !== before[pane]).length === 3", before);

        await tab.Button("A bit 4").ClickAsync();
        await Expect(tab.Tick()).ToHaveTextAsync("21");
        await Expect(truth.Locator("tr.selected td").Last).ToHaveTextAsync(new string('1', 10) + "0" + new string('1', 21));
        await Expect(truth.Locator("tr.selected td").First).ToBeInViewportAsync();
    }

    [Fact]
    public async Task SlowChecksFillInBehindThePicture()
    {
        await using var tab = await browser.ResumeAsync(server);
        await tab.ShowAsync("/labs/generator/sign-bit-slip");
        await tab.SetAsync("m", "4");
        await tab.SetAsync("n", "8");
        await Expect(tab.Page.Locator(".pane-head .badge").First).ToContainTextAsync($"false on {15 * 128} vectors");
    }
}
