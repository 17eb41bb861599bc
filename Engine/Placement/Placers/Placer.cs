using Latticework.Engine.Designs;
using Latticework.Engine.Placement.Model;

namespace Latticework.Engine.Placement.Placers;

internal enum Method
{
    Rows,
    Anneal,
    Slicing,
}

/// <summary>What a design asks of a placer.</summary>
internal sealed record Job(Problem Problem, Method Method, double? Target, bool Refines, double Effort, long Seed);

/// <summary>A target that was tried. The score is null where nothing fits.</summary>
internal sealed record Attempt(double Target, Score? Score);

/// <summary>A moment of a search, to be played back.</summary>
/// <param name="Tried">How many attempts had been made.</param>
internal sealed record Still(string Caption, Placed[] Floorplan, int Tried);

/// <summary>The search over target times that every method makes (CU.POKer, "Overview of Proposed Flow"), and its record.</summary>
internal abstract class Placer
{
    /// <summary>The stills of a search hold at most this many kernels together.</summary>
    private const int MostFilmed = 250_000;

    private readonly bool films;
    private readonly Dictionary<double, Attempt> attemptsByTarget = [];

    /// <summary>Each target asked for, and the attempt that stands for it.</summary>
    private readonly SortedList<double, Attempt> probes = [];
    private double ceiling;
    private double workOfAttempt;

    protected Placer(Job job, Effort effort, bool films)
    {
        (Job, Effort, this.films) = (job, effort, films);
        Sizer = new Sizer(job.Problem, effort);
    }

    public List<Attempt> Attempts { get; } = [];

    public List<Still> Stills { get; } = [];

    /// <summary>The least target at which the kernels' smallest areas fit the fabric's.</summary>
    public double LowerBound { get; private set; }

    protected Job Job { get; }

    protected Problem Problem => Job.Problem;

    protected Effort Effort { get; }

    protected Sizer Sizer { get; }

    /// <summary>The best legal placement so far, and the target that it was made for.</summary>
    protected (Verdict Verdict, double Target)? Best { get; private set; }

    /// <param name="films">Whether to keep <see cref="Stills"/>.</param>
    public static Placer For(Job job, Effort effort, bool films) => job.Method switch
    {
        Method.Rows => new RowPlacer(job, effort, films),
        Method.Anneal => new AnnealingPlacer(job, effort, films),
        _ => new SlicingPlacer(job, effort, films),
    };

    /// <summary>The checker's verdict on the best placement, or null if the graph does not fit.</summary>
    public Verdict? Place()
    {
        if (Sizer.MenuAt(double.PositiveInfinity) is { HasRoom: true } slowest)
        {
            ceiling = slowest.Target;

            // A convolution has at least 3·h·w·c·k tiles, and at best its work is shared out evenly among h·w·c·k of them.
            var convolutions = Problem.Graph.Kernels.SelectMany(kernel => kernel.Kind.Convolutions).ToList();
            double quickest = Math.Max(
                convolutions.Max(each => each.Time(each.H, each.W, each.C, each.K)),
                0.999 * convolutions.Sum(each => 3 * each.Time(1, 1, 1, 1)) / Problem.Area);
            LowerBound = Least(quickest, target => Sizer.MenuAt(target) is { HasRoom: true } menu ? menu.Target : null)!.Value;
            Search();
        }

        return Best?.Verdict;
    }

    /// <summary>Why <see cref="Place"/> found nothing.</summary>
    /// <param name="span">The place to blame, unless a kernel is.</param>
    public DesignException Misfit(SourceSpan span)
    {
        double? asked = LowerBound > 0 ? Job.Target : null;
        var (menu, fabric) = (Sizer.MenuAt(asked ?? double.PositiveInfinity), $"the fabric of {Problem.Width} × {Problem.Height}");
        var kernel = menu.Shapeless is { } index ? Problem.Graph.Kernels[index] : null;
        string cause = menu.HasRoom ? Cause()
            : kernel is null ? $"its kernels need an area of at least {menu.Areas.Sum()} tiles, and {fabric} has {Problem.Area}."
            : $"the kernel {Spelling.Quote(kernel.Name)} has no shape within {fabric} and the memory of {Problem.MemoryLimit} words a tile.";
        return asked is null
            ? new DesignException($"The graph does not fit at any target time: {cause}", kernel?.Span ?? span)
            : new DesignException($"The graph does not fit at targetTime {Values.Exact(asked)}: {cause} {Bounds()}", span);
    }

    /// <summary>What a user who has asked for too quick a target should know.</summary>
    protected virtual string Bounds() => $"The timeLowerBound is {Values.Exact(LowerBound)}.";

    /// <summary>Tries targets, and offers what it finds.</summary>
    protected abstract void Search();

    /// <summary>A floorplan from these shapes, for which the fabric has the area. One that is illegal shows how near the method came.</summary>
    protected abstract Placed[]? LayOut(Menu menu);

    /// <summary>Why nothing was found although the fabric has the area.</summary>
    protected abstract string Cause();

