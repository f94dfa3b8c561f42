using System.Runtime.Intrinsics;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Adds the hits' weights, eight at a time.</summary>
internal struct SumSink(IWeightSource<double> source) : IHitSink
{
    // Adding negative zero changes nothing, not even a zero's sign.
    private Vector512<double> _sums = Vector512.Create(-0.0);
    private ulong _hits;
    private Weights<double> _weights = null!;
    private Removals? _removed;

    public readonly bool HasValue => _hits != 0;

    public readonly double Value => Vector512.Sum(_sums);

    public static bool ReadsLeaves => true;

    public readonly bool IsSatisfied => false;

    public void Enter(Part part, int offset) => (_weights, _removed) = (source.Of(part), part.Removed);

    [MethodImpl(AggressiveInlining)]
    public bool TryAddThinned(int index, int cell, int left)
    {
        _hits = 1;
        _sums += Vector512.Create(-0.0).WithElement(0, _weights.OfThinned(_removed!, index, cell, left));
        return true;
    }

    [MethodImpl(AggressiveInlining)]
    public readonly void Expect(int start) => CacheLine.Prefetch(ref _weights.Points[start], NarrowTree.LeafSize / Lanes.PerTile);

    [MethodImpl(AggressiveInlining)]
    public void AddCells(int index, scoped in TreeNode node, uint cells)
    {
        if (cells != 0)
        {
            _hits |= cells;
            _sums += Chosen(ref _weights.Cells[index * TreeNode.FanOut], 0, Vector512.Create((ulong)cells));
        }
    }

    [MethodImpl(AggressiveInlining)]
    public void AddPoints(int start, ulong points)
    {
        _hits |= points;
        ref double weights = ref _weights.Points[start];
        for (; points != 0; points >>= 32, weights = ref Unsafe.Add(ref weights, 32))
        {
            var mask = Vector512.Create(points);
            _sums += Chosen(ref weights, 0, mask) + Chosen(ref weights, 8, mask) + (Chosen(ref weights, 16, mask) + Chosen(ref weights, 24, mask));
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector512<double> Chosen(ref double weights, int first, Vector512<ulong> mask) => Vector512.ConditionalSelect(
        Vector512.IsZero(mask & (Vector512.Create(1ul, 2, 4, 8, 16, 32, 64, 128) << first)).AsDouble(), Vector512.Create(-0.0), Vector512.LoadUnsafe(ref weights, (nuint)first));
}
