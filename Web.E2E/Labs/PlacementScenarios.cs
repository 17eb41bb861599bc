using System.Text;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Latticework.Web.E2E.Labs;

[Collection(SharedServer.Name)]
public sealed class PlacementScenarios(Server server, Browser browser)
{
    [Fact]
    public async Task AResearcherLoadsAGraphMatchesTheWinnerDragsAKernelAndTheScoreFollows()
    {
        await using var tab = await browser.ResumeAsync(server);

        // ResNet-50 at these weights is the contest's graph E.
        var resnet = Design.FromText("{lab: placement, weights: {wire: 10, adapter: 100}, effort: 0.01}");
        await tab.ShowAsync($"/designs/{(await server.SaveAsync(resnet)).Id}");
        var (_, graph) = await tab.ExportAsync("The graph, with its fabric and weights");
        await tab.ShowAsync("/labs/placement/check-my-solution");
        await tab.DropAsync(new DesignFile("E.kgraph", graph));
        await Expect(tab.Page.GetByText("the paper: 46032")).ToBeVisibleAsync(new LocatorAssertionsToBeVisibleOptions { Timeout = 30_000 });
        await Expect(tab.Page.GetByText("The checker finds it legal")).ToBeVisibleAsync();
        await tab.PictureAsync();
        var (score, wire) = (await tab.FigureAsync("Score"), await tab.FigureAsync("Wire"));
        Assert.InRange(score, 34496, 46032);

        await DragAsync(tab, (0.3f, 0.35f), (0.7f, 0.45f));
        await Expect(tab.Page.Locator(".badge.bad")).ToContainTextAsync("violation");
        double longer = await tab.FigureAsync("Wire") - wire;
        Assert.True(longer > 100);
        Assert.Equal(score + (10 * longer), await tab.FigureAsync("Score"));

        await tab.Button("Undo").ClickAsync();
        await Expect(tab.Figure("Score")).ToHaveTextAsync(Values.Exact(score), new LocatorAssertionsToHaveTextOptions { Timeout = 30_000 });
    }

    [Fact]
    public async Task AUserMendsASolutionByHandAndExportsIt()
    {
        await using var tab = await browser.ResumeAsync(server);
        await tab.ShowAsync("/labs/placement/check-my-solution");
        await Expect(tab.Page.GetByText("2 violations")).ToBeVisibleAsync();

        await DragAsync(tab, (0.6f, 0.6f), (0.8f, 0.6f));
        await Expect(tab.Page.GetByText("1 violation")).ToBeVisibleAsync();

        var box = (await tab.Scene().BoundingBoxAsync())!;
        await tab.Page.Mouse.ClickAsync(box.X + (0.2f * box.Width), box.Y + (0.35f * box.Height));
        var k = tab.Page.Locator("[data-control='set:k'] input");
        await Expect(k).ToHaveValueAsync("16");
        await k.FillAsync("20");
        await k.PressAsync("Enter");
        await Expect(tab.Page.GetByText("The checker finds it legal")).ToBeVisibleAsync();
        Assert.Contains("head = conv( 7 7 128 256 3 3 1 1  4 4  4  20 )", Encoding.UTF8.GetString((await tab.ExportAsync("The placement")).Content));
    }

    /// <summary>Between two places on the fabric's pane, as shares of its width and height.</summary>
    private static async Task DragAsync(Tab tab, (float X, float Y) from, (float X, float Y) to)
    {
        var (mouse, box) = (tab.Page.Mouse, (await tab.Scene().BoundingBoxAsync())!);
        await mouse.MoveAsync(box.X + (from.X * box.Width), box.Y + (from.Y * box.Height));
        await mouse.DownAsync();
        await mouse.MoveAsync(box.X + (to.X * box.Width), box.Y + (to.Y * box.Height), new MouseMoveOptions { Steps = 5 });
        await mouse.UpAsync();
    }
}
