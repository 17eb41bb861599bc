using Latticework.Client.Sessions;
using Microsoft.AspNetCore.Components;

namespace Latticework.Client.Workbench;

/// <summary>A part of the workbench that renders only when the parts of the session that it shows have changed.</summary>
public abstract class BenchComponent : ComponentBase, IDisposable
{
    [CascadingParameter]
    public Bench Bench { get; set; } = null!;

    protected SessionUpdate State => Bench.State;

    public void Dispose()
    {
        Bench.Changed -= OnChanged;
        GC.SuppressFinalize(this);
    }

    protected override void OnInitialized() => Bench.Changed += OnChanged;

    /// <summary>Takes note of an update, and says whether to render.</summary>
    protected abstract bool Concerns(SessionUpdate update);

    private void OnChanged(SessionUpdate update)
    {
        if (Concerns(update))
        {
            _ = InvokeAsync(StateHasChanged);
        }
    }
}
