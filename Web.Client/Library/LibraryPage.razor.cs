using MudBlazor;

namespace Latticework.Client.Library;

/// <summary>The saved designs and the trash. Files that are chosen or dropped are sent by files.js, and never pass through WebAssembly.</summary>
public sealed partial class LibraryPage(HttpClient http, IReadOnlyList<LabSummary> labs, IDialogService dialogs, ISnackbar snackbar)
{
    private const int PageSize = 25;
    private const string Live = "library";
    private const string Trash = "trash";

    private static readonly (string Id, string Title)[] Shelves = [(Live, "Library"), (Trash, "Trash")];

    private readonly LibraryClient library = new(http);
    private DesignSummary[]? rows;
    private string search = "";
    private string? problem;
    private bool trash;
    private int latestLoad;

    protected override Task OnInitializedAsync() => ReloadAsync();

    private string LabTitle(string? id) => labs.FirstOrDefault(lab => lab.Id == id)?.Title ?? id ?? "–";

    private Task SearchAsync(string? text)
    {
        search = text ?? "";
        return ReloadAsync();
    }

    private Task ShowAsync(bool showTrash)
    {
        (trash, rows) = (showTrash, null);
        return ReloadAsync();
    }

    private async Task RenameAsync(DesignSummary row)
    {
        if (await RenameDialog.AskAsync(dialogs, row.Title) is { } title)
        {
            await ChangeAsync(() => library.RenameAsync(row.Id, title));
        }
    }

    private Task DuplicateAsync(DesignSummary row) => ChangeAsync(() => library.DuplicateAsync(row.Id));

    private async Task ShowHistoryAsync(DesignSummary row)
    {
        if (await HistoryDialog.AskAsync(dialogs, row.Id, row.Title) is { } revision)
        {
            await ChangeAsync(async () =>
            {
                await library.RevertAsync(row.Id, revision);
                snackbar.Add($"Revision {revision} is restored. What it replaced is still in the history.");
            });
        }
    }

    private Task TrashAsync(DesignSummary row) => ChangeAsync(async () =>
    {
        await library.TrashAsync(row.Id);
        snackbar.Add($"“{row.Title}” is in the trash.", key: row.Id, configure: message =>
        {
            message.Action = "Undo";
            message.RequireInteraction = false;
            message.OnClick = _ => RestoreAsync(row);
        });
    });

    private Task RestoreAsync(DesignSummary row) => ChangeAsync(() => library.RestoreAsync(row.Id));

    private async Task PurgeAsync(DesignSummary row)
    {
        var question = $"“{row.Title}” and its history will be deleted. This cannot be undone.";
        if (await dialogs.ShowMessageBoxAsync("Delete for good?", question, "Delete", cancelText: "Cancel") == true)
        {
            await ChangeAsync(() => library.PurgeAsync(row.Id));
        }
    }

    /// <summary>The list is read again even after a failure, whose likely cause is that another tab changed the library.</summary>
    private async Task ChangeAsync(Func<Task> change)
    {
        problem = null;
        await AttemptAsync(change);
        await ReloadAsync();
        StateHasChanged();
    }

    private Task ReloadAsync() => AttemptAsync(async () =>
    {
        var load = ++latestLoad;
        var listed = await library.ListAsync(trash, search);
        rows = load == latestLoad ? listed : rows;
    });

    private async Task AttemptAsync(Func<Task> call)
    {
        try
        {
            await call();
        }
        catch (HttpRequestException failure)
        {
            problem = failure.Message;
        }
    }
}
