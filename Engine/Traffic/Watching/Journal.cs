using Latticework.Engine.Traffic.Networks;

namespace Latticework.Engine.Traffic.Watching;

/// <summary>One request's story. Other requests are named by age, and −1 is none.</summary>
internal struct Journey
{
    public long Age;
    public long Address;
    public long Created;
    public int Source;
    public int Copy;

    /// <summary>As its source made it.</summary>
    public Effect Effect;

    /// <summary>The request that absorbed it, in stage <see cref="AbsorbedAt"/>.</summary>
    public long Survivor;
    public int AbsorbedAt;

    /// <summary>When it was absorbed: the effect that it had come to, and its survivor's so far.</summary>
    public Effect Brought;
    public Effect Noted;

    /// <summary>The last request that it absorbed, and the one that its own survivor absorbed before it.</summary>
    public long LastAbsorbed;
    public long AbsorbedBefore;

    /// <summary>Known once a module has taken it, or its entry has split.</summary>
    public long? Reply;

    /// <summary>The cycle in which it was delivered or dropped.</summary>
    public long? Ended;
    public bool Dropped;
}

internal enum DepartureKind
{
    /// <summary>A reply reached its source.</summary>
    Answered,

    /// <summary>A request that wants no reply reached its module.</summary>
    Delivered,
    Absorbed,
    Discarded,
}

/// <summary>A message that left the picture in this cycle.</summary>
/// <param name="Port">Where its last link ended, in <paramref name="Stage"/>; −1 is the sources.</param>
/// <param name="Survivor">The age of the message that absorbed it.</param>
internal readonly record struct Departure(DepartureKind Kind, long Age, long Address, int Stage, int Port, long Survivor = -1);

/// <summary>
/// Remembers where the recent requests have been, for the views. It is a ring by age that grows until it holds every request under way
/// and those that ended in the last <see cref="KeptCycles"/> cycles, or until it reaches its limit.
/// </summary>
internal sealed class Journal(Network network) : INetworkObserver
{
    public const int KeptCycles = 64;
    private const int MostJourneys = 1 << 17;
    private const int ShowcaseLingers = 12;

    /// <summary>A request's stops: each stage, the module, each stage on the way back (stage 0 first), and its source.</summary>
    private readonly int stops = (2 * network.Stages.Length) + 2;
    private Journey[] journeys = new Journey[64];

    /// <summary>By journey and stop, one more than the cycles from creation to arrival; 0 for a stop not reached.</summary>
    private int[] arrivals = new int[64 * ((2 * network.Stages.Length) + 2)];
    private long count;
    private long oldest;

    public List<Departure> Departures { get; } = [];

    /// <summary>A combined request to show while the user has chosen none, or −1. It changes soon after it has been answered.</summary>
    public long Showcase { get; private set; } = -1;

    /// <summary>The ages that are remembered, oldest first.</summary>
    public IEnumerable<long> Ages => Enumerable.Range(0, (int)(count - oldest)).Select(index => oldest + index);

    public bool Has(long age) => age >= oldest && age < count;

    /// <summary>Only for an age that it <see cref="Has"/>.</summary>
    public ref Journey this[long age] => ref journeys[age & (journeys.Length - 1)];

    /// <summary>When a request entered or was absorbed in a stage; with the number of stages, when its module took it.</summary>
    public long? RequestArrival(long age, int stage) => Arrival(age, stage);

    /// <summary>When its reply entered a stage; with −1, when it reached the source.</summary>
    public long? ReplyArrival(long age, int stage) => Arrival(age, ReplyStop(stage));

    /// <summary>The request that carried this one to memory, as far as is remembered.</summary>
    public long RootOf(long age)
    {
        while (Has(age) && Has(this[age].Survivor))
        {
            age = this[age].Survivor;
        }

        return age;
    }

    /// <summary>The requests that one absorbed, in the order that it did.</summary>
    public List<long> AbsorbedBy(long age)
    {
        var absorbed = new List<long>();
        for (long other = this[age].LastAbsorbed; Has(other); other = this[other].AbsorbedBefore)
        {
            absorbed.Add(other);
        }

        absorbed.Reverse();
        return absorbed;
    }

    public void StartCycle() => Departures.Clear();

