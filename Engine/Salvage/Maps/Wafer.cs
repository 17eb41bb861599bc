using System.Globalization;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Salvage.Maps;

internal enum Site : byte
{
    Empty,
    Bad,
    Good,
}

/// <summary>
/// The bounding box of a wafer's dies, row by row from the top. Everything but tables, exports and tooltips counts from its corner,
/// which lies at (<paramref name="Left"/>, <paramref name="Top"/>) in the file's own coordinates.
/// </summary>
internal sealed record Wafer(string Id, int Left, int Top, int Width, int Height, Site[] Sites)
{
    public const long MostSites = 16_000_000;
    public const long MostSitesInRun = 200_000_000;

    /// <summary>For a map, each site's index in <see cref="BinTable"/>.</summary>
    public ushort[]? Bins { get; init; }

    public IReadOnlyList<Bin> BinTable { get; init; } = [];

    public int Retested { get; init; }

    public Bearing Bearing { get; init; }

    public int Dies => Sites.Length - Sites.AsSpan().Count(Site.Empty);

    public int GoodDies => Sites.AsSpan().Count(Site.Good);

    /// <summary>Throws for a bounding box past the limit.</summary>
    public static void RequireSize(double width, double height, SourceSpan? place)
    {
        if (width * height > MostSites)
        {
            throw new DesignException(
                $"The wafer spans {Values.Rounded(width)} by {Values.Rounded(height)} sites, and the limit is 16,000,000 sites.", place);
        }
    }

    public static void RequireRunSize(double sites, SourceSpan? place)
    {
        if (sites > MostSitesInRun)
        {
            throw new DesignException(
                string.Create(CultureInfo.InvariantCulture, $"The wafers span {sites:N0} sites, and the limit for a run is 200,000,000."), place);
        }
    }

    /// <summary>The index of the die at the file's coordinates, or null where there is none.</summary>
    public int? Find(long x, long y) =>
        x >= Left && x - Left < Width && y >= Top && y - Top < Height && (int)(((y - Top) * Width) + x - Left) is var site
        && Sites[site] != Site.Empty
            ? site
            : null;

    /// <summary>A site in the file's coordinates.</summary>
    public (int X, int Y) Locate(int site) => (Left + (site % Width), Top + (site / Width));

    /// <summary>Takes a place, counted from the corner, to where it is drawn, and back.</summary>
    public (double X, double Y) Mirror(double x, double y) => (Bearing.MirrorsX ? Width - x : x, Bearing.MirrorsY ? Height - y : y);

    /// <summary>The paper's die type, from 0 for A: by the parity of x + y for pairs, and otherwise by those of x and y.</summary>
    public int TypeAt(int column, int row, bool pairs) =>
        pairs ? (Left ^ column ^ Top ^ row) & 1 : ((Left ^ column) & 1) + (2 * ((Top ^ row) & 1));

    /// <summary>The code that the file gave a die, or null where the wafer comes from no file.</summary>
    public string? CodeAt(int site) => Bins is null ? null : BinTable[Bins[site]].Code;
}

/// <summary>A code as first written, and what it makes of a site. In STDF one code can be both good and bad, and is then two bins.</summary>
internal sealed record Bin(string Code, Site Site);

/// <summary>What a map file holds.</summary>
/// <param name="SkippedLines">Lines of text that gave no die and are not blank.</param>
/// <param name="Counts">How many dies each bin has after retests, the commonest first.</param>
internal sealed record Lot(MapFormat Format, IReadOnlyList<Wafer> Wafers, int SkippedLines, IReadOnlyList<(Bin Bin, long Dies)> Counts);
