using Latticework.Client.Shell;

namespace Latticework.Client.Sessions;

/// <summary>Keeps one design open at a time. Blazor makes the next page before it disposes of the last, so the last is closed from here.</summary>
public sealed class Benches(IServerLink link, Script script) : IDisposable
{
    private Bench? current;

    public Bench Open(OpenRequest wanted)
    {
        current?.Dispose();
        return current = new Bench(link, script, wanted);
    }

    public void Dispose() => current?.Dispose();
}
