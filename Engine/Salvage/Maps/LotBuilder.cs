using System.Runtime.InteropServices;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Salvage.Maps;

/// <summary>Gathers test results from any reader, holds the limits while they come, and lays them out as wafers.</summary>
internal sealed class LotBuilder(MapOptions options, SourceSpan place)
{
    private readonly OrderedDictionary<string, Results> wafers = [];
    private readonly List<Bin> bins = [new("", Site.Empty)];
    private readonly Dictionary<(string Key, Site Site), ushort> binsByKey = [];
    private long sites;

    public MapOptions Options => options;

    public List<Diagnostic> Warnings { get; } = [];

    public int SkippedLines { get; set; }

    /// <summary>How many results there have been, retests included.</summary>
    public long Count { get; private set; }

    /// <summary>The bin of a code that the format would read as <paramref name="site"/>; 0 for no die.</summary>
    public ushort BinOf(string code, Site site)
    {
        string key = Codes.Key(code);
        if (options.GoodBins is { } good)
        {
            site = good.Contains(key) ? Site.Good : site == Site.Empty ? Site.Empty : Site.Bad;
        }

        if (site == Site.Empty)
        {
            return 0;
        }

        if (!binsByKey.TryGetValue((key, site), out ushort bin))
        {
            bin = bins.Count <= ushort.MaxValue
                ? (ushort)bins.Count
                : throw new DesignException("The map has more different bin codes than the limit of 65,535.", place);
            binsByKey[(key, site)] = bin;
            bins.Add(new Bin(code, site));
        }

        return bin;
    }

    /// <summary>The wafer of that id, new or continued. With no id it is a new one, named by its position.</summary>
    public Results Open(string? id)
    {
        id = id?.Trim();
        for (int position = wafers.Count + 1; string.IsNullOrEmpty(id); position++)
        {
            id = wafers.ContainsKey(Values.Exact(position)) ? null : Values.Exact(position);
        }

        string key = Codes.Key(id);
        if (!wafers.TryGetValue(key, out var wafer))
        {
            wafers[key] = wafer = new Results(id);
        }

        return wafer;
    }

    public void Add(Results wafer, int x, int y, ushort bin)
    {
        if (bin == 0)
        {
            return;
        }

        if (x < wafer.Left || x > wafer.Right || y < wafer.Top || y > wafer.Bottom)
        {
            Grow(wafer, x, y);
        }

        if (x != wafer.Next.X || y != wafer.Next.Y)
        {
            wafer.Runs.Add((x, y, wafer.Bins.Count));
        }

        wafer.Next = (x + 1L, y);
        wafer.Bins.Add(bin);
        Count++;
    }

    public Lot Build(MapFormat format)
    {
        long[] counts = new long[bins.Count];
        var built = wafers.Values.Where(wafer => wafer.Bins.Count > 0).Select(wafer => LayOut(wafer, counts)).ToList();
        return new Lot(format, built, SkippedLines, [.. bins.Zip(counts).Skip(1).OrderByDescending(each => each.Second)]);
    }

    private void Grow(Results wafer, int x, int y)
    {
        sites -= wafer.Bins.Count == 0 ? 0 : wafer.Width * wafer.Height;
        (wafer.Left, wafer.Right) = (Math.Min(wafer.Left, x), Math.Max(wafer.Right, x));
        (wafer.Top, wafer.Bottom) = (Math.Min(wafer.Top, y), Math.Max(wafer.Bottom, y));
        Wafer.RequireSize(wafer.Width, wafer.Height, place);
        sites += wafer.Width * wafer.Height;
        Wafer.RequireRunSize(sites, place);
    }

    private Wafer LayOut(Results wafer, long[] counts)
    {
        var meanings = bins.ConvertAll(bin => bin.Site);
        ushort[] laid = new ushort[wafer.Width * wafer.Height];
        var retested = new HashSet<int>();
        var results = CollectionsMarshal.AsSpan(wafer.Bins);
        for (int run = 0; run < wafer.Runs.Count; run++)
        {
            var (x, y, start) = wafer.Runs[run];
            int site = ((y - wafer.Top) * (int)wafer.Width) + (x - wafer.Left);
            foreach (ushort bin in results[start..(run + 1 < wafer.Runs.Count ? wafer.Runs[run + 1].Start : results.Length)])
            {
                ushort before = laid[site];
                if (before != 0)
                {
                    retested.Add(site);
                }

                bool stands = before != 0 && (options.Retest == Retest.First || (options.Retest == Retest.AnyPass && meanings[before] == Site.Good));
                laid[site++] = stands ? before : bin;
            }
        }

        var states = new Site[laid.Length];
        for (int site = 0; site < laid.Length; site++)
        {
            states[site] = meanings[laid[site]];
            counts[laid[site]]++;
        }

        return new Wafer(wafer.Id, wafer.Left, wafer.Top, (int)wafer.Width, (int)wafer.Height, states)
        {
            Bins = laid,
            BinTable = bins,
            Retested = retested.Count,
            Bearing = wafer.Bearing,
        };
    }

    /// <summary>One wafer's results in the order of testing, as runs along rows, so that a picture costs two bytes a die.</summary>
    internal sealed class Results(string id)
    {
        public string Id => id;

        public Bearing Bearing { get; set; }

        public List<(int X, int Y, int Start)> Runs { get; } = [];

        public List<ushort> Bins { get; } = [];

        /// <summary>The site that would continue the last run.</summary>
        public (long X, int Y) Next { get; set; } = (long.MinValue, 0);

        public int Left { get; set; } = int.MaxValue;

        public int Top { get; set; } = int.MaxValue;

        public int Right { get; set; } = int.MinValue;

        public int Bottom { get; set; } = int.MinValue;

        public long Width => (long)Right - Left + 1;

        public long Height => (long)Bottom - Top + 1;
    }
}
