using System.Reflection;
using System.Text.RegularExpressions;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Labs;

/// <summary>Reads a lab's embedded Examples folder: examples.yaml, and a folder of files for each example.</summary>
internal static partial class ExampleReader
{
    private static readonly string[] Openings = ["usual", "playing", "paused", "end"];

    public static IReadOnlyList<Example> Read(Lab lab)
    {
        var assembly = lab.GetType().Assembly;
        var folder = $"{lab.GetType().Namespace!.Split('.')[^1]}/Examples/";
        var index = YamlReader.Read(TextDecoder.Decode(Load(assembly, folder + "examples.yaml")), folder + "examples.yaml");
        return [.. index.AsList("examples").Select(entry => Read(lab, entry.AsMap("example"), assembly, folder))];
    }

    /// <summary>Bold, code and links, written as in Markdown.</summary>
    public static IReadOnlyList<NotePart> ReadNote(string note) =>
    [
        .. Markup().Matches(note.Trim()).Select(match => new NotePart(
            match.Groups["text"].Value, match.Groups["bold"].Success, match.Groups["code"].Success, match.Groups["link"] is { Success: true } link
                ? link.Value
                : null)),
    ];

    private static Example Read(Lab lab, YamlMap entry, Assembly assembly, string folder)
    {
        entry.Only("example", "id", "title", "group", "main", "with", "note", "featured", "opens", "tick", "preview", "speed", "view", "controls",
            "plot", "published");
        var (id, title) = (entry.Required("example", "id").AsText("id"), entry.Required("example", "title").AsText("title"));
        string[] folders = [.. Words(entry, "with").Prepend(id).Select(name => name.Contains('/') ? name : $"{folder}{name}/")];
        var files = new Lazy<Design>(() => LoadDesign(assembly, folders, title, entry["main"]?.AsText("main")));
        return new Example(lab.Id, id, title, entry["group"]?.AsText("group") ?? "", files)
        {
            Note = ReadNote(entry["note"]?.AsText("note") ?? ""),
            Featured = Words(entry, "featured"),
            Opens = (Opening)(entry["opens"]?.AsChoice("opens", Openings) ?? 0),
            Tick = entry["tick"]?.AsInteger("tick", 0) ?? 0,
            Preview = entry["preview"]?.AsInteger("preview", 0),
            Speed = entry["speed"]?.AsNumber("speed", 0.1),
            View = entry["view"]?.AsText("view"),
            Controls = (entry["controls"]?.AsMap("controls").Entries ?? [])
                .ToDictionary(control => control.Key.Text, control => control.Value.AsText("controls")),
            Plot = Words(entry, "plot"),
            Published = [.. (entry["published"]?.AsList("published") ?? []).Select(value => ReadPublished(value.AsMap("published")))],
        };
    }

    private static Published ReadPublished(YamlMap entry)
    {
        entry.Only("published", "what", "source", "paper", "metric", "table", "where");
        string Text(string key) => entry.Required("published", key).AsText(key);
        return new Published(Text("what"), Text("source"), Text("paper"), Text("metric"), entry["table"]?.AsText("table"), entry["where"]?.AsMap("where"));
    }

    private static string[] Words(YamlMap entry, string key) => [.. (entry[key]?.AsList(key) ?? []).Select(word => word.AsText(key))];

    private static Design LoadDesign(Assembly assembly, string[] folders, string title, string? main)
    {
        var resources = assembly.GetManifestResourceNames().Order(StringComparer.Ordinal).ToList();
        var files = folders
            .SelectMany(folder => resources.Where(name => name.StartsWith(folder, StringComparison.Ordinal))
                .Select(name => new DesignFile(name[(folder.LastIndexOf('/') + 1)..], Load(assembly, name))))
            .DistinctBy(file => file.Name)
            .ToList();
        main ??= (files.Find(file => file.Name == "design.yaml" || file.Name.StartsWith("main.", StringComparison.Ordinal)) ?? files[0]).Name;
        return new Design(title, main, [.. files.OrderBy(file => file.Name != main)]);
    }

    private static byte[] Load(Assembly assembly, string name)
    {
        using var stream = assembly.GetManifestResourceStream(name) ?? throw new FileNotFoundException($"No resource {name} is embedded.");
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    [GeneratedRegex(@"(?<bold>\*\*)(?<text>.+?)\*\*|(?<code>`)(?<text>.+?)`|\[(?<text>[^\]]+)\]\((?<link>[^)]+)\)|(?<text>.[^*`\[]*)",
        RegexOptions.Singleline)]
    private static partial Regex Markup();
}
