using System.Globalization;
using Latticework.Engine.Designs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Layout;

/// <summary>Reads a Magic or Caesar cell, and the files of the cells that it uses.</summary>
/// <param name="known">The cells read so far in this run, by file name. Those read now are added.</param>
internal sealed class MagicReader(DesignFiles files, Dictionary<string, CellDraft> known, ReaderContext context) : LayoutReader(context)
{
    /// <summary>Sections that hold no mask.</summary>
    public static readonly IReadOnlySet<string> NoLayers = new HashSet<string>(
        ["labels", "properties", "end", "checkpaint", "checksubcell", "error_p", "error_s", "error_ps", "errors", "space"],
            StringComparer.OrdinalIgnoreCase);

    /// <summary>A triangle's right angle, by which of <see cref="GridRect.Corners"/> it lacks.</summary>
    public static readonly string[] RightAngles = ["ne", "nw", "sw", "se"];

    private readonly Queue<(string File, CellDraft Cell)> unread = new();
    private string file = "";
    private int line;
    private CellDraft cell = null!;
    private string? section;
    private MaskLayer? layer;

    /// <summary>The last <c>use</c>, which the lines after it may still turn or repeat. Its steps are the child's own.</summary>
    private (CellDraft Cell, GridTransform Transform, Repetition? Array)? use;

    protected override FilePlace Here => new(file, line, IsLine: true);

    /// <summary>The technology that a file asks for, and the grid that it and the files below it need.</summary>
    public static (string Technology, long Grid) Survey(DesignFiles files, string top)
    {
        string? tech = null;
        var grid = 1L;
        var seen = new HashSet<string> { top };
        var waiting = new Queue<string>(seen);
        while (waiting.TryDequeue(out var name))
        {
            foreach (var text in LayoutFormats.Text(files, name).Text.AsSpan().EnumerateLines())
            {
                var words = new Words(text);
                var keyword = words.Keyword();
                if (keyword == "tech" && name == top)
                {
                    tech ??= words.Next().ToString();
                }
                else if (keyword == "magscale" && words.Number() > 0 && words.Number() is long denominator and > 0)
                {
                    grid = Ratio.LeastCommonMultiple(grid, denominator);
                }
                else if (keyword == "use" && Beside(name, words.Next()) is var child
                    && LayoutFormats.IsInside(child) && files.Resolve(child) is { } found
                    && seen.Add(found))
                {
                    waiting.Enqueue(found);
                }
            }
        }

        return (Technology.NameForMagic(tech), grid);
    }

    public LayoutFile Read(string top)
    {
        var root = CellIn(top);
        while (unread.TryDequeue(out var next))
        {
            (file, cell, line, section, layer, Scale) = (next.File, next.Cell, 1, null, null, new Ratio(Technology.Grid, 1));
            Define(cell);
            ReadLines(LayoutFormats.Text(files, file).Text);
        }

        return Finish(root);
    }

    private static string Beside(string file, ReadOnlySpan<char> cell) => $"{file[..(file.LastIndexOf('/') + 1)]}{cell}{Path.GetExtension(file)}";

    private CellDraft CellIn(string name)
    {
        if (!known.TryGetValue(name, out var draft))
        {
            unread.Enqueue((name, known[name] = draft = new CellDraft(Path.GetFileNameWithoutExtension(name), Here)));
        }

        return draft;
    }

    private void ReadLines(string text)
    {
        line = 0;
        foreach (var range in text.AsSpan().Split('\n'))
        {
            line++;
            CountElement();
            var content = text.AsSpan(range).Trim();
            if (!content.StartsWith("<<"))
            {
                ReadLine(new Words(content));
                continue;
            }

            var name = content.EndsWith(">>") ? content[2..^2].Trim() : [];
            (section, layer) = (name.IsEmpty ? throw Here.Error("a section begins with << name >>.") : name.ToString(), null);
            if (name.Equals("end", StringComparison.OrdinalIgnoreCase))
            {
                PlaceUse();
                return;
            }
        }

        throw Here.Error("the file is truncated: it ends before its << end >> line.");
    }

    private void ReadLine(Words words)
    {
        switch (words.Keyword())
        {
            case "rect":
                ReadShape(Rect(ref words), null);
                break;
            case "tri":
                ReadShape(Rect(ref words), words.Next().ToString().ToLowerInvariant());
                break;
            case "magscale":
                var (times, over) = (Number(ref words), Number(ref words));
                Scale = times > 0 && over > 0
                    ? new Ratio(times, over) * new Ratio(Technology.Grid, 1)
                    : throw Here.Error("magscale needs two numbers above 0.");
                break;
            case "use":
                PlaceUse();
                use = (Child(words.Next()), default, null);
                break;
            case "transform":
                use = (use ?? throw Here.Error("this transform follows no use line.")) with { Transform = ReadTransform(ref words) };
                break;
            case "array":
                var ((columns, across), (rows, up)) = (ReadAxis(ref words), ReadAxis(ref words));
                var array = new Repetition(columns, rows, new(across, 0), new(0, up));
                use = (use ?? throw Here.Error("this array follows no use line.")) with { Array = array };
                break;
            case ("rlabel" or "flabel") and var keyword:
                ReadLabel(ref words, fontFields: keyword == "flabel" ? 5 : 0);
                break;
            case "label":
                cell.Builder.Labels.Add(new MaskLabel(words.Next().ToString(), LabelRect(ref words), LabelPosition(ref words)));
                break;
            case "string" when words.Next().Equals("FIXED_BBOX", StringComparison.OrdinalIgnoreCase):
                cell.FixedFrame = Exact(Rect(ref words));
                break;
        }
    }

