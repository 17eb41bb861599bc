using System.Globalization;

namespace Latticework.Engine.Designs;

/// <summary>Changes one value in YAML text and leaves the rest as it was written: comments, order and layout.</summary>
public static class YamlEditor
{
    /// <param name="path">Dotted. A number picks a list's item, and the number one past the last appends.</param>
    /// <param name="value">YAML on one line, or a literal block from <see cref="Block"/>; null removes the key or the item.</param>
    /// <exception cref="DesignException">The text or the value is not valid YAML.</exception>
    public static string Set(string text, string path, string? value)
    {
        var root = YamlReader.Read(text, null);

        // A literal block at the very end would lose its last line end. Inside brackets it is written as a quoted string.
        text += value?.Contains('\n') == true && !IsFlow(root) && !text.EndsWith('\n') ? "\n" : "";
        var steps = path.Split('.');
        var edited = root.IsNull
            ? (value is null ? text : $"{text}{(text.Length == 0 || text.EndsWith('\n') ? "" : "\n")}{steps[0]}: {Nest(steps[1..], value)}\n")
            : Edit(text, root.AsMap("the design"), steps, value);
        YamlReader.Read(edited, null);
        return edited;
    }

    /// <summary>Lines of text as a value for <see cref="Set"/>.</summary>
    public static string Block(string lines) =>
        lines.TrimStart('\n').StartsWith(' ') || !lines.EndsWith('\n') ? YamlScalar.Write(lines) : "|\n" + lines.TrimEnd('\n');

    private static string Edit(string text, YamlValue parent, string[] steps, string? value)
    {
        var children = Children(text, parent);
        var index = parent is YamlMap map
            ? children.FindIndex(child => ReferenceEquals(child.Value, map.Entry(steps[0])?.Value))
            : int.TryParse(steps[0], CultureInfo.InvariantCulture, out var item) && item >= 0 && item < children.Count ? item : -1;
        if (index < 0)
        {
            var prefix = parent is YamlMap ? YamlScalar.Write(steps[0]) + ": " : "";
            return value is null ? text : Append(text, parent, children, prefix, Nest(steps[1..], value));
        }

        var child = children[index];
        if (steps.Length > 1 && child.Value is YamlMap or YamlList)
        {
            // Under an alias the children lie at the anchor, where other keys share them, so the alias is spelt out first.
            return text[child.Value.Start] == '*'
                ? Replace(text, parent, child, Set($"x: {child.Value.ToFlow()}", string.Join('.', ["x", .. steps[1..]]), value)[3..])
                : Edit(text, child.Value, steps[1..], value);
        }

        return value is not null ? Replace(text, parent, child, Nest(steps[1..], value))
            : steps.Length > 1 ? text
            : Remove(text, parent, children, index);
    }

    private static List<Child> Children(string text, YamlValue parent) => parent switch
    {
        YamlMap map =>
        [
            .. map.Entries.Where(entry => entry.Key.Start >= map.Start)
                .Select(entry => new Child(entry.Key.Start, AfterColon(text, entry.Key.End), entry.Value)),
        ],
        YamlList { Flow: true } list => [.. list.Items.Select(item => new Child(item.Start, item.Start, item))],
        _ => [.. ((YamlList)parent).Items.Select(item => (Dash: text.LastIndexOf('-', item.Start - 1), Item: item))
            .Select(each => new Child(each.Dash, each.Dash + 1, each.Item))],
    };

    private static int AfterColon(string text, int keyEnd) =>
        text.AsSpan(keyEnd).IndexOfAnyExcept(' ', '\t') is var gap and >= 0 && text[keyEnd + gap] == ':' ? keyEnd + gap + 1 : keyEnd;

