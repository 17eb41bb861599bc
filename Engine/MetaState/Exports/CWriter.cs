using System.Text;
using Latticework.Engine.Designs;
using static System.FormattableString;

namespace Latticework.Engine.MetaState;

/// <summary>The converted program as one C function: a label for each meta state, its members under their guards, and an explicit stack.</summary>
internal sealed class CWriter(MetaStatePlan plan, ConvertedProgram converted)
{
    private const string Preamble = """
        /* A program after meta-state conversion. m holds a processor's globals and then its frames; below a frame lie the caller's
           frame, the return arc and the stack's earlier top. */
        #include <stdio.h>
        #include <stdlib.h>
        #include <string.h>

        #define WRAP(a, op, b) ((int)((unsigned)(a) op (unsigned)(b)))
        #define DIVIDE(a, b) ((b) == -1 ? WRAP(0, -, a) : (a) / (b))
        #define REMAINDER(a, b) ((b) == -1 ? 0 : (a) % (b))
        #define ROOM(cells) if ((cells) > p->room) m = p->m = realloc(m, sizeof(int) * (p->room = 2 * (cells)))
        #define PRINT(...) (n = snprintf(0, 0, __VA_ARGS__), p->text = realloc(p->text, p->length + n + 1), \
            sprintf(p->text + p->length, __VA_ARGS__), p->length += n, n)
        #define EACH_IN(s) for (p = pe; p < pe + NPE; p++) if (m = p->m, p->state == (s))

        struct processor { int *m, room, fp, top, result, state, next, read, length; char *text; };
        """;

    private readonly Workload workload = plan.Workload ?? throw new DesignException("The 'c' export needs a program, and this design has a graph.");
    private readonly CodeText text = new();

    public string Write()
    {
        var program = workload.Program;
        int frame = program.GlobalCells + Processor.LinkCells;
        text.Raw(Preamble).Line($"\nenum {{ NPE = {plan.Processors}, STATES = {plan.Graph.States.Count}, INPUTS = {workload.Input.Length} }};")
            .Line($"static const int input[] = {{ {string.Join(", ", workload.Input.Append(0).Select(number => Values.Exact(number)))} }};")
            .Raw("static struct processor pe[NPE];\n\nint main(void)\n{\n    struct processor *p;\n    int *m, n, arc = 0, next = 0;")
            .Line($"    static char {(plan.Mode == Mode.Simd ? "occupied[STATES]" : $"guard[{converted.Metas.Max(meta => meta.States.Count)}]")};")
            .Raw("    for (p = pe; p < pe + NPE; p++) {")
            .Line($"        p->fp = {frame}, p->room = p->top = {frame + program.Main.FrameCells};")
            .Raw("        m = p->m = calloc(p->room, sizeof(int)), m[0] = p - pe, m[1] = NPE;");
        var initial = Enumerable.Range(0, plan.Processors).Select(number => program.InitialGlobals(number, plan.Processors)).ToList();
        foreach (int cell in program.Initialisers.Select(initialiser => initialiser.Cell))
        {
            string[] values = [.. initial.Select(cells => Values.Exact(cells[cell]))];
            text.Line($"        m[{cell}] = {(values.Distinct().Count() == 1 ? values[0] : $"((int[]){{ {string.Join(", ", values)} }})[p - pe]")};");
        }

        text.Raw("    }\n    p = pe;");
        foreach (var meta in converted.Metas)
        {
            if (meta is SpeculativeMeta speculative)
            {
                Write(speculative);
            }
            else
            {
                Write((SimdMeta)meta);
            }
        }

        return text.Raw("\ndone:\n    for (p = pe; p < pe + NPE; p++) if (p->length) fwrite(p->text, 1, p->length, stdout);\n    return pe->result;\n}")
            .ToString();
    }

    private static string Address(Variable variable) => variable.InFrame ? Invariant($"p->fp + {variable.Slot}") : Values.Exact(variable.Slot);

    private static string Read(Operand operand) => operand.Variable is { } variable ? $"m[{Address(variable)}]" : Invariant($"({operand.Constant})");

    private static string Element(Variable variable, IEnumerable<Operand> indices) => (variable.IsReference ? Read(variable) : Address(variable))
        + string.Concat(indices.Select((index, level) => Invariant($" + {Read(index)} * {variable.Stride(level)}")));

    private static string Quote(string format) => string.Concat(Encoding.UTF8.GetBytes(format).Select(code => (char)code switch
    {
        '\n' => "\\n",
        < ' ' or > '~' or '"' or '\\' or '?' => "\\" + Convert.ToString(code, 8).PadLeft(3, '0'),
        var plain => plain.ToString(),
    }));

