using System.Numerics;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Combines the hits' weights, with no need of an identity.</summary>
internal struct FoldSink<TValue>(IWeightSource<TValue>? source) : IHitSink
{
    private Weights<TValue> _weights = null!;
    private Removals? _removed;

    /// <summary>A sink that is already within a part.</summary>
    public FoldSink(Weights<TValue> weights, Removals? removed)
        : this(null) => (_weights, _removed) = (weights, removed);

    public bool HasValue { get; private set; }

    /// <summary>The result so far. It means nothing until <see cref="HasValue"/>.</summary>
    public TValue Value { get; private set; } = default!;

    public static bool ReadsLeaves => true;

    public readonly bool IsSatisfied => false;

    public readonly bool TryGet(out TValue value)
    {
        value = Value;
        return HasValue;
    }

    public void Enter(Part part, int offset) => (_weights, _removed) = (source!.Of(part), part.Removed);

    [MethodImpl(AggressiveInlining)]
    public readonly void Expect(int start) => CacheLine.Prefetch(ref _weights.Points[start], Math.Min(8, NarrowTree.LeafSize * Unsafe.SizeOf<TValue>() / CacheLine.Bytes));

    [MethodImpl(AggressiveInlining)]
    public void AddCells(int index, scoped in TreeNode node, uint cells) => Add(_weights.Cells, index * TreeNode.FanOut, cells);

    [MethodImpl(AggressiveInlining)]
    public void AddPoints(int start, ulong points) => Add(_weights.Points, start, points);

    [MethodImpl(AggressiveInlining)]
    public bool TryAddThinned(int index, int cell, int left)
    {
        Add(_weights.OfThinned(_removed!, index, cell, left));
        return true;
    }

    [MethodImpl(AggressiveInlining)]
    private void Add(ReadOnlySpan<TValue> weights, int start, ulong chosen)
    {
        if (chosen == 0)
        {
            return;
        }

        Func<TValue, TValue, TValue> combine = _weights.Combine;
        TValue value = weights[start + BitOperations.TrailingZeroCount(chosen)];
        foreach (int offset in new SetBits(chosen & (chosen - 1)))
        {
            value = combine(value, weights[start + offset]);
        }

        Add(value);
    }

    [MethodImpl(AggressiveInlining)]
    private void Add(TValue value) => (Value, HasValue) = (HasValue ? _weights.Combine(Value, value) : value, true);
}
