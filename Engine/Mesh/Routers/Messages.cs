namespace Latticework.Engine.Mesh.Routers;

/// <summary>Thirty-two bytes, since an overloaded run may hold twenty million.</summary>
internal struct Message
{
    public long Created;
    public int Length;

    /// <summary>Whatever its source needs to know it by.</summary>
    public int Tag;

    /// <summary>The message behind it in the queue that holds its head.</summary>
    public int Next;

    /// <summary>Cycles from its creation to its head's being sent on the injection link.</summary>
    public int SourceWait;
    public ushort Source;
    public ushort Destination;

    /// <summary>A bit for each dimension in which it goes down.</summary>
    public ushort Down;

    /// <summary>A bit for each dimension in which it is of class 1 all the way.</summary>
    public ushort Classes;
}

/// <summary>The messages in flight, by number. Numbers are used again, and the store grows in blocks, so that nothing is ever copied.</summary>
internal sealed class Messages
{
    public const int None = -1;

    private const int BlockBits = 11;

    private Message[][] blocks = new Message[4][];
    private int firstFree = None;

    /// <summary>Every number in use is below this.</summary>
    public int Bound { get; private set; }

    public ref Message this[int number] => ref blocks[number >> BlockBits][number & ((1 << BlockBits) - 1)];

    public int Add(in Message message)
    {
        int number = firstFree;
        if (number == None)
        {
            number = Bound++;
            if (number >> BlockBits == blocks.Length)
            {
                Array.Resize(ref blocks, 2 * blocks.Length);
            }

            blocks[number >> BlockBits] ??= new Message[1 << BlockBits];
        }
        else
        {
            firstFree = this[number].Next;
        }

        this[number] = message;
        return number;
    }

    public void Release(int number) => (this[number].Next, firstFree) = (firstFree, number);
}
