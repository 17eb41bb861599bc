namespace Latticework.Engine.Generator;

/// <summary>Writes Berkeley's switch-level netlist. It has no gates, so those are only counted; a pull is a resistor.</summary>
internal static class SimWriter
{
    public static void Write(Netlist netlist, TextWriter text)
    {
        string Node(int net) => net == netlist.Supply ? "Vdd" : netlist.NameOf(net).Replace("#", "_", StringComparison.Ordinal);

        text.WriteLine("| units: 100 tech: scmos format: MIT");
        foreach (var each in netlist.Switches)
        {
            text.WriteLine($"{(each.IsP ? 'p' : 'n')} {Node(each.Gate)} {Node(each.A)} {Node(each.B)} 2 {(each.IsP ? 8 : 4)}");
        }

        foreach (var pull in netlist.Pulls.Where(pull => !netlist.IsDriven[pull.Net]))
        {
            text.WriteLine($"r {Node(pull.Net)} {(pull.High ? "Vdd" : "GND")} 500000");
        }

        foreach (var terminal in netlist.Terminals.Where(terminal => terminal.Bit.ToString() != Node(terminal.Net)))
        {
            text.WriteLine($"= {Node(terminal.Net)} {terminal.Bit}");
        }

        if (netlist.Gates.Count > 0)
        {
            text.WriteLine($"| {netlist.Gates.Count} gates are left out, as this format has only transistors");
        }
    }
}
