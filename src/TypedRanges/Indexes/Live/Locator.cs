using System.Runtime.Intrinsics;
using TypedRanges.Trees;

namespace TypedRanges.Live;

internal interface IPointTest
{
    bool Accepts(int point);
}

/// <summary>Finds an item by its coordinates.</summary>
internal static class Locator
{
    /// <summary>Looks through the points that are still in a part and are at some coordinates.</summary>
    /// <returns>The first that a test accepts, or -1.</returns>
    [MethodImpl(AggressiveOptimization)]
    public static int Find<TTest>(Part part, ReadOnlySpan<double> coordinates, ref TTest test, int index = 0)
        where TTest : struct, IPointTest
    {
        PartitionTree tree = part.Tree;
        ref readonly TreeNode node = ref tree.Nodes.Span[index];
        ReadOnlySpan<double> boxes = tree.BoxesOf(index);
        foreach (int cell in new SetBits(node.Cells & Around(coordinates, boxes, boxes[tree.TileSize..])))
        {
            int found = part.CountOf(in node, 1u << cell) == 0 ? -1
                : (node.Branches & (1 << cell)) != 0 ? Find(part, coordinates, ref test, node.ChildOf(cell))
                : FindInLeaf(part, coordinates, ref test, node.Starts[cell], node.Starts[cell + 1]);
            if (found >= 0)
            {
                return found;
            }
        }

        return -1;
    }

    [MethodImpl(AggressiveOptimization)]
    private static int FindInLeaf<TTest>(Part part, ReadOnlySpan<double> coordinates, ref TTest test, int start, int end)
        where TTest : struct, IPointTest
    {
        (int first, ulong points) = TreeNode.MaskOf(start, end);
        Span<double> tile = (stackalloc double[Coordinates.Capacity * Lanes.PerTile])[..part.Tree.TileSize];
        ulong there = 0;
        for (int point = first; point < end; point += Lanes.PerTile)
        {
            part.Tree.CopyTiles(point, tile);
            there |= (ulong)Around(coordinates, tile, tile) << (point - first);
        }

        foreach (int offset in new SetBits(part.Surviving(first, points & there)))
        {
            if (test.Accepts(first + offset))
            {
                return first + offset;
            }
        }

        return -1;
    }

    /// <summary>Which of eight boxes may hold a point. NaN lies only in a box whose greatest value is NaN.</summary>
    [MethodImpl(AggressiveInlining)]
    private static uint Around(ReadOnlySpan<double> point, ReadOnlySpan<double> least, ReadOnlySpan<double> greatest)
    {
        Vector512<double> misses = Vector512<double>.Zero;
        for (int column = 0; column < point.Length; column++)
        {
            var value = Vector512.Create(point[column]);
            Vector512<double> high = Vector512.Create(greatest[(column * Lanes.PerTile)..]);
            misses |= double.IsNaN(point[column])
                ? ~Vector512.IsNaN(high)
                : ~Vector512.GreaterThanOrEqual(value, Vector512.Create(least[(column * Lanes.PerTile)..])) | Vector512.GreaterThan(value, high);
        }

        return (byte)~misses.ExtractMostSignificantBits();
    }
}
