using Latticework.Engine.Designs;

namespace Latticework.Engine.Layout;

/// <summary>The functions that scripts can call. The editor's help and the completion's drawings come from the same table.</summary>
internal static partial class BuiltIns
{
    public static readonly IReadOnlyList<BuiltIn> All =
        [.. Primitives(), .. Alignments(), .. Transformations(), .. Arrays(), .. Routers(), .. MacroFunctions(),
            .. WireFunctions(), .. LibraryFunctions(), .. Queries()];

    private static readonly Dictionary<string, BuiltIn> ByName = All.ToDictionary(function => function.Name);

    public static BuiltIn? Find(string name) => ByName.GetValueOrDefault(name);

    private static BuiltIn Making(string name, string forms, string help, string? sample, Func<Call, Symbol?> make) =>
        new(name, forms, help, call => new Value(make(call))) { Sample = sample };

    private static BuiltIn Asking(string name, string forms, string help, Func<Call, long> ask) =>
        new(name, forms, help, call => new Value(ask(call)));

    private static BuiltIn Doing(string name, string forms, string help, Action<Call> act) => new(name, forms, help, call =>
    {
        act(call);
        return Value.Null;
    });

    private static BuiltIn[] Primitives() =>
    [
        Making("box", "layer, dx, dy", "A box centred on the origin.", "box(\"metal\", 10, 6);",
            call => Symbol.Of(Macros.Centred(call.Layer(0), call.Size(1), call.Size(2)))),
        Making("label", "text, dx, dy, pos|text, dx, dy, pos, layer",
            "A label centred on the origin. pos puts its text: 0 centre, 1 north, on clockwise to 8.", null, Label),
        new("pt", "s, side, layer, k", "A point: crossing number k on that side and layer or, if k is a string, the first with that label.", call =>
        {
            var border = BorderOf(call);
            var number = NumberIn(border, call, 3);
            return new Value(border.Point(number));
        }),
        new("bd", "s, side, layer", "A border: all the crossings on that side and layer.", call => new Value(BorderOf(call))),
        new("bdin", "b, k", "The border with crossing k of its side; 0 means all.",
            call => new Value(call.Border(0).With(NumberIn(call.Border(0), call, 1), true))),
        new("bdex", "b, k", "The border without crossing k of its side; 0 means all.",
            call => new Value(call.Border(0).With(NumberIn(call.Border(0), call, 1), false))),
        new("array", "n", "A list of n elements, all NULL.", call => new Value(call.Workshop.NewList(call.Integer(0), Value.Null))),
    ];

    private static Symbol Label(Call call)
    {
        var (text, rect) = (call.Text(0), GridRect.CentredOn(default, call.Size(1, least: 0), call.Size(2, least: 0)));
        var position = call.Integer(3) is >= 0 and <= 8 ? (int)call.Integer(3) : throw call.Wrong(3, "from 0 to 8", call.Arguments[3].ToString());
        return new Symbol(
            new Artwork([], [], [new MaskLabel(text, rect, position, call.Count > 4 && !call.Arguments[4].IsNull ? call.Layer(4) : null)]), []);
    }

    private static Border BorderOf(Call call)
    {
        var border = new Border(call.Symbol(0), call.Side(1), call.Layer(2));
        call.Working = new Inspecting(border.Symbol, border.Side);
        return border;
    }

    private static long NumberIn(Border border, Call call, int index) =>
        call.Arguments[index].Reference is string label ? border.NumberOf(label) : call.Integer(index);

