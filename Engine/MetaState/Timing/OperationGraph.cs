using System.Collections.Immutable;

namespace Latticework.Engine.MetaState;

/// <summary>What an operand is, whatever variable holds it: a constant, a variable as it was found, or an operation's result.</summary>
/// <param name="producer">The operation to wait for, or -1.</param>
internal sealed class Quantity(int number, string name, int producer)
{
    public int Number => number;

    public string Name => name;

    public int Producer => producer;
}

/// <param name="Instruction">Null for a select.</param>
/// <param name="Waits">The earlier operations that it waits for.</param>
/// <param name="Members">Those that need it; several where it is shared.</param>
internal sealed record Operation(Opcode Code, Instruction? Instruction, Quantity[] Operands, int[] Waits, List<int> Members, Quantity Result)
{
    public string Text
    {
        get
        {
            string[] names = [.. Operands.Select(operand => operand.Name)];
            string Element(IEnumerable<string> indices) => Instruction!.Array!.Name + string.Concat(indices.Select(index => $"[{index}]"));

            return Code switch
            {
                _ when Code.IsBinary() => $"{Result.Name} = {names[0]} {Code.Sign()} {names[1]}",
                _ when Code.IsOperator() => $"{Result.Name} = {Code.Sign()}{names[0]}",
                Opcode.Load => $"{Result.Name} = load {Element(names)}",
                Opcode.Store => $"store {Element(names[..^1])}, {names[^1]}",
                Opcode.Select => $"{Result.Name} = select {(names is [] ? "frame" : string.Join(", ", names))}",
                Opcode.Call => $"call {Instruction!.Callee!.Name}({string.Join(", ", names)})",
                Opcode.Io => $"{Instruction!.Format!.Function}({string.Join(", ", names)})",
                _ => $"{Code.Sign()} {names[0]}",
            };
        }
    }
}

/// <summary>The operations of a meta state and what each waits for, found by numbering values along every path.</summary>
internal sealed class OperationGraph
{
    private readonly bool shares;
    private readonly Dictionary<(Opcode, int, int), Operation> operators = [];
    private readonly Dictionary<long, Quantity> constants = [];
    private readonly Dictionary<(Variable, int Frame), Quantity> found = [];
    private int quantities;

    /// <summary>A state by itself.</summary>
    public OperationGraph(FlowState state, bool shares)
    {
        this.shares = shares;
        Walk(state, 0, PathView.Start);
    }

    public OperationGraph(SpeculativeMeta meta, bool shares)
    {
        this.shares = shares;
        var after = new PathView[meta.Members.Count];
        foreach (var member in meta.InFlowOrder())
        {
            var entering = member.Ways.Select(way => after[way.From.Index]).Distinct().ToList();
            after[member.Index] = Walk(member.State, member.Index, entering switch { [] => PathView.Start, [var only] => only, _ => Join(entering, member) });
        }
    }

    /// <summary>In the order generated, and so each after those that it waits for.</summary>
    public List<Operation> Operations { get; } = [];

    /// <summary>Assignments to scalars, which cost nothing.</summary>
    public List<(int Member, Variable Variable, Quantity Value)> Renames { get; } = [];

    public Dictionary<int, Quantity> Tests { get; } = [];

    /// <summary>For each operation, the length of the longest chain that starts with it.</summary>
    public int[] Chains()
    {
        int[] chains = [.. Operations.Select(_ => 1)];
        for (int index = Operations.Count - 1; index >= 0; index--)
        {
            foreach (int earlier in Operations[index].Waits)
            {
                chains[earlier] = Math.Max(chains[earlier], chains[index] + 1);
            }
        }

        return chains;
    }

    public List<int>[] Dependants()
    {
        List<int>[] dependants = [.. Operations.Select(_ => new List<int>())];
        foreach (var (index, operation) in Operations.Index())
        {
            Array.ForEach(operation.Waits, earlier => dependants[earlier].Add(index));
        }

        return dependants;
    }

    private Quantity Read(PathView view, Operand operand)
    {
        if (operand.Variable is not { } variable)
        {
            return constants.GetValueOrDefault(operand.Constant)
                ?? (constants[operand.Constant] = new Quantity(quantities++, Values.Exact(operand.Constant), -1));
        }

        int frame = variable.InFrame ? view.Frame : -1;
        return view.ValuesLike(variable).GetValueOrDefault(variable) ?? found.GetValueOrDefault((variable, frame))
            ?? (found[(variable, frame)] = new Quantity(quantities++, frame < 0 ? variable.Name : $"{variable.Name}'", frame));
    }

    private Operation Add(Opcode code, Instruction? instruction, Quantity[] operands, IEnumerable<int> waits, int member)
    {
        int[] all = [.. operands.Select(operand => operand.Producer).Concat(waits).Where(producer => producer >= 0).Distinct()];
        Operations.Add(new Operation(code, instruction, operands, all, [member], new Quantity(quantities++, $"t{Operations.Count}", Operations.Count)));
        return Operations[^1];
    }

