using Latticework.Web.E2E.Harness;
using static Microsoft.Playwright.Assertions;

namespace Latticework.Web.E2E.Labs;

[Collection(SharedServer.Name)]
public sealed class MachineScenarios(Server server, Browser browser)
{
    private const string Lock = """
        lab: machine
        processors: 2
        verify: exhaustive
        program: |
          shared int held;
          void main() {
            await (!held);
            held = 1;
            enter();
            leave();
            held = 0;
          }
        """;

    [Fact]
    public async Task AStudentStepsACounterexampleToItsFailingLine()
    {
        await using var tab = await browser.ResumeAsync(server);
        await tab.ShowAsync($"/designs/{(await server.SaveAsync(Design.FromText(Lock))).Id}");
        var caption = tab.Page.GetByTestId("caption");
        await Expect(tab.Figure("Verdict")).ToHaveTextAsync("exclusion");
        await tab.Button("Restart").ClickAsync();
        await Expect(tab.Tick()).ToHaveTextAsync("0");
        await tab.Button("Step").ClickAsync();
        await Expect(caption).ToHaveTextAsync("Move 1 of 6: process 0 reads held: 0, on line 7.");
        await Expect(tab.Page.Locator(".view-lines")).ToContainTextAsync("await");
        await Expect(tab.Page.Locator(".view-lines .inline-keyword")).ToHaveTextAsync(["shared", "int", "void"]);
        Assert.Equal(7, await CurrentLineAsync(tab));
        Assert.Empty(await tab.PixelsAsync(Role.Hot));

        for (int move = 2; move <= 6; move++)
        {
            await tab.Button("Step").ClickAsync();
            await Expect(tab.Tick()).ToHaveTextAsync($"{move}");
        }

        await Expect(caption).ToHaveTextAsync("In move 6, process 1 enters section 0 while process 0 is inside.");
        await tab.UntilAsync(async () => await CurrentLineAsync(tab) == 9 && (await tab.PixelsAsync(Role.Hot)).Length > 0);
    }

    [Fact]
    public async Task EditingALibraryMakesACopyBesideTheDesign()
    {
        await using var tab = await browser.ResumeAsync(server);
        var design = Design.FromText(
            "lab: machine\nprocessors: 2\nverify: exhaustive\nuse: lock-tas\nprogram: 'void main() { lock(); enter(); leave(); unlock(); }'\n");
        var saved = await server.SaveAsync(design);
        await tab.ShowAsync($"/designs/{saved.Id}");
        await Expect(tab.Figure("Verdict")).ToHaveTextAsync("ok");
        await tab.TabNamed("lock-tas").ClickAsync();
        await Expect(tab.Page.Locator(".view-lines")).ToContainTextAsync("lockHeld");
        await tab.Page.GetByTestId("editor").ClickAsync();
        await tab.Page.Keyboard.PressAsync("ControlOrMeta+A");
        await tab.Page.Keyboard.InsertTextAsync("void lock() {} void unlock() {}");
        await Expect(tab.Figure("Verdict")).ToHaveTextAsync("exclusion");
        await Expect(tab.Status()).ToHaveTextAsync("Saved");
        await tab.TabNamed("Files").ClickAsync();
        await Expect(tab.Page.Locator(".files .link")).ToHaveTextAsync(["design.yaml", "lock-tas"]);
    }

    /// <summary>The line that the editor lights as the run's, or 0.</summary>
    private static Task<int> CurrentLineAsync(Tab tab) => tab.Page.EvaluateAsync<int>(
        "monaco.editor.getEditors()[0].getModel().getAllDecorations().find((each) => each.options.className === 'mark-current')?.range.startLineNumber ?? 0");
}
