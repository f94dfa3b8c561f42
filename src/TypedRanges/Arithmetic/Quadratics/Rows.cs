namespace TypedRanges.CompilerServices;

/// <summary>A table with a row for each of some quantities, and in each row a tile for each node of a batch.</summary>
internal static class Rows
{
    /// <summary>The most nodes in a batch. The rows that a part uses then stay in the nearest cache.</summary>
    public const int Batch = 16;

    /// <summary>The doubles from one row to the next. A spare tile spreads the rows over the cache's sets.</summary>
    public const int Stride = (Batch + 1) * Lanes.PerTile;
}

/// <summary>Such a table from one row and one lane on. Nothing here is checked.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly ref struct Rows<TLanes>(ref double first)
    where TLanes : struct, ILanes<TLanes>
{
    private readonly ref double _first = ref first;

    public TLanes this[nint row]
    {
        [MethodImpl(AggressiveInlining)]
        get => Unsafe.As<double, TLanes>(ref Unsafe.Add(ref _first, row * Rows.Stride));

        [MethodImpl(AggressiveInlining)]
        set => Unsafe.As<double, TLanes>(ref Unsafe.Add(ref _first, row * Rows.Stride)) = value;
    }

    [MethodImpl(AggressiveInlining)]
    public Rows<TLanes> From(nint row, nint lane = 0) => new(ref Unsafe.Add(ref _first, (row * Rows.Stride) + lane));
}