    private static BuiltIn[] LibraryFunctions() =>
    [
        Making("ps", "name, s", "Names s, which makes it a cell, and returns it.", null, call =>
        {
            var cell = call.Library.Put(call.Text(0), call.Symbol(1));
            call.Workshop.Latest = call.Site.MayBeResult ? cell : call.Workshop.Latest;
            return cell;
        }),
        Making("gs", "name|file, cell", "The cell of that name, or the top cell of a Magic, Caesar, GDSII or CIF file, or the named cell of a file.",
            null, call =>
        {
            var cell = call.Count == 1 ? call.Library.Get(call.Text(0)) : call.Library.Get(call.Text(0), call.Text(1));
            call.Ticks = cell.Origin == call.Site.Origin;
            return cell;
        }),
        Making("locate", "s, name", "The cell of that name within s.", null, call => new Hierarchy(call.Symbol(0)).Locate(call.Text(1))),
        Making("reread", "s, format", "s written as \"gds\", \"cif\" or \"mag\", and read back.", null, call =>
        {
            var copy = call.SymbolOrNull(0) is { } symbol ? LayoutExports.Reread(symbol, call.Text(1), call.Library) : null;
            foreach (var cell in copy is null ? [] : new Hierarchy(copy).TopDown)
            {
                call.Workshop.CountSymbol(cell);
            }

            call.Ticks = copy is not null;
            return copy;
        }),
        .. ((string[])["cf", "cfl"]).SelectMany(prefix => new[]
        {
            Doing($"{prefix}start", "technology|technology, lambdaNm|technology, lambdaNm, grid",
                "Chooses nmos, scmos, sky130 or generic. A unit is lambdaNm / grid nm.",
                call => call.Library.Start(call.Text(0), call.Count > 1 ? call.Integer(1) : null, call.Count > 2 ? call.Integer(2) : null)),
            Doing($"{prefix}stop", "", "Does nothing: writing files is for the exports.", _ => { }),
        }),
        Doing("show", "s", "Chooses the script's result.", call => call.Workshop.Shown = call.SymbolOrNull(0) ?? new Symbol()),
        Doing("report", "name, value", "Adds an integer or a string to the metrics.", call =>
        {
            call.Workshop.CountElements(10);
            call.Workshop.Reports[call.Text(0)] = call.Arguments[1].Reference switch
            {
                null => call.Integer(1),
                string => call.Text(1),
                _ => throw call.Wrong(1, "an integer or a string"),
            };
        }),
    ];

    private static BuiltIn[] Queries() =>
    [
        Asking("width", "s", "The width of the frame.", call => FrameOf(call).Width),
        Asking("height", "s", "The height of the frame.", call => FrameOf(call).Height),
        Asking("xmin", "s", "The left side of the frame.", call => FrameOf(call).Left),
        Asking("ymin", "s", "The bottom of the frame.", call => FrameOf(call).Bottom),
        Asking("px", "s0, p", "A point's x in a container.", call => call.Located(1).Position.X),
        Asking("py", "s0, p", "A point's y in a container.", call => call.Located(1).Position.Y),
        Asking("area", "s, layer", "The area that a layer covers, overlaps counted once.",
            call => (call.SymbolOrNull(0), call.Layer(1)) is ({ } symbol, var layer) ? checked((long)call.Workshop.Measure(symbol).Area(layer)) : 0),
        Asking("connected", "s0, p1, p2", "1 if the two points are on one net of s0, else 0.", call =>
        {
            var (first, second) = (call.Located(1), call.Located(2));
            return call.Workshop.Measure(call.Symbol(0)).Connected(first, second) ? 1 : 0;
        }),
        Asking("len", "v", "The length of a list or a string, or the crossings in a border.", call => call.Arguments[0].Reference switch
        {
            Value[] list => list.Length,
            string text => text.Length,
            Border border => border.Count,
            _ => throw call.Wrong(0, "a list, a string or a border"),
        }),
        Asking("min", "a, …", "The least of some integers.", call => Enumerable.Range(0, call.Count).Min(call.Integer)),
        Asking("max", "a, …", "The greatest of some integers.", call => Enumerable.Range(0, call.Count).Max(call.Integer)),
        Asking("abs", "n", "An integer without its sign.", call => Math.Abs(call.Integer(0))),
    ];

    private static GridRect FrameOf(Call call) => call.SymbolOrNull(0)?.Frame.OrOrigin ?? default;

