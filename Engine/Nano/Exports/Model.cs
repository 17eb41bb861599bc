using Latticework.Engine.MetaState;

namespace Latticework.Engine.Nano;

/// <summary>A vector of a model's inputs or outputs, as the netlist's nodes. An input that no SITE reads has a number beyond those.</summary>
internal sealed record Signal(string Name, int[] Nodes);

/// <summary>
/// A block as a combinational circuit. Each file-level variable, the state number and each local's register has an input and a <c>_next</c>
/// output; neighbours' values have inputs alone, and each state that may come next has a <c>goes_to</c> output.
/// </summary>
internal sealed class Model
{
    private readonly HashSet<string> names = [];
    private readonly Dictionary<int, string> inputOf = [];

    public Model(NanoRun run, SimdMeta meta)
    {
        var (map, program) = (run.Code.Map, run.Plan.Program);
        (Name, Title) = (run.Plan.Graph.States.Count == 1 ? "nano" : $"nano_{meta.Number}", meta.Title);
        Netlist = new Netlist(run.Code.Blocks[meta.Number], map);
        var leaves = Enumerable.Range(2, Netlist.Count - 2).Where(node => !Netlist.IsIte(node)).ToLookup(Netlist.RegisterOf);
        var polled = Netlist.Polled.Where(poll => poll.Flag < run.Plan.Graph.States.Count).ToList();
        Ites = [.. Netlist.Under(Netlist.Roots).Where(Netlist.IsIte).Order()];

        // The program's own names are given out first, so that only made-up ones ever have to change.
        names.UnionWith(program.Globals.Where(variable => !variable.IsArray).Select(variable => variable.Name));
        List<(string Name, int[] Registers)> kept =
        [
            .. program.Variables.Select(variable => (names.Contains(variable.Name) ? variable.Name : Unique(variable.Name), map[variable])),
            .. map.State.Length > 0 ? [(Unique("state"), map.State)] : Array.Empty<(string, int[])>(),
            .. Enumerable.Range(0, map.Count).Where(register => map.OwnerOf(register)?.Use == Use.Local)
                .Select(register => (Unique($"r{register}"), new[] { register })),
        ];
        foreach (var (name, registers) in kept)
        {
            int[] before = [.. registers.Select(register => leaves[register].DefaultIfEmpty(Netlist.Count + register).First())];
            AddInput(name, before);
            Outputs.Add(new Signal(Unique($"{name}_next"), [.. registers.Zip(before, (register, old) => Netlist.Stores.GetValueOrDefault(register, old))]));
        }

        foreach (var remote in program.Remotes.Where(remote => map.Find(remote.Copy) is not null))
        {
            AddInput(Unique(remote.Copy.Name), [.. map[remote.Copy].Select(register => leaves[register].DefaultIfEmpty(Netlist.Count + register).First())]);
        }

        foreach (int leaf in leaves.SelectMany(nodes => nodes).Where(leaf => !inputOf.ContainsKey(leaf)))
        {
            AddInput(Unique(Netlist.NameOf(leaf)), [leaf]);
        }

        Outputs.AddRange(polled.GroupBy(poll => poll.Flag, poll => poll.Node)
            .Select(nodes => new Signal(Unique($"goes_to_{run.Plan.Graph.States[nodes.Key].Name}"), [.. nodes])));
    }

    public string Name { get; }

    public string Title { get; }

    public Netlist Netlist { get; }

    public List<int> Ites { get; }

    public List<Signal> Inputs { get; } = [];

    public List<Signal> Outputs { get; } = [];

    /// <summary>An input's name and bit, as <c>a[0]</c>; null for a constant or an ITE.</summary>
    public string? InputOf(int node) => inputOf.GetValueOrDefault(node);

    private void AddInput(string name, int[] nodes)
    {
        Inputs.Add(new Signal(name, nodes));
        foreach (var (bit, node) in nodes.Index())
        {
            inputOf[node] = $"{name}[{bit}]";
        }
    }

    /// <summary><c>v[2]</c> becomes <c>v_2</c>, and <c>north(v)</c> becomes <c>north_v</c>.</summary>
    private string Unique(string wanted)
    {
        string name = string.Concat(wanted.Where(letter => letter is not (']' or ')')).Select(letter => letter is '[' or '(' ? '_' : letter));
        while (!names.Add(name))
        {
            name += "_";
        }

        return name;
    }
}
