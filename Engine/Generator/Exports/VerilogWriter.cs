using Latticework.Engine.Designs;

namespace Latticework.Engine.Generator;

/// <summary>Writes a view as one flat module of Verilog's primitives, and a test bench that holds it to the reference's outputs.</summary>
internal static class VerilogWriter
{
    public static void Write(DrawnView view, Verification verification, TextWriter text)
    {
        var (netlist, name) = (view.Netlist!, view.Description.Name.Text);
        var ports = verification.Views.FirstOrDefault(each => each.Drawn == view)?.Ports;
        var buses = ports is null ? [] : ports.Inputs.Append(ports.Output).Where(bus => bus.Width > 0).ToList();
        text.WriteLine($"// The {view.Id} view of {name}. Bit 0 of a port is the bus's lowest.");
        text.WriteLine($"module {Identifier(name)}({string.Join(", ", buses.Select(bus => Identifier(bus.Name)))});");
        buses.ForEach(
            bus => text.WriteLine($"  {(bus.Name == Description.Output ? "output" : "input")} [{bus.Width - 1}:0] {Identifier(bus.Name)};"));
        WriteNets(netlist, text);
        var places = buses.SelectMany(bus => bus.Bits.Index()).ToDictionary(bit => bit.Item, bit => $"{Identifier(bit.Item.Name)}[{bit.Index}]");
        foreach (var terminal in netlist.Terminals)
        {
            text.WriteLine(
                terminal.IsInput ? $"  buf ({Net(terminal.Net)}, {places[terminal.Bit]});" : $"  buf ({places[terminal.Bit]}, {Net(terminal.Net)});");
        }

        foreach (var (index, gate) in netlist.Gates.Index())
        {
            WriteGate(gate, index, text);
        }

        // Icarus does not wake a switch whose control is linked to it through other switches, as all are through the supplies.
        foreach (var control in netlist.Switches.Select(each => each.Gate).Distinct())
        {
            text.WriteLine($"  wire g${control};  buf (g${control}, {Net(control)});");
        }

        netlist.Switches.ForEach(each => text.WriteLine($"  tranif{(each.IsP ? 0 : 1)} ({Net(each.A)}, {Net(each.B)}, g${each.Gate});"));
        foreach (var pull in netlist.Pulls.Where(pull => !netlist.IsDriven[pull.Net]))
        {
            text.WriteLine($"  {(pull.High ? "pullup" : "pulldown")} ({Net(pull.Net)});");
        }

        text.WriteLine("endmodule");
        if (ports?.Output.Width > 0)
        {
            WriteBench(name, verification, text);
        }
    }

    private static string Net(int net) => $"n${net}";

    /// <summary>Every keyword is in lower case, so names without a capital are escaped, as are those that Verilog could not spell.</summary>
    private static string Identifier(string name)
    {
        var plain = string.Concat(name.Select(letter => char.IsAscii(letter) ? letter.ToString() : $"${(int)letter:x4}"));
        return plain.Any(char.IsAsciiLetterUpper) && char.IsAsciiLetter(plain[0]) ? plain : $"\\{plain} ";
    }

    private static void WriteNets(Netlist netlist, TextWriter text)
    {
        var used = netlist.Gates.SelectMany(gate => gate.Inputs.Append(gate.Output))
            .Concat(netlist.Switches.SelectMany(each => new[] { each.Gate, each.A, each.B }))
            .Concat(netlist.Pulls.Select(pull => pull.Net))
            .Concat(netlist.Terminals.Select(terminal => terminal.Net));
        foreach (var net in used.Distinct().Order())
        {
            text.WriteLine(
                $"  {(net == netlist.Ground ? "supply0" : net == netlist.Supply ? "supply1" : "wire")} {Net(net)};  // {netlist.NameOf(net)}");
        }
    }

    private static void WriteGate(Gate gate, int index, TextWriter text)
    {
        var inputs = Array.ConvertAll(gate.Inputs, Net);
        if (gate.Kind == GateKind.Carry)
        {
            var pairs = Array.ConvertAll([0, 1, 2], pair => $"c${index}_{pair}");
            text.WriteLine($"  wire {string.Join(", ", pairs)};");
            text.WriteLine($"  and {string.Join(", ", pairs.Select((pair, first) => $"({pair}, {inputs[first]}, {inputs[(first + 1) % 3]})"))};");
            inputs = pairs;
        }

        var primitive = gate.Kind switch { GateKind.Sum => "xor", GateKind.Carry => "or", _ => Key.Word(gate.Kind) };
        var none = gate.Kind is GateKind.And or GateKind.Nand ? "1'b1" : "1'b0";
        text.WriteLine($"  {primitive} ({Net(gate.Output)}, {(inputs.Length == 0 ? none : string.Join(", ", inputs))});");
    }

    private static void WriteBench(string name, Verification verification, TextWriter text)
    {
        var (vectors, reference) = (verification.Vectors!, verification.Views[0]);
        var (output, count) = (reference.Ports.Output, Math.Min(vectors.Count, GeneratorLimits.TruthRows));
        text.WriteLine($"\n// Prints PASS if the module gives what the {reference.Id} view does.");
        text.WriteLine($"module {Identifier(name + "_bench")};");
        foreach (var bus in vectors.Inputs)
        {
            text.WriteLine($"  reg [{bus.Width - 1}:0] {Identifier(bus.Name)};");
        }

        var connections = vectors.Inputs.Append(output).Select(bus => $".{Identifier(bus.Name)}({Identifier(bus.Name)})");
        text.WriteLine($$"""
              wire [{{output.Width - 1}}:0] OUTPUT;
              integer failures$ = 0;
              {{Identifier(name)}} circuit$({{string.Join(", ", connections)}});
              task expect$(input [{{output.Width - 1}}:0] wanted);
                #1 if (OUTPUT !== wanted) begin
                  failures$ = failures$ + 1;
                  $display("vector %0d: %b, not %b", $time - 1, OUTPUT, wanted);
                end
              endtask
              initial begin
            """);
        for (var index = 0; index < count; index++)
        {
            var inputs = vectors.Inputs.Zip(vectors[index], (bus, pattern) => $"{Identifier(bus.Name)} = {bus.Width}'b{bus.Text(pattern)}; ");
            text.WriteLine(
                $"    {string.Concat(inputs)}expect$({output.Width}'b{verification.Truth[index / Outcomes.Lanes].Text(index % Outcomes.Lanes)});");
        }

        text.WriteLine($"""
                if (failures$ == 0) $display("PASS: {count} vectors");
                else $display("FAIL: %0d of {count} vectors", failures$);
              end
            endmodule
            """);
    }
}
