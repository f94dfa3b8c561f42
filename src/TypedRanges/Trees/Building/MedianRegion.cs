using TypedRanges.Trees;

namespace TypedRanges.Building;

/// <summary>
/// A region of the <see cref="Partitioning.Boxes"/> and <see cref="Partitioning.Auto"/> trees. It is cut across its
/// longest side or, where its points form a sheet, between two level sets of the sheet's polynomial.
/// </summary>
/// <remarks>
/// Cuts go by rank, not by value, so the depth is logarithmic whatever the ties. Every cell but the last is a full
/// subtree, so vector lanes are seldom idle and leaves start on a tile.
/// </remarks>
internal sealed class MedianRegion(MedianRegion.Job job, int start, int end) : Region(start, end)
{
    private PointTable Table => job.Table;

    public override Surface? ChooseSurface(Surface? inherited)
    {
        // A fit takes about the square of its terms in time, which the build of a region this large does not notice.
        int terms = LocalFrame.TermsIn(Table.Dimensions);
        if (!job.SeeksSurfaces || Table.Dimensions == 1 || Table.Units is not null || inherited is { IsSheet: true }
            || Count < Math.Max(2000, 20 * terms * terms))
        {
            return inherited;
        }

        // Each new frame costs every query that uses it an expansion, so it must be much better than the one above.
        Surface? own = SurfaceFit.Of(Table, Start, End, new(Table, Start, End), triesQuadrics: true);
        return own?.Thickness < (inherited?.Thickness ?? double.MaxValue) / 8 ? own : inherited;
    }

    public override List<Region> Divide(Surface? surface)
    {
        long cellSize = LeafSize;
        while (cellSize * TreeNode.FanOut < Count)
        {
            cellSize *= TreeNode.FanOut;
        }

        Cut(Start, End, (int)cellSize, surface is { IsSheet: true } ? surface : null);
        List<Region> cells = new(TreeNode.FanOut);
        for (long from = Start; from < End; from += cellSize)
        {
            cells.Add(new MedianRegion(job, (int)from, (int)Math.Min(from + cellSize, End)));
        }

        return cells;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Cut(int from, int to, int cellSize, Surface? sheet)
    {
        if (to - from <= cellSize)
        {
            return;
        }

        int middle = from + ((((to - from - 1) / cellSize) + 1) / 2 * cellSize);
        (int column, double length) = Box.Measure(Table, from, to, stackalloc (double, double)[Coordinates.Capacity]);
        if (sheet is not null && ThicknessOf(sheet, from, to) * sheet.Aspect > length)
        {
            SplitByLevel(sheet, from, middle, to);
        }
        else
        {
            Table.Split(Table.Column(column, from, to), from, middle);
        }

        if (to - from >= Workers.Grain)
        {
            CutBothSides(from, middle, to, cellSize, sheet);
            return;
        }

        Cut(from, middle, cellSize, sheet);
        Cut(middle, to, cellSize, sheet);
    }

    private void CutBothSides(int from, int middle, int to, int cellSize, Surface? sheet) =>
        job.Workers.For(2, side => Cut(side == 0 ? from : middle, side == 0 ? middle : to, cellSize, sheet));

    private void SplitByLevel(Surface sheet, int from, int middle, int to)
    {
        long[] levels = new long[to - from];
        for (int point = from; point < to; point++)
        {
            levels[point - from] = SortKey.From(sheet.Measure(Table, point).Value);
        }

        Table.Split(levels, from, middle);
    }

    /// <summary>Twice the interquartile range of a sample's distances from the sheet, which outliers do not move.</summary>
    private double ThicknessOf(Surface sheet, int from, int to)
    {
        Span<double> distances = stackalloc double[12];
        for (int i = 0; i < distances.Length; i++)
        {
            (double value, double slope) = sheet.Measure(Table, from + (int)((long)i * (to - from) / distances.Length));
            distances[i] = value / slope;
        }

        distances.Sort();
        return Math.Min(2 * (distances[9] - distances[2]), 2 * sheet.Thickness);
    }

    /// <summary>What all the regions of one tree share.</summary>
    internal sealed record Job(PointTable Table, bool SeeksSurfaces, Workers Workers);
}
