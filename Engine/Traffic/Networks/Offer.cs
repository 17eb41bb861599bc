namespace Latticework.Engine.Traffic.Networks;

/// <summary>A queue of messages chained through <see cref="Header.Next"/>, so that depth costs no memory.</summary>
internal struct Fifo
{
    /// <summary>0 when it is empty.</summary>
    public int Head;

    /// <summary>Meaningless when it is empty.</summary>
    public int Tail;
    public int Count;

    /// <summary>How many of them have combined in this switch.</summary>
    public int Combined;
}

/// <summary>A message on a link for one cycle. It copies what the sender needs of the header, which the receiver overwrites.</summary>
internal struct Offer
{
    public int Link;
    public int Queue;
    public int Message;
    public int Route;
    public int Entered;

    /// <summary>The link that it wants next, once the receiver has worked that out.</summary>
    public int Target;

    /// <summary>How many heads have wanted this link in this cycle.</summary>
    public int Rivals;
    public bool Combined;
    public bool Accepted;
}