    private static BuiltIn[] MacroFunctions() =>
    [
        Making("cross", "layer1, dx1, dy1, layer2, dx2, dy2", "Two boxes, centre on centre.", "cross(\"metal\", 4, 12, \"poly\", 12, 2);",
            call => Symbol.Of(Macros.Centred(call.Layer(0), call.Size(1), call.Size(2)), Macros.Centred(call.Layer(3), call.Size(4), call.Size(5)))),
        .. ((string[])["north-east", "north-west", "south-east", "south-west"]).Select(way => Making(
            $"l{way[0]}{way[6]}", "layer, w, dx, dy", $"An el of width w whose arms point {way.Replace("-", " and ", StringComparison.Ordinal)}.",
            $"l{way[0]}{way[6]}(\"metal\", 3, 12, 10);",
                call => Macros.El(call.Layer(0), call.Size(1), call.Size(2), call.Size(3), way[0] == 'n', way[6] == 'e'))),
        Making("letter", "c, layer, w", "A character of strokes w wide, in a space 5w by 8w.", "letter('R', \"metal\", 2);",
            call => call.Text(0).Length == 1
                ? Lettering.Write(call.Text(0), call.Layer(1), call.Size(2))
                : throw call.Wrong(0, "one character", Spelling.Quote(call.Text(0)))),
        Making("alpha", "text, layer, w", "A line of characters of strokes w wide, 2w apart.", "alpha(\"CFL\", \"metal\", 2);",
            call => Lettering.Write(call.Text(0), call.Layer(1), call.Size(2))),
        Making("gb", "", "A contact from metal to diffusion (green to blue).", "gb();", call => Macros.Contact(call.Library.Technology, "gb")),
        Making("rb", "", "A contact from metal to polysilicon (red to blue).", "rb();", call => Macros.Contact(call.Library.Technology, "rb")),
        Making("pullup", "ratio", "An nmos depletion load whose channel is ratio times as long as wide.", "pullup(4);",
            call => Macros.Pullup(call.Library.Technology, call.Size(0))),
        Making("pad", "size", "A square bonding pad with its opening in the glass.", "pad(50);",
            call => Macros.Pad(call.Library.Technology, call.Size(0))),
    ];

    private static BuiltIn[] WireFunctions() =>
    [
        new("wire", "layer, w", "A new symbol with a pen at (0, 0) in it. It grows until the next wire, or until another function is given it.",
            call =>
        {
            call.Workshop.Wire?.Close();
            call.Workshop.CountSymbol(null);
            call.Workshop.Wire = new Wire(call.Layer(0), call.Size(1), call.Site.Origin);
            Stroke(call, _ => GridRect.None);
            return new Value(call.Workshop.Wire);
        }) { Sample = "wire(\"metal\", 3); dx(12); dy(10); dx(8);" },
        Doing("at", "x, y", "Moves the pen without drawing.",
            call => call.Workshop.OpenWire.Pen = new GridPoint(call.Coordinate(0), call.Coordinate(1))),
        Drawing("x", "x0", "Draws to that x.", (pen, to) => pen with { X = to }),
        Drawing("y", "y0", "Draws to that y.", (pen, to) => pen with { Y = to }),
        Drawing("dx", "d", "Draws so far to the right.", (pen, by) => pen with { X = pen.X + by }),
        Drawing("dy", "d", "Draws so far upward.", (pen, by) => pen with { Y = pen.Y + by }),
        Doing("wl", "layer", "Changes the pen's layer.", call => call.Workshop.OpenWire.Layer = call.Layer(0)),
        Doing("ww", "w", "Changes the pen's width.", call => call.Workshop.OpenWire.Width = call.Size(0)),
        Doing("iso", "s", "Places s with its origin at the pen.", call =>
        {
            var symbol = call.SymbolOrNull(0);
            Stroke(call, wire => symbol is null ? GridRect.None : wire.Place(symbol));
        }) with { Sample = "wire(\"metal\", 3); dx(12); iso(rb());" },
    ];

    private static BuiltIn Drawing(string name, string form, string help, Func<GridPoint, long, GridPoint> target) =>
        Doing(name, form, help, call => Stroke(call, wire => wire.DrawTo(target(wire.Pen, call.Coordinate(0))))) with
        {
            Sample = $"wire(\"metal\", 3); {(name.EndsWith('x') ? "dy" : "dx")}(8); {name}(12);",
        };

    private static void Stroke(Call call, Func<Wire, GridRect> draw)
    {
        var wire = call.Workshop.OpenWire;
        var added = draw(wire);
        call.Workshop.CountSymbol(null);
        (call.Ticks, call.Working) = (true, new Stroked(wire, wire.Progress, added, wire.Pen));
    }
}
