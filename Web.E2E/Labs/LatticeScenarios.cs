using Latticework.Web.E2E.Harness;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Latticework.Web.E2E.Labs;

[Collection(SharedServer.Name)]
public sealed class LatticeScenarios(Server server, Browser browser)
{
    [Fact]
    public async Task AStudentBuildsAPipelineFromAnEmptyLatticeReloadsAndRunsIt()
    {
        await using var tab = await browser.ResumeAsync(server);
        var page = tab.Page;
        var saved = await server.SaveAsync(Design.FromText("lab: lattice\nsize: 2 # mine\n"));
        await tab.ShowAsync($"/designs/{saved.Id}");

        Task SavedAsync(string text) => tab.UntilAsync(async () => (await server.MainTextAsync(saved.Id)).Contains(text, StringComparison.Ordinal));
        Task WiresAsync(int count) => Expect(tab.Figure("Wires")).ToHaveTextAsync($"{count}");

        await tab.TypeAtEndAsync("program: code add; trace s; ports a, b; begin int s; s <- a; b <- t");
        await Expect(page.GetByText("'t' is not declared").First).ToBeVisibleAsync();
        await page.Keyboard.PressAsync("Backspace");
        await page.Keyboard.InsertTextAsync("s + 20 end.");
        await SavedAsync("20 end.");

        // Two wires are routed, and the third is keyed in, undone and redone.
        await ChooseAsync(tab, "Switches", "route");
        await DragAsync(tab, 1, -0.9f);
        await WiresAsync(1);
        await DragAsync(tab, 1, 3);
        await WiresAsync(2);
        await DragAsync(tab, 3, 3);
        await page.Keyboard.PressAsync("6");
        await SavedAsync("path: E}");
        await page.Keyboard.PressAsync("6");
        await WiresAsync(3);
        await page.Keyboard.PressAsync("ControlOrMeta+z");
        await WiresAsync(2);
        await page.Keyboard.PressAsync("ControlOrMeta+Shift+z");
        await WiresAsync(3);

        await ChooseAsync(tab, "Codes", "codesDeposit");
        await TypeAsync(tab, "code", "add");
        await DragAsync(tab, 1, 3);
        await SavedAsync("code: add");

        await ChooseAsync(tab, "Ports", "portsDeposit");
        foreach (var (side, name) in new[] { ("west", "a"), ("east", "b") })
        {
            await page.Locator("[data-control=side] select").SelectOptionAsync(side);
            await TypeAsync(tab, "port", name);
            await DragAsync(tab, 1, 3);
            await SavedAsync($"{side}: {name}");
        }

        await ChooseAsync(tab, "IO", "ioDeposit");
        await TypeAsync(tab, "stream", "feed");
        await DragAsync(tab, -0.9f, 0);
        await SavedAsync("inputs");
        await TypeAsync(tab, "stream", "sum");
        await page.Locator("[data-control=direction] select").SelectOptionAsync("out");
        await DragAsync(tab, 4, 4.9f);
        await SavedAsync("direction: out");
        await SavedAsync("size: 2 # mine");

        await page.ReloadAsync();
        await tab.PictureAsync();
        await tab.TabNamed("Trace").ClickAsync();
        await Expect(page.GetByTestId("caption")).ToHaveTextAsync("Phase 1 ended at tick 4, halted.");
        await Expect(page.Locator("[data-name=outputs] tbody")).ToContainTextAsync("41");

        // One tick back the second PE has read its value, and has yet to write.
        await page.Keyboard.PressAsync("ArrowLeft");
        await Expect(tab.Tick()).ToHaveTextAsync("3");
        await DragAsync(tab, 3, 3);
        await TypeAsync(tab, "poke:s", "500");
        await SavedAsync("pokes");
        await tab.Button("End of phase").ClickAsync();
        await Expect(page.Locator("[data-name=outputs] tbody")).ToContainTextAsync("520");
    }

    private static async Task ChooseAsync(Tab tab, string view, string tool)
    {
        await tab.TabNamed(view).ClickAsync();
        var button = tab.Page.Locator($"[data-control={tool}] button");
        await button.ClickAsync();
        await Expect(button).ToHaveAttributeAsync("aria-pressed", "true");
    }

    private static async Task TypeAsync(Tab tab, string control, string text)
    {
        await tab.Page.Locator($"[data-control='{control}'] input").FillAsync(text);
        await tab.Page.Keyboard.PressAsync("Enter");
    }

    /// <summary>Between two columns of cells, along the first row of PEs. A drag that goes nowhere is a click.</summary>
    private static async Task DragAsync(Tab tab, float fromColumn, float toColumn)
    {
        // The picture is centred on cell 2 2, and fits 7.8 cells across and 6.7 down.
        var box = (await tab.Scene().BoundingBoxAsync())!;
        var cell = Math.Min((box.Width - 20) / 7.8f, (box.Height - 20) / 6.7f);
        var (left, y) = (box.X + (box.Width / 2) - (2 * cell), box.Y + (box.Height / 2) - cell);
        await tab.Page.Mouse.MoveAsync(left + (fromColumn * cell), y);
        await tab.Page.Mouse.DownAsync();
        await tab.Page.Mouse.MoveAsync(left + (toColumn * cell), y, new MouseMoveOptions { Steps = 4 });
        await tab.Page.Mouse.UpAsync();
    }
}
