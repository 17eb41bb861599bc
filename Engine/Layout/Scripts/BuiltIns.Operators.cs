using Latticework.Engine.Designs;

namespace Latticework.Engine.Layout;

/// <summary>The paper's operators and routers, as scripts call them.</summary>
internal static partial class BuiltIns
{
    /// <summary>Two unlike symbols for the samples, each with a crossing on every side.</summary>
    private const string SamplePair =
        "a = cross(\"metal\", 4, 16, \"metal\", 14, 4); b = oodxy(lne(\"metal\", 4, 8, 8), box(\"poly\", 2, 2), 2, 2); ";
    private const string SampleTile = "a = lne(\"metal\", 2, 6, 8); ";
    private const string SampleCorner = "a = repy(box(\"metal\", 6, 3), 3, 7); b = repx(box(\"poly\", 2, 6), 3, 7); s = oodxy(a, b, 14, 28); ";
    private const string SampleBanks = "a = repx(box(\"metal\", 3, 6), 3, 6); b = repx(box(\"metal\", 3, 6), 3, 16); s = cydy(a, b, 16); ";

    private static IEnumerable<BuiltIn> Alignments() =>
        from alignment in Alignment.All
        from suffix in (string[])["", "dx", "dy", "dxy"]
        let operands = alignment.Rule switch
        {
            AlignmentRule.Points => ("p1, p2", alignment.Side == Side.Right
                ? "pt(a, \"right\", \"metal\", 1), pt(b, \"left\", \"metal\", 1)"
                : "pt(a, \"top\", \"metal\", 1), pt(b, \"bot\", \"metal\", 1)"),
            AlignmentRule.PointOnCentre => ("s, p", "a, pt(b, \"right\", \"metal\", 1)"),
            _ => ("s1, s2", "a, b"),
        }
        let offsets = suffix switch { "" => "", "dxy" => ", dx, dy", _ => ", " + suffix }
        select Making(
            alignment.Name + suffix, operands.Item1 + offsets,
            $"Places the second symbol {alignment.Help}{(suffix == "" ? "" : ", and shifts it further")}.",
            $"{SamplePair}{alignment.Name}{suffix}({operands.Item2}{string.Concat(offsets.Where(letter => letter == ',').Select(_ => ", 5"))});",
            call => Align(call, alignment,
                new GridPoint(suffix is "dx" or "dxy" ? call.Coordinate(2) : 0, suffix.EndsWith('y') ? call.Coordinate(call.Count - 1) : 0)));

    private static Symbol? Align(Call call, Alignment alignment, GridPoint offset)
    {
        var pointFirst = call.Arguments[0].Reference is BorderPoint || (call.Arguments[0].IsNull && call.Arguments[1].Reference is not BorderPoint);
        var (first, firstPoint) = Operand(
            call, 0, alignment.Rule == AlignmentRule.Points || (alignment.Rule == AlignmentRule.PointOnCentre && pointFirst));
        var (second, secondPoint) = Operand(
            call, 1, alignment.Rule == AlignmentRule.Points || (alignment.Rule == AlignmentRule.PointOnCentre && !pointFirst));
        if (first is null || second is null)
        {
            return first ?? second;
        }

        if (first.Frame.IsNone || second.Frame.IsNone)
        {
            return Composition.Pair(first, second, default);
        }

        call.Working = alignment.Rule == AlignmentRule.Crossings ? new Matching(first, second, alignment.Side!.Value) : null;
        var pair = Composition.Pair(first, second, alignment.Shift(first, second, firstPoint?.Position, secondPoint?.Position) + offset);
        call.Working = new Aligning(alignment, firstPoint, secondPoint, offset);
        return pair;
    }

    private static (Symbol? Symbol, Crossing? Point) Operand(Call call, int index, bool isPoint) =>
        isPoint && !call.Arguments[index].IsNull ? (call.Point(index).Symbol, call.Point(index).Crossing) : (call.SymbolOrNull(index), null);