    private static string Replace(string text, YamlValue parent, Child child, string value)
    {
        var inline = child.Value.End > child.Value.Start && !text.AsSpan(child.ValueSlot..child.Value.Start).Contains('\n');
        var start = inline ? child.Value.Start : child.ValueSlot;
        var colon = !inline && parent is YamlMap && text[start - 1] != ':' ? ":" : "";
        var written = (inline ? "" : colon + " ") + Fit(text, parent, child.Start, value);
        var rest = text[child.End..];
        var gap = rest.AsSpan().IndexOfAnyExcept(' ');
        if (gap > 0 && rest[gap] == '#')
        {
            // Comments that stand in a column stay there; after a block, the comment moves up beside its mark.
            var commentEnd = LineEnd(rest, gap);
            return written.IndexOf('\n') is var firstBreak and >= 0
                ? text[..start] + written.Insert(firstBreak, rest[..commentEnd]) + rest[commentEnd..]
                : text[..start] + written + new string(' ', gap == 1 ? 1 : Math.Max(2, gap + child.End - start - written.Length)) + rest[gap..];
        }

        return text[..start] + written + rest;
    }

    private static string Append(string text, YamlValue parent, List<Child> children, string prefix, string value)
    {
        if (IsFlow(parent))
        {
            var entry = prefix + Fit(text, parent, 0, value);
            return children.Count == 0 ? text.Insert(parent.End - 1, entry) : text.Insert(children[^1].End, ", " + entry);
        }

        var first = children.Count > 0 ? children[0].Start : parent.Start;
        var line = new string(' ', Column(text, first)) + (parent is YamlList ? "- " : prefix) + Fit(text, parent, first, value);
        return text.Insert(LineEnd(text, parent.End), "\n" + line);
    }

    private static string Remove(string text, YamlValue parent, List<Child> children, int index)
    {
        var child = children[index];
        if (children.Count == 1)
        {
            var indent = !IsFlow(parent) && Column(text, child.Start) == 0 && parent is YamlList ? "  " : "";
            return text[..Math.Min(parent.Start, child.Start)] + indent + (parent is YamlMap ? "{}" : "[]") + text[Math.Max(parent.End, child.End)..];
        }

        var lineStart = child.Start - Column(text, child.Start);
        var (from, to) = !IsFlow(parent) && text.AsSpan(lineStart..child.Start).IsWhiteSpace()
            ? (lineStart, Math.Min(text.Length, LineEnd(text, child.End) + 1))
            : index + 1 < children.Count ? (child.Start, children[index + 1].Start) : (children[index - 1].End, child.End);
        return text[..from] + text[to..];
    }

    /// <summary>A literal block indented under its key or, inside brackets, as a quoted string.</summary>
    private static string Fit(string text, YamlValue parent, int keyStart, string value) =>
        !value.Contains('\n') ? value
        : IsFlow(parent) ? OneLine(value)
        : string.Join('\n', value.Split('\n')
            .Select((line, row) => row == 0 || line.Length == 0 ? line : new string(' ', Column(text, keyStart) + 2) + line));

    private static string OneLine(string value) => value.StartsWith("|\n", StringComparison.Ordinal) ? YamlScalar.Write(value[2..] + "\n") : value;

    private static string Nest(string[] steps, string value) =>
        steps.Length == 0 ? value : steps[0] == "0" ? $"[{Nest(steps[1..], OneLine(value))}]" : $"{{{steps[0]}: {Nest(steps[1..], OneLine(value))}}}";

    private static bool IsFlow(YamlValue parent) => parent is YamlMap { Flow: true } or YamlList { Flow: true };

    private static int Column(string text, int offset) => offset == 0 ? 0 : offset - text.LastIndexOf('\n', offset - 1) - 1;

    private static int LineEnd(string text, int offset) => text.IndexOf('\n', offset) is var end and >= 0 ? end : text.Length;

    /// <param name="Start">Where the key or the dash begins.</param>
    /// <param name="ValueSlot">Just after the colon or the dash.</param>
    private sealed record Child(int Start, int ValueSlot, YamlValue Value)
    {
        public int End => Value.End > Value.Start ? Value.End : ValueSlot;
    }
}
