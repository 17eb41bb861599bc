using System.IO.Compression;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Latticework.Web.E2E.Library;

[Collection(SharedServer.Name)]
public sealed class LibraryScenarios(Server server, Browser browser)
{
    [Fact]
    public async Task AnImportedDesignIsRenamedExportedTrashedAndBroughtBack()
    {
        var word = Guid.NewGuid().ToString("N");
        await using var tab = await browser.OpenAsync(server);
        var page = tab.Page;
        await page.GotoAsync("/designs");

        var chooser = await page.RunAndWaitForFileChooserAsync(() => page.Locator(".library-import").ClickAsync());
        await chooser.SetFilesAsync(new FilePayload { Name = $"{word}.yaml", MimeType = "text/yaml", Buffer = [.. "lab: traffic\nports: 4\n"u8] });
        await Expect(page).ToHaveURLAsync(new Regex(@"/designs/\w+$"));
        await page.GetByRole(AriaRole.Link, new() { Name = "Designs", Exact = true }).ClickAsync();

        var row = page.GetByRole(AriaRole.Row).Filter(new() { HasText = word });
        await row.GetByLabel("Rename").ClickAsync();
        var title = page.GetByRole(AriaRole.Dialog).GetByRole(AriaRole.Textbox);
        await Expect(title).ToBeFocusedAsync();
        await title.FillAsync($"Größe {word}");
        await page.Keyboard.PressAsync("Enter");
        await Expect(row).ToContainTextAsync("Größe");

        var download = await page.RunAndWaitForDownloadAsync(() => row.GetByLabel("Export").ClickAsync());
        await using var zip = await ZipFile.OpenReadAsync(await download.PathAsync());
        Assert.Equal($"{word}.yaml", Assert.Single(zip.Entries).FullName);

        await row.GetByLabel("Move to trash").ClickAsync();
        await Expect(row).ToHaveCountAsync(0);
        await tab.Button("Undo").ClickAsync();
        await Expect(row).ToHaveCountAsync(1);
    }

    [Fact]
    public async Task ATabThatLoggedAnErrorFailsItsTest()
    {
        var tab = await browser.OpenAsync(server);
        await tab.Page.RunAndWaitForConsoleMessageAsync(() => tab.Page.EvaluateAsync("console.error('on purpose')"));

        var failure = await Record.ExceptionAsync(() => tab.DisposeAsync().AsTask());

        Assert.Contains("on purpose", failure?.Message);
    }
}
