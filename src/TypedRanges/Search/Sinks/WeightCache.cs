using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Weighs each tree of an index once, and keeps the weights for as long as the tree lives.</summary>
internal sealed class WeightCache<T, TValue> : IWeightSource<TValue>
{
    private readonly Func<T, TValue> _weight;
    private readonly Func<TValue, TValue, TValue> _combine;
    private readonly ConditionalWeakTable<PartitionTree, Weights<TValue>> _known = [];

    /// <summary>The weights of an index that is one part for good, which spares it the look-up.</summary>
    private readonly Weights<TValue>? _only;

    public WeightCache(IndexState<T> state, bool isLive, Func<T, TValue> weight, Func<TValue, TValue, TValue> combine)
    {
        ArgumentNullException.ThrowIfNull(weight);
        ArgumentNullException.ThrowIfNull(combine);
        (_weight, _combine) = (weight, combine);
        using MappedFile.Lease lease = MappedFile.Hold(state.File);
        Weights<TValue>[] all = Array.ConvertAll(state.Parts, Of);
        _only = !isLive && all is [var only] ? only : null;
    }

    [MethodImpl(AggressiveInlining)]
    public Weights<TValue> Of(Part part) => _only ?? Find((Part<T>)part);

    private Weights<TValue> Find(Part<T> part)
    {
        // A slow reader may still see points that were gone when another weighed the tree.
        if (!_known.TryGetValue(part.Tree, out Weights<TValue>? weights) || weights.FirstCount < part.Count)
        {
            _known.AddOrUpdate(part.Tree, weights = Weights<TValue>.Of(part, _weight, _combine));
        }

        return weights;
    }
}