    private static BuiltIn[] Transformations() =>
    [
        Making("mx", "s", "s mirrored across the x axis: y becomes −y.", SampleTile + "mx(a);",
            call => Composition.Transformed(call.SymbolOrNull(0), GridTransform.MirrorX)),
        Making("my", "s", "s mirrored across the y axis: x becomes −x.", SampleTile + "my(a);",
            call => Composition.Transformed(call.SymbolOrNull(0), GridTransform.MirrorY)),
        Making("rot", "s, degrees", "s turned anticlockwise about the origin, by a multiple of 90.", SampleTile + "rot(a, 90);",
            call => Composition.Transformed(call.SymbolOrNull(0), Composition.Rotation(call.Integer(1)))),
        Making("move", "s, dx, dy", "s shifted.", SampleTile + "move(a, 9, 4);",
            call => Composition.Transformed(call.SymbolOrNull(0), GridTransform.Move(new GridPoint(call.Coordinate(1), call.Coordinate(2))))),
        Making("frame", "s|s, layer|s, x0, y0, x1, y1", "s with another frame: its file's FIXED_BBOX, the bounding box of a layer, or the one given.",
            SamplePair + "frame(a, -5, -5, 5, 5);",
                call => call.SymbolOrNull(0) is { } symbol ? Composition.Framed(symbol, NewFrame(call, symbol)) : null),
    ];

    private static GridRect NewFrame(Call call, Symbol symbol) => call.Count switch
    {
        1 => Composition.FixedFrame(symbol) ?? throw new DesignException(
            $"{(symbol.Name is null ? "This symbol" : $"The cell '{symbol.Name}'")} has no FIXED_BBOX. Give frame a layer, or x0, y0, x1 and y1."),
        2 => Composition.LayerBounds(symbol, call.Layer(1)) is { IsNone: false } bounds
            ? bounds
            : throw new DesignException($"The symbol has no shape on the layer '{call.Text(1)}' to take a frame from."),
        _ => GridRect.Between(new(call.Coordinate(1), call.Coordinate(2)), new(call.Coordinate(3), call.Coordinate(4))),
    };

    private static BuiltIn[] Arrays() =>
    [
        Repeating("nx", "s, n", "n abutting copies, rightward."),
        Repeating("ny", "s, n", "n abutting copies, upward."),
        Repeating("nxy", "s, nx, ny", "Abutting copies, rightward and upward."),
        Repeating("nxdx", "s, n, dx", "n copies, rightward, with gaps between their frames."),
        Repeating("nydy", "s, n, dy", "n copies, upward, with gaps between their frames."),
        Repeating("nxydx", "s, nx, ny, dx", "Copies rightward and upward, with gaps between the columns."),
        Repeating("nxydy", "s, nx, ny, dy", "Copies rightward and upward, with gaps between the rows."),
        Repeating("nxydxy", "s, nx, ny, dx, dy", "Copies rightward and upward, with gaps between the columns and the rows."),
        Repeating("repx", "s, n, dx", "n copies, rightward, at a period."),
        Repeating("repy", "s, n, dy", "n copies, upward, at a period."),
        Repeating("repxy", "s, nx, ny, dx, dy", "Copies rightward and upward, at two periods."),
        Making("vx", "v, n", "The first n symbols of a list, side by side with bottoms flush.", SamplePair + "vx([a, b, a], 3);",
            call => Tile(call, call.List(0), 0, call.Integer(1), Side.Right)),
        Making("vy", "v, n", "The first n symbols of a list, one above another with left sides flush.", SamplePair + "vy([a, b, a], 3);",
            call => Tile(call, call.List(0), 0, call.Integer(1), Side.Top)),
        Making("vxy", "v, nx, ny", "ny rows of nx symbols, row 0 at the bottom, from a list of lists or one long list.",
            SamplePair + "vxy([a, b, b, a], 2, 2);", TileRows),
    ];

