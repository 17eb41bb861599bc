using Latticework.Web.E2E.Harness;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Latticework.Web.E2E.Labs;

[Collection(SharedServer.Name)]
public sealed class BarrierScenarios(Server server, Browser browser)
{
    [Fact]
    public async Task ALecturerDrawsBarriersSeesTheirStreamsAndStepsTwoMachinesSideBySide()
    {
        await using var tab = await browser.ResumeAsync(server);
        var saved = await server.SaveAsync(Design.FromText("lab: barrier\nmachine: sbm\ntime: 10\ncode:\n  - 1\n  - 1\n  - 1\n  - 1\n"));
        await tab.ShowAsync($"/designs/{saved.Id}");
        var (mouse, box) = (tab.Page.Mouse, (await tab.Scene().BoundingBoxAsync())!);
        float X(int processor) => box.X + 16 + ((box.Width - 32) * (processor + 0.5f) / 4);
        async Task DrawAsync(int from, int to, float height, string barriers)
        {
            await mouse.MoveAsync(X(from), box.Y + (height * box.Height));
            await mouse.DownAsync();
            await mouse.MoveAsync(X(to), box.Y + (height * box.Height), new MouseMoveOptions { Steps = 5 });
            await mouse.UpAsync();
            await Expect(tab.Figure("Barriers")).ToHaveTextAsync(barriers);
        }

        await DrawAsync(0, 1, 0.5f, "1");
        await DrawAsync(2, 3, 0.85f, "2");
        await DrawAsync(0, 3, 0.85f, "3");
        await Expect(tab.Figure("Streams")).ToHaveTextAsync("2");

        // Processor 0's first region becomes long, so b waits behind a from tick 10 until 51.
        await tab.Page.WaitForTimeoutAsync(300);
        await mouse.ClickAsync(X(0), box.Y + (0.25f * box.Height));
        var time = tab.Page.GetByTestId("inspector").GetByLabel("Time");
        await time.FillAsync("50");
        await time.PressAsync("Enter");
        await Expect(tab.Figure("Held by the buffer")).ToHaveTextAsync("41");
        await Expect(tab.Status()).ToHaveTextAsync("Saved");
        Assert.EndsWith("code:\n  - 50 a 10 c 1\n  - 10 a 10 c 1\n  - 10 b 10 c 1\n  - 10 b 10 c 1\n", await server.MainTextAsync(saved.Id));

        await tab.TabNamed("Buffer").ClickAsync();
        await tab.Page.GetByLabel("Beside the SBM").SelectOptionAsync("Full DBM");
        await Expect(tab.Page.Locator(".pane-head b")).ToHaveTextAsync(["SBM", "Full DBM"]);
        await tab.Button("Restart").ClickAsync();
        await Expect(tab.Tick()).ToHaveTextAsync("0");
        await tab.Button("Step").ClickAsync();
        await Expect(tab.Page.GetByTestId("caption")).ToHaveTextAsync("Tick 10: WAIT rises on processors 1..3.");
        await tab.Button("Step").ClickAsync();
        await Expect(tab.Page.GetByTestId("caption")).ToContainTextAsync("Tick 10, on the Full DBM alone, match: all the WAITs of b are up");
        Assert.Empty(await tab.PixelsAsync(Role.Good));
    }
}
