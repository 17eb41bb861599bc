using System.Security;
using Latticework.Engine.Designs;
using Latticework.Engine.Scenes;
using Latticework.Engine.Topology.Graphs;

namespace Latticework.Engine.Topology;

/// <param name="Role">"input", "box", "output", "processor" or "switch".</param>
internal readonly record struct ExportedNode(string Id, string Label, string Role, int? Stage, Point Position, bool Faulty);

/// <param name="Wires">How many parallel links it stands for.</param>
internal readonly record struct ExportedLink(string From, string To, int? Label, int? Stage, int Wires, bool Faulty);

/// <summary>A network as other graph tools want it.</summary>
internal sealed record ExportedGraph(bool Directed, IEnumerable<ExportedNode> Nodes, IEnumerable<ExportedLink> Links)
{
    private static readonly (string Id, string For, string Name, string Type)[] Attributes =
    [
        ("label", "node", "label", "string"), ("role", "node", GraphMlReader.RoleAttribute, "string"), ("stage", "node", "stage", "int"),
        ("x", "node", "x", "double"), ("y", "node", "y", "double"), ("faulty", "node", "faulty", "boolean"),
        ("linkLabel", "edge", "label", "string"), ("linkStage", "edge", "stage", "int"),
        ("wires", "edge", GraphMlReader.WiresAttribute, "int"), ("linkFaulty", "edge", "faulty", "boolean"),
    ];

    public void WriteGraphMl(TextWriter writer)
    {
        static string Escape(string text) => SecurityElement.Escape(Printable(text));
        static string Data(string key, object? value) => value is null or false ? "" : $"<data key=\"{key}\">{Escape(Values.Rounded(value, 6))}</data>";

        writer.WriteLine("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">");
        foreach (var (id, owner, name, type) in Attributes)
        {
            writer.WriteLine($"  <key id=\"{id}\" for=\"{owner}\" attr.name=\"{name}\" attr.type=\"{type}\"/>");
        }

        writer.WriteLine($"  <graph edgedefault=\"{(Directed ? "directed" : "undirected")}\">");
        foreach (var node in Nodes)
        {
            writer.WriteLine($"    <node id=\"{Escape(node.Id)}\">{Data("label", node.Label)}{Data("role", node.Role)}{Data("stage", node.Stage)}"
                + $"{Data("x", node.Position.X)}{Data("y", node.Position.Y)}{Data("faulty", node.Faulty)}</node>");
        }

        foreach (var link in Links)
        {
            writer.WriteLine($"    <edge source=\"{Escape(link.From)}\" target=\"{Escape(link.To)}\">{Data("linkLabel", link.Label)}"
                + $"{Data("linkStage", link.Stage)}{Data("wires", link.Wires > 1 ? link.Wires : null)}{Data("linkFaulty", link.Faulty)}</edge>");
        }

        writer.WriteLine("  </graph>\n</graphml>");
    }

    public void WriteDot(TextWriter writer)
    {
        static string List(bool faulty, params (string Name, object? Value)[] attributes) =>
            string.Join(", ", attributes.Where(each => each.Value is not null).Select(each => $"{each.Name}={Spelling.DotString(Values.Exact(each.Value))}")
                .Concat(faulty ? ["faulty=true", "color=red", "style=dashed"] : []));

        writer.WriteLine(Directed ? "digraph network {\n  rankdir=LR;" : "graph network {");
        foreach (var node in Nodes)
        {
            string position = $"{Values.Rounded(node.Position.X, 6)},{Values.Rounded(0 - node.Position.Y, 6)}";
            string shape = node.Role is "box" or "switch" ? "box" : "circle";
            string attributes = List(node.Faulty, ("label", node.Label), ("shape", shape), ("stage", node.Stage), ("pos", position));
            writer.WriteLine($"  {Spelling.DotString(node.Id)} [{attributes}];");
        }

        foreach (var link in Links)
        {
            string attributes = List(link.Faulty, ("label", link.Label), ("stage", link.Stage), ("wires", link.Wires > 1 ? link.Wires : null));
            writer.WriteLine($"  {Spelling.DotString(link.From)} {(Directed ? "->" : "--")} {Spelling.DotString(link.To)} [{attributes}];");
        }

        writer.WriteLine("}");
    }

    /// <summary>Without the characters that XML cannot hold.</summary>
    private static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) || letter >= '\uFFFE' ? '\uFFFD' : letter));
}