    /// <summary>The parameters' names say which argument is which.</summary>
    private static BuiltIn Repeating(string name, string form, string help)
    {
        var (names, periodic) = (form.Split(", "), name.StartsWith("rep", StringComparison.Ordinal));
        int Index(string parameter, char axis) => Math.Max(Array.IndexOf(names, parameter), name.Contains(axis) ? Array.IndexOf(names, "n") : -1);
        var (columns, rows, dx, dy) = (Index("nx", 'x'), Index("ny", 'y'), Array.IndexOf(names, "dx"), Array.IndexOf(names, "dy"));
        var sample = $"{SampleTile}{name}(a{string.Concat(names.Skip(1).Select(each => each[0] == 'n' ? ", 3" : periodic ? ", 11" : ", 3"))});";
        return Making(name, form, help, sample, call =>
        {
            var frame = periodic ? default : FrameOf(call);
            var period = new GridPoint(frame.Width + (dx < 0 ? 0 : call.Coordinate(dx)), frame.Height + (dy < 0 ? 0 : call.Coordinate(dy)));
            return Composition.Repeated(call.SymbolOrNull(0), columns < 0 ? 1 : call.Integer(columns), rows < 0 ? 1 : call.Integer(rows), period);
        });
    }

    private static Symbol? Tile(Call call, Value[] list, long first, long count, Side side)
    {
        var tiles = new Symbol?[Taken(call, list, first, count)];
        for (var index = 0; index < count; index++)
        {
            if (!Call.AsSymbol(list[first + index], out tiles[index]))
            {
                throw call.Wrong(
                    0, "a list of symbols", FormattableString.Invariant($"one whose element {first + index} is {list[first + index].Kind}"));
            }
        }

        return Composition.Tiled(tiles, side);
    }

    private static long Taken(Call call, Value[] list, long first, long count) => Composition.CheckCount(count) <= list.Length - first
        ? count
        : throw new DesignException(FormattableString.Invariant(
            $"'{call.Site.Function.Name}' needs {(Int128)first + count} elements, which is out of the bounds of a list of {list.Length}."));

    private static Symbol? TileRows(Call call)
    {
        var (list, columns, count) = (call.List(0), Composition.CheckCount(call.Integer(1)), Composition.CheckCount(call.Integer(2)));
        if (columns == 0)
        {
            return null;
        }

        var nested = Array.Exists(list, element => element.Reference is Value[]);
        Taken(call, list, 0, nested ? count : LayoutLimits.Multiply(columns, count));
        var rows = new Symbol?[count];
        for (var row = 0; row < count; row++)
        {
            rows[row] = !nested ? Tile(call, list, row * columns, columns, Side.Right)
                : list[row].IsNull ? null
                : Tile(call, list[row].Reference as Value[] ?? throw call.Wrong(0, "a list of lists", $"one that holds {list[row].Kind}"),
                    0, columns, Side.Right);
            if (count > 1 && rows[row] is { Origin: null } made)
            {
                call.Workshop.CountSymbol(made);
                (made.Origin, call.Ticks) = (call.Site.Origin, true);
            }
        }

        return Composition.Tiled(rows, Side.Top);
    }

