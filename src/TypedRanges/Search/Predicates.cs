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
        PartitionTree tree = part.Tree;
        Span<double> values = (stackalloc double[Coordinates.Capacity])[..tree.Dimensions];
        uint inside = 0;
        foreach (int point in new SetBits(points))
        {
            for (int column = 0; column < values.Length; column++)
            {
                values[column] = tree.CoordinateOf(first + point, column);
            }

            var coordinates = new Coordinates(values, values.Length, stride: 1, globe);
            inside |= range.Decide(items[first + point], in coordinates) ? 1u << point : 0;
        }

        return inside;
    }
}