    private Quantity Compute(Instruction instruction, Quantity[] operands, int member)
    {
        var (left, right) = (operands[0].Number, operands[^1].Number);
        var key = instruction.Code.Commutes() && left > right ? (instruction.Code, right, left) : (instruction.Code, left, right);
        if (!shares || !operators.TryGetValue(key, out var operation))
        {
            operators[key] = operation = Add(instruction.Code, instruction, operands, [], member);
        }
        else if (operation.Members[^1] != member)
        {
            operation.Members.Add(member);
        }

        return operation.Result;
    }

    private PathView Walk(FlowState state, int member, PathView view)
    {
        foreach (var instruction in state.Instructions)
        {
            var (code, before) = (instruction.Code, view);
            var operands = Array.ConvertAll(instruction.Operands, operand => Read(before, operand));
            Quantity? result = null;
            if (code.IsOperator())
            {
                result = Compute(instruction, operands, member);
            }
            else if (code == Opcode.Load)
            {
                result = Add(code, instruction, operands, view.Effects, member).Result;
                view = view with { Pending = view.Pending.Push(result.Producer) };
            }
            else if (code.IsEffect())
            {
                result = Add(code, instruction, operands, view.Effects.Concat(view.Pending), member).Result;
                view = view with { Effects = [result.Producer], Pending = [] };
                view = code is Opcode.Call or Opcode.Return ? view with { Frame = result.Producer, Locals = view.Locals.Clear() } : view;
            }
            else if (code != Opcode.Clear)
            {
                result = code == Opcode.Copy ? operands[0]
                    : code == Opcode.Result ? new Quantity(quantities++, "result", view.Frame)
                    : new Quantity(quantities++, instruction.Array!.Name, operands.Select(index => index.Producer).DefaultIfEmpty(-1).Max());
            }

            if (instruction.Target is { } target)
            {
                view = view.With(target, result!);
                Renames.AddRange(target.Storage == Storage.Temporary ? [] : [(member, target, result!)]);
            }
        }

        if (state.Ending is not (Ending.Branch or Ending.Switch) || state.Arcs.Count < 2)
        {
            return view;
        }

        int producer = (Tests[member] = Read(view, state.Test)).Producer;
        return view with { Pending = view.Pending.Push(producer), Conditions = view.Conditions.Push(producer) };
    }

    /// <summary>Where paths meet in one member, a select picks each value that differs.</summary>
    private PathView Join(List<PathView> views, Member member)
    {
        ImmutableStack<int> Union(Func<PathView, ImmutableStack<int>> part) => [.. views.SelectMany(part).Distinct()];

        var joined = views[0] with
        {
            Effects = Union(view => view.Effects),
            Pending = Union(view => view.Pending),
            Conditions = Union(view => view.Conditions),
        };
        if (views.Exists(view => view.Frame != joined.Frame))
        {
            var frames = views.Select(view => view.Frame);
            joined = joined with { Frame = Add(Opcode.Select, null, [], frames.Concat(joined.Conditions), member.Index).Result.Producer };
        }

        // A temporary that only some paths set is dead by now.
        var variables = views.SelectMany(view => view.Globals.Keys.Concat(view.Locals.Keys)).Distinct()
            .Where(variable => variable.Storage != Storage.Temporary || views.TrueForAll(view => view.Locals.ContainsKey(variable)))
            .OrderBy(variable => (variable.InFrame, variable.Slot)).ThenBy(variable => variable.Name, StringComparer.Ordinal);
        foreach (var variable in variables)
        {
            Quantity[] values = [.. views.Select(view => Read(view, variable)).Distinct()];
            joined = joined.With(variable, values is [var same] ? same : Add(Opcode.Select, null, values, joined.Conditions, member.Index).Result);
        }

        return joined;
    }

    /// <summary>What is known at a point of one path.</summary>
    /// <param name="Frame">The call or return that produced the locals, or -1.</param>
    /// <param name="Effects">The latest effects, which wait for all before them.</param>
    /// <param name="Pending">The loads, and the producers of conditions, since those.</param>
    private sealed record PathView(
        ImmutableDictionary<Variable, Quantity> Globals,
        ImmutableDictionary<Variable, Quantity> Locals,
        int Frame,
        ImmutableStack<int> Effects,
        ImmutableStack<int> Pending,
        ImmutableStack<int> Conditions)
    {
        public static PathView Start { get; } = new([], [], -1, [], [], []);

        public ImmutableDictionary<Variable, Quantity> ValuesLike(Variable variable) => variable.InFrame ? Locals : Globals;

        public PathView With(Variable variable, Quantity value) =>
            variable.InFrame ? this with { Locals = Locals.SetItem(variable, value) } : this with { Globals = Globals.SetItem(variable, value) };
    }
}
