using System.Numerics;

namespace TypedRanges.Kernels;

/// <summary>The tiles that a kernel reads in one pass over a list of trials. Nothing here is checked: a tree's invariants keep it in bounds.</summary>
internal readonly ref struct Sheet
{
    private readonly ref double _first;
    private readonly ref int _slots;
    private readonly ref float _margins;
    private readonly int _stride;
    private readonly int _gap;

    /// <param name="first">The first tile.</param>
    /// <param name="stride">The doubles from one tile to the next.</param>
    /// <param name="gap">The doubles from a cell's least coordinate to its greatest. For points it is zero.</param>
    /// <param name="slots">Each slot's offset within a tile.</param>
    /// <param name="margins">One for each comparison. Only estimates use them.</param>
    [MethodImpl(AggressiveInlining)]
    public Sheet(ref double first, int stride, int gap, ref int slots, ref float margins)
    {
        _first = ref first;
        _slots = ref slots;
        _margins = ref margins;
        _stride = stride;
        _gap = gap;
    }

    /// <summary>Whether the tiles are likely to be out of the cache, and so worth fetching ahead of their turn.</summary>
    public bool IsCold { get; init; }

    /// <summary>Whether some polynomial parts have bounds.</summary>
    public bool IsEnclosed { get; init; }

    /// <summary>The lane at which the first vector with an open lane starts.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int FirstLane<TValue>(uint open)
        where TValue : struct, IArithmetic<TValue> => BitOperations.TrailingZeroCount(open) & -TValue.Count;

    /// <summary>The doubles from the first tile to a point or a cell.</summary>
    [MethodImpl(AggressiveInlining)]
    public nint OffsetOf<TValue>(int lane)
        where TValue : struct, IArithmetic<TValue>
    {
        nint within = TValue.Count == TValue.PerTile ? 0 : (nint)((uint)lane % (uint)TValue.PerTile * (uint)TValue.LaneBytes / sizeof(double));
        return ((nint)((uint)lane / (uint)TValue.PerTile) * _stride) + within;
    }

    [MethodImpl(AggressiveInlining)]
    public Block<TValue> BlockAt<TValue>(nint offset)
        where TValue : struct, IArithmetic<TValue> => new(ref Unsafe.Add(ref _first, offset), _gap, ref _slots, ref _margins);

    /// <summary>Starts to fetch the tiles of the next trial that has open lanes, and gives the place after it.</summary>
    [MethodImpl(AggressiveInlining)]
    public int FetchNext<TValue>(ReadOnlySpan<Trial> trials, int at)
        where TValue : struct, IArithmetic<TValue>
    {
        while ((uint)at < (uint)trials.Length)
        {
            ref readonly Trial trial = ref trials[at++];
            if (trial.Open != 0)
            {
                nint line = (nint)((uint)(trial.First + BitOperations.TrailingZeroCount(trial.Open)) / (uint)TValue.PerTile) * _stride;
                nint end = (nint)(((uint)(trial.First + BitOperations.Log2(trial.Open)) / (uint)TValue.PerTile) + 1) * _stride;
                do
                {
                    CacheLine.Prefetch(ref Unsafe.Add(ref _first, line));
                }
                while ((line += Lanes.PerTile) < end);

                break;
            }
        }

        return at;
    }

    /// <summary>Fetches enough trials to keep the memory busy, and gives where <see cref="FetchNext"/> should go on.</summary>
    [MethodImpl(AggressiveInlining)]
    public int FetchFirst<TValue>(ReadOnlySpan<Trial> trials)
        where TValue : struct, IArithmetic<TValue>
    {
        const int Lead = 12;
        int at = IsCold ? 0 : trials.Length;
        for (int fetched = 0; fetched < Lead && at < trials.Length; fetched++)
        {
            at = FetchNext<TValue>(trials, at);
        }

        return at;
    }
}
