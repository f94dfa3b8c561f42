using System.Runtime.Intrinsics;

namespace TypedRanges.Building;

/// <summary>One sort key for each point of a run, in cache lines that lie at equal distances. Nothing here is checked.</summary>
internal readonly ref struct KeyColumn<TKey>
    where TKey : unmanaged
{
    private readonly ref TKey _first;
    private readonly nuint _stride;

    /// <param name="first">The first line. Whole leaves must be readable from it, the last one too.</param>
    /// <param name="lines">The lines from one of the column's to the next.</param>
    [MethodImpl(AggressiveInlining)]
    public KeyColumn(ref TKey first, int lines)
    {
        _first = ref first;
        _stride = (uint)(lines * Width);
    }

    /// <summary>The keys in a line.</summary>
    public static int Width => Vector512<TKey>.Count;

    public ref TKey this[int point]
    {
        [MethodImpl(AggressiveInlining)]
        get => ref Unsafe.Add(ref _first, ((uint)point / (uint)Width * _stride) + ((uint)point % (uint)Width));
    }

    [MethodImpl(AggressiveInlining)]
    public Vector512<TKey> Line(int line) => Vector512.LoadUnsafe(ref _first, (uint)line * _stride);
}
