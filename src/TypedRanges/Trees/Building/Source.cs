using System.Runtime.InteropServices;

namespace TypedRanges.Building;

/// <summary>The items that a build reads, where they lie: in an array or in a list.</summary>
internal readonly struct Source<T>
{
    private readonly T[]? _array;
    private readonly List<T>? _list;

    public Source(T[] array, int? count = null) => (_array, Count) = (array, count ?? array.Length);

    public Source(List<T> list) => (_list, Count) = (list, list.Count);

    public int Count { get; }

    /// <remarks>The array may be of a type derived from the items', and only a read-only span can be made of that.</remarks>
    public ReadOnlySpan<T> Span => _list is null ? new ReadOnlySpan<T>(_array, 0, Count)
        : _list.Count >= Count ? CollectionsMarshal.AsSpan(_list)[..Count]
        : throw new InvalidOperationException("The list lost items while it was being indexed. Change it afterwards, or pass a copy.");
}
