using System.Globalization;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Latticework.Web.E2E.Harness;

/// <summary>What a user does on a workbench, in any lab.</summary>
public static class WorkbenchSteps
{
    public static ILocator Scene(this Tab tab) => tab.Page.GetByTestId("scene");

    public static ILocator Tick(this Tab tab) => tab.Page.GetByTestId("tick");

    public static ILocator Status(this Tab tab) => tab.Page.GetByTestId("status");

    public static ILocator TabNamed(this Tab tab, string name) => tab.Page.GetByRole(AriaRole.Tab, new PageGetByRoleOptions { Name = name, Exact = true });

    /// <summary>The value of a headline number.</summary>
    public static ILocator Figure(this Tab tab, string label) => tab.Page.Locator($"[data-figure=\"{label}\"] .number");

    /// <summary>The form's text field for a key.</summary>
    public static ILocator Field(this Tab tab, string key) => tab.Page.Locator($"[data-key=\"{key}\"] input.value");

    /// <summary>Opens a workbench and waits for its picture. The client starts only once: later calls navigate inside it.</summary>
    public static async Task ShowAsync(this Tab tab, string path)
    {
        if (await tab.Page.Locator("#app header").CountAsync() == 0)
        {
            await tab.Page.GotoAsync(path);
        }
        else
        {
            await tab.Page.EvaluateAsync(
                "path => { document.querySelector('[data-testid=scene]')?.setAttribute('data-left', ''); Blazor.navigateTo(path); }", path);
        }

        await tab.PictureAsync();
    }

    public static Task PictureAsync(this Tab tab) => tab.Page.Locator("[data-testid=scene]:not([data-left], [data-frames='0'])").WaitForAsync();

    public static async Task<double> TickAsync(this Tab tab) => double.Parse(await tab.Tick().InnerTextAsync(), CultureInfo.InvariantCulture);

    public static async Task<double> FigureAsync(this Tab tab, string label) =>
        double.Parse(await tab.Figure(label).InnerTextAsync(), CultureInfo.InvariantCulture);

    /// <summary>Waits while the run plays up to a tick.</summary>
    public static Task ReachAsync(this Tab tab, double tick) =>
        tab.Page.WaitForFunctionAsync("tick => Number(document.querySelector('[data-testid=tick]').textContent) >= tick", tick);

    /// <summary>Waits for something that no locator can see, such as the canvas's pixels.</summary>
    public static async Task UntilAsync(this Tab tab, Func<Task<bool>> holds)
    {
        using var patience = new CancellationTokenSource(Executable.Patience / 2);
        while (!await holds())
        {
            Assert.False(patience.IsCancellationRequested, $"What was awaited on {tab.Page.Url} never came.");
            await Task.Delay(100);
        }
    }

    public static async Task PauseAsync(this Tab tab)
    {
        // Space would start a run that has just ended, and the button may turn into Play under a click.
        await tab.Page.EvaluateAsync("latticework.drive('Pause')");
        await Expect(tab.Button("Play")).ToBeVisibleAsync();
    }

    public static async Task SetAsync(this Tab tab, string key, string value)
    {
        await tab.Field(key).FillAsync(value);
        await tab.Field(key).PressAsync("Enter");
    }

    /// <summary>The editor's text, with the Source tab opened for it.</summary>
    public static async Task<string> SourceAsync(this Tab tab)
    {
        await tab.TabNamed("Source").ClickAsync();
        await tab.Page.Locator(".view-line").First.WaitForAsync();
        return await tab.Page.EvaluateAsync<string>("monaco.editor.getEditors()[0].getValue()");
    }

    public static async Task TypeAtEndAsync(this Tab tab, string text)
    {
        await tab.SourceAsync();
        await tab.Page.GetByTestId("editor").ClickAsync();
        await tab.Page.Keyboard.PressAsync("ControlOrMeta+End");
        await tab.Page.Keyboard.InsertTextAsync(text);
    }

    /// <summary>Every pixel of the main canvas that has exactly a role's colour in the light theme, as x and y in turn.</summary>
    public static Task<int[]> PixelsAsync(this Tab tab, Paint paint) => tab.Scene().EvaluateAsync<int[]>(
        """
        (canvas, hex) => {
          const [data, wanted] = [canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data, parseInt(hex.slice(1), 16)];
          const found = [];
          for (let at = 0; at < data.length; at += 4) {
            if (data[at + 3] === 255 && data[at] * 65536 + data[at + 1] * 256 + data[at + 2] === wanted) found.push((at / 4) % canvas.width, Math.floor(at / 4 / canvas.width));
          }
          return found;
        }
        """,
        paint.Hex(dark: false));

    /// <summary>Picks an entry of the Export menu, and gives the file.</summary>
    public static async Task<(string Name, byte[] Content)> ExportAsync(this Tab tab, string entry, string menu = "Export")
    {
        await tab.Button(menu).ClickAsync();
        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Page.Locator(".mud-menu-item").GetByText(entry).ClickAsync());
        return (download.SuggestedFilename, await File.ReadAllBytesAsync(await download.PathAsync()));
    }

    /// <summary>Drops files on the page, as from a file manager.</summary>
    public static Task DropAsync(this Tab tab, params DesignFile[] files) => tab.Page.EvaluateAsync(
        """
        (files) => {
          const dataTransfer = new DataTransfer();
          for (const [name, base64] of files) dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
          document.querySelector('main').dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
        }
        """,
        Array.ConvertAll(files, file => new[] { file.Name, Convert.ToBase64String(file.Content) }));
}
