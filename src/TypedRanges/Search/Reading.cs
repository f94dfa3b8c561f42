namespace TypedRanges.Search;

/// <summary>A state of an index, whose memory no rebuild takes over until this is disposed.</summary>
internal readonly struct Reading<T>(IndexState<T> state) : IDisposable
{
    public IndexState<T> State => state;

    [MethodImpl(AggressiveInlining)]
    public void Dispose() => state.Readers?.Leave();
}
