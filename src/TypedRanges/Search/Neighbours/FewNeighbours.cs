using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TypedRanges.Search;

/// <summary>Up to sixteen neighbours, in order in two vectors. Unlike a heap's, an insertion has no branch to mispredict.</summary>
/// <remarks>
/// A distance is not negative, so its bits are in its order. The last k lanes are in use. Those before them hold -1,
/// which nothing displaces, and an empty one holds the first value out of reach.
/// </remarks>
internal struct FewNeighbours : INeighbours
{
    private const int Capacity = 16;

    private readonly int _wanted;
    private readonly long _outOfReach;
    private Vector512<long> _nearer;
    private Vector512<long> _farther;
    private Vector512<int> _points;

    public FewNeighbours(int k, double reach)
    {
        (_wanted, _outOfReach) = (k, BitConverter.DoubleToInt64Bits(reach) + 1);
        _nearer = Vector512.Create(_outOfReach) | Vector512.LessThan(Vector512<long>.Indices, Vector512.Create<long>(Capacity - k));
        _farther = Vector512.Create(_outOfReach) | Vector512.LessThan(Vector512<long>.Indices, Vector512.Create<long>((Capacity / 2) - k));
    }

    public readonly int Count => _wanted - Empty(_nearer) - Empty(_farther);

    /// <summary>Below a distance of zero this is NaN, and nothing is within it.</summary>
    public readonly double Reach => BitConverter.Int64BitsToDouble(_farther[(Capacity / 2) - 1] - 1);

    public static bool CanHold(int k) => Avx512F.IsSupported && k <= Capacity;

    [MethodImpl(AggressiveInlining)]
    public void Offer(double distance, int point)
    {
        Vector512<long> offered = Vector512.Create(distance).AsInt64();
        ulong displaced = Vector512.GreaterThan(_nearer, offered).ExtractMostSignificantBits() | (Vector512.GreaterThan(_farther, offered).ExtractMostSignificantBits() << 8);
        var place = Vector512.Create(BitOperations.TrailingZeroCount(displaced));
        Vector512<int> moved = Vector512.ConditionalSelect(Vector512.GreaterThan(Vector512<int>.Indices, place), Avx512F.AlignRight32(_points, _points, Capacity - 1), _points);
        _points = Vector512.ConditionalSelect(Vector512.Equals(Vector512<int>.Indices, place), Vector512.Create(point), moved);
        _farther = Vector512.Min(_farther, Vector512.Max(Avx512F.AlignRight64(_farther, _nearer, 7), offered));
        _nearer = Vector512.Min(_nearer, Vector512.Max(Avx512F.AlignRight64(_nearer, offered, 7), offered));
    }

    public readonly int CountBelow(double distance)
    {
        var limit = Vector512.Create(Math.Min(BitConverter.DoubleToInt64Bits(distance), _outOfReach));
        return Vector512.CountWhereAllBitsSet(Vector512.LessThan(_nearer, limit))
            + Vector512.CountWhereAllBitsSet(Vector512.LessThan(_farther, limit)) - (Capacity - _wanted);
    }

    public readonly void Drain<T>(IndexState<T> state, Span<T> nearest)
    {
        Span<int> points = stackalloc int[Capacity];
        _points.CopyTo(points);
        for (int i = 0; i < nearest.Length; i++)
        {
            nearest[i] = state.ItemAt(points[Capacity - _wanted + i]);
        }
    }

    private readonly int Empty(Vector512<long> lanes) => Vector512.Count(lanes, _outOfReach);
}