    private static BuiltIn[] Routers() =>
    [
        Making("ext", "b, d, w", "A leg of length d and width w from each crossing of a border.",
            SampleBanks + "ext(bd(b, \"top\", \"metal\"), 8, 3);", call =>
        {
            var (border, length, width) = (call.Border(0), call.Coordinate(1), call.Size(2));
            return Route(call, border.Symbol, border.Crossings(), [], (from, _) => Routing.Extend(from, length, width));
        }),
        Making("fill", "s, side, d", "A leg of length d from every crossing on a side, each at its own width.",
            "fill(ll(box(\"metal\", 12, 3), ll(box(\"diff\", 4, 3), box(\"poly\", 12, 2))), \"right\", 8);", Fill),
        Making("pr", "s0, b1, b2, w", "A river route between two borders that face each other, on one layer.",
            SampleBanks + "pr(s, bd(a, \"top\", \"metal\"), bd(b, \"bot\", \"metal\"), 3);",
            call => BetweenBorders(call, null, (from, to) => Routing.River(from, to, call.Size(3), SpacingOf(call)))),
        Making("pp", "s0, p1, p2, w", "One wire between two points on one layer: a river route, or an elbow.",
            SampleBanks + "pp(s, pt(a, \"top\", \"metal\", 1), pt(b, \"bot\", \"metal\", 3), 3);",
            call => BetweenPoints(call, (from, to) => Routing.PointToPoint(from, to, call.Size(3), SpacingOf(call)))),
        Making("elb", "s0, b1, b2, w, ct, rev|s0, b1, b2, w1, w2, ct, rev",
            "Elbows between borders at right angles, with the contact ct at each corner.",
            SampleCorner + "elb(s, bd(a, \"right\", \"metal\"), bd(b, \"bot\", \"poly\"), 3, 2, rb(), 1);",
            call => BetweenBorders(call, call.Count - 1,
                (from, to) => Routing.Elbow(from, to, call.Size(3), call.Size(call.Count - 3), call.SymbolOrNull(call.Count - 2)))),
        Making("tee", "s0, b1, b2, w, ct, rev",
            "A leg from each crossing of b1 to the line that ends in its partner of b2, with the contact ct there.",
            SampleCorner
                + "bus = ext(bd(a, \"right\", \"metal\"), 32, 3); "
                + "tee(oo(s, bus), bd(b, \"bot\", \"poly\"), bd(bus, \"right\", \"metal\"), 2, rb(), 0);",
            call => BetweenBorders(call, 5, (from, to) => Routing.Tee(from, to, call.Size(3), call.SymbolOrNull(4)))),
        Making("plx", "s0, p1, p2, w, ct", "A leg from p1, left or right, to the vertical line through p2.",
            SampleCorner + "plx(s, pt(a, \"right\", \"metal\", 2), pt(b, \"bot\", \"poly\", 3), 3, rb());",
            call => BetweenPoints(call, (from, to) => Routing.PointToLine(from, to, vertical: true, call.Size(3), call.SymbolOrNull(4)))),
        Making("ply", "s0, p1, p2, w, ct", "A leg from p1, up or down, to the horizontal line through p2.",
            SampleCorner + "ply(s, pt(b, \"bot\", \"poly\", 3), pt(a, \"right\", \"metal\", 2), 2, rb());",
            call => BetweenPoints(call, (from, to) => Routing.PointToLine(from, to, vertical: false, call.Size(3), call.SymbolOrNull(4)))),
        Doing("spacing", "s", "Sets the space that river routes keep between wires.", call => call.Workshop.Spacing = call.Size(0, least: 0)),
    ];

    private static long SpacingOf(Call call) => call.Workshop.Spacing ?? call.Library.Technology.Spacing;

    private static Symbol? Fill(Call call)
    {
        var (symbol, side, length) = (call.SymbolOrNull(0), call.Side(1), call.Coordinate(2));
        return symbol is null ? null : Route(
            call, symbol, [.. Edge.Of(symbol, side).Layers.SelectMany(layer => new Border(symbol, side, layer.Layer).Crossings())], [],
            (from, _) => Routing.Extend(from, length, null));
    }

    private static Symbol? BetweenPoints(Call call, Func<Crossing, Crossing, Wiring> router) =>
        Route(call, call.Symbol(0), [call.Located(1)], [call.Located(2)], (from, to) => router(from[0], to[0]));

    /// <param name="reverse">The argument that says whether the second border is taken backward.</param>
    private static Symbol? BetweenBorders(Call call, int? reverse, Func<List<Crossing>, List<Crossing>, Wiring> router)
    {
        var (from, to) = (call.LocatedBorder(1), call.LocatedBorder(2));
        if (reverse is { } index && !call.Arguments[index].IsNull && call.Integer(index) != 0)
        {
            to.Reverse();
        }

        return Route(call, call.Symbol(0), from, to, router);
    }

    private static Symbol? Route(
        Call call, Symbol container, List<Crossing> from, List<Crossing> to, Func<List<Crossing>, List<Crossing>, Wiring> router)
    {
        call.Working = new Routed(container, new Wiring(from, to));
        var wiring = router(from, to);
        call.Working = new Routed(container, wiring);
        if (wiring.Warning is { } warning)
        {
            call.Library.Warn(warning);
        }

        return wiring.Builder.BuildUnlessEmpty();
    }
}
