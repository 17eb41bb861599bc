namespace Latticework.Engine.Traffic.Networks;

/// <summary>Told of all that happens to messages, in the cycle <see cref="Network.Now"/>. A network that nobody watches has none.</summary>
internal interface INetworkObserver
{
    void Created(int message, int copy);

    /// <summary>Requests were offered to a stage, or with the number of stages to the modules. Each offer says whether it was accepted.</summary>
    void RequestsOffered(int stage, ReadOnlySpan<Offer> offers);

    /// <summary>Replies were offered to a stage, or with −1 to the sources.</summary>
    void RepliesOffered(int stage, ReadOnlySpan<Offer> offers);

    /// <summary>Called before either message's effect is changed.</summary>
    void Combined(int survivor, int absorbed, int stage);

    /// <summary>A wait-buffer entry has become a reply.</summary>
    void Split(int message, int stage);

    /// <summary>A request lost at this input port of a stage (−1: its source's lane overflowed). Unless it is retried, that is its end.</summary>
    void Discarded(int message, int stage, int port, bool retried);
}