    private static string Statement(Instruction instruction)
    {
        var (code, operands, array) = (instruction.Code, instruction.Operands, instruction.Array!);
        string[] values = Array.ConvertAll(operands, Read);
        string target = instruction.Target is null ? "" : Read(instruction.Target);
        return code switch
        {
            Opcode.Add or Opcode.Subtract or Opcode.Multiply => $"{target} = WRAP({values[0]}, {code.Sign()}, {values[1]});",
            Opcode.Divide or Opcode.Remainder => $"{target} = {code.ToString().ToUpperInvariant()}({values[0]}, {values[1]});",
            Opcode.ShiftLeft => $"{target} = WRAP({values[0]}, <<, {values[1]} & 31);",
            Opcode.ShiftRight => $"{target} = {values[0]} >> ({values[1]} & 31);",
            Opcode.Negate => $"{target} = WRAP(0, -, {values[0]});",
            _ when code.IsBinary() => $"{target} = {values[0]} {code.Sign()} {values[1]};",
            _ when code.IsOperator() => $"{target} = {code.Sign()}{values[0]};",
            Opcode.Copy => $"{target} = {values[0]};",
            Opcode.Load => $"{target} = m[{Element(array, operands)}];",
            Opcode.Store => $"m[{Element(array, operands[..^1])}] = {values[^1]};",
            Opcode.Refer => $"{target} = {Element(array, operands)};",
            Opcode.Clear => Invariant($"memset(m + {Address(array)}, 0, sizeof(int) * {array.Cells});"),
            Opcode.Result => $"{target} = p->result;",
            Opcode.Call => Call(instruction, values),
            Opcode.Return => $"p->result = {values[0]}, arc = m[p->fp - 2], p->top = m[p->fp - 1], p->fp = m[p->fp - 3];",
            Opcode.Exit => $"p->result = {values[0]};",
            _ when instruction.Format!.Reads => Scan(instruction, target),
            _ => $"n = PRINT({string.Join(", ", values.Prepend($"\"{Quote(instruction.Format.Text)}\""))}); "
                + $"{target} = {(instruction.Format.Function == "putchar" ? $"{values[0]} & 255" : "n")};",
        };
    }

    private static string Call(Instruction call, string[] values) =>
        Invariant($"n = p->top + 3; ROOM(n + {call.Callee!.FrameCells}); memset(m + n, 0, sizeof(int) * {call.Callee.LocalCells}); ")
        + string.Concat(call.Callee.Parameters.Zip(values, (parameter, value) => Invariant($"m[n + {parameter.Slot}] = {value}; ")))
        + Invariant($"m[n - 3] = p->fp, m[n - 2] = {call.ReturnArc}, m[n - 1] = p->top, p->fp = n, p->top = n + {call.Callee.FrameCells};");

    private static string Scan(Instruction scan, string target)
    {
        var (code, first) = (new StringBuilder("n = 0; "), 0);
        foreach (var variable in scan.Filled)
        {
            string element = Element(variable, scan.Operands[first..(first += variable.Dimensions.Length)]);
            code.Append("if (p->read < INPUTS) m[").Append(element).Append("] = input[p->read++], n++; ");
        }

        return $"{code}{target} = {(scan.Filled.Length == 0 ? "0" : "n ? n : -1")};";
    }

    /// <param name="follow">What to do for an arc, by its index.</param>
    private void WriteState(string opening, FlowState state, Func<int, string> follow, string halt)
    {
        text.Line($"    {opening} {{ /* {state.Name} */");
        state.Instructions.ForEach(instruction => text.Line($"        {Statement(instruction)}"));
        int last = state.Arcs.Count - 1;
        string Cases(Func<int, long> value) => string.Concat(Enumerable.Range(0, last).Select(arc => Invariant($"case {value(arc)}: {follow(arc)} break; ")));

        text.Raw("        " + state.Ending switch
        {
            Ending.Halt => halt,
            Ending.Branch => $"if ({Read(state.Test)}) {follow(0)} else {follow(1)}",
            _ when last == 0 => follow(0),
            Ending.Switch => $"switch ({Read(state.Test)}) {{ {Cases(arc => state.Cases!.GetAt(arc).Key)}default: {follow(last)} }}",
            _ => $"switch (arc) {{ {Cases(arc => arc)}default: {follow(last)} }}",
        }).Raw("    }");
    }

    private void Write(SpeculativeMeta meta)
    {
        text.Line($"\nmeta{meta.Number}: /* {meta.Text(8)} */\n    memset(guard, 0, {meta.Members.Count}), guard[0] = 1;");
        foreach (var member in meta.InFlowOrder())
        {
            string Follow(int arc) =>
                member.Links[arc] is var link and >= 0 ? Invariant($"guard[{link}] = 1;") : Invariant($"next = {meta.Exits[~member.Links[arc]].Target};");

            WriteState(Invariant($"if (guard[{member.Index}])"), member.State, Follow, "goto done;");
        }

        text.Raw($"    switch (next) {{ {string.Concat(meta.Successors.Select(next => Invariant($"case {next}: goto meta{next}; ")))}default: goto done; }}");
    }

    private void Write(SimdMeta meta)
    {
        text.Line($"\nmeta{meta.Number}: /* {meta.Title} */");
        foreach (var state in meta.Active)
        {
            WriteState(Invariant($"EACH_IN({state.Number})"), state, arc => Invariant($"p->next = {state.Targets[arc].Number};"), "p->next = -1;");
        }

        text.Raw("    memset(occupied, 0, STATES), n = 0;")
            .Raw("    for (p = pe; p < pe + NPE; p++) if ((p->state = p->next) >= 0 && !occupied[p->state]) occupied[p->state] = 1, n++;");

        // Smaller sets first: the first that holds every occupied state is the successor.
        foreach (var next in meta.Successors.Select(number => converted.Metas[number]).OrderBy(next => next.States.Count))
        {
            text.Line($"    if (n && n == {string.Join(" + ", next.States.Select(state => Invariant($"occupied[{state.Number}]")))}) goto meta{next.Number};");
        }

        text.Raw("    goto done;");
    }
}
