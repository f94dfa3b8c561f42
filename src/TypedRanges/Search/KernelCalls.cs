using TypedRanges.Programs;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>
/// Runs a kernel over whole tiles at one vector width. These methods are never inlined: each has the JIT's whole
/// inlining budget for the range's arithmetic, and is compiled once for all the sinks.
/// </summary>
internal static class KernelCalls<TKernel, TLanes>
    where TKernel : IRangeKernel
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>Classifies eight boxes. Bits past the eighth are clear.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static Verdict TestCells(ref TKernel kernel, ref double least, ref double greatest, ref int slots)
    {
        uint lanes = (1u << TLanes.Count) - 1;
        uint inside = 0;
        uint outside = 0;
        for (int lane = 0; lane < Lanes.PerTile; lane += TLanes.Count)
        {
            Verdict verdict = kernel.TestCells<TLanes>(new CellBlock(ref Unsafe.Add(ref least, lane), ref Unsafe.Add(ref greatest, lane), ref slots));
            inside |= (verdict.True & lanes) << lane;
            outside |= (verdict.False & lanes) << lane;
        }

        return new(inside, outside);
    }

    /// <summary>Classifies eight cells by their boxes and their polynomials. Bits past the eighth are clear.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static Verdict TestEnclosedCells(ref TKernel kernel, PartitionTree tree, int index, QuadraticStore store, ref int slots)
    {
        ref readonly TreeNode node = ref tree.Nodes.Span[index];
        LocalFrame frame = tree.FrameOf(in node);
        ReadOnlySpan<double> boxes = tree.BoxesOf(index);
        var geometry = new CellGeometry(store, frame, tree.EnclosuresOf(in node));
        geometry.SetBoxes<TLanes>(frame, boxes);

        uint lanes = (1u << TLanes.Count) - 1;
        uint inside = 0;
        uint outside = 0;
        for (int lane = 0; lane < Lanes.PerTile; lane += TLanes.Count)
        {
            geometry.Lane = lane;
            var block = new CellBlock(ref Unsafe.AsRef(in boxes[lane]), ref Unsafe.AsRef(in boxes[tree.TileSize + lane]), ref slots);
            Verdict verdict = kernel.TestEnclosedCells<TLanes>(new EnclosedCells(block, in geometry));
            inside |= (verdict.True & lanes) << lane;
            outside |= (verdict.False & lanes) << lane;
        }

        return new(inside, outside);
    }

    /// <summary>Tests the first <paramref name="count"/> points from a tile on, and perhaps a few more, up to 64.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static (ulong Inside, ulong Outside) TestPoints(ref TKernel kernel, ref double tiles, int tileSize, int count, ref int slots)
    {
        uint lanes = (1u << TLanes.Count) - 1;
        ulong inside = 0;
        ulong outside = 0;

        // For a struct, the JIT settles the test and the cast, and boxes nothing.
        if (typeof(TKernel).IsValueType && kernel is IInterpreted && ((IInterpreted)kernel).Interpreter is { TestsRuns: true } interpreter)
        {
            for (int point = 0; point < count; point += 32)
            {
                inside |= (ulong)interpreter.TestRun<TLanes>(new(ref Unsafe.Add(ref tiles, (point >> 3) * tileSize), ref slots), tileSize, Math.Min(32, count - point)).True << point;
            }

            return (inside, ~inside);
        }

        for (int point = 0; point < count; point += TLanes.Count)
        {
            int offset = ((point >> 3) * tileSize) + (TLanes.Count == Lanes.PerTile ? 0 : point & 7);
            Verdict verdict = kernel.TestPoints<TLanes>(new PointBlock(ref Unsafe.Add(ref tiles, offset), ref slots));
            inside |= (ulong)(verdict.True & lanes) << point;
            outside |= (ulong)(verdict.False & lanes) << point;
        }

        return (inside, outside);
    }

    /// <summary>
    /// As <see cref="TestPoints"/>, for a range that reads members which the index lacks. Each point is a box with no
    /// extent in the columns, and unbounded in the rest.
    /// </summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static (ulong Inside, ulong Outside) TestPointsAsCells(ref TKernel kernel, ref double tiles, int tileSize, int count, ref int slots)
    {
        ulong inside = 0;
        ulong outside = 0;
        for (int point = 0; point < count; point += Lanes.PerTile)
        {
            ref double tile = ref Unsafe.Add(ref tiles, (point >> 3) * tileSize);
            Verdict verdict = TestCells(ref kernel, ref tile, ref tile, ref slots);
            inside |= (ulong)verdict.True << point;
            outside |= (ulong)verdict.False << point;
        }

        return (inside, outside);
    }
}
