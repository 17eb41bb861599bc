using Latticework.Engine.Designs;

namespace Latticework.Engine.Salvage.Maps;

/// <summary>Dies that the user has broken or mended. They are kept in the design, so the prober's file stays as it was written.</summary>
internal sealed class Repainting(IReadOnlyList<Repainting.Dab> dabs)
{
    private readonly ILookup<string, Dab> byWafer = dabs.ToLookup(dab => Codes.Key(dab.Wafer));

    public int Count => dabs.Count;

    public static Repainting Read(YamlValue? written, string what) => new(
    [
        .. (written?.AsList(what) ?? []).Select(item => item is YamlList { Items: [var wafer, var x, var y, var state] }
            ? new Dab(
                wafer.AsText(what),
                x.AsInteger(what, int.MinValue, int.MaxValue),
                y.AsInteger(what, int.MinValue, int.MaxValue),
                state.AsChoice(what, ["good", "bad"]) == 0)
            : throw item.Error($"Each entry of '{what}' is [wafer, x, y, good or bad].")),
    ]);

    /// <summary>The wafer as painted. A dab where it has no die does nothing.</summary>
    public Wafer Apply(Wafer wafer)
    {
        if (dabs.Count == 0 || !byWafer.Contains(Codes.Key(wafer.Id)))
        {
            return wafer;
        }

        var sites = (Site[])wafer.Sites.Clone();
        foreach (var dab in byWafer[Codes.Key(wafer.Id)])
        {
            if (wafer.Find(dab.X, dab.Y) is { } site)
            {
                sites[site] = dab.Good ? Site.Good : Site.Bad;
            }
        }

        return wafer with { Sites = sites };
    }

    /// <summary>The key's value once some dies of a wafer are painted too; null where every die is then as it was tested.</summary>
    public string? With(Wafer unpainted, IReadOnlyCollection<int> sites, Site state)
    {
        string id = Codes.Key(unpainted.Id);
        var places = sites.Select(unpainted.Locate).Select(place => ((long)place.X, (long)place.Y)).ToHashSet();
        var entries = dabs.Where(dab => !places.Contains((dab.X, dab.Y)) || Codes.Key(dab.Wafer) != id)
            .Concat(sites.Where(site => unpainted.Sites[site] != state).Select(unpainted.Locate)
                .Select(place => new Dab(unpainted.Id, place.X, place.Y, state == Site.Good)))
            .Select(dab => $"[{YamlScalar.Write(dab.Wafer)}, {Values.Exact(dab.X)}, {Values.Exact(dab.Y)}, {(dab.Good ? "good" : "bad")}]")
            .ToList();
        return entries.Count == 0 ? null : $"[{string.Join(", ", entries)}]";
    }

    internal sealed record Dab(string Wafer, long X, long Y, bool Good);
}
