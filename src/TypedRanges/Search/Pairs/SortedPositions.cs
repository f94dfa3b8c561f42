using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Counts a block's pairs. Where the order of their positions decides which count, it keeps the inner cells' positions sorted.</summary>
internal sealed class SortedPositions
{
    /// <summary>A smaller cell is sooner tested point by point.</summary>
    private const int LeastCell = 256;

    /// <summary>The most positions that are kept, beside those of one cell.</summary>
    private const int MaxKept = 1 << 22;

    private readonly Dictionary<(Part Part, int Cell), int[]> _cells = [];
    private int _kept;

    /// <returns>Null if the block is not worth it.</returns>
    [MethodImpl(AggressiveInlining)]
    public long? CountIn(Meeting meeting, in PairBlock block) =>
        meeting.Order != PairOrder.ByPosition ? block.Count : block.Inner.Count < LeastCell ? null : CountAscending(meeting, in block);

    private static int[] Sorted(Part part, Run run)
    {
        int[] positions = [.. Enumerable.Range(run.Start, run.End - run.Start).Where(part.Holds).Select(point => part.Tree.Positions.Span[point])];
        Array.Sort(positions);
        return positions;
    }

    [MethodImpl(AggressiveOptimization)]
    private long CountAscending(Meeting meeting, in PairBlock block)
    {
        if (_kept > MaxKept)
        {
            _cells.Clear();
            _kept = 0;
        }

        if (!_cells.TryGetValue((meeting.Inner, block.Cell), out int[]? inner))
        {
            _cells[(meeting.Inner, block.Cell)] = inner = Sorted(meeting.Inner, block.Inner);
            _kept += inner.Length;
        }

        long count = 0;
        for (int point = block.Outer.Start; point < block.Outer.End; point++)
        {
            int at = meeting.Outer.Holds(point) ? Array.BinarySearch(inner, meeting.Outer.Tree.Positions.Span[point]) : ~inner.Length;
            count += inner.Length - (at >= 0 ? at + 1 : ~at);
        }

        return count;
    }
}
