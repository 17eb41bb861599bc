using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Salvage.Maps;

namespace Latticework.Engine.Salvage.Views;

/// <summary>What was read from a map: its format, the lines skipped, and each bin with a switch that makes it good.</summary>
internal static class MapPanel
{
    public const string Id = "bins";

    private const string Switch = "bin-";

    public static Panel Of(Lot lot, long firstRow)
    {
        var rows = lot.Counts.Index().Skip((int)firstRow).Take(Panel.Page).Select(each =>
        {
            bool good = each.Item.Bin.Site == Site.Good;
            return new PanelRow(0, [each.Item.Bin.Code is "" ? "(blank)" : each.Item.Bin.Code, Values.Exact(each.Item.Dies)])
            {
                Swatch = good ? Look.Grouped : Look.Bad,
                Controls = [new Control($"{Switch}{each.Index}", ControlKind.Toggle, "good", Values.Exact(good))],
            };
        });
        string skipped =
            lot.Format is MapFormat.Stdf or MapFormat.Xml ? "" : $", {Spelling.Count(lot.SkippedLines, "line")} skipped";
        return new Panel(Id, $"Read as {Key.Word(lot.Format)}{skipped}", [.. rows])
        {
            Columns = ["Bin", "Dies", ""],
            FirstRow = firstRow,
            TotalRows = lot.Counts.Count,
        };
    }

    /// <summary>Writes 'goodBins' when a bin's switch is used.</summary>
    public static void Handle(Lot lot, Gesture gesture, Reaction reaction)
    {
        if (gesture.Control?.StartsWith(Switch, StringComparison.Ordinal) == true
            && int.TryParse(gesture.Control.AsSpan(Switch.Length), out int row)
            && lot.Counts.ElementAtOrDefault(row).Bin is { } switched)
        {
            var others = lot.Counts.Where(each => each.Bin.Site == Site.Good && Codes.Key(each.Bin.Code) != Codes.Key(switched.Code));
            var codes = others.Select(each => each.Bin.Code).Concat(gesture.Value == "true" ? [switched.Code] : []);
            reaction.Set(SalvageKeys.GoodBins.Name, $"[{string.Join(", ", codes.Select(YamlScalar.Write))}]");
        }
    }
}
