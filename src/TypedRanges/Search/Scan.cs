using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>
/// Asks the predicate about every item, for a range that the tree can say nothing of. It then costs what LINQ's scan does.
/// Items that refer to objects are read in their source's order, in which those objects usually lie in memory.
/// </summary>
internal static class Scan
{
    /// <summary>The most items in a step.</summary>
    public const int Step = 256;

    /// <summary>An item is fetched this many turns before its test.</summary>
    private const int Lead = 24;

    /// <summary>The items of a smaller tree are in the cache in any order.</summary>
    private const int LeastReordered = 4096;

    /// <summary>Passes the hits among some turns of a part to a sink.</summary>
    /// <param name="part">The part.</param>
    /// <param name="range">The range.</param>
    /// <param name="sink">The sink.</param>
    /// <param name="start">The first turn.</param>
    /// <param name="count">How many to take, up to <see cref="Step"/>. It stops at the part's end.</param>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static void Run<T, TRange, TSink>(Part<T> part, scoped ref TRange range, scoped ref TSink sink, int start, int count)
        where TRange : IRangeKernel<T>
        where TSink : struct, IHitSink, allows ref struct
    {
        ReadOnlySpan<T> items = part.Items.Span[..part.Tree.Count];
        ReadOnlySpan<int> order = RuntimeHelpers.IsReferenceOrContainsReferences<T>() && items.Length >= LeastReordered ? part.Tree.SourceOrder : [];
        Span<int> hits = stackalloc int[Step];
        (int found, bool isThinned) = (0, part.Removed is not null);

        // Only shapes read coordinates, and a tree can always say something of those.
        Coordinates none = default;
        for (int turn = start, end = start + Math.Min(count, items.Length - start); turn < end; turn++)
        {
            if (turn < order.Length - Lead)
            {
                CacheLine.Prefetch(ref Unsafe.AsRef(in items[order[turn + Lead]]));
            }

            int point = hits[found] = order.IsEmpty ? turn : order[turn];
            found += (!isThinned || part.Holds(point)) && range.Decide(items[point], in none) ? 1 : 0;
            if (TSink.MayStop && found > 0)
            {
                break;
            }
        }

        foreach (int point in hits[..found])
        {
            sink.AddPoints(point & -Trial.Capacity, 1u << point);
        }
    }
}
