using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.InteropServices;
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
internal sealed class PolynomialRegion(
    PolynomialCuts cuts, int start, int end, IReadOnlyList<double[]> space, PolynomialRegion[]? halves = null)
{
    public int Start => start;

    public int End => end;

    public int Count => end - start;

    public IReadOnlyList<double[]> Space => space;

    public PolynomialRegion[]? Halves => halves;

    /// <summary>Orders all the points. The cuts draw from one random sequence, so they are made in order on one thread.</summary>
    public static Outline Order(PolynomialCuts cuts, Meter? meter)
    {
        List<TreeNode> nodes = [default];
        ConcurrentDictionary<int, Surface?> surfaces = [];
        void Place(PolynomialRegion region, int index, Surface? inherited)
        {
            Surface? surface = region.ChooseSurface(inherited);
            if (surface != inherited)
            {
                surfaces[index] = surface;
            }

            List<PolynomialRegion> cells = region.Divide(surface);
            TreeNode node = nodes[index] = Outline.NodeOf([region.Start, .. cells.Select(cell => cell.End)], nodes.Count);
            nodes.AddRange(new TreeNode[BitOperations.PopCount(node.Branches)]);
            meter?.Place(node.CountOf(node.Cells & ~(uint)node.Branches));
            foreach (int cell in new SetBits(node.Branches))
            {
                Place(cells[cell], node.ChildOf(cell), surface);
            }
        }

        Place(new(cuts, 0, cuts.Table.Count, Vectors.Identity(cuts.Table.Dimensions)), 0, null);
        return new(AlignedBuffer<TreeNode>.CopyOf(CollectionsMarshal.AsSpan(nodes)), surfaces);
    }

    /// <summary>Every node has a frame, since even with no polynomial of its own it bounds a range better than its box.</summary>
    private Surface? ChooseSurface(Surface? inherited)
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

    /// <summary>Reorders the run into two to eight cells, in order; or into one, if it is no more than a leaf.</summary>
    private List<PolynomialRegion> Divide(Surface? surface)
    {
        List<PolynomialRegion> cells = [this];
        while (cells.Count < TreeNode.FanOut && cells.MaxBy(cell => cell.Count) is { Count: > NarrowTree.LeafSize } largest)
        {
            int at = cells.IndexOf(largest);
            cells.RemoveAt(at);
            cells.InsertRange(at, largest.Halves ?? cuts.Open(largest, surface is { IsSheet: true }));
        }

        return cells;
    }
}
