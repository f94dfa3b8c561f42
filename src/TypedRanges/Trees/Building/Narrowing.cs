using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TypedRanges.Trees;

namespace TypedRanges.Building;

/// <summary>Makes a tree's float copy, and marks the subtrees for which floats are fine enough.</summary>
internal static class Narrowing
{
    /// <summary>
    /// A subtree's box may be this many times its own extent from the origin. A float then resolves 1/16,000 of that
    /// extent, and a ball's margin is well under the size of a leaf.
    /// </summary>
    private const double MaxOffset = 1024;

    /// <param name="tree">The tree.</param>
    /// <param name="tiles">Its points, which may be floats already.</param>
    /// <param name="workers">The threads.</param>
    /// <param name="memory">Where to put the copy.</param>
    /// <returns>Null if the points are doubles, and no subtree is fit for floats.</returns>
    public static NarrowTree? Of(PartitionTree tree, AlignedBuffer<double> tiles, Workers workers, Workspace memory)
    {
        List<double> extents = [];
        Mark(tree, 0, extents);
        if (extents.Count == 0 && !tree.HasOnlySingles)
        {
            return null;
        }

        // A node's two tiles of bounds pair up just as two tiles of points do.
        AlignedBuffer<double> Rounded(AlignedBuffer<double> wide)
        {
            var narrow = new AlignedBuffer<double>(wide.Length / 2, memory);
            workers.ForRuns(narrow.Length / tree.TileSize, (first, end) => Round(wide.Span, narrow.Span, tree.TileSize, first, end), grain: 512);
            return narrow;
        }

        return new(Rounded(tree.Boxes), tree.HasOnlySingles ? tiles : Rounded(tiles), AlignedBuffer<double>.CopyOf(CollectionsMarshal.AsSpan(extents)));
    }

    private static void Mark(PartitionTree tree, int index, List<double> extents)
    {
        ref TreeNode node = ref tree.Nodes.Span[index];
        if (node.CountOf(node.Cells) > NarrowTree.MaxSubtreeSize)
        {
            foreach (int cell in new SetBits(node.Branches))
            {
                Mark(tree, node.ChildOf(cell), extents);
            }

            return;
        }

        double[] tile = new double[tree.TileSize];
        (double extent, double reach) = (0, 0);
        for (int column = 0; column < tree.Dimensions; column++)
        {
            (double least, double greatest) = CellBoxes.Join(tree.BoxesOf(index), node.Cells, column);
            (extent, reach) = (Math.Max(extent, greatest - least), Math.Max(reach, Math.Max(-least, greatest)));
            Extent.Write(tile, column, least, greatest);
        }

        if (reach < MaxOffset * extent && extent is > 1e-9 and < 1e9)
        {
            extents.AddRange(tile);
            node.Extent = extents.Count / tree.TileSize;
        }
    }

    /// <summary>Rounding to nearest keeps the order, so each rounded point lies in its rounded box.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void Round(ReadOnlySpan<double> wide, Span<double> narrow, int tileSize, int first, int end)
    {
        for (int tile = first; tile < end; tile++)
        {
            for (int at = 0; at < tileSize; at += Lanes.PerTile)
            {
                ReadOnlySpan<double> pair = wide[((2 * tile * tileSize) + at)..];
                Vector512.Narrow(Vector512.Create(pair), Vector512.Create(pair[tileSize..])).AsDouble().CopyTo(narrow[((tile * tileSize) + at)..]);
            }
        }
    }
}
