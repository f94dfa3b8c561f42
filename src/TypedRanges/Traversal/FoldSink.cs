using System.Numerics;
using TypedRanges.Trees;

namespace TypedRanges.Traversal;

/// <summary>Combines the hits' weights, with no need of an identity.</summary>
/// <param name="pointWeights">Each point's weight, in tree order.</param>
/// <param name="cellWeights">Each cell's combined weight, eight to a node.</param>
/// <param name="combine">An associative, commutative operation.</param>
internal struct FoldSink<TValue>(TValue[] pointWeights, TValue[] cellWeights, Func<TValue, TValue, TValue> combine) : IHitSink
{
    public bool HasValue { get; private set; }

    /// <summary>The result so far. It means nothing until <see cref="HasValue"/>.</summary>
    public TValue Value { get; private set; } = default!;

    public readonly bool IsSatisfied => false;

    public readonly bool TryGet(out TValue value)
    {
        value = Value;
        return HasValue;
    }

    public readonly void Expect(int start) => CacheLine.Prefetch(ref pointWeights[start], Math.Min(8, (NarrowTree.LeafSize * Unsafe.SizeOf<TValue>() / CacheLine.Bytes) + 1));

    public void AddCells(int index, scoped in TreeNode node, uint cells) => Add(cellWeights, index * TreeNode.FanOut, cells);

    public void AddPoints(int start, ulong points) => Add(pointWeights, start, points);

    [MethodImpl(AggressiveInlining)]
    private void Add(TValue[] weights, int start, ulong chosen)
    {
        if (chosen == 0)
        {
            return;
        }

        TValue value = weights[start + BitOperations.TrailingZeroCount(chosen)];
        foreach (int offset in new SetBits(chosen & (chosen - 1)))
        {
            value = combine(value, weights[start + offset]);
        }

        (Value, HasValue) = (HasValue ? combine(Value, value) : value, true);
    }
}
