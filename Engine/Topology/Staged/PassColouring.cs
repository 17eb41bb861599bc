using System.Runtime.InteropServices;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Topology.Staged;

/// <summary>
/// The fewest passes, as a colouring of requests in which no contested link has more of one colour than it can carry.
/// First fit gives a start. Brélaz's backtracking, most constrained request first, then takes one colour away at a time.
/// </summary>
internal sealed class PassColouring
{
    private const int MostProved = 32;
    private const int MostSearched = 1024;
    private const int MostColours = 64;

    /// <summary>Beyond <see cref="MostProved"/> requests, how many of them the search may look at before it gives up.</summary>
    private const long Effort = 5_000_000;

    private readonly int[][] links;
    private readonly List<int>[] linksOf;
    private readonly int capacity;
    private readonly Budget budget;
    private long effortLeft;

    private int[] colourOf = [];
    private int[] nextTwin = [];
    private int[,] load = new int[0, 0];

    /// <summary>For each request and colour, how many of its links that colour has filled.</summary>
    private int[,] filled = new int[0, 0];
    private int[] coloursClosed = [];

    private PassColouring(int requests, int[][] links, int capacity, Budget budget)
    {
        (this.links, this.capacity, this.budget) = (links, capacity, budget);
        linksOf = [.. Enumerable.Range(0, requests).Select(_ => new List<int>())];
        for (int link = 0; link < links.Length; link++)
        {
            Array.ForEach(links[link], request => linksOf[request].Add(link));
        }
    }

    /// <param name="links">The requests on each link that cannot carry them all at once.</param>
    /// <returns>Each request's colour from 0, and whether fewer colours are known to be impossible.</returns>
    public static (int[] Colours, bool Fewest) Colour(int requests, int[][] links, int capacity, Budget budget) =>
        links.Length == 0 ? (new int[requests], true) : new PassColouring(requests, links, capacity, budget).Minimise();

    private (int[] Colours, bool Fewest) Minimise()
    {
        int[] best = FirstFit();
        int bound = (links.Max(link => link.Length) + capacity - 1) / capacity;
        int contested = linksOf.Count(each => each.Count > 0);
        effortLeft = contested <= MostProved ? long.MaxValue : Effort;
        while (best.Max() + 1 > bound)
        {
            if (contested > MostSearched || best.Max() > MostColours)
            {
                return (best, false);
            }

            if (!TryWith(best.Max()))
            {
                return (best, effortLeft > 0);
            }

            best = colourOf;
        }

        return (best, true);
    }

    private int[] FirstFit()
    {
        var colours = new int[linksOf.Length];
        var loads = new Dictionary<(int Link, int Colour), int>();
        var firstOpen = new int[links.Length];
        for (int request = 0; request < colours.Length; request++)
        {
            budget.Check();
            int colour = linksOf[request].Max(link => (int?)firstOpen[link]) ?? 0;
            while (linksOf[request].Exists(link => loads.GetValueOrDefault((link, colour)) == capacity))
            {
                colour++;
            }

            colours[request] = colour;
            foreach (int link in linksOf[request])
            {
                CollectionsMarshal.GetValueRefOrAddDefault(loads, (link, colour), out _)++;
                while (loads.GetValueOrDefault((link, firstOpen[link])) == capacity)
                {
                    firstOpen[link]++;
                }
            }
        }

        return colours;
    }

    private bool TryWith(int colours)
    {
        colourOf = [.. linksOf.Select(each => each.Count == 0 ? 0 : -1)];
        (load, filled, coloursClosed) = (new int[links.Length, colours], new int[linksOf.Length, colours], new int[linksOf.Length]);
        nextTwin = new int[linksOf.Length];
        var later = new Dictionary<string, int>();
        for (int request = linksOf.Length - 1; request >= 0; request--)
        {
            string its = string.Join(' ', linksOf[request]);
            nextTwin[request] = later.GetValueOrDefault(its, -1);
            later[its] = request;
        }

        return Extend(MostConstrained(), lowest: 0, used: 0, colours);
    }

    /// <summary>Twins, which want the same links, are coloured one after another in rising colours, so that no order of them is tried twice.</summary>
    private bool Extend(int request, int lowest, int used, int colours)
    {
        if (request < 0)
        {
            return true;
        }

        budget.Check();
        for (int colour = lowest; colour < Math.Min(used + 1, colours) && effortLeft > 0; colour++)
        {
            if (filled[request, colour] == 0)
            {
                Assign(request, colour, 1);
                int twin = nextTwin[request];
                if (Extend(twin >= 0 ? twin : MostConstrained(), twin >= 0 ? colour : 0, Math.Max(used, colour + 1), colours))
                {
                    return true;
                }

                Assign(request, colour, -1);
            }
        }

        return false;
    }

    private int MostConstrained()
    {
        int best = -1;
        effortLeft -= colourOf.Length;
        for (int request = 0; request < colourOf.Length; request++)
        {
            if (colourOf[request] < 0
                && (best < 0 || (coloursClosed[request], linksOf[request].Count).CompareTo((coloursClosed[best], linksOf[best].Count)) > 0))
            {
                best = request;
            }
        }

        return best;
    }

    /// <param name="change">1 gives the colour, and −1 takes it back.</param>
    private void Assign(int request, int colour, int change)
    {
        colourOf[request] = change > 0 ? colour : -1;
        foreach (int link in linksOf[request])
        {
            bool wasFull = load[link, colour] == capacity;
            load[link, colour] += change;
            if (wasFull || load[link, colour] == capacity)
            {
                foreach (int other in links[link])
                {
                    filled[other, colour] += change;
                    coloursClosed[other] += filled[other, colour] == (change > 0 ? 1 : 0) ? change : 0;
                }
            }
        }
    }
}
