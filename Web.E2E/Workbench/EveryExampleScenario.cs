using Latticework.Engine.Labs;
using Latticework.Web.E2E.Harness;
using static Microsoft.Playwright.Assertions;

namespace Latticework.Web.E2E.Workbench;

/// <summary>These are long and mostly wait, so they have a server and a browser of their own, and run beside the other scenarios.</summary>
public sealed class EveryExampleScenario(Server server, Browser browser) : IClassFixture<Server>, IClassFixture<Browser>
{
    private const string HasInk = "() => { const canvas = document.querySelector('[data-testid=scene]'); "
        + "return canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some((value) => value > 0); }";

    /// <summary>Tours move by themselves as they open, and are walked below.</summary>
    [Fact]
    public async Task EveryExampleOfEveryLabOpensDrawsAndSteps()
    {
        await using var tab = await browser.ResumeAsync(server);
        foreach (var example in Catalog.Default.Labs.SelectMany(lab => lab.Examples).Where(example => example.Id != "tour"))
        {
            try
            {
                await tab.ShowAsync($"/labs/{example.Path}");
                await tab.Page.WaitForFunctionAsync(HasInk);
                await StepAsync(tab);
                await Expect(tab.Page.Locator(".problem.error")).ToHaveCountAsync(0);
            }
            catch (Exception problem)
            {
                throw new InvalidOperationException($"In the example {example.Path}.\n{server.Log}", problem);
            }
        }
    }

    [Fact]
    public async Task TheArrowKeysWalkEveryTourAndEachStepsClaimsHold()
    {
        await using var tab = await browser.ResumeAsync(server);
        var bar = tab.Page.GetByTestId("tour");
        foreach (var example in Catalog.Default.Labs.Select(lab => Catalog.Default.FindExample($"{lab.Id}/tour")!))
        {
            await tab.ShowAsync($"/labs/{example.Path}");
            foreach (var step in Tour.Of(example.Design)!.Steps)
            {
                await Expect(bar).ToContainTextAsync(step.Say.Trim());
                await Expect(bar.Locator(".badge.good")).ToHaveCountAsync(step.Claims.Count);
                await tab.Page.Keyboard.PressAsync("ArrowRight");
            }
        }
    }

    private static async Task StepAsync(Tab tab)
    {
        await tab.PauseAsync();
        await tab.Page.Keyboard.PressAsync("Home");
        await Expect(tab.Tick()).ToHaveTextAsync("0");
        await Expect(tab.Page.GetByLabel("Step back")).ToBeDisabledAsync();
        if (await tab.Page.GetByLabel("Step", new() { Exact = true }).IsEnabledAsync())
        {
            await tab.Page.Keyboard.PressAsync("ArrowRight");
            await Expect(tab.Tick()).Not.ToHaveTextAsync("0");
            await tab.Page.Keyboard.PressAsync("ArrowLeft");
            await Expect(tab.Tick()).ToHaveTextAsync("0");
        }
    }
}
