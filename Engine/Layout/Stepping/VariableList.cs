using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Layout;

/// <summary>The panel of a script's variables, with a thumbnail of each symbol.</summary>
internal sealed class VariableList(ViewState state)
{
    private const string Id = "variables";
    private const int MostThumbnails = 500;

    private static readonly Size Thumbnail = new(40, 22);

    private readonly ElementTable<string> names = new(ViewerElement.Variable);
    private readonly Dictionary<Symbol, string> thumbnails = [];
    private Inks? drawnWith;

    public (string Name, Value Value)[] Variables { get; set; } = [];

    /// <summary>The symbol of the variable whose row the pointer is on.</summary>
    public Symbol? Hovered => Array.Find(Variables, variable => variable.Name == names.Find(state.Hovered)).Value.Peeked;

    public string? NameOf(Symbol symbol) => Array.Find(Variables, variable => variable.Value.Peeked == symbol).Name;

    public Panel Panel(Inks inks)
    {
        if (drawnWith != inks || thumbnails.Count > MostThumbnails)
        {
            thumbnails.Clear();
            drawnWith = inks;
        }

        var first = (int)Math.Clamp(state.FirstRows.GetValueOrDefault(Id), 0, Math.Max(0, Variables.Length - Contracts.Panel.Page));
        var rows = Variables.OrderBy(variable => variable.Value.Peeked is null).Skip(first).Take(Contracts.Panel.Page).Select(variable =>
            new PanelRow(variable.Value.Peeked is null ? 0 : names.IdOf(variable.Name), [variable.Name, Text(variable.Value)])
            {
                Svg = variable.Value.Peeked is { } symbol ? ThumbnailOf(symbol, inks) : null,
            });
        return new Panel(Id, "Variables", [.. rows]) { FirstRow = first, TotalRows = Variables.Length, Empty = "None yet." };
    }

    private static string Text(Value value) =>
        value.Peeked is { Frame: var frame } ? $"{Lengths.Count(frame.Width)} × {Lengths.Count(frame.Height)}" : value.ToString();

    private string ThumbnailOf(Symbol symbol, Inks inks)
    {
        if (!thumbnails.TryGetValue(symbol, out var svg))
        {
            var area = symbol.Extent.ToScene();
            var scale = Math.Min((Thumbnail.Width - 2) / Math.Max(1, area.Width), (Thumbnail.Height - 2) / Math.Max(1, area.Height));
            var scene = new Scene(new Viewport(Thumbnail, area.Centre, scale), area);
            new MaskPicture(symbol, inks).Draw(scene, "mask");
            svg = thumbnails[symbol] = SvgWriter.Write(scene, SvgColours.Page);
        }

        return svg;
    }
}
