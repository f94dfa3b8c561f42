namespace TypedRanges.Trees;

/// <summary>A tree, less the points that have been removed from it. An index that never changes is one part.</summary>
internal abstract class Part(PartitionTree tree, Removals? removed)
{
    /// <summary>Breaking one tie takes about as long as reading this many positions.</summary>
    private const int PositionsPerTie = 8;

    private int[]? _leastPositions;
    private int _ties;

    public PartitionTree Tree { get; } = tree;

    /// <summary>Null if there are none.</summary>
    public Removals? Removed { get; } = removed;

    /// <summary>The number of points that are left.</summary>
    public int Count { get; } = tree.Count - (removed?.Count ?? 0);

    /// <summary>The points that are left, in tree order.</summary>
    public IEnumerable<int> Survivors => Enumerable.Range(0, Tree.Count).Where(Holds);

    /// <summary>Clears the bits of removed points. Bit 0 stands for <paramref name="first"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public ulong Surviving(int first, ulong points) => Removed is null ? points : Removed.ClearIn(first, points);

    public bool Holds(int point) => Surviving(point, 1) != 0;

    /// <summary>
    /// For each cell, a position that none of its points is below. The tree's own count removed points, which can make them too low to
    /// prune by. But a part may be replaced at the next change, so it finds its own only once its ties have cost as much.
    /// </summary>
    /// <remarks>A count that is lost between threads only delays that.</remarks>
    public int[] LeastPositionsForTie() => _leastPositions
        ?? (Removed is null || ++_ties < Tree.Count / PositionsPerTie ? Tree.LeastPositions : _leastPositions = Tree.FindLeastPositions(Removed));

    /// <summary>The number of points that are left in some of a node's cells.</summary>
    public int CountOf(in TreeNode node, uint cells)
    {
        int count = node.CountOf(cells);
        foreach (int cell in new SetBits(Removed is null ? 0 : cells))
        {
            count -= Removed!.CountIn(node.Starts[cell], node.Starts[cell + 1]);
        }

        return count;
    }
}

/// <summary>A part with its items.</summary>
internal sealed class Part<T>(PartitionTree tree, ReadOnlyMemory<T> items, Removals? removed = null) : Part(tree, removed)
{
    /// <summary>In tree order, the removed ones included.</summary>
    public ReadOnlyMemory<T> Items { get; } = items;

    /// <summary>Removes runs of points that are still there.</summary>
    public Part<T> Without(params ReadOnlySpan<(int Start, int End)> runs) => runs.IsEmpty ? this : new(Tree, Items, Removals.With(Removed, Items.Length, runs));
}
