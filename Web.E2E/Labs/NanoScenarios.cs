using System.Text;
using static Microsoft.Playwright.Assertions;

namespace Latticework.Web.E2E.Labs;

[Collection(SharedServer.Name)]
public sealed class NanoScenarios(Server server, Browser browser)
{
    private const string Life = """
        lab: nano
        width: 256
        height: 256
        syncs: 40
        program: |
          unsigned:1 on;
          for (;; sync_here()) {
            unsigned:4 n = north(on) + south(on) + east(on) + west(on) + northeast(on) + northwest(on) + southeast(on) + southwest(on);
            on = n == 3 || (on && n == 2);
          }
          void sync_here(void) { sync(); }

        """;

    [Fact]
    public async Task AStudentWritesLifeAndWatchesItOn65536Controllers()
    {
        await using var tab = await browser.ResumeAsync(server);
        await tab.ShowAsync($"/designs/{(await server.SaveAsync(Design.FromText(Life))).Id}");
        await Expect(tab.Figure("Controllers")).ToHaveTextAsync("65536");

        // A dropped glider starts in the middle, at [126, 126], and goes ten cells down and to the right in forty generations.
        await tab.DropAsync(DesignFile.FromText("glider.rle", "x = 3, y = 3\nbo$2bo$3o!\n"));
        await tab.UntilAsync(async () => (await tab.PixelsAsync(Role.Accent)).Length > 0);
        await Expect(tab.Page.GetByText("Matches the interpreter")).ToBeVisibleAsync();
        string[] rows = Encoding.UTF8.GetString((await tab.ExportAsync("The watched variables, as numbers")).Content).Split("\r\n");
        Assert.Equal(["0,1,0", "0,0,1", "1,1,1"], rows[136..139].Select(row => row.Substring(2 * 136, 5)));
        Assert.Equal(5, rows.Sum(row => row.Count('1')));

        // One controller takes the first instruction, which offers its cell to the neighbours, a cycle at a time.
        await tab.PauseAsync();
        await tab.Button("Restart").ClickAsync();
        await Expect(tab.Tick()).ToHaveTextAsync("0");
        await tab.TabNamed("Controller").ClickAsync();
        await tab.Page.Locator("[data-control=step] select").First.SelectOptionAsync("site");
        await Expect(tab.Page.GetByText("Step to see the four cycles")).ToBeVisibleAsync();
        await tab.Button("Step").ClickAsync();
        await Expect(tab.Page.GetByText("Cycle 1: on goes to the if latch")).ToBeVisibleAsync();
    }
}
