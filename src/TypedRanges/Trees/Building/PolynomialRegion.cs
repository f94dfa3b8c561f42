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

    /// <summary>
    /// Orders all the points. The partitions draw from one random sequence, so they are made in order on one thread. The cells that are
    /// too small for another are then halved on all the threads.
    /// </summary>
    public static Outline Order(PolynomialCuts cuts, Units units, Workers workers)
    {
        var outline = new Outline(cuts.Table, units, seeksSurfaces: true);
        List<TreeNode> nodes = [default];
        List<(int Node, Surface? Surface)> small = [];
        void Place(PolynomialRegion region, int index, Surface? inherited)
        {
            if (region.Count <= cuts.Threshold)
            {
                BalancedNodes.Add(nodes, index, region.Start, region.End);
                small.Add((index, inherited));
                return;
            }

            Surface? surface = outline.ChooseFrame(index, region.Start, region.End, inherited);
            List<PolynomialRegion> cells = region.Divide();
            TreeNode node = nodes[index] = Outline.NodeOf([region.Start, .. cells.Select(cell => cell.End)], nodes.Count);
            nodes.AddRange(new TreeNode[BitOperations.PopCount(node.Branches)]);
            workers.Meter?.Place(node.CountOf(node.Cells & ~(uint)node.Branches));
            foreach (int cell in new SetBits(node.Branches))
            {
                Place(cells[cell], node.ChildOf(cell), surface);
            }
        }

        Place(new(cuts, 0, cuts.Table.Count, Vectors.Identity(cuts.Table.Dimensions)), 0, null);
        outline.Nodes = AlignedBuffer<TreeNode>.CopyOf(CollectionsMarshal.AsSpan(nodes));
        var medians = new MedianCuts(cuts.Table, outline, maxLevels: int.MaxValue, workers);
        workers.For(small.Count, i => medians.Order(small[i].Node, small[i].Surface));
        return outline;
    }

    /// <summary>Reorders the run into two to eight cells, in order.</summary>
    private List<PolynomialRegion> Divide()
    {
        List<PolynomialRegion> cells = [this];
        while (cells.Count < TreeNode.FanOut && cells.MaxBy(cell => cell.Count) is { } largest && largest.Count > cuts.Threshold)
        {
            int at = cells.IndexOf(largest);
            cells.RemoveAt(at);
            cells.InsertRange(at, largest.Halves ?? cuts.Open(largest));
        }

        return cells;
    }
}
