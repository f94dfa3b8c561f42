using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TypedRanges.Building;

/// <summary>
/// Chooses which points of a run go before a cut. Each key is rounded to a <i>grade</i> of fifteen bits, so that one comparison
/// counts 32 points, and the cut's grade is found by bisection with nothing moved.
/// </summary>
/// <remarks>
/// The number of points on each side is exact. A few that share the cut's grade may be on the wrong one, which only makes two
/// boxes overlap a little. Where many share it, those are graded again among themselves.
/// </remarks>
internal readonly ref struct Grades
{
    /// <summary>The grades in a vector.</summary>
    public const int Width = 32;

    private const int Bits = 15;

    private readonly Span<short> _grades;
    private readonly int _count;

    /// <param name="room">For the run's grades, and more up to a multiple of <see cref="Width"/>.</param>
    /// <param name="count">The number of its points.</param>
    [MethodImpl(AggressiveInlining)]
    public Grades(Span<short> room, int count)
    {
        _grades = room[..((count + Width - 1) & -Width)];
        _count = count;
    }

    private Span<Vector512<short>> Vectors
    {
        [MethodImpl(AggressiveInlining)]
        get => MemoryMarshal.Cast<short, Vector512<short>>(_grades);
    }

    /// <summary>Grades the points, and gives a grade that just the wanted number are below.</summary>
    /// <param name="keys">The points' keys.</param>
    /// <param name="least">About the least of them.</param>
    /// <param name="greatest">About the greatest.</param>
    /// <param name="wanted">More than none of the points, and fewer than all.</param>
    [MethodImpl(AggressiveOptimization)]
    public short Divide<TKey>(KeyColumn<TKey> keys, TKey least, TKey greatest, int wanted)
        where TKey : unmanaged, IBinaryInteger<TKey>, IMinMaxValue<TKey>
    {
        Debug.Assert(wanted > 0 && wanted < _count && least <= greatest, "Both sides have points.");
        Assign(keys, least, greatest);
        while (true)
        {
            (short grade, int below, int tied) = Bisect(wanted);
            if (below == wanted)
            {
                return grade;
            }

            if (tied <= 4 + (_count >> 10) || !TryRefine(keys, grade))
            {
                Lower(grade, wanted - below);
                return grade;
            }
        }
    }

    /// <summary>Which of up to 64 points are below a grade. Those past the run's end are not.</summary>
    [MethodImpl(AggressiveInlining)]
    public ulong Below(int first, short grade)
    {
        ref short grades = ref Unsafe.Add(ref MemoryMarshal.GetReference(_grades), (uint)first);
        ulong lower = Vector512.LessThan(Vector512.LoadUnsafe(ref grades), Vector512.Create(grade)).ExtractMostSignificantBits();
        return first + Width < _grades.Length
            ? lower | (Vector512.LessThan(Vector512.LoadUnsafe(ref grades, Width), Vector512.Create(grade)).ExtractMostSignificantBits() << Width)
            : lower;
    }

    [MethodImpl(AggressiveInlining)]
    private static int CountBelow(ReadOnlySpan<short> grades, short grade)
    {
        // Narrower vectors are soonest turned into a bit for each byte.
        int count = 0;
        foreach (Vector512<short> vector in MemoryMarshal.Cast<short, Vector512<short>>(grades))
        {
            count += Vector512.IsHardwareAccelerated
                ? Vector512.CountWhereAllBitsSet(Vector512.GreaterThan(Vector512.Create(grade), vector))
                : Vector256.CountWhereAllBitsSet(Vector256.GreaterThan(Vector256.Create(grade), vector.GetLower()).AsByte())
                    + Vector256.CountWhereAllBitsSet(Vector256.GreaterThan(Vector256.Create(grade), vector.GetUpper()).AsByte());
        }

        return Vector512.IsHardwareAccelerated ? count : count / sizeof(short);
    }

    /// <summary>The shift that brings the distance between two keys within some bits.</summary>
    [MethodImpl(AggressiveInlining)]
    private static int ShiftFor<TKey>(TKey least, TKey greatest, int bits)
        where TKey : unmanaged, IBinaryInteger<TKey> =>
        Math.Max(0, (8 * Unsafe.SizeOf<TKey>()) - int.CreateTruncating(TKey.LeadingZeroCount(greatest - least)) - bits);

    [MethodImpl(AggressiveInlining)]
    private static Vector512<TKey> Round<TKey>(Vector512<TKey> keys, Vector512<TKey> least, Vector512<TKey> greatest, int shift) =>
        (Vector512.Min(Vector512.Max(keys, least), greatest) - least) >>> shift;

    [MethodImpl(AggressiveInlining)]
    private void Assign<TKey>(KeyColumn<TKey> keys, TKey least, TKey greatest)
        where TKey : unmanaged, IBinaryInteger<TKey>
    {
        (Vector512<TKey> low, Vector512<TKey> high) = (Vector512.Create(least), Vector512.Create(greatest));
        int shift = ShiftFor(least, greatest, Bits);
        int line = 0;
        foreach (ref Vector512<short> vector in Vectors)
        {
            Vector512<int> first = Round(keys.Line(line++), low, high, shift).AsInt32();
            Vector512<int> second = Round(keys.Line(line++), low, high, shift).AsInt32();
            if (typeof(TKey) == typeof(long))
            {
                first = Packing.Narrow(first.AsInt64(), second.AsInt64()).AsInt32();
                second = Packing.Narrow(Round(keys.Line(line++), low, high, shift), Round(keys.Line(line++), low, high, shift)).AsInt32();
            }

            vector = Packing.Narrow(first, second).AsInt16();
        }

        for (int point = _count; point < _grades.Length; point++)
        {
            _grades[point] = short.MaxValue;
        }
    }

    /// <summary>Finds a grade that has the wanted number below it, or else the one whose points the cut falls among.</summary>
    [MethodImpl(AggressiveInlining)]
    private (short Grade, int Below, int Tied) Bisect(int wanted)
    {
        ReadOnlySpan<short> grades = _grades;
        (int grade, int below, int upTo) = (0, 0, _count);
        for (int step = 1 << (Bits - 1); step > 0 && below != wanted; step >>= 1)
        {
            int count = CountBelow(grades, (short)(grade + step));

            // No processor can predict which way it goes.
            int isTooHigh = (wanted - count) >> 31;
            grade += step & ~isTooHigh;
            below += (count - below) & ~isTooHigh;
            upTo += (count - upTo) & isTooHigh;
        }

        return ((short)grade, below, upTo - below);
    }

    /// <summary>Spreads the points of one grade over all but the two outer ones, which the rest take.</summary>
    /// <returns>False if their keys are equal.</returns>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private bool TryRefine<TKey>(KeyColumn<TKey> keys, short grade)
        where TKey : unmanaged, IBinaryInteger<TKey>, IMinMaxValue<TKey>
    {
        (TKey least, TKey greatest) = (TKey.MaxValue, TKey.MinValue);
        for (int first = 0; first < _count; first += Width)
        {
            foreach (int point in new SetBits(At(first, grade)))
            {
                (least, greatest) = (TKey.Min(least, keys[first + point]), TKey.Max(greatest, keys[first + point]));
            }
        }

        int shift = ShiftFor(least, greatest, Bits - 1);
        for (int first = 0; first < _count && least != greatest; first += Width)
        {
            uint tied = At(first, grade);
            Vectors[first / Width] = Vector512.GreaterThanOrEqual(Vectors[first / Width], Vector512.Create(grade)) >>> 1;
            foreach (int point in new SetBits(tied))
            {
                _grades[first + point] = (short)(1 + int.CreateTruncating((keys[first + point] - least) >>> shift));
            }
        }

        return least != greatest;
    }

    /// <summary>Moves the first few points of a grade below it.</summary>
    [MethodImpl(AggressiveInlining)]
    private void Lower(short grade, int count)
    {
        for (int first = 0; count > 0; first += Width)
        {
            for (uint tied = At(first, grade); tied != 0 && count > 0; tied &= tied - 1, count--)
            {
                _grades[first + BitOperations.TrailingZeroCount(tied)]--;
            }
        }
    }

    /// <summary>Which of a vector's points have a grade.</summary>
    [MethodImpl(AggressiveInlining)]
    private uint At(int first, short grade) =>
        (uint)Vector512.Equals(Vectors[first / Width], Vector512.Create(grade)).ExtractMostSignificantBits()
        & (uint.MaxValue >> Math.Max(0, first + Width - _count));
}