    private long Number(ref Words words) =>
        words.Number() is { } number and > -(1L << 60) and < 1L << 60
            ? number
            : throw Here.Error("a whole number is missing here, or is past the limit.");

    private GridRect Rect(ref Words words) => GridRect.Between(new(Number(ref words), Number(ref words)), new(Number(ref words), Number(ref words)));

    /// <param name="rightAngle">A triangle's corner; null for a box.</param>
    private void ReadShape(GridRect rect, string? rightAngle)
    {
        if (section is null)
        {
            throw Here.Error("this shape comes before any << layer >> line.");
        }

        if (!rect.HasArea || (layer is null && NoLayers.Contains(section)))
        {
            return;
        }

        layer ??= LayerNamed(section);
        if (rightAngle is null)
        {
            cell.Builder.AddBox(layer, Exact(rect));
            return;
        }

        var omitted = Array.IndexOf(RightAngles, rightAngle) is var index and >= 0
            ? index
            : throw Here.Error("a triangle's corner must be ne, nw, se or sw.");
        cell.Builder.AddPolygon(layer, [.. Exact(rect).Corners().Where((_, corner) => corner != omitted)]);
    }

    private CellDraft Child(ReadOnlySpan<char> name)
    {
        var path = Beside(file, name);
        if (name.IsEmpty || !LayoutFormats.IsInside(name.ToString()))
        {
            throw Here.Error(name.IsEmpty ? "this use line names no cell." : LayoutFormats.Refusal(name.ToString()));
        }

        return CellIn(known.ContainsKey(path)
            ? path
            : files.Resolve(path) ?? throw Here.Error(
                $"the cell {Spelling.Quote(name)} is missing: there is no file {Spelling.Quote(path)}. Add it beside this one."));
    }

    private GridTransform ReadTransform(ref Words words)
    {
        var (a, b, c, d, e, f) = (Number(ref words), Number(ref words), Number(ref words), Number(ref words), Number(ref words), Number(ref words));
        var orientation = OrientationOf(new Transform(a, d, b, e, 0, 0))
            ?? throw Here.Error("a transform may only turn by multiples of 90 degrees, and mirror.");
        return new GridTransform(orientation, Exact(new GridPoint(c, f)));
    }

    private (long Count, long Step) ReadAxis(ref Words words)
    {
        var (count, step) = (Math.Abs(Number(ref words) - Number(ref words)) + 1, Number(ref words));
        return (count, count > 1 ? Exact(step) : 0);
    }

    private void PlaceUse()
    {
        if (use is var (child, transform, array))
        {
            Place(cell, child, transform, array?.Turned(transform));
        }

        use = null;
    }

    private void ReadLabel(ref Words words, int fontFields)
    {
        var name = words.Next().ToString();
        var afterFlag = words;
        words = afterFlag.Next() is "s" or "S" ? afterFlag : words;
        var (rect, position) = (LabelRect(ref words), LabelPosition(ref words));
        for (var field = 0; field < fontFields; field++)
        {
            words.Next();
        }

        cell.Builder.Labels.Add(new MaskLabel(words.Rest.ToString(), rect, position, NoLayers.Contains(name) ? null : LayerNamed(name)));
    }

    private GridRect LabelRect(ref Words words)
    {
        var rect = Rect(ref words);
        return GridRect.Between(Nearest(new GridPoint(rect.Left, rect.Bottom)), Nearest(new GridPoint(rect.Right, rect.Top)));
    }

    private int LabelPosition(ref Words words) =>
        Number(ref words) is var position and >= 0 and <= 8 ? (int)position : throw Here.Error("a label's position must be from 0 to 8.");

    /// <summary>The blank-separated words of a line.</summary>
    private ref struct Words(ReadOnlySpan<char> line)
    {
        private static readonly string[] Keywords =
            ["rect", "tri", "use", "transform", "array", "rlabel", "flabel", "label", "string", "magscale", "tech"];

        public ReadOnlySpan<char> Rest { get; private set; } = line.Trim();

        public ReadOnlySpan<char> Next()
        {
            var end = Rest.IndexOfAny(' ', '\t', '\u00A0') is var blank and >= 0 ? blank : Rest.Length;
            var word = Rest[..end];
            Rest = Rest[end..].TrimStart();
            return word;
        }

        public long? Number() => long.TryParse(Next(), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) ? number : null;

        /// <summary>Null for a line that is skipped.</summary>
        public string? Keyword()
        {
            var word = Next();
            foreach (var keyword in Keywords)
            {
                if (word.Equals(keyword, StringComparison.OrdinalIgnoreCase))
                {
                    return keyword;
                }
            }

            return null;
        }
    }
}
