using System.Runtime.Intrinsics;
using TypedRanges.CompilerServices;
using TypedRanges.Trees;

namespace TypedRanges.Traversal;

/// <summary>Adds the hits' weights, eight at a time.</summary>
/// <param name="pointWeights">Each point's weight, in tree order, with room for a leaf past the end.</param>
/// <param name="cellWeights">Each cell's sum, eight to a node.</param>
internal struct SumSink(AlignedBuffer<double> pointWeights, AlignedBuffer<double> cellWeights) : IHitSink
{
    // Adding negative zero changes nothing, not even a zero's sign.
    private Vector512<double> _sums = Vector512.Create(-0.0);
    private ulong _hits;

    public readonly bool HasValue => _hits != 0;

    public readonly double Value => Vector512.Sum(_sums);

    public readonly bool IsSatisfied => false;

    [MethodImpl(AggressiveInlining)]
    public readonly void Expect(int start) => CacheLine.Prefetch(ref Unsafe.Add(ref pointWeights.First, start), NarrowTree.LeafSize / Lanes.PerTile);

    [MethodImpl(AggressiveInlining)]
    public void AddCells(int index, scoped in TreeNode node, uint cells)
    {
        if (cells != 0)
        {
            _hits |= cells;
            _sums += Chosen(ref Unsafe.Add(ref cellWeights.First, index * TreeNode.FanOut), 0, Vector512.Create((ulong)cells));
        }
    }

    [MethodImpl(AggressiveInlining)]
    public void AddPoints(int start, ulong points)
    {
        _hits |= points;
        ref double weights = ref Unsafe.Add(ref pointWeights.First, start);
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
