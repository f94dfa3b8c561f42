using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>The last resort for a point: the range's own predicate, on the item.</summary>
internal static class Predicates
{
    /// <summary>Gives the points of a trial that are inside, and asks about those that the kernels left open.</summary>
    [MethodImpl(AggressiveInlining)]
    public static uint Decide<T, TRange>(this Part<T> part, scoped ref TRange range, Globe globe, in Trial points)
        where TRange : IRangeKernel<T> =>
        points.Open == 0 ? points.Inside : points.Inside | Ask(part, ref range, globe, points.First, points.Open);

    [MethodImpl(NoInlining)]
    private static uint Ask<T, TRange>(Part<T> part, scoped ref TRange range, Globe globe, int first, uint points)
        where TRange : IRangeKernel<T>
    {
        ReadOnlySpan<T> items = part.Items.Span;
        ReadOnlySpan<double> tiles = part.Tree.Tiles.Span;
        int dimensions = part.Tree.Dimensions;
        uint inside = 0;
        foreach (int point in new SetBits(points))
        {
            var coordinates = new Coordinates(tiles[PartitionTree.OffsetOf(first + point, 0, dimensions)..], dimensions, Lanes.PerTile, globe);
            inside |= range.Decide(items[first + point], in coordinates) ? 1u << point : 0;
        }

        return inside;
    }
}
