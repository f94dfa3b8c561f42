using TypedRanges.Trees;

namespace TypedRanges.Building;

/// <summary>Partitions a run into boxes, by cuts across its longest side.</summary>
internal static class AxisCuts
{
    public const int LeafSize = 32;

    /// <summary>Reorders a run into up to eight cells, and appends where each ends.</summary>
    /// <remarks>
    /// Cuts go by rank, not by value, so the depth is logarithmic whatever the ties. Every cell but the last is a full
    /// subtree, so vector lanes are seldom idle and leaves start on a tile.
    /// </remarks>
    public static void Partition(PointTable table, int start, int end, List<int> ends)
    {
        long cellSize = LeafSize;
        while (cellSize * TreeNode.FanOut < end - start)
        {
            cellSize *= TreeNode.FanOut;
        }

        Cut(table, start, end, (int)cellSize, ends);
    }

    private static void Cut(PointTable table, int start, int end, int cellSize, List<int> ends)
    {
        if (end - start <= cellSize)
        {
            ends.Add(end);
            return;
        }

        int cells = ((end - start - 1) / cellSize) + 1;
        int middle = start + (cells / 2 * cellSize);
        table.Split(LongestSide(table, start, end), start, middle, end);
        Cut(table, start, middle, cellSize, ends);
        Cut(table, middle, end, cellSize, ends);
    }

    private static int LongestSide(PointTable table, int start, int end)
    {
        int longest = 0;
        double longestLength = 0;
        for (int column = 0; column < table.Dimensions; column++)
        {
            (long least, long greatest) = Keys.Extremes(table.Column(column, start, end));

            // A side that mixes numbers with NaN counts as infinite, so cuts across it soon set the NaN rows apart.
            double length = least == greatest ? 0 : SortKey.ToDouble(greatest) - SortKey.ToDouble(least);
            length = double.IsNaN(length) ? double.PositiveInfinity : length;
            if (length > longestLength)
            {
                (longest, longestLength) = (column, length);
            }
        }

        return longest;
    }
}
