using TypedRanges.Algebra;
using TypedRanges.Trees;

namespace TypedRanges.Building;

/// <summary>
/// A region of the paper's trees. A partition has many more cells than a node has lanes, so its sets, as the phases
/// formed them, are regions too: a node opens its largest cell until it has eight.
/// </summary>
/// <param name="cuts">The tree's way of cutting.</param>
/// <param name="start">The run's start.</param>
/// <param name="end">Its end.</param>
/// <param name="space">The directions onto which a patch is projected; all of them, outside any patch.</param>
/// <param name="halves">The two regions that it consists of, if it is within a partition.</param>
internal sealed class PolynomialRegion(PolynomialCuts cuts, int start, int end, IReadOnlyList<double[]> space, PolynomialRegion[]? halves = null) : Region(start, end)
{
    public IReadOnlyList<double[]> Space => space;

    public PolynomialRegion[]? Halves => halves;

    public static PolynomialRegion Root(PolynomialCuts cuts) => new(cuts, 0, cuts.Table.Count, Vectors.Identity(cuts.Table.Dimensions));

    /// <summary>Every node has a frame, since even with no polynomial of its own it bounds a range better than its box.</summary>
    public override Surface? ChooseSurface(Surface? inherited)
    {
        PointTable table = cuts.Table;
        if (table.Dimensions == 1 || inherited is { IsSheet: true })
        {
            return inherited;
        }

        int terms = LocalFrame.TermsIn(table.Dimensions);
        var box = new Box(table, Start, End);
        Surface? own = SurfaceFit.Of(table, Start, End, box, triesQuadrics: Count >= 4 * terms * terms);
        return inherited?.Thickness < Math.Min(box.Extent / 100, 8 * (own?.Thickness ?? 0)) ? inherited : own;
    }

    public override List<Region> Divide(Surface? surface)
    {
        List<PolynomialRegion> cells = [this];
        while (cells.Count < TreeNode.FanOut && cells.MaxBy(cell => cell.Count) is { Count: > LeafSize } largest)
        {
            int at = cells.IndexOf(largest);
            cells.RemoveAt(at);
            cells.InsertRange(at, largest.Halves ?? cuts.Open(largest, surface is { IsSheet: true }));
        }

        return [.. cells];
    }
}
