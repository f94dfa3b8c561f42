using System.Numerics;

namespace TypedRanges.Building;

/// <summary>Swaps the points of a run that are on the wrong side of a cut. Nothing here is checked.</summary>
internal readonly ref struct Exchange<TKey>
    where TKey : unmanaged
{
    /// <summary>The points that one mask covers.</summary>
    private const int Step = 2 * Grades.Width;

    /// <summary>For each number of coordinates, where each of those points starts within their tiles.</summary>
    private static readonly ushort[] Offsets =
    [
        .. from dimensions in Enumerable.Range(0, Coordinates.Capacity + 1)
           from point in Enumerable.Range(0, Step)
           select (ushort)((point / Width * Width * dimensions) + (point % Width)),
    ];

    private readonly ref TKey _keys;
    private readonly ref int _positions;
    private readonly int _dimensions;

    /// <param name="keys">The run's first tile.</param>
    /// <param name="positions">Its first position.</param>
    /// <param name="dimensions">The lines in a tile.</param>
    [MethodImpl(AggressiveInlining)]
    public Exchange(ref TKey keys, ref int positions, int dimensions)
    {
        _keys = ref keys;
        _positions = ref positions;
        _dimensions = dimensions;
    }

    private static int Width => KeyColumn<TKey>.Width;

    /// <summary>Swaps each point before the middle that is not below a grade with one after it that is. There are as many of each.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public void Run(Grades grades, short grade, int middle)
    {
        ref ushort offsets = ref Offsets[_dimensions * Step];
        (int right, ulong tooSmall) = (middle - Step, 0);
        for (int left = 0; left < middle; left += Step)
        {
            ulong tooGreat = ~grades.Below(left, grade) & (left + Step <= middle ? ulong.MaxValue : uint.MaxValue);
            while (tooGreat != 0)
            {
                while (tooSmall == 0)
                {
                    tooSmall = grades.Below(right += Step, grade);
                }

                (tooGreat, tooSmall) = Swap(left, tooGreat, right, tooSmall, ref offsets);
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Swap<TValue>(ref TValue first, ref TValue second, nint offset)
    {
        TValue held = Unsafe.Add(ref first, offset);
        Unsafe.Add(ref first, offset) = Unsafe.Add(ref second, offset);
        Unsafe.Add(ref second, offset) = held;
    }

    /// <summary>Swaps the points of two masks until one has none left, and gives what is left of each. This loop needs every register.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private (ulong Left, ulong Right) Swap(int left, ulong lefts, int right, ulong rights, ref ushort offsets)
    {
        nint dimensions = _dimensions;
        ref TKey leftKeys = ref Unsafe.Add(ref _keys, left * dimensions);
        ref TKey rightKeys = ref Unsafe.Add(ref _keys, right * dimensions);
        ref int leftPositions = ref Unsafe.Add(ref _positions, left);
        ref int rightPositions = ref Unsafe.Add(ref _positions, right);
        for (int count = Math.Min(BitOperations.PopCount(lefts), BitOperations.PopCount(rights)); count > 0; count--)
        {
            (nuint a, nuint b) = ((nuint)ulong.TrailingZeroCount(lefts), (nuint)ulong.TrailingZeroCount(rights));
            (lefts, rights) = (lefts & (lefts - 1), rights & (rights - 1));
            Swap(ref Unsafe.Add(ref leftPositions, a), ref Unsafe.Add(ref rightPositions, b), 0);
            ref TKey first = ref Unsafe.Add(ref leftKeys, (nuint)Unsafe.Add(ref offsets, a));
            ref TKey second = ref Unsafe.Add(ref rightKeys, (nuint)Unsafe.Add(ref offsets, b));
            Swap(ref first, ref second, 0);
            if (dimensions > 1)
            {
                Swap(ref first, ref second, Width);
            }

            if (dimensions > 2)
            {
                Swap(ref first, ref second, 2 * Width);
                for (nint column = 3; column < dimensions; column++)
                {
                    Swap(ref first, ref second, column * Width);
                }
            }
        }

        return (lefts, rights);
    }
}
