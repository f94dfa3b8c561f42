using TypedRanges.Programs;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>
/// As <see cref="KernelCalls{TKernel, TLanes}"/>, on the float copies of the boxes and the points. Each call takes a whole
/// list, and its own copy of the kernel, so that the JIT converts the parameters once and keeps them in registers.
/// </summary>
/// <remarks>A verdict is written as one word, its "true" lanes in the low half: two half-words would stall the load of both.</remarks>
internal static class NarrowCalls<TKernel>
    where TKernel : IRangeKernel
{
    public const int MaxRefinedSlots = 64;

    /// <summary>A leaf is fetched this many leaves before its test.</summary>
    private const int Lead = 12;

    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static (float Margin, bool WantsSlopes) Margin(ref TKernel kernel, ref double box, ref int slots) => Drift.MarginOf(ref kernel, new(ref box, ref slots));

    /// <summary>Classifies the cells of some nodes. Bits past the eighth mean nothing.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static void TestCells(ref TKernel range, ref double boxes, int tileSize, ReadOnlySpan<int> nodes, ref int slots, int margin, ref ulong verdicts)
    {
        TKernel kernel = range;
        for (int i = 0; i < nodes.Length; i++)
        {
            ref double least = ref Unsafe.Add(ref boxes, (uint)(nodes[i] * tileSize));
            Verdict verdict = kernel.TestCells<Singles256>(new CellBlock(ref least, ref Unsafe.Add(ref least, Lanes.PerTile / 2), ref slots, margin));
            Unsafe.Add(ref verdicts, i) = verdict.True | ((ulong)verdict.False << 32);
        }
    }

    /// <summary>Adds what the centred form shows to the verdicts on the cells of some nodes.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static void RefineCells(ref TKernel range, ref double boxes, int tileSize, ReadOnlySpan<int> nodes, ref int slots, int margin, ref ulong verdicts)
    {
        // A coordinate takes more room here than in a tile, so the slots are spread to match.
        Span<int> spread = stackalloc int[MaxRefinedSlots];
        for (int slot = 0; slot < range.SlotCount; slot++)
        {
            spread[slot] = Unsafe.Add(ref slots, slot) * (Slopes.StoredSize / Lanes.PerTile);
        }

        Span<double> stored = stackalloc double[Slopes.MaxDimensions * Slopes.StoredSize];
        stored.Clear();
        var cells = new PointBlock(ref stored[0], ref spread[0], BitConverter.SingleToInt32Bits(Slopes.MarginFactor * BitConverter.Int32BitsToSingle(margin)));
        for (int i = 0; i < nodes.Length; i++)
        {
            for (int axis = 0; axis * Lanes.PerTile < tileSize; axis++)
            {
                Slopes.StoreCoordinate(ref Unsafe.Add(ref boxes, (uint)((nodes[i] * tileSize) + (axis * Lanes.PerTile))), axis, ref stored[axis * Slopes.StoredSize]);
            }

            Unsafe.Add(ref verdicts, i) |= Pack(range.TestPoints<Slopes>(cells), 0xFF);
        }
    }

    /// <summary>Tests the 32 points from each of some starts.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static void TestLeaves<TSingles>(ref TKernel range, ref double tiles, int tileSize, ReadOnlySpan<int> starts, ref int slots, int margin, ref ulong verdicts)
        where TSingles : struct, ILanes<TSingles>
    {
        TKernel kernel = range;
        Interpreter? interpreter = kernel is IInterpreted ? ((IInterpreted)kernel).Interpreter : null;
        foreach (int start in starts[..Math.Min(Lead, starts.Length)])
        {
            Prefetch(ref tiles, tileSize, start);
        }

        for (int i = 0; i < starts.Length; i++)
        {
            if ((uint)(i + Lead) < (uint)starts.Length)
            {
                Prefetch(ref tiles, tileSize, starts[i + Lead]);
            }

            var points = new PointBlock(ref Unsafe.Add(ref tiles, (uint)((starts[i] >> 4) * tileSize)), ref slots, margin);
            Unsafe.Add(ref verdicts, i) = interpreter is not null
                ? Pack(interpreter.TestRun<TSingles>(points, tileSize, NarrowTree.LeafSize), uint.MaxValue)
                : TestTile<TSingles>(ref kernel, points) | (TestTile<TSingles>(ref kernel, points.Advance(tileSize)) << 16);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Prefetch(ref double tiles, int tileSize, int start) => CacheLine.PrefetchPairs(ref Unsafe.Add(ref tiles, (uint)((start >> 4) * tileSize)), tileSize >> 3);

    [MethodImpl(AggressiveInlining)]
    private static ulong TestTile<TSingles>(ref TKernel kernel, PointBlock points)
        where TSingles : struct, ILanes<TSingles> => typeof(TSingles) == typeof(Singles512)
        ? Pack(kernel.TestPoints<TSingles>(points), 0xFFFF)
        : Pack(kernel.TestPoints<TSingles>(points), 0xFF) | (Pack(kernel.TestPoints<TSingles>(points.Advance(Lanes.PerTile / 2)), 0xFF) << 8);

    [MethodImpl(AggressiveInlining)]
    private static ulong Pack(Verdict verdict, uint lanes) => (verdict.True & lanes) | ((ulong)(verdict.False & lanes) << 32);
}
