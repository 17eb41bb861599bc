using Latticework.Engine.Labs;

namespace Latticework.Engine.Machine.Views;

/// <summary>The papers' machines, as settings to choose with one control.</summary>
internal static class Presets
{
    private const string Id = "preset";
    private const string Unchosen = "as designed";
    private const string Epp1 = "topology: indirect-cube, combining: pairwise, combineOps: same, waitBuffer: 16, memoryLatency: 2";
    private const string Freudenthal = "packetLength: 2, memoryCycle: 4, memoryLatency: 2";
    private const string Stalling = Freudenthal + ", combining: pairwise, waitBufferFull: stall";

    private static readonly string[] Keys = ["processor", "streams", "missRate", "memory", "idealLatency", "networkPeriod", MachineKeys.NetworkSection];

    private static readonly OrderedDictionary<string, Dictionary<string, string>> All = new()
    {
        ["Paracomputer"] = new() { ["memory"] = "ideal" },
        ["plain"] = Network(Freudenthal),
        ["Ultra3"] = Network(Stalling + ", switch: split, alu: decoupled, waitBuffer: 8"),
        ["decoupled"] = Network(Stalling + ", switch: split, alu: decoupled, waitBuffer: 100, adaptive: true"),
        ["coupled"] = Network(Stalling + ", waitBuffer: 100, adaptive: true"),
        ["Epp1"] = new(Network(Epp1)) { ["processor"] = "interleaved" },
        ["Morishita"] = new() { ["processor"] = "pipelined", ["networkPeriod"] = "2", ["missRate"] = "0.25" },
    };

    public static Control Control(ViewState state) => new(Id, ControlKind.Choice, "Machine", state.Text(Id, Unchosen))
    {
        Choices = [Unchosen, .. All.Keys],
        Help = "Sets the processor, the memory and the network to those of a paper's machine",
    };

    public static void Handle(Gesture gesture, Reaction reaction)
    {
        if (gesture.Control == Id && All.TryGetValue(gesture.Value ?? "", out var values))
        {
            reaction.Values.AddRange(Keys.Select(key => (key, values.GetValueOrDefault(key))));
            reaction.Values.AddRange(values.ContainsKey("processor") ? [(MachineKeys.PostedStores.Name, null)] : []);
        }
    }

    private static Dictionary<string, string> Network(string keys) => new() { [MachineKeys.NetworkSection] = $"{{{keys}}}" };
}
