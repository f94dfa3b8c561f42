using TypedRanges.Trees;

namespace TypedRanges.Building;

/// <summary>Measures each cell's box: a leaf's from its points, and any other's from its node's.</summary>
internal static class CellBoxes
{
    public static void Measure(PartitionTree tree, PointTable table, Workers workers)
    {
        workers.ForRuns(tree.Nodes.Length, (first, end) => MeasureLeaves(tree, table, first, end), grain: 256);
        MeasureBranches(tree);
    }

    /// <summary>The sort keys of a column's least and greatest values in all of a node's cells.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static (long Least, long Greatest) Extremes(PartitionTree tree, int index, int column)
    {
        ReadOnlySpan<double> boxes = tree.Boxes.Span[PartitionTree.BoxOffsetOf(index, 0, column, tree.Dimensions)..];
        (long least, long greatest) = (long.MaxValue, long.MinValue);
        foreach (int cell in new SetBits(tree.Nodes.Span[index].Cells))
        {
            (least, greatest) = (Math.Min(least, SortKey.From(boxes[cell])), Math.Max(greatest, SortKey.From(boxes[tree.TileSize + cell])));
        }

        return (least, greatest);
    }

    [MethodImpl(AggressiveOptimization)]
    private static void MeasureLeaves(PartitionTree tree, PointTable table, int first, int end)
    {
        for (int index = first; index < end; index++)
        {
            ref readonly TreeNode node = ref tree.Nodes.Span[index];
            foreach (int cell in new SetBits(node.Cells & ~(uint)node.Branches))
            {
                for (int column = 0; column < tree.Dimensions; column++)
                {
                    Set(tree, index, cell, column, Keys.Extremes(table.Column(column, node.Starts[cell], node.Starts[cell + 1])));
                }
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void MeasureBranches(PartitionTree tree)
    {
        for (int index = tree.Nodes.Length - 1; index >= 0; index--)
        {
            ref readonly TreeNode node = ref tree.Nodes.Span[index];
            foreach (int cell in new SetBits(node.Branches))
            {
                for (int column = 0; column < tree.Dimensions; column++)
                {
                    Set(tree, index, cell, column, Extremes(tree, node.ChildOf(cell), column));
                }
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Set(PartitionTree tree, int index, int cell, int column, (long Least, long Greatest) keys)
    {
        Span<double> boxes = tree.Boxes.Span[PartitionTree.BoxOffsetOf(index, cell, column, tree.Dimensions)..];
        (boxes[0], boxes[tree.TileSize]) = (SortKey.ToDouble(keys.Least), SortKey.ToDouble(keys.Greatest));
    }
}
