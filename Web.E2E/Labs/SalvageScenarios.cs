using Latticework.Web.E2E.Harness;
using static Microsoft.Playwright.Assertions;

namespace Latticework.Web.E2E.Labs;

[Collection(SharedServer.Name)]
public sealed class SalvageScenarios(Server server, Browser browser)
{
    [Fact]
    public async Task AnEngineerDropsInAnStdfLotGetsItsProvenPlanAndPaintsADie()
    {
        await using var tab = await browser.ResumeAsync(server);
        await tab.ShowAsync("/labs/traffic");
        await tab.DropAsync(new DesignFile("lot.stdf", [2, 0, 0, 10, 2, 4, .. Wafer('1'), .. Wafer('2')]));

        // Each wafer is 7 by 7 less a corner, which leaves 24 dies of either type.
        await Expect(tab.Figure("Groups")).ToHaveTextAsync("48");
        await Expect(tab.Page.GetByTestId("badge")).ToContainTextAsync("Proven");
        await Expect(tab.Page.GetByText("Read as stdf")).ToBeVisibleAsync();

        await tab.Button("Paint dies").ClickAsync();
        await Expect(tab.Button("Paint dies")).ToHaveAttributeAsync("aria-pressed", "true");
        await tab.PictureAsync();
        var box = (await tab.Scene().BoundingBoxAsync())!;
        var (x, y) = (box.X + (box.Width / 2), box.Y + (box.Height / 2) - 30);
        await tab.Page.Mouse.MoveAsync(x - 6, y);
        await tab.Page.Mouse.DownAsync();
        await tab.Page.Mouse.MoveAsync(x + 6, y);
        await tab.Page.Mouse.UpAsync();
        await Expect(tab.Figure("Groups")).ToHaveTextAsync("47");

        // The centre was an A die, so 24 B dies now share 23 partners, and every A die is paired.
        await tab.Button("Why no more?").ClickAsync();
        await Expect(tab.Page.GetByText("Every good A die is paired")).ToBeVisibleAsync();
        await Expect(tab.Status()).ToHaveTextAsync("Saved");
        Assert.Contains("paint: [[W1, 0, 0, bad]]", await tab.SourceAsync());
    }

    /// <summary>A little-endian WIR, and a PRR for each die from (-3, -3) to (3, 3). The first fails in bin 5.</summary>
    private static IEnumerable<byte> Wafer(char number) =>
    [
        9, 0, 2, 10, 1, 255, 0, 0, 0, 0, 2, (byte)'W', (byte)number,
        .. Enumerable.Range(0, 49).SelectMany(IEnumerable<byte> (die) =>
        [
            13, 0, 5, 20, 1, 0, (byte)(die == 0 ? 8 : 0), 1, 0, (byte)(die == 0 ? 5 : 1), 0, 1, 0,
            .. BitConverter.GetBytes((short)((die % 7) - 3)), .. BitConverter.GetBytes((short)((die / 7) - 3)),
        ]),
    ];
}
