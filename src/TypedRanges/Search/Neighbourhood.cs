using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>
/// Some subtrees that a walk searches together, in floats. They then share their margins and their lists, which saves most of
/// the waits for memory that each would have at each level.
/// </summary>
internal struct Neighbourhood()
{
    private readonly double[] _extent = new double[Coordinates.Capacity * Lanes.PerTile];
    private int _id;
    private double _leastWidth;

    /// <summary>How many have been added.</summary>
    public int Count { get; private set; }

    public void Clear() => (_id, Count) = (0, 0);

    /// <summary>Starts at a tree's root: above its subtrees, or with all of them at once.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Enter(PartitionTree tree) => (_id, Count) = (tree.IsNarrowThroughout ? Scope.WholeId : 0, 0);

    /// <summary>Its box. That of a single subtree is the tree's own.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly Scope ScopeIn(PartitionTree tree) =>
        _id == Scope.WholeId ? Scope.Whole(tree) : Count > 1 ? new(_id, _extent) : Scope.Of(tree, _id);

    /// <summary>Adds a subtree, unless it would make the box too large. The first is always added.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool TryAdd(PartitionTree tree, int subtree)
    {
        if (Count > 0 && !TryJoin(ScopeIn(tree).Extent[..tree.TileSize], Scope.Of(tree, subtree).Extent))
        {
            return false;
        }

        (_id, Count) = (subtree, Count + 1);
        return true;
    }

    [MethodImpl(AggressiveOptimization)]
    private bool TryJoin(ReadOnlySpan<double> held, ReadOnlySpan<double> added)
    {
        (double heldWidth, double addedWidth, double joinedWidth) = (0, 0, 0);
        for (int at = 0; at < added.Length; at += Lanes.PerTile)
        {
            heldWidth = double.MaxNative(heldWidth, held[at + 1]);
            addedWidth = double.MaxNative(addedWidth, added[at + 1]);
            joinedWidth = double.MaxNative(joinedWidth, Extent.Join(held[at..], added[at..]).HalfWidth);
        }

        _leastWidth = double.MinNative(Count == 1 ? heldWidth : _leastWidth, addedWidth);
        if (!(joinedWidth <= NarrowTree.MaxGrowth * _leastWidth))
        {
            return false;
        }

        for (int at = 0; at < added.Length; at += Lanes.PerTile)
        {
            (_extent[at], _extent[at + 1]) = Extent.Join(held[at..], added[at..]);
        }

        return true;
    }
}
