using Latticework.Engine.Machine.Programs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Machine.Views;

/// <summary>Shared variables as a column of cards: a scalar's value, a short array's values, or a long one as a heat map.</summary>
internal static class VariableCards
{
    private const double LineHeight = 17;
    private const double Gap = 6;
    private const int MostSpelt = 4;
    private const int MostCells = 1024;

    /// <summary>Draws as many as fit, those with the most traffic first if not all do.</summary>
    /// <param name="pixel">Scene units in a pixel of the cards, unless that would make them too small to read.</param>
    /// <returns>Each card's variable and place.</returns>
    public static List<(int Variable, Rect Card)> Draw(
        Scene scene, Rect area, double pixel, SharedVariable[] variables, IWords memory, Func<int, long> traffic)
    {
        pixel = Math.Max(pixel, TextStyle.Smallest / 12.0 / scene.Scale);
        double Height(int number) =>
            pixel * (variables[number].Length <= MostSpelt ? 2.3 * LineHeight : (1.5 * LineHeight) + CellsOf(variables[number], area.Width / pixel).Height);

        double room = area.Height;
        var shown = Enumerable.Range(0, variables.Length).Where(number => variables[number].Length > 0).OrderByDescending(traffic)
            .TakeWhile(number => (room -= Height(number) + (Gap * pixel)) >= -Gap * pixel).Order().ToList();
        var (cards, top) = (new List<(int, Rect)>(), area.Y);
        foreach (int number in shown)
        {
            var card = area with { Y = top, Height = Height(number) };
            DrawCard(scene, card, pixel, variables[number], memory, MachinePart.Variable.Id(number));
            cards.Add((number, card));
            top = card.Bottom + (Gap * pixel);
        }

        return cards;
    }

    /// <summary>A variable's first values, as text.</summary>
    public static string Spell(SharedVariable variable, IWords memory, int most) =>
        string.Join(", ", Enumerable.Range(variable.Address, Math.Min(variable.Length, most)).Select(address => Word.Show(memory[address], variable.Type)))
        + (variable.Length > most ? ", …" : "");

    private static (int Columns, int Rows, double Height) CellsOf(SharedVariable variable, double width)
    {
        int cells = Math.Min(variable.Length, MostCells);
        int columns = variable.Sizes is [_, .., >= 4 and <= 64 and var row] ? row : Math.Min(cells, cells > 256 ? 32 : cells > 16 ? 16 : 8);
        int rows = (cells + columns - 1) / columns;
        return (columns, rows, Math.Clamp(rows * Math.Min(14, (width - 12) / columns), 14, 72));
    }

    private static void DrawCard(Scene scene, Rect card, double pixel, SharedVariable variable, IWords memory, long element)
    {
        var (cards, values) = (scene.Layer("cards"), scene.Layer("values"));
        var style = new TextStyle(Role.Muted, (float)(12 * pixel), Anchor.Start) { Grows = true, Mono = true };
        var inside = card.Inflate(-6 * pixel, -5 * pixel);
        cards.Box(card, new Style(Role.Panel, Role.Outline) { Radius = (float)(5 * pixel) }, element);
        cards.Text(inside.X, inside.Y + (6 * pixel), style.Fit(variable.Name, inside.Width), style, element);
        if (variable.Length <= MostSpelt)
        {
            style = style with { Fill = Role.Text, Bold = true };
            values.Text(inside.X, inside.Bottom - (6 * pixel), style.Fit(Spell(variable, memory, MostSpelt), inside.Width), style, element);
            return;
        }

        var (columns, rows, height) = CellsOf(variable, card.Width / pixel);
        double[] numbers =
        [
            .. Enumerable.Range(variable.Address, Math.Min(variable.Length, MostCells))
                .Select(address => variable.Type == WordType.Real ? Word.Real(memory[address]) : memory[address]),
        ];
        var (least, most) = (numbers.Min(), numbers.Max());
        var map = inside with { Y = inside.Bottom - (height * pixel), Height = height * pixel };
        if (least == most && variable.Length <= MostCells)
        {
            values.Box(map, new Style(Role.Empty), element);
            values.Text(map.Centre.X, map.Centre.Y, style.Fit($"all {Values.Rounded(least)}", map.Width), style with { Anchor = Anchor.Middle }, element);
            return;
        }

        var cells = new byte[columns * rows];
        foreach (var (index, number) in numbers.Index())
        {
            cells[index] = Heat.Index(most > least ? (number - least) / (most - least) : 0);
        }

        values.Raster(map, columns, rows, cells, Heat.Palette, element);
    }
}
