using Latticework.Engine.Designs;

namespace Latticework.Engine.Layout;

/// <summary>Text in mask material (Beckett, "Macros"). Every stroke joins the next along an edge, so none hangs by a corner.</summary>
internal static class Lettering
{
    private const string Characters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-.,:;?!/[]+= ";
    private const int Width = 5;
    private const int Height = 8;
    private const int Pitch = 7;
    private const int PerBand = 20;

    private static readonly string[] Sheet = """
        .###. ####. .#### ####. ##### ##### .#### #...# ##### ..### #...# #.... #...# #...# .###. ####. .###. ####. .#### #####
        ##.## #..## ##... #..## #.... #.... ##... #...# ..#.. ....# #..## #.... ##.## ##..# ##.## #..## ##.## #..## ##... ..#..
        #...# #..## #.... #...# #.... #.... #.... #...# ..#.. ....# #.##. #.... ##### ###.# #...# #...# #...# #...# ##... ..#..
        #...# ####. #.... #...# ####. ####. #.... ##### ..#.. ....# ###.. #.... #.#.# #.#.# #...# #..## #...# #..## .###. ..#..
        ##### #..## #.... #...# #.... #.... #..## #...# ..#.. ....# #.##. #.... #.#.# #.### #...# ####. #...# ####. ...## ..#..
        #...# #...# #.... #...# #.... #.... #...# #...# ..#.. #...# #..## #.... #...# #..## #...# #.... #.### #.##. ....# ..#..
        #...# #..## ##... #..## #.... #.... ##..# #...# ..#.. ##.## #...# #.... #...# #...# ##.## #.... ####. #..## ...## ..#..
        #...# ####. .#### ####. ##### #.... .#### #...# ##### .###. #...# ##### #...# #...# .###. #.... ...## #...# ####. ..#..

        #...# #...# #...# #...# #...# ##### ##### ..#.. ##### ##### #.... ##### ##### ##### ##### ##### ..... ..... ..... .....
        #...# #...# #...# ##.## #...# ....# #...# .##.. ....# ....# #..#. #.... #.... ....# #...# #...# ..... ..... ..... .##..
        #...# #...# #...# .###. ##.## ...## #...# ..#.. ....# ....# #..#. #.... #.... ...## #...# #...# ..... ..... ..... .##..
        #...# #...# #.#.# ..#.. .###. ..##. #.#.# ..#.. ##### .#### #..#. ####. ##### ...#. ##### #...# ..... ..... ..... .....
        #...# ##.## #.#.# .###. ..#.. .##.. #.#.# ..#.. #.... ....# ##### ...## #...# ..##. #...# ##### ##### ..... ..... .....
        #...# .#.#. ##### ##.## ..#.. ##... #...# ..#.. #.... ....# ...#. ....# #...# ..#.. #...# ....# ..... ..... ..##. .##..
        ##.## .###. ##.## #...# ..#.. #.... #...# ..#.. #.... ....# ...#. ...## #...# ..#.. #...# ....# ..... .##.. ..#.. .##..
        .###. ..#.. #...# #...# ..#.. ##### ##### .###. ##### ##### ...#. ####. ##### ..#.. ##### ##### ..... .##.. .##.. .....

        ..... ##### ..#.. ....# .###. .###. ..... ..... .....
        ..##. #...# ..#.. ...## .#... ...#. ..... ..... .....
        ..##. ....# ..#.. ...#. .#... ...#. ..#.. ..... .....
        ..... ..### ..#.. ..##. .#... ...#. ..#.. ##### .....
        ..... ..#.. ..#.. .##.. .#... ...#. ##### ..... .....
        ..##. ..#.. ..#.. .#... .#... ...#. ..#.. ##### .....
        ..#.. ..... ..... ##... .#... ...#. ..#.. ..... .....
        .##.. ..#.. ..#.. #.... .###. .###. ..... ..... .....
        """.Split('\n');

    /// <param name="stroke">The width of a stroke; a character takes 5 by 8 of them, and the next begins 2 further on.</param>
    public static Symbol? Write(string text, MaskLayer layer, long stroke)
    {
        if (text.Length == 0)
        {
            return null;
        }

        var frame = new GridRect(0, 0, LayoutLimits.CheckCoordinate((Int128)((Pitch * text.Length) - 2) * stroke), Height * stroke);
        var builder = new SymbolBuilder();
        for (var index = 0; index < text.Length; index++)
        {
            var glyph = Characters.IndexOf(char.ToUpperInvariant(text[index]), StringComparison.Ordinal);
            if (glyph < 0)
            {
                throw new DesignException($"There is no letter for '{text[index]}'. There are A to Z, 0 to 9, the blank and - . , : ; ? ! / [ ] + =");
            }

            foreach (var box in Strokes(glyph))
            {
                var placed = box.Shifted(new GridPoint(index * Pitch, 0));
                builder.AddBox(layer, new GridRect(placed.Left * stroke, placed.Bottom * stroke, placed.Right * stroke, placed.Top * stroke));
            }
        }

        return builder.Build(frame);
    }

    /// <summary>Each run of marks in a row is a box, which grows downward while the rows below repeat it.</summary>
    private static List<GridRect> Strokes(int glyph)
    {
        var boxes = new List<GridRect>();
        for (var row = 0; row < Height; row++)
        {
            var marks = string.Concat(Sheet[(glyph / PerBand * (Height + 1)) + row].AsSpan(glyph % PerBand * (Width + 1), Width), ".");
            for (var start = marks.IndexOf('#', StringComparison.Ordinal); start >= 0;)
            {
                var run = new GridRect(start, Height - row - 1, marks.IndexOf('.', start), Height - row);
                if (boxes.FindIndex(box => box.X == run.X && box.Bottom == run.Top) is var above and >= 0)
                {
                    boxes[above] = boxes[above].Union(run);
                }
                else
                {
                    boxes.Add(run);
                }

                start = marks.IndexOf('#', (int)run.Right);
            }
        }

        return boxes;
    }
}
