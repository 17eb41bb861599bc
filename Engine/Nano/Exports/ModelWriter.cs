namespace Latticework.Engine.Nano;

/// <summary>A combinational <see cref="Model"/> for each meta state, for logic tools to synthesise and to prove equivalent to other designs.</summary>
internal static class ModelWriter
{
    /// <summary>Verilog's reserved words that BitC does not reserve too.</summary>
    private static readonly HashSet<string> Reserved =
    [
        .. ("always and assign automatic begin buf bufif0 bufif1 casex casez cell cmos config deassign defparam design disable edge end endcase endconfig "
            + "endfunction endgenerate endmodule endprimitive endspecify endtable endtask event force forever fork function generate genvar highz0 highz1 "
            + "ifnone incdir include initial inout input instance integer join large liblist library localparam macromodule medium module nand negedge nmos "
            + "nor noshowcancelled not notif0 notif1 or output parameter pmos posedge primitive pull0 pull1 pulldown pullup pulsestyle_ondetect "
            + "pulsestyle_onevent rcmos real realtime reg release repeat rnmos rpmos rtran rtranif0 rtranif1 scalared showcancelled small specify specparam "
            + "strong0 strong1 supply0 supply1 table task time tran tranif0 tranif1 tri tri0 tri1 triand trior trireg use uwire vectored wait wand weak0 "
            + "weak1 wire wor xnor xor bit byte logic final priority unique").Split(' '),
    ];

    public static void WriteBlif(NanoRun run, TextWriter text)
    {
        foreach (var model in run.Code.Automaton.Metas.Select(meta => new Model(run, meta)))
        {
            string Net(int node) => model.InputOf(node) ?? $"n${node}";
            static IEnumerable<(string Name, int Node)> Bits(List<Signal> signals) =>
                signals.SelectMany(signal => signal.Nodes.Select((node, bit) => ($"{signal.Name}[{bit}]", node)));

            text.WriteLine($"# The meta state {model.Title}\n.model {model.Name}");
            text.WriteLine($".inputs{string.Concat(Bits(model.Inputs).Select(bit => " " + bit.Name))}");
            text.WriteLine($".outputs{string.Concat(Bits(model.Outputs).Select(bit => " " + bit.Name))}");
            text.WriteLine($".names {Net(0)}\n.names {Net(1)}\n1");
            foreach (int node in model.Ites)
            {
                // A net may stand only once among a table's inputs.
                var (test, then, otherwise) = model.Netlist[node];
                int[] inputs = [.. new[] { test, then, otherwise }.Distinct()];
                string Cube(char value, int arm) => string.Concat(inputs.Select(input => input == test ? value : input == arm ? '1' : '-')) + " 1\n";

                text.Write($".names {string.Join(' ', inputs.Select(Net))} {Net(node)}\n{Cube('1', then)}{(otherwise == test ? "" : Cube('0', otherwise))}");
            }

            foreach (var (name, node) in Bits(model.Outputs))
            {
                text.WriteLine($".names {Net(node)} {name}\n1 1");
            }

            text.WriteLine(".end\n");
        }
    }

    public static void WriteVerilog(NanoRun run, TextWriter text)
    {
        static string Escaped(string name) => Reserved.Contains(name) || !name.All(char.IsAscii) ? $"\\{name} " : name;

        foreach (var model in run.Code.Automaton.Metas.Select(meta => new Model(run, meta)))
        {
            string Net(int node) => node <= 1 ? $"1'b{node}" : model.InputOf(node)?.Split('[') is [var name, var bit] ? $"{Escaped(name)}[{bit}" : $"n${node}";
            IEnumerable<string> Ports(string way, List<Signal> signals) =>
                signals.Select(signal => $"  {way} [{signal.Nodes.Length - 1}:0] {Escaped(signal.Name)}");

            text.WriteLine($"// The meta state {model.Title}\nmodule {model.Name} (");
            text.WriteLine(string.Join(",\n", Ports("input", model.Inputs).Concat(Ports("output", model.Outputs))) + "\n);");
            foreach (int node in model.Ites)
            {
                text.WriteLine($"  wire {Net(node)} = {Net(model.Netlist[node].If)} ? {Net(model.Netlist[node].Then)} : {Net(model.Netlist[node].Else)};");
            }

            foreach (var output in model.Outputs)
            {
                text.WriteLine($"  assign {Escaped(output.Name)} = {{{string.Join(", ", Enumerable.Reverse(output.Nodes).Select(Net))}}};");
            }

            text.WriteLine("endmodule\n");
        }
    }
}
