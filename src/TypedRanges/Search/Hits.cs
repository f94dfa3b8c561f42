using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Passes what a step of a <see cref="Walk"/> found to a sink.</summary>
internal static class Hits
{
    /// <summary>What a sink needs of a leaf is fetched this many leaves before its turn.</summary>
    private const int Lead = 8;

    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static void AddCells<TSink>(Part part, ReadOnlySpan<Trial> cells, scoped ref TSink sink)
        where TSink : struct, IHitSink, allows ref struct
    {
        ReadOnlySpan<TreeNode> nodes = part.Tree.Nodes.Span;
        foreach (ref readonly Trial trial in cells)
        {
            int index = trial.First / TreeNode.FanOut;
            if (part.Removed is null)
            {
                sink.AddCells(index, in nodes[index], trial.Inside);
            }
            else if (trial.Inside != 0)
            {
                Survivors.AddCells(ref sink, part.Tree, part.Removed, index, trial.Inside);
            }
        }
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static void AddPoints<T, TRange, TSink>(
        Part<T> part, scoped ref TRange range, Globe globe, ReadOnlySpan<Trial> points, scoped ref TSink sink)
        where TRange : IRangeKernel<T>
        where TSink : struct, IHitSink, allows ref struct
    {
        for (int i = 0; TSink.ReadsLeaves && i < Math.Min(Lead, points.Length); i++)
        {
            sink.Expect(points[i].First);
        }

        for (int i = 0; i < points.Length && !sink.IsSatisfied; i++)
        {
            if (TSink.ReadsLeaves && i + Lead < points.Length)
            {
                sink.Expect(points[i + Lead].First);
            }

            sink.AddPoints(points[i].First, part.Decide(ref range, globe, in points[i]));
        }
    }
}
