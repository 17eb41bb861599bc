using System.Text.RegularExpressions;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Web.E2E.Harness;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Latticework.Web.E2E.Labs;

[Collection(SharedServer.Name)]
public sealed partial class LayoutScenarios(Server server, Browser browser)
{
    /// <summary>The bit cell's pitch is 300 × 400 units, and it has a bit line 70 from either side. The pads begin 400 above the core.</summary>
    private const string Memory = """
        param pairs = 1 in 1..64;
        bit = frame(gs("bitcell"), "235/4");
        core = ps("core", nxy(ll(bit, mx(bit)), 2, pairs));
        pads = repx(ps("pad", oo(box("met1", 160, 160), label("DATA", 0, 0, 0))), 4, 300);
        chip = cydy(core, pads, 400);
        show(ps("memory", oo(chip, pr(chip, bd(core, "top", "met1"), bd(pads, "bot", "met1"), 28))));
        """;

    [Fact]
    public async Task ADesignerTilesADroppedCellRoutesItTracesANetAndTakesHomeGdsii()
    {
        await using var tab = await browser.OpenAsync(server);
        await tab.Page.GotoAsync("/");
        await tab.Page.Locator("#app header").WaitForAsync();
        await tab.DropAsync(Catalog.Default.FindExample("layout/gds-memory")!.Design.Find("bitcell.gds")!);
        await tab.PictureAsync();
        Assert.Contains("show(gs(\"bitcell.gds\"));", await tab.SourceAsync());
        await Expect(tab.Page.Locator("[data-name=layers]")).ToContainTextAsync("68/20");

        await tab.TypeAtEndAsync(Memory);
        await Expect(tab.Figure("Height")).ToHaveTextAsync("6.8");
        await tab.TabNamed("Settings").ClickAsync();
        await Expect(tab.Page.Locator("[data-key=pairs] input[type=range]")).ToBeVisibleAsync();
        await tab.SetAsync("pairs", "2");
        await Expect(tab.Figure("Height")).ToHaveTextAsync("10.8");

        // A bit line leads through all four cells and the river to a pad.
        var line = await PixelAsync(tab, 70, 650);
        await tab.Page.Mouse.ClickAsync(line.X, line.Y);
        await Expect(tab.Page.GetByTestId("inspector")).ToContainTextAsync("memory › core › bitcell");
        await Expect(tab.Page.GetByTestId("inspector")).ToContainTextAsync("Labels: BL, DATA");

        var (name, content) = await tab.ExportAsync("GDSII");
        var read = new Runner(Catalog.Default).Run(DesignFiles.Of(new Design("Read back", name, [new DesignFile(name, content)]))).Result;
        Assert.Equal([["bitcell", 8L], ["core", 1L], ["memory", 1L], ["pad", 4L]], read.Tables["cells"].Rows);
    }

    [Fact]
    public async Task AStudentStepsMeasuresZoomsAndSharesTheSpot()
    {
        await using var tab = await browser.OpenAsync(server);
        var (page, mouse) = (tab.Page, tab.Page.Mouse);
        await tab.ShowAsync("/labs/layout/two-crosses");
        await tab.Button("Step back").ClickAsync();
        await Expect(page.GetByTestId("caption")).ToContainTextAsync("cx(plus, plus) → 20 × 10");
        await tab.Button("Step").ClickAsync();
        await Expect(tab.Tick()).ToHaveTextAsync("5");

        // The ruler starts a few pixels off the left bar's lower corner, and snaps to it.
        await page.Keyboard.PressAsync("r");
        await Expect(tab.Button("Ruler")).ToHaveAttributeAsync("aria-pressed", "true");
        var (from, to) = (await PixelAsync(tab, -5, -1), await PixelAsync(tab, 15, 2));
        await mouse.MoveAsync(from.X + 3, from.Y + 3);
        await Expect(page.Locator(".survey .position")).ToHaveTextAsync("-5, -1 λ = -10, -2 µm");
        await Expect(tab.Scene()).ToHaveCSSAsync("cursor", "crosshair");
        await DragAsync(mouse, MouseButton.Left, to.X - 3, to.Y - 2);
        await Expect(tab.Button("Clear rulers")).ToBeVisibleAsync();
        Assert.Contains("dx 20  dy 3", System.Text.Encoding.UTF8.GetString((await tab.ExportAsync("This view")).Content));

        (from, to) = (await PixelAsync(tab, 8, 4), await PixelAsync(tab, 12, 0));
        await mouse.MoveAsync(from.X, from.Y);
        await DragAsync(mouse, MouseButton.Right, to.X, to.Y);
        await Expect(page.Locator("canvas.overview")).ToBeVisibleAsync();
        await Expect(page).ToHaveURLAsync(CameraNearTenTwo());

        var spot = await PixelAsync(tab, 10, 2);
        await page.ReloadAsync();
        await tab.PictureAsync();
        Assert.InRange((await PixelAsync(tab, 10, 2)).X, spot.X - 2, spot.X + 2);
        await Expect(page.Locator("canvas.overview")).ToBeVisibleAsync();
    }

    [GeneratedRegex(@"#at=(9\.9|10\.0)\d*,(1\.9|2\.0)\d*,")]
    private static partial Regex CameraNearTenTwo();

    private static async Task DragAsync(IMouse mouse, MouseButton button, float x, float y)
    {
        await mouse.DownAsync(new MouseDownOptions { Button = button });
        await mouse.MoveAsync(x, y, new MouseMoveOptions { Steps = 4 });
        await mouse.UpAsync(new MouseUpOptions { Button = button });
    }

    /// <summary>Where on the page a point of the layout is, once no more frames are coming.</summary>
    private static async Task<(float X, float Y)> PixelAsync(Tab tab, double x, double y)
    {
        var at = await tab.Scene().EvaluateAsync<float[]>(
            """
            async (canvas, [x, y]) => {
              for (let frames; frames !== canvas.dataset.frames; await new Promise((done) => setTimeout(done, 400))) frames = canvas.dataset.frames;
              const pane = [...(await import('/js/canvas/panes.js')).panes.values()].find((each) => each.canvas === canvas);
              const [box, pixel] = [canvas.getBoundingClientRect(), pane.toPixels({ x, y: -y })];
              return [box.x + pixel.x, box.y + pixel.y];
            }
            """,
            new[] { x, y });
        return (at[0], at[1]);
    }
}
