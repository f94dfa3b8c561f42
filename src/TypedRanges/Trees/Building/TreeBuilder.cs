using System.Runtime.InteropServices;
using TypedRanges.Trees;

namespace TypedRanges.Building;

/// <summary>Partitions a table of points again and again, and lays the result out as a tree.</summary>
internal sealed class TreeBuilder
{
    private readonly List<TreeNode> _nodes = [default];
    private readonly List<double> _frames = [0];
    private int _enclosureTiles;

    /// <summary>The most points whose coordinates one buffer can address.</summary>
    public static int MaxCount(int dimensions) => (Array.MaxLength / dimensions) - (4 * NarrowTree.LeafSize);

    public static (PartitionTree Tree, PartitionFactor[] Factors) Build(PointTable table, Partitioning partitioning, int seed, Workers workers)
    {
        // The polynomial trees draw from one random sequence, so they are planned in order.
        bool isPolynomial = partitioning is Partitioning.Polynomial or Partitioning.PolynomialLargeFanOut;
        PolynomialCuts? cuts = isPolynomial ? new(table, partitioning == Partitioning.PolynomialLargeFanOut, seed, workers.Cancellation) : null;
        Region root = cuts is not null
            ? PolynomialRegion.Root(cuts)
            : new MedianRegion(new(table, SeeksSurfaces: partitioning == Partitioning.Auto, workers), 0, table.Count);
        var builder = new TreeBuilder();
        int depth = table.Count == 0 ? 1 : builder.Place(0, NodePlan.Of(root, null, isPolynomial ? workers.Alone : workers), null, 0);
        var tree = new PartitionTree
        {
            Dimensions = table.Dimensions,
            Count = table.Count,
            Depth = depth,
            Nodes = AlignedBuffer<TreeNode>.CopyOf(CollectionsMarshal.AsSpan(builder._nodes)),
            Boxes = new(builder._nodes.Count * 2 * table.Dimensions * Lanes.PerTile),
            Tiles = table.ToTiles(workers),
            Frames = AlignedBuffer<double>.CopyOf(CollectionsMarshal.AsSpan(builder._frames)),
            Enclosures = new(builder._enclosureTiles * Lanes.PerTile),
            AlwaysEncloses = isPolynomial,
            Positions = table.Positions,
        };
        CellBoxes.Measure(tree, table, workers);
        Enclosures.Measure(tree);
        tree.Narrow = isPolynomial ? null : Narrowing.Of(tree, workers);
        return (tree, cuts?.FirstFactors ?? []);
    }

    /// <summary>Fills in a node and all below it, and gives their depth.</summary>
    [MethodImpl(AggressiveOptimization)]
    private int Place(int index, NodePlan plan, Surface? inherited, int inheritedFrame)
    {
        var node = new TreeNode { FirstChild = _nodes.Count, Cells = (byte)((1 << plan.Ends.Length) - 1) };
        if (plan.Surface is { } surface)
        {
            node.Frame = surface == inherited ? inheritedFrame : _frames.Count;
            node.Enclosure = _enclosureTiles;
            _frames.AddRange(surface == inherited ? [] : surface.Data);
            _enclosureTiles += 2 * surface.Frame.PolynomialCount;
        }

        node.Starts[0] = plan.Start;
        for (int cell = 0; cell < TreeNode.FanOut; cell++)
        {
            node.Starts[cell + 1] = plan.Ends[Math.Min(cell, plan.Ends.Length - 1)];
            if (cell < plan.Ends.Length && plan.Children[cell] is not null)
            {
                node.Branches |= (byte)(1 << cell);
                _nodes.Add(default);
            }
        }

        _nodes[index] = node;
        int depth = 0;
        foreach (int cell in new SetBits(node.Branches))
        {
            depth = Math.Max(depth, Place(node.ChildOf(cell), plan.Children[cell]!, plan.Surface, node.Frame));
        }

        return depth + 1;
    }
}
