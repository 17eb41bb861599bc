using System.Xml;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Topology.Graphs;

/// <summary>Reads the nodes and edges of GraphML, in any namespace, with the labels and places that it gives. It opens nothing that the file names.</summary>
internal sealed class GraphMlReader(SourceText text, CustomGraph graph, Budget budget)
{
    /// <summary>The lab's own export marks switches and parallel links with these, so that a fat tree reads back as it was.</summary>
    public const string RoleAttribute = "latticework-role";
    public const string WiresAttribute = "latticework-wires";

    private readonly Dictionary<string, string> attributeOfKey = [];
    private readonly Dictionary<string, string> data = new(StringComparer.OrdinalIgnoreCase);
    private readonly int blankLines = text.Text.AsSpan(0, text.Text.IndexOf('<', StringComparison.Ordinal)).Count('\n');
    private string? node;
    private (string From, string To, bool BothWays)? edge;
    private bool hasGraph;

    public void Read()
    {
        using var reader = XmlReader.Create(
            new StringReader(text.Text.TrimStart()), new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null });
        string? attribute = null;
        try
        {
            while (reader.Read())
            {
                budget.Check();
                if (reader.NodeType == XmlNodeType.Element)
                {
                    attribute = reader.LocalName == "data" && reader.GetAttribute("key") is { } key ? attributeOfKey.GetValueOrDefault(key, key) : null;
                    Open(reader);
                }
                else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && attribute is not null)
                {
                    data[attribute] = reader.Value.Trim();
                }
            }
        }
        catch (XmlException problem)
        {
            throw graph.Error(
                text, Math.Max(1, problem.LineNumber) + blankLines, Math.Max(1, problem.LinePosition), $"the XML is not well formed. {problem.Message}");
        }

        Close();
    }

    private void Open(XmlReader reader)
    {
        DesignException Error(string problem) =>
            graph.Error(text, ((IXmlLineInfo)reader).LineNumber + blankLines, ((IXmlLineInfo)reader).LinePosition, problem);
        string Required(string name) => reader.GetAttribute(name) is { Length: > 0 } value ? value : throw Error($"<{reader.LocalName}> needs '{name}'.");

        switch (reader.LocalName)
        {
            case "key" when reader.GetAttribute("id") is { } id:
                attributeOfKey[id] = reader.GetAttribute("attr.name") ?? id;
                break;
            case "graph" when !hasGraph:
                hasGraph = true;
                graph.SetDefaultDirection("directed".Equals(reader.GetAttribute("edgedefault"), StringComparison.OrdinalIgnoreCase));
                break;
            case "node":
                Close();
                graph.AddNode(node = Required("id"));
                break;
            case "edge":
                Close();
                edge = (Required("source"), Required("target"), reader.GetAttribute("directed") == "false");
                break;
            case "hyperedge":
                throw Error("a link joins two nodes, so a <hyperedge> cannot be read.");
        }
    }

    /// <summary>Ends the node or edge whose data have been gathered.</summary>
    private void Close()
    {
        double? Number(string name) => new YamlScalar(data.GetValueOrDefault(name, "")).Number() is { } number && Math.Abs(number) < 1e9 ? number : null;

        if (edge is var (from, to, bothWays))
        {
            int wires = (int)Math.Clamp(Number(WiresAttribute) ?? 1, 1, NetworkKinds.MostPorts);
            graph.AddLink(from, to, wires);
            if (bothWays)
            {
                graph.AddLink(to, from, wires);
            }
        }
        else if (node is not null)
        {
            if (data.TryGetValue("label", out string? label))
            {
                graph.Labels[node] = label;
            }

            if ((Number("x") ?? Number("longitude"), Number("y") ?? -Number("latitude")) is ({ } x, { } y))
            {
                graph.Places[node] = new Point(x, y);
            }

            if (data.GetValueOrDefault(RoleAttribute) == "switch")
            {
                graph.Switches.Add(node);
            }
        }

        (node, edge) = (null, null);
        data.Clear();
    }
}
