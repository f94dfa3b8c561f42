namespace TypedRanges.Trees;

/// <summary>
/// Counts who may be reading some memory, so that a later build can take it over. A reader that never leaves is safe: it only
/// keeps the memory from being used again.
/// </summary>
internal sealed class Readers
{
    /// <summary>So far below zero that no number of late arrivals brings the count back.</summary>
    private const long Closed = long.MinValue;

    private long _count;

    /// <returns>False if the memory has been taken over.</returns>
    public bool TryEnter() => Interlocked.Increment(ref _count) > 0;

    public void Leave() => Interlocked.Decrement(ref _count);

    /// <summary>Takes the memory over, if nobody is reading it.</summary>
    public bool TryClose() => Interlocked.CompareExchange(ref _count, Closed, 0) == 0;
}
