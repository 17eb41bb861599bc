namespace Latticework.Engine.Salvage.Solving;

/// <summary>Where a wafer's search stood, after some effort.</summary>
internal readonly record struct Milestone(double Effort, int Groups, int Bound);

/// <summary>A component that the search could not close.</summary>
internal sealed record OpenPart(int[] Candidates, int Gap);

/// <summary>
/// The search for groups larger than pairs, on one wafer. It reduces the candidates to components, sweeps each under ever better prices
/// and wider beams, re-solves windows of those that are too large for that, and gives what is still open to CP-SAT.
/// </summary>
/// <param name="plan">Is improved in place.</param>
/// <param name="knownBound">A bound that is already proven.</param>
internal sealed class Search(Board board, Packing plan, int knownBound, Effort effort)
{
    /// <summary>Up to this many candidates in a component, or overlapping one, the work is linear and is done whatever effort is left.</summary>
    private const int Small = 64;
    private const int MostRounds = 6;
    private const int FirstIterations = 40;
    private const int FirstBeam = 32;
    private const double MostStates = 2e7;
    private const double MostIncidences = 3e7;
    private const int LargestWithoutWindows = 1500;
    private const int LargestForSolver = 20_000;
    private const double StepsToStartSolver = 2e7;

    private readonly int[] numbers = new int[board.Fits.Length];
    private readonly List<Component> open = [];

    /// <summary>The sum of the components' bounds, once there are components.</summary>
    private long sum = long.MaxValue;

    public int Bound => (int)Math.Min(knownBound, sum);

    public List<Milestone> Milestones { get; } = [];

    public IEnumerable<OpenPart> OpenParts =>
        open.Where(part => part.IsOpen).Select(part => new OpenPart(part.Candidates, part.Bound - part.Best.Length));

    public void Run(bool useSolver)
    {
        Note();
        int neighbours = board.Size.Neighbours;
        if (neighbours > Small && 3.0 * Kernel.StepsPerLook * neighbours * board.Candidates > effort.Left)
        {
            return;
        }

        var components = new Kernel(board, plan, effort).Components();
        double candidates = sum = components.Sum(each => (long)each.Length);
        foreach (int[] members in components.OrderBy(each => each.Length))
        {
            Sweep(members, effort.Part(Math.Min(0.5, 2 * members.Length / candidates)));
            candidates -= members.Length;
        }

        Note();
        var large = open.FindAll(part => part.Reach > ProfileSearch.WidestProfile || part.Count > LargestWithoutWindows);
        if (large.Count > 0)
        {
            SolveWindows(large, effort.Part(useSolver && large.Exists(part => part.Count <= LargestWithoutWindows) ? 0.4 : 0.9));
        }

        var hard = open.FindAll(part => useSolver && part.IsOpen && part.Count <= LargestForSolver);
        for (int index = 0; index < hard.Count && plan.Count < Bound; index++)
        {
            var (part, share) = (hard[index], effort.Part(2.0 / (hard.Count - index + 1)));
            double start = StepsToStartSolver + (2e4 * part.Count * part.Area);
            if (share.Left > 2 * start)
            {
                share.Spend(start);
                Track(part, () => IntegerProgram.Solve(part, share));
            }
        }
    }

    /// <summary>One round: better prices, and then a sweep with a beam four times as wide as the last round's.</summary>
    /// <param name="free">Whether to finish whatever the effort.</param>
    private static bool Round(Component part, Relaxation relaxation, int round, Effort share, bool free)
    {
        int iterations = (int)Math.Min(FirstIterations << round, free ? int.MaxValue : share.Left / relaxation.StepsPerIteration);
        if (iterations < FirstIterations / 4)
        {
            return false;
        }

        relaxation.Improve(iterations, share);
        int beam = FirstBeam << (2 * round);
        return !part.IsOpen || part.Reach > ProfileSearch.WidestProfile || (double)beam * part.Count > MostStates
            || new ProfileSearch(part, relaxation.Prices, beam).Run(free ? null : share, share);
    }

    private void Sweep(int[] members, Effort share)
    {
        if (members is [var alone] && !plan.Has(alone))
        {
            plan.Add(alone);
        }

        if (members.Length == 1 || (double)members.Length * board.Size.Area > MostIncidences)
        {
            return;
        }

        var part = new Component(board, members, numbers) { Best = Array.FindAll(members, plan.Has) };
        var relaxation = new Relaxation(part);
        sum += part.Bound - members.Length;
        bool going = true;
        for (int round = 0; round < MostRounds && going && part.IsOpen; round++)
        {
            Track(part, () => going = Round(part, relaxation, round, share, free: part.Count <= Small));
        }

        if (part.IsOpen)
        {
            open.Add(part);
        }
    }

    /// <summary>Carries what some work does to a component over to the wafer's plan and bound.</summary>
    private void Track(Component part, Action work)
    {
        var (best, bound) = (part.Best, part.Bound);
        work();
        plan.Replace(best, part.Best);
        sum += part.Bound - bound;
        if (part.Count > Small)
        {
            Note();
        }
    }

    private void Note() => Milestones.Add(new Milestone(effort.Spent / Effort.StepsPerUnit, plan.Count, Bound));

    /// <summary>Lays a grid of narrow windows over the wafer, shifted and searched harder in each pass, until several passes gain nothing.</summary>
    private void SolveWindows(List<Component> parts, Effort share)
    {
        const int Patience = 4;
        byte[] usable = new byte[board.Fits.Length];
        foreach (int candidate in parts.SelectMany(part => part.Candidates))
        {
            usable[candidate >> 1] |= (byte)(1 << (candidate & 1));
        }

        var size = board.Size;
        int side = size.Longest - 1 + Math.Clamp(ProfileSearch.WidestProfile / (size.Turns * size.Longest), 2, 28);
        for (int pass = 0, idle = 0; idle < Patience && share.Left > 0 && plan.Count < Bound; pass++)
        {
            int before = plan.Count;
            for (int y = -(int)(side * (pass * 0.382 % 1)); y < board.Height; y += side)
            {
                for (int x = -(int)(side * (pass * 0.586 % 1)); x < board.Width && share.Left > 0; x += side)
                {
                    SolveWindow(new Block(x, y, side, side), usable, Math.Min(1 + (pass / 3) + (idle / 2), 4), share);
                }
            }

            idle = plan.Count > before ? 0 : idle + 1;
            Note();
        }

        parts.ForEach(part => part.Best = Array.FindAll(part.Candidates, plan.Has));
    }

    private void SolveWindow(Block window, byte[] usable, int rounds, Effort share)
    {
        var inside = new List<int>();
        board.Overlapping(window, usable, inside);
        inside.RemoveAll(candidate => !window.Holds(board.BlockOf(candidate)));
        int[] groups = [.. inside.Where(plan.Has)];
        plan.Replace(groups, []);
        inside.RemoveAll(candidate => !plan.IsFree(board.BlockOf(candidate)));
        share.Spend((10 * window.Width * window.Height) + (100 * inside.Count * board.Size.Area));
        if (inside.Count > groups.Length)
        {
            var part = new Component(board, [.. inside], numbers) { Best = groups };
            var relaxation = new Relaxation(part);
            for (int round = 0; round < rounds && part.IsOpen; round++)
            {
                Round(part, relaxation, round, share, free: false);
            }

            groups = part.Best;
        }

        plan.Replace([], groups);
    }
}
