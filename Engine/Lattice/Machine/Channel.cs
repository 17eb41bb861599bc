using Latticework.Engine.Lattice.Planning;
using Latticework.Engine.Lattice.Xx;

namespace Latticework.Engine.Lattice.Machine;

/// <summary>A value on its way, or waiting in a buffer.</summary>
internal readonly record struct Parcel(Datum Datum, long Sent, long Arrives);

/// <summary>One direction of a wire, with the buffer at its end. At a pad it has a stream in place of its writer or its reader.</summary>
internal sealed class Channel(Wire wire)
{
    private long freedAt = -1;
    private int freedBytes;

    public Wire Wire => wire;

    public Queue<Parcel> Parcels { get; } = new();

    public List<Datum>? Stream { get; set; }

    public Processor? Reader { get; set; }

    public Processor? Writer { get; set; }

    /// <summary>How many values have been taken, or at an output pad have left the wire.</summary>
    public int Taken { get; private set; }

    /// <summary>Bytes of the buffer that values have claimed.</summary>
    public int Claimed { get; private set; }

    /// <summary>What has arrived and is next. An input pad gives zeros after its data.</summary>
    public Datum? Arrived(long now)
    {
        if (Stream is not null)
        {
            return Taken < Stream.Count ? Stream[Taken] : new Datum(XxType.Sint, 0);
        }

        return Parcels.TryPeek(out var parcel) && parcel.Arrives <= now ? parcel.Datum : null;
    }

    public long NextArrival() => Parcels.TryPeek(out var parcel) ? parcel.Arrives : Processor.Never;

    /// <summary>The first tick from now with room for so many bytes, unless more are freed. Those freed in a tick count from the next.</summary>
    public long RoomAt(long now, int bytes, int bufferSize)
    {
        var spare = bufferSize - Claimed - bytes;
        return spare < 0 ? Processor.Never : freedAt == now && spare < freedBytes ? now + 1 : now;
    }

    public void Put(Parcel parcel)
    {
        Parcels.Enqueue(parcel);
        if (Stream is null)
        {
            Claimed += parcel.Datum.Bytes;
            Reader?.Rouse(this, parcel.Arrives);
            return;
        }

        // An output pad keeps parcels only so that they can be drawn on their way.
        Stream.Add(parcel.Datum);
        for (; Parcels.Peek().Arrives < parcel.Sent; Taken++)
        {
            Parcels.Dequeue();
        }
    }

    public void Take(long now)
    {
        Taken++;
        if (Stream is null)
        {
            (freedAt, freedBytes) = (now, Parcels.Dequeue().Datum.Bytes);
            Claimed -= freedBytes;
            Writer?.Rouse(this, now + 1);
        }
    }
}
