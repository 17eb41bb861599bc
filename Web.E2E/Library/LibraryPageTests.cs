using System.Net;
using AngleSharp.Dom;
using Bunit;
using Latticework.Client.Library;
using Latticework.Web.E2E.Api;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;
using MudBlazor;
using MudBlazor.Services;

namespace Latticework.Web.E2E.Library;

/// <summary>The page's components, calling the real server. Each test searches for a word that only its own design has.</summary>
[Collection(SharedServer.Name)]
public sealed class LibraryPageTests(Server server) : IAsyncLifetime
{
    private readonly string word = Guid.NewGuid().ToString("N");
    private IRenderedComponent<LibraryPage> page = null!;
    private IRenderedComponent<MudDialogProvider> dialogs = null!;
    private string id = "";

    private BunitContext Context { get; } = new();

    private string Title => $"<i>{word}</i>";

    public async Task InitializeAsync()
    {
        id = (await server.SaveAsync(Design.FromText("first", title: Title))).Id;
        await server.SaveAsync(Design.FromText("another design"));
        Context.JSInterop.Mode = JSRuntimeMode.Loose;
        Context.Services.AddMudServices().AddSingleton(server.Http).AddSingleton<IReadOnlyList<LabSummary>>([]);
        Context.Render<MudPopoverProvider>();
        dialogs = Context.Render<MudDialogProvider>();
        page = Context.Render<LibraryPage>();
        await page.WaitForElementAsync("td", Executable.Patience);
        await page.InvokeAsync(() => page.Find("input[aria-label=Search]").Input(word));
        await ExpectRowsAsync(Title);
    }

    public async Task DisposeAsync() => await Context.DisposeAsync();

    [Fact]
    public void ATitleStaysTextAndLinksToItsDesign()
    {
        Assert.Empty(page.FindAll("td i"));
        Assert.Equal($"/designs/{id}", page.Find("td a").GetAttribute("href"));
        Assert.Equal($"/api/designs/{id}/export", page.Find("a[aria-label=Export][download]").GetAttribute("href"));
    }

    [Fact]
    public async Task RenameAndDuplicateShowInTheList()
    {
        await PressAsync(page, "Rename");
        await dialogs.WaitForElementAsync("input", Executable.Patience);
        await dialogs.InvokeAsync(() => dialogs.Find("input").Input($"  {word} mine "));
        await PressAsync(dialogs, "Save");
        await ExpectRowsAsync($"{word} mine");

        await PressAsync(page, "Duplicate");

        await ExpectRowsAsync($"{word} mine (copy)", $"{word} mine");
    }

    [Fact]
    public async Task ADesignGoesToTheTrashAndComesBack()
    {
        await PressAsync(page, "Move to trash");
        await ExpectRowsAsync();
        await PressAsync(page, "Trash");
        await ExpectRowsAsync(Title);

        await PressAsync(page, "Restore");
        await ExpectRowsAsync();
        await PressAsync(page, "Library");

        await ExpectRowsAsync(Title);
    }

    [Fact]
    public async Task DeletingForGoodAsksFirst()
    {
        await PressAsync(page, "Move to trash");
        await ExpectRowsAsync();
        await PressAsync(page, "Trash");
        await PressAsync(page, "Delete for good");
        await dialogs.WaitForElementAsync("button", Executable.Patience);
        Assert.Single(await server.ListAsync($"trash=true&search={word}"));

        await PressAsync(dialogs, "Delete");

        await ExpectRowsAsync();
        Assert.Empty(await server.ListAsync($"trash=true&search={word}"));
    }

    [Fact]
    public async Task TheHistoryShowsARevisionAndRestoresIt()
    {
        await server.PutAsync(id, Design.FromText("second", title: Title), 1).ExpectAsync(HttpStatusCode.OK);
        var snackbars = Context.Render<MudSnackbarProvider>();
        await PressAsync(page, "History");
        await dialogs.WaitForAssertionAsync(() => Assert.Equal("second", dialogs.Find("pre").TextContent), Executable.Patience);

        await dialogs.InvokeAsync(() => dialogs.Find("[aria-pressed=false]").Click());
        await dialogs.WaitForAssertionAsync(() => Assert.Equal("first", dialogs.Find("pre").TextContent), Executable.Patience);
        await PressAsync(dialogs, "Restore this revision");

        await snackbars.WaitForAssertionAsync(() => Assert.Contains("Revision 1 is restored", snackbars.Markup), Executable.Patience);
        HttpAssertions.AssertSame(Design.FromText("first", title: Title), await server.DesignAsync(id));
    }

    [Fact]
    public async Task AChangeThatFailsSaysWhyAndRefreshesTheList()
    {
        await server.Http.DeleteAsync($"/api/designs/{id}").ExpectAsync(HttpStatusCode.NoContent);

        await PressAsync(page, "Duplicate");

        await ExpectRowsAsync();
        Assert.Contains("it is in the trash", page.Find("[role=alert]").TextContent);
    }

    /// <summary>Does not wait for the handler, which may itself be waiting on a dialog.</summary>
    private static async Task PressAsync<T>(IRenderedComponent<T> part, string name)
        where T : IComponent
    {
        IElement? Button() =>
            part.FindAll("button").FirstOrDefault(button => (button.GetAttribute("aria-label") ?? button.TextContent.Trim()) == name);
        await part.WaitForStateAsync(() => Button() is not null, Executable.Patience);
        await part.InvokeAsync(() => { _ = Button()!.ClickAsync(new()); });
    }

    private Task ExpectRowsAsync(params string[] titles) => page.WaitForAssertionAsync(
        () => Assert.Equal(titles, page.FindAll("td.library-title").Select(cell => cell.TextContent.Trim())), Executable.Patience);
}
