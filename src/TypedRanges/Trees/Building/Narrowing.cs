using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TypedRanges.Trees;

namespace TypedRanges.Building;

/// <summary>Makes a tree's float copy, and marks the subtrees for which floats are fine enough.</summary>
internal static class Narrowing
{
    /// <param name="tree">The tree.</param>
    /// <param name="tiles">Its points, which may be floats already.</param>
    /// <param name="lengths">A bit for each coordinate that is a length. Floats must resolve any other by itself.</param>
    /// <param name="workers">The threads.</param>
    /// <param name="memory">Where to put the copy.</param>
    /// <returns>Null if the points are doubles, and no subtree is fit for floats.</returns>
    public static NarrowTree? Of(PartitionTree tree, AlignedBuffer<double> tiles, uint lengths, Workers workers, Workspace memory)
    {
        List<double> extents = [];
        Mark(tree, 0, lengths, extents);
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

    private static void Mark(PartitionTree tree, int index, uint lengths, List<double> extents)
    {
        ref TreeNode node = ref tree.Nodes.Span[index];
        if (node.CountOf(node.Cells) > NarrowTree.MaxSubtreeSize)
        {
            foreach (int cell in new SetBits(node.Branches))
            {
                Mark(tree, node.ChildOf(cell), lengths, extents);
            }

            return;
        }

        Span<double> tile = stackalloc double[tree.TileSize];
        tile.Clear();
        (double extent, double reach, bool isFit) = (0, 0, true);
        for (int column = 0; column < tree.Dimensions; column++)
        {
            (double least, double greatest) = CellBoxes.Join(tree.BoxesOf(index), node.Cells, column);
            (double width, double size) = (greatest - least, Math.Max(-least, greatest));
            if ((lengths & (1u << column)) != 0)
            {
                (extent, reach) = (Math.Max(extent, width), Math.Max(reach, size));
            }
            else
            {
                // Floats tell whole numbers of this size apart, whatever their spread.
                isFit &= Resolves(width, size) || (size < 1 << 20 && double.IsInteger(least) && double.IsInteger(greatest));
            }

            Extent.Write(tile, column, least, greatest);
        }

        if (isFit && (lengths == 0 || Resolves(extent, reach)))
        {
            extents.AddRange(tile);
            node.Extent = extents.Count / tree.TileSize;
        }
    }

    private static bool Resolves(double extent, double reach) => reach < NarrowTree.MaxOffset * extent && extent is > 1e-9 and < 1e9;

    /// <summary>Rounding to nearest keeps the order, so each rounded point lies in its rounded box.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void Round(ReadOnlySpan<double> wide, Span<double> narrow, int tileSize, int first, int end)
    {
        for (int tile = first; tile < end; tile++)
        {
            for (int at = 0; at < tileSize; at += Lanes.PerTile)
            {
                ReadOnlySpan<double> pair = wide[((2 * tile * tileSize) + at)..];
                Packing.Narrow(Vector512.Create(pair), Vector512.Create(pair[tileSize..])).AsDouble().CopyTo(narrow[((tile * tileSize) + at)..]);
            }
        }
    }
}
