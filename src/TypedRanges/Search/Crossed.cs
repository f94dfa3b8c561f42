using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>
/// Lists the crossed cells of some nodes. No processor can predict which they are, so a node is listed without a branch: all
/// eight entries are written from a table, and only those of the crossed cells are counted.
/// </summary>
internal static class Crossed
{
    private const int FullNode = TreeNode.FanOut * NarrowTree.LeafSize;

    /// <summary>For each mask of four bits, the positions of those that are set, a byte each.</summary>
    private static ReadOnlySpan<uint> Positions =>
        [0, 0x00, 0x01, 0x0100, 0x02, 0x0200, 0x0201, 0x020100, 0x03, 0x0300, 0x0301, 0x030100, 0x0302, 0x030200, 0x030201, 0x03020100];

    /// <summary>Lists the crossed cells' nodes, and starts to fetch them.</summary>
    /// <param name="tree">The tree.</param>
    /// <param name="cells">The nodes that were tested.</param>
    /// <param name="isNarrow">Whether they were in a scope, and so read in floats.</param>
    /// <param name="fetchesBoxes">False if their test fetches what it reads itself.</param>
    /// <param name="stack">Grows if need be.</param>
    /// <param name="height">Where the list starts in it.</param>
    /// <returns>How many there are.</returns>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static int ListNodes(PartitionTree tree, ReadOnlySpan<Trial> cells, bool isNarrow, bool fetchesBoxes, ref int[] stack, int height)
    {
        if (stack.Length < height + (cells.Length * TreeNode.FanOut))
        {
            Array.Resize(ref stack, 2 * (height + (cells.Length * TreeNode.FanOut)));
        }

        ref TreeNode nodes = ref tree.Nodes.First;
        ref int first = ref stack[height];
        nuint count = 0;
        foreach (ref readonly Trial trial in cells)
        {
            ref TreeNode node = ref Unsafe.Add(ref nodes, (uint)trial.First / TreeNode.FanOut);
            uint crossed = trial.Open & node.Branches;

            // In a balanced tree no leaf comes before a branch, so cell i has child i.
            if ((node.Branches & (node.Branches + 1)) == 0)
            {
                Vector128<ushort> positions = Vector128.WidenLower(PositionsOf(crossed));
                (Vector128.WidenLower(positions).AsInt32() + Vector128.Create(node.FirstChild)).StoreUnsafe(ref first, count);
                (Vector128.WidenUpper(positions).AsInt32() + Vector128.Create(node.FirstChild)).StoreUnsafe(ref first, count + 4);
                count += (uint)BitOperations.PopCount(crossed);
                continue;
            }

            foreach (int cell in new SetBits(crossed))
            {
                Unsafe.Add(ref first, count++) = node.ChildOf(cell);
            }
        }

        // The trees that have floats are balanced, so one cell tells whether all these will be tested in them.
        ref TreeNode any = ref Unsafe.Add(ref nodes, (uint)cells[0].First / TreeNode.FanOut);
        NarrowTree? narrow = isNarrow || any.Starts[1] - any.Starts[0] <= NarrowTree.MaxSubtreeSize ? tree.Narrow : null;
        ref double boxes = ref narrow is null ? ref tree.Boxes.First : ref narrow.Boxes.First;
        int stride = narrow is null ? 2 * tree.TileSize : tree.TileSize;
        foreach (int child in MemoryMarshal.CreateSpan(ref first, (int)count))
        {
            CacheLine.Prefetch(ref Unsafe.Add(ref nodes, (uint)child));
            if (fetchesBoxes)
            {
                CacheLine.Prefetch(ref Unsafe.Add(ref boxes, (uint)(child * stride)), stride >> 3);
            }
        }

        return (int)count;
    }

