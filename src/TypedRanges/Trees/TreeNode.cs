using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TypedRanges.Trees;

/// <summary>
/// Up to eight cells, each a run of points in tree order. A cell is a leaf or has a node of its own. How the runs were
/// chosen is not recorded: any partition gives nodes of this one form.
/// </summary>
[StructLayout(LayoutKind.Sequential, Size = CacheLine.Bytes)]
internal struct TreeNode
{
    public const int FanOut = 8;

    /// <summary>Cell i is the points from Starts[i] up to Starts[i + 1]. Unused cells are empty, and come last.</summary>
    public Boundaries Starts;

    /// <summary>The node of the first cell that has one. Those of the others follow it.</summary>
    public int FirstChild;

    /// <summary>Where the node's frame starts among the tree's frames, or zero if its cells have only boxes.</summary>
    public int Frame;

    /// <summary>Where its cells' intervals for the frame's polynomials start among the tree's enclosures, in tiles.</summary>
    public int Enclosure;

    /// <summary>If its subtree may be searched in floats, one more than the number of its tile among the narrow extents.</summary>
    public int Extent;

    /// <summary>Bit i is set if cell i is in use.</summary>
    public byte Cells;

    /// <summary>Bit i is set if cell i has a node.</summary>
    public byte Branches;

    [MethodImpl(AggressiveInlining)]
    public readonly int ChildOf(int cell) => FirstChild + BitOperations.PopCount(Branches & ((1u << cell) - 1));

    /// <summary>A leaf's points as a mask, and the point for which bit 0 stands: the first of the leaf's first tile.</summary>
    [MethodImpl(AggressiveInlining)]
    public static (int First, ulong Points) MaskOf(int start, int end) => (start & ~7, ((1ul << (end - start)) - 1) << (start & 7));

    /// <summary>Those of the 32 points from the first that lie in a run. It must overlap them.</summary>
    [MethodImpl(AggressiveInlining)]
    public static uint MaskIn(int first, int start, int end) => (uint)((1ul << int.Min(end - first, 32)) - (1ul << int.Max(start - first, 0)));

    /// <summary>The cells that have a point at or after one.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly uint EndingAfter(int point) =>
        Vector256.GreaterThan(Vector256.LoadUnsafe(in Starts[1]), Vector256.Create(point)).ExtractMostSignificantBits();

    /// <summary>The number of points in some of the cells.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly int CountOf(uint cells)
    {
        Vector128<int> chosen = Vector128.Create((int)cells);
        Vector128<int> first = Vector128.LoadUnsafe(in Starts[1]) - Vector128.LoadUnsafe(in Starts[0]);
        Vector128<int> last = Vector128.LoadUnsafe(in Starts[5]) - Vector128.LoadUnsafe(in Starts[4]);
        return Vector128.Sum(
            Vector128.AndNot(first, Vector128.Equals(chosen & Vector128.Create(1, 2, 4, 8), Vector128<int>.Zero))
            + Vector128.AndNot(last, Vector128.Equals(chosen & Vector128.Create(16, 32, 64, 128), Vector128<int>.Zero)));
    }

    [InlineArray(FanOut + 1)]
    public struct Boundaries
    {
        private int _first;
    }
}
