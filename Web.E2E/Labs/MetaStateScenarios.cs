using System.Text;
using static Microsoft.Playwright.Assertions;

namespace Latticework.Web.E2E.Labs;

[Collection(SharedServer.Name)]
public sealed class MetaStateScenarios(Server server, Browser browser)
{
    private const string Fibonacci = """
        #include <stdio.h>
        int fib(int n) { if (n < 2) return n; return fib(n - 1) + fib(n - 2); }
        int main(void) { printf("fib is %d\n", fib(10)); return 0; }
        """;

    [Fact]
    public async Task AStudentPastesARecursiveProgramAndWatchesItsMetaStatesPrint()
    {
        await using var tab = await browser.ResumeAsync(server);
        await tab.ShowAsync("/labs/metastate/recursive");
        await Expect(tab.Page.Locator(".view-lines")).ToContainTextAsync("walk");
        await tab.Page.GetByTestId("editor").ClickAsync();
        await tab.Page.Keyboard.PressAsync("ControlOrMeta+A");
        await tab.Page.Keyboard.InsertTextAsync(Fibonacci);
        var printed = tab.Page.GetByText("fib is 55");
        await Expect(printed).ToBeVisibleAsync();
        await Expect(tab.Page.GetByText("Matches the interpreter")).ToBeVisibleAsync();

        // The caret, on the line of fib, lights its states.
        await tab.Page.Mouse.MoveAsync(0, 0);
        await tab.Page.Keyboard.PressAsync("ControlOrMeta+Home");
        await tab.Page.Keyboard.PressAsync("ArrowDown");
        await tab.UntilAsync(() => tab.Page.EvaluateAsync<bool>(
            "monaco.editor.getEditors()[0].getModel().getLineDecorations(2).some((each) => each.options.className === 'mark-lit')"));

        await tab.Button("Restart").ClickAsync();
        await Expect(tab.Tick()).ToHaveTextAsync("0");
        await Expect(printed).ToBeHiddenAsync();
        await tab.Button("Step").ClickAsync();
        await Expect(tab.Page.GetByTestId("caption")).ToContainTextAsync("Commits s0, s1, s");
        await Expect(tab.Page.GetByText("fib(10)", new() { Exact = true }).Last).ToBeVisibleAsync();

        await tab.SetAsync("maxDepth", "0");
        await Expect(tab.Figure("Code growth")).ToHaveTextAsync("1");
        Assert.Contains("goto meta1;", Encoding.UTF8.GetString((await tab.ExportAsync("The converted program in C")).Content), StringComparison.Ordinal);
    }

    [Fact]
    public async Task ASequentialProgramDroppedOnAnotherLabOpensHere()
    {
        await using var tab = await browser.ResumeAsync(server);
        await tab.ShowAsync($"/designs/{(await server.SaveAsync(Design.FromText("lab: machine\n"))).Id}");
        await tab.DropAsync(DesignFile.FromText("fib.c", Fibonacci));
        await Expect(tab.Page.GetByText("fib is 55")).ToBeVisibleAsync();
        await Expect(tab.Page.Locator(".view-lines")).ToContainTextAsync("stdio.h");
    }
}