    /// <summary>The least target, from a lower bound on, at which something holds that then holds at every larger one.</summary>
    /// <param name="holds">Gives null, or a target no larger than the one asked at which it holds too.</param>
    protected double? Least(double from, Func<double, double?> holds)
    {
        if (Climb(from, 0.04, holds) is not var (low, high))
        {
            return null;
        }

        // Times are few, so when the upper end has stood for a while, a probe asks whether it is the answer already.
        for (int misses = 0; Math.BitDecrement(high) > low;)
        {
            double below = Math.BitDecrement(high);
            double target = misses == 3 ? below : Math.Clamp(Math.Sqrt(low * high), Math.BitIncrement(low), below);
            (low, high, misses) = holds(target) is { } met ? (low, met, 0) : (target, high, misses + 1);
        }

        return high;
    }

    /// <summary>Raises the target in growing steps until something holds.</summary>
    /// <returns>The last target that failed, or the one just under the first; and the one that holds.</returns>
    protected (double Low, double High)? Climb(double from, double step, Func<double, double?> holds)
    {
        for (double low = Math.BitDecrement(from), target = Math.Min(from, ceiling); ; target = Math.Min(ceiling, target * (1 + step)), step *= 2)
        {
            if (holds(target) is { } met)
            {
                return (low, met);
            }

            if ((low = target) >= ceiling)
            {
                return null;
            }
        }
    }

    /// <summary>Lays the graph out at a target, unless one with the same shapes has been tried.</summary>
    /// <returns>The least target with those shapes, or null if nothing fits.</returns>
    protected double? Try(double target, string stage)
    {
        double before = Effort.Spent;
        var menu = Sizer.MenuAt(target);
        if (!attemptsByTarget.TryGetValue(menu.Target, out var attempt))
        {
            var floorplan = menu.HasRoom ? LayOut(menu) : null;
            attempt = attemptsByTarget[menu.Target] = new Attempt(Job.Target ?? menu.Target, floorplan is null ? null : Offer(floorplan, menu.Target));
            Attempts.Add(attempt);
            workOfAttempt = Math.Max(workOfAttempt, Effort.Spent - before);
            string outcome = attempt.Score is { } score ? $"scores {Values.Rounded(score.Total, 7)}" : "does not fit";
            Film($"{stage}: target {Values.Rounded(attempt.Target, 7)} {outcome}.", () => floorplan ?? new Placed[Problem.Graph.Count]);
        }

        probes[target] = attempt;
        return attempt.Score is null ? null : menu.Target;
    }

    /// <summary>Tries larger targets until time alone costs more than the best score, and then looks between the most promising.</summary>
    /// <param name="share">Of the effort.</param>
    protected void Widen(double from, double targetsASecond, double share)
    {
        const string Stage = "Search";
        double weight = Problem.Weights.Time;
        int count = (int)Math.Max(4, Math.Min(targetsASecond * Effort.Seconds, share * Effort.Allowed / workOfAttempt));
        double End() => weight > 0 ? Math.Min(ceiling, Best!.Value.Verdict.Score.Total / weight) : ceiling;
        for (int left = count / 2; left > 0 && from < End(); left--)
        {
            from = Math.Min(End(), from * Math.Max(1.001, Math.Pow(End() / from, 1.0 / left)));
            Try(from, Stage);
        }

        for (int left = count / 2; left > 0; left--)
        {
            // At best, a target in a gap has the wires of its upper end in the time of its lower end.
            var gaps = probes.Zip(probes.Skip(1), (low, high) => (Low: low.Key, High: high.Value.Target, high.Value.Score))
                .Where(gap => gap.Score is not null && gap.High > gap.Low * 1.0005 && gap.Low < End()).ToList();
            if (gaps.Count > 0)
            {
                var (low, high, _) = gaps.MinBy(gap => gap.Score!.Value.Total - (weight * (gap.High - gap.Low)));
                Try(Math.Sqrt(low * high), Stage);
            }
        }
    }

    protected Verdict Judge(Placed[] floorplan)
    {
        Effort.Spend(1000.0 * floorplan.Length);
        return new Verdict(Problem, floorplan);
    }

    /// <summary>Has the checker judge a floorplan, and keeps it if it is the best.</summary>
    /// <returns>Its score, or null if it is illegal.</returns>
    protected Score? Offer(Placed[] floorplan, double target)
    {
        var verdict = Judge(floorplan);
        if (!verdict.IsLegal || verdict.Kernels.Length < floorplan.Length || verdict.Score.MaxTime > Job.Target)
        {
            return null;
        }

        Best = Best is { } best && !verdict.Score.Beats(best.Verdict.Score) ? best : (verdict, target);
        return verdict.Score;
    }

    protected void Film(string caption, Func<Placed[]> floorplan)
    {
        if (films && Stills.Count * Problem.Graph.Count < MostFilmed)
        {
            Stills.Add(new Still(caption, floorplan(), Attempts.Count));
        }
    }
}
