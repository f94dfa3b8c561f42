using TypedRanges.CompilerServices;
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
internal sealed class MedianRegion(PointTable table, int start, int end, bool seeksSurfaces) : Region(start, end)
{
    public override Surface? ChooseSurface(Surface? inherited)
    {
        // A fit takes about the square of its terms in time, which the build of a region this large does not notice.
        int terms = LocalFrame.TermsIn(table.Dimensions);
        if (!seeksSurfaces || table.Dimensions == 1 || inherited is { IsSheet: true } || Count < Math.Max(2000, 20 * terms * terms))
        {
            return inherited;
        }

        // Each new frame costs every query that uses it an expansion, so it must be much better than the one above.
        Surface? own = SurfaceFit.Of(table, Start, End, new(table, Start, End), triesQuadrics: true);
        return own?.Thickness < (inherited?.Thickness ?? double.MaxValue) / 8 ? own : inherited;
    }

    public override List<Region> Divide(Surface? surface)
    {
        long cellSize = LeafSize;
        while (cellSize * TreeNode.FanOut < Count)
        {
            cellSize *= TreeNode.FanOut;
        }

        List<Region> cells = new(TreeNode.FanOut);
        Cut(Start, End, (int)cellSize, surface is { IsSheet: true } ? surface : null, cells);
        return cells;
    }

    private void Cut(int from, int to, int cellSize, Surface? sheet, List<Region> cells)
    {
        if (to - from <= cellSize)
        {
            cells.Add(new MedianRegion(table, from, to, seeksSurfaces));
            return;
        }

        int middle = from + ((((to - from - 1) / cellSize) + 1) / 2 * cellSize);
        (int column, double length) = Box.Measure(table, from, to, stackalloc (double, double)[table.Dimensions]);
        if (sheet is not null && ThicknessOf(sheet, from, to) * sheet.Aspect > length)
        {
            SplitByLevel(sheet, from, middle, to);
        }
        else
        {
            table.Split(table.Column(column, from, to), from, middle);
        }

        Cut(from, middle, cellSize, sheet, cells);
        Cut(middle, to, cellSize, sheet, cells);
    }

    private void SplitByLevel(Surface sheet, int from, int middle, int to)
    {
        long[] levels = new long[to - from];
        for (int point = from; point < to; point++)
        {
            levels[point - from] = SortKey.From(sheet.Measure(table, point).Value);
        }

        table.Split(levels, from, middle);
    }

    /// <summary>Twice the interquartile range of a sample's distances from the sheet, which outliers do not move.</summary>
    private double ThicknessOf(Surface sheet, int from, int to)
    {
        Span<double> distances = stackalloc double[12];
        for (int i = 0; i < distances.Length; i++)
        {
            (double value, double slope) = sheet.Measure(table, from + (int)((long)i * (to - from) / distances.Length));
            distances[i] = value / slope;
        }

        distances.Sort();
        return Math.Min(2 * (distances[9] - distances[2]), 2 * sheet.Thickness);
    }
}