    public void Created(int message, int copy)
    {
        if (count - oldest == journeys.Length && journeys.Length < MostJourneys && !(this[count].Ended < network.Now - KeptCycles))
        {
            Grow();
        }

        oldest = Math.Max(oldest, count + 1 - journeys.Length);
        ref var body = ref network.Pool.Bodies[message];
        this[count++] = new Journey
        {
            Age = body.Age,
            Address = body.Address,
            Created = body.Created,
            Source = body.Source,
            Copy = copy,
            Effect = body.Effect,
            Survivor = -1,
            LastAbsorbed = -1,
        };
        StopsOf(body.Age).Clear();
    }

    public void RequestsOffered(int stage, ReadOnlySpan<Offer> offers)
    {
        bool taken = stage == network.Stages.Length;
        foreach (ref readonly var offer in offers)
        {
            ref var body = ref network.Pool.Bodies[offer.Message];
            if (!offer.Accepted || !Arrive(body.Age, stage))
            {
                continue;
            }

            ref var journey = ref this[body.Age];
            if (journey.Survivor >= 0)
            {
                Departures.Add(new Departure(DepartureKind.Absorbed, body.Age, body.Address, stage, offer.Link, journey.Survivor));
            }
            else if (taken)
            {
                journey.Reply = body.Value;
                if (!network.Settings.Replies)
                {
                    journey.Ended = network.Now;
                    Departures.Add(new Departure(DepartureKind.Delivered, body.Age, body.Address, stage, offer.Link));
                }
            }
        }
    }

    public void RepliesOffered(int stage, ReadOnlySpan<Offer> offers)
    {
        foreach (ref readonly var offer in offers)
        {
            ref var body = ref network.Pool.Bodies[offer.Message];
            if (offer.Accepted && Arrive(body.Age, ReplyStop(stage)) && stage < 0)
            {
                this[body.Age].Ended = network.Now;
                Departures.Add(new Departure(DepartureKind.Answered, body.Age, body.Address, stage, offer.Link));
            }
        }
    }

    public void Combined(int survivor, int absorbed, int stage)
    {
        ref var kept = ref network.Pool.Bodies[survivor];
        ref var entry = ref network.Pool.Bodies[absorbed];
        if (!Has(entry.Age))
        {
            return;
        }

        ref var journey = ref this[entry.Age];
        (journey.Survivor, journey.AbsorbedAt, journey.Brought, journey.Noted, journey.AbsorbedBefore) =
            (kept.Age, stage, entry.Effect, kept.Effect, -1);
        if (Has(kept.Age))
        {
            journey.AbsorbedBefore = this[kept.Age].LastAbsorbed;
            this[kept.Age].LastAbsorbed = entry.Age;
            Showcase = !Has(Showcase) || this[Showcase].Ended < network.Now - ShowcaseLingers ? kept.Age : Showcase;
        }
    }

    public void Split(int message, int stage)
    {
        ref var body = ref network.Pool.Bodies[message];
        if (Arrive(body.Age, ReplyStop(stage)))
        {
            this[body.Age].Reply = body.Value;
        }
    }

    public void Discarded(int message, int stage, int port, bool retried)
    {
        ref var body = ref network.Pool.Bodies[message];
        Departures.Add(new Departure(DepartureKind.Discarded, body.Age, body.Address, stage, port));
        if (Has(body.Age) && retried)
        {
            StopsOf(body.Age).Clear();
        }
        else if (Has(body.Age))
        {
            (this[body.Age].Ended, this[body.Age].Dropped) = (network.Now, true);
        }
    }

    private int ReplyStop(int stage) => stage < 0 ? stops - 1 : network.Stages.Length + 1 + stage;

    private Span<int> StopsOf(long age) => arrivals.AsSpan((int)(age & (journeys.Length - 1)) * stops, stops);

    private long? Arrival(long age, int stop) => StopsOf(age)[stop] is var offset and > 0 ? this[age].Created + offset - 1 : null;

    private bool Arrive(long age, int stop)
    {
        if (Has(age))
        {
            StopsOf(age)[stop] = (int)(network.Now - this[age].Created) + 1;
        }

        return Has(age);
    }

    /// <summary>Two copies of the ring end to end put every age in its place in a ring of twice the size.</summary>
    private void Grow()
    {
        journeys = [.. journeys, .. journeys];
        arrivals = [.. arrivals, .. arrivals];
    }
}
