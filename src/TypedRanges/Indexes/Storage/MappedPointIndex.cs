using TypedRanges.Search;

namespace TypedRanges;

/// <summary>An index that was opened from a file, which stays mapped until it is disposed. Nothing may write into the file meanwhile.</summary>
/// <typeparam name="T">The type of the items.</typeparam>
public sealed class MappedPointIndex<T> : PointIndex<T>, IDisposable
{
    internal MappedPointIndex(IndexState<T> state, string[] coordinates)
        : base(state, coordinates.AsReadOnly())
    {
    }

    /// <summary>Lets the file go. Queries that are running, and any later ones, throw <see cref="ObjectDisposedException"/>.</summary>
    public void Dispose() => State.File!.Dispose();
}