    /// <summary>Makes a trial of each crossed cell's node, if the cells gave nothing else, and those nodes are few and of their kind.</summary>
    /// <param name="tree">The tree.</param>
    /// <param name="cells">The nodes that were tested.</param>
    /// <param name="isNarrow">Whether they were in a scope, and so read in floats.</param>
    /// <param name="list">Receives the trials.</param>
    /// <param name="room">How many it holds.</param>
    /// <returns>How many there are, or zero if they must be listed in full.</returns>
    [MethodImpl(AggressiveInlining)]
    public static int TryListFew(PartitionTree tree, ReadOnlySpan<Trial> cells, bool isNarrow, ref Trial list, int room)
    {
        ref TreeNode nodes = ref tree.Nodes.First;
        ref double boxes = ref isNarrow ? ref tree.Narrow!.Boxes.First : ref tree.Boxes.First;
        uint lines = (uint)tree.Dimensions << (isNarrow ? 0 : 1);
        uint count = 0;
        foreach (ref readonly Trial trial in cells)
        {
            ref TreeNode node = ref Unsafe.Add(ref nodes, (uint)trial.First / TreeNode.FanOut);
            if ((trial.Inside | (trial.Open & ~(uint)node.Branches)) != 0 || count + BitOperations.PopCount(trial.Open) > room)
            {
                return 0;
            }

            for (uint open = trial.Open; open != 0; open &= open - 1)
            {
                uint index = (uint)node.FirstChild + (uint)BitOperations.PopCount(node.Branches & ~open & (open - 1));
                CacheLine.Prefetch(ref Unsafe.Add(ref boxes, (nuint)index * lines * Lanes.PerTile), (int)lines);
                ref TreeNode child = ref Unsafe.Add(ref nodes, index);
                if (child.Frame != node.Frame || (!isNarrow && child.Extent != 0))
                {
                    return 0;
                }

                Unsafe.Add(ref list, count++) = new((int)index * TreeNode.FanOut, child.Cells);
            }
        }

        return (int)count;
    }

    /// <summary>Makes a trial of each crossed leaf, or two of a long one.</summary>
    /// <returns>How many there are. The list must have room for eight more.</returns>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static int ListLeaves(PartitionTree tree, ReadOnlySpan<Trial> cells, Span<Trial> list)
    {
        ref TreeNode nodes = ref tree.Nodes.First;
        ref Trial first = ref MemoryMarshal.GetReference(list);
        int full = tree.HasRaggedLeaves ? -1 : FullNode;
        nuint count = 0;
        foreach (ref readonly Trial trial in cells)
        {
            ref TreeNode node = ref Unsafe.Add(ref nodes, (uint)trial.First / TreeNode.FanOut);
            uint crossed = trial.Open & ~(uint)node.Branches;

            // In a balanced tree every leaf but the last is one whole trial.
            if (node.Starts[TreeNode.FanOut] - node.Starts[0] == full)
            {
                WriteWhole(ref Unsafe.As<Trial, int>(ref Unsafe.Add(ref first, count)), node.Starts[0], crossed);
                count += (uint)BitOperations.PopCount(crossed);
                continue;
            }

            foreach (int cell in new SetBits(crossed))
            {
                (int start, ulong points) = TreeNode.MaskOf(node.Starts[cell], node.Starts[cell + 1]);
                Unsafe.Add(ref first, count++) = new(start, (uint)points);
                Unsafe.Add(ref first, count) = new(start + Trial.Capacity, (uint)(points >> Trial.Capacity));
                count += points > uint.MaxValue ? 1u : 0;
            }
        }

        Debug.Assert((int)count + TreeNode.FanOut <= list.Length, "The list had room for all that was written.");
        return (int)count;
    }

    /// <summary>The positions of a byte's set bits, in the lower eight lanes. The upper ones are zeros.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector128<byte> PositionsOf(uint mask)
    {
        ulong upper = Positions[(int)(mask >> 4) & 15] + 0x04040404ul;
        return Vector128.CreateScalar(Positions[(int)mask & 15] | (upper << (8 * BitOperations.PopCount(mask & 15)))).AsByte();
    }

    /// <summary>Writes eight trials as their words: where each starts, that all its lanes are open, and two zeros.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void WriteWhole(ref int words, int start, uint crossed)
    {
        // A position is under eight, so its product carries nothing into the next byte.
        Vector128<byte> offsets = (PositionsOf(crossed).AsInt16() * NarrowTree.LeafSize).AsByte();
        Vector128<int> trial = Vector128.CreateScalar(start) | Vector128.Create(0, -1, 0, 0);
        (trial + Pick(offsets, 0)).StoreUnsafe(ref words);
        (trial + Pick(offsets, 1)).StoreUnsafe(ref words, 4);
        (trial + Pick(offsets, 2)).StoreUnsafe(ref words, 8);
        (trial + Pick(offsets, 3)).StoreUnsafe(ref words, 12);
        (trial + Pick(offsets, 4)).StoreUnsafe(ref words, 16);
        (trial + Pick(offsets, 5)).StoreUnsafe(ref words, 20);
        (trial + Pick(offsets, 6)).StoreUnsafe(ref words, 24);
        (trial + Pick(offsets, 7)).StoreUnsafe(ref words, 28);
    }

    /// <summary>One byte as the first word, and zeros for the rest.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector128<int> Pick(Vector128<byte> bytes, byte lane) =>
        Vector128.Shuffle(bytes, Vector128.Create(lane, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8)).AsInt32();
}
