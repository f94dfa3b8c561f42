using System.Runtime.Intrinsics;
using TypedRanges.Trees;

namespace TypedRanges.Building;

/// <summary>Measures each cell's box: a leaf's from its points, and any other's from its node's.</summary>
internal static class CellBoxes
{
    public static AlignedBuffer<double> Measure(AlignedBuffer<TreeNode> nodes, PointTable table, Workers workers, Workspace memory)
    {
        var boxes = new AlignedBuffer<double>(nodes.Length * 2 * table.Dimensions * Lanes.PerTile, memory);
        workers.ForRuns(nodes.Length, (first, end) => MeasureLeaves(nodes.Span, table, boxes.Span, first, end), grain: 32);
        MeasureBranches(nodes.Span, boxes.Span, table.Dimensions);
        return boxes;
    }

    /// <summary>The extremes of a column in some of a node's cells.</summary>
    /// <param name="boxes">The node's two tiles.</param>
    /// <param name="cells">The cells.</param>
    /// <param name="column">The column.</param>
    [MethodImpl(AggressiveOptimization)]
    public static Side Join(ReadOnlySpan<double> boxes, uint cells, int column)
    {
        Vector512<long> bits = Vector512.Create(1, 2, 4, 8, 16, 32, 64, 128);
        Vector512<long> isChosen = Vector512.Equals(Vector512.Create<long>(cells) & bits, bits);
        Vector512<long> lows = Keys<long>.From(Vector512.Create(boxes[(column * Lanes.PerTile)..]).AsInt64());
        Vector512<long> highs = Keys<long>.From(Vector512.Create(boxes[((boxes.Length / 2) + (column * Lanes.PerTile))..]).AsInt64());
        (long least, long greatest) = Keys<long>.Extremes(
            Vector512.ConditionalSelect(isChosen, lows, Vector512.Create(long.MaxValue)),
            Vector512.ConditionalSelect(isChosen, highs, Vector512.Create(long.MinValue)));
        return new(SortKey.ToDouble(least), SortKey.ToDouble(greatest));
    }

    [MethodImpl(AggressiveOptimization)]
    private static void MeasureLeaves(ReadOnlySpan<TreeNode> nodes, PointTable table, Span<double> boxes, int first, int end)
    {
        Span<Side> sides = (stackalloc Side[Coordinates.Capacity])[..table.Dimensions];
        int size = 2 * sides.Length * Lanes.PerTile;
        boxes[(first * size)..(end * size)].Clear();
        for (int index = first; index < end; index++)
        {
            ref readonly TreeNode node = ref nodes[index];
            foreach (int cell in new SetBits(node.Cells & ~(uint)node.Branches))
            {
                table.Measure(node.Starts[cell], node.Starts[cell + 1], sides);
                for (int column = 0; column < sides.Length; column++)
                {
                    Set(boxes.Slice(index * size, size), cell, column, sides[column]);
                }
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void MeasureBranches(ReadOnlySpan<TreeNode> nodes, Span<double> boxes, int dimensions)
    {
        int size = 2 * dimensions * Lanes.PerTile;
        for (int index = nodes.Length - 1; index >= 0; index--)
        {
            foreach (int cell in new SetBits(nodes[index].Branches))
            {
                int child = nodes[index].ChildOf(cell);
                for (int column = 0; column < dimensions; column++)
                {
                    Set(boxes.Slice(index * size, size), cell, column, Join(boxes.Slice(child * size, size), nodes[child].Cells, column));
                }
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Set(Span<double> boxes, int cell, int column, Side side)
    {
        int at = (column * Lanes.PerTile) + cell;
        (boxes[at], boxes[(boxes.Length / 2) + at]) = side;
    }
}
