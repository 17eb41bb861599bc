using System.Text.Json;
using Microsoft.JSInterop;

namespace Latticework.Client.Shell;

/// <summary>The calls into wwwroot/js/main.js.</summary>
public sealed class Script(IJSInProcessRuntime js)
{
    public void Call(string name, params object?[] arguments) => js.InvokeVoid("latticework." + name, arguments);

    public T Ask<T>(string name, params object?[] arguments) => js.Invoke<T>("latticework." + name, arguments);

    /// <summary>The labs and their examples, which the server put in the page.</summary>
    public IReadOnlyList<LabSummary> Labs() => JsonSerializer.Deserialize(Ask<string>("embedded", "labs"), Wire.Default.IReadOnlyListLabSummary)!;
}
