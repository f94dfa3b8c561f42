using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TypedRanges.Kernels;
using TypedRanges.Model;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>
/// Copies leaves to the rows that a <see cref="LeafKernel"/> reads, and runs that. Coordinates that the predicate only subtracts are
/// measured from the middle of the outer cell, so floats resolve them however far they are from the origin.
/// </summary>
/// <param name="slots">Each slot's offset in the tiles of its side.</param>
/// <param name="facts">The predicate's.</param>
/// <param name="outerIsLeft">Which side the outer points are.</param>
internal sealed class LeafStage(int[] slots, FunctionFacts facts, bool outerIsLeft)
{
    private const int Size = LeafKernel.Rows * LeafKernel.Row;

    private readonly int[] _outerSlots = [.. Enumerable.Range(0, slots.Length).Where(slot => slots[slot] >= 0 && slot >= facts.RightSlots == outerIsLeft)];
    private readonly int[] _innerSlots = [.. Enumerable.Range(0, slots.Length).Where(slot => slots[slot] >= 0 && slot >= facts.RightSlots != outerIsLeft)];
    private readonly int[] _extentSlots = [.. slots.Select((offset, slot) => offset < 0 ? offset : slot * Lanes.PerTile)];
    private readonly double[] _extent = new double[(slots.Length + 1) * Lanes.PerTile];
    private readonly double[] _origins = new double[slots.Length];
    private readonly float[] _margins = new float[facts.Traits.Comparisons];
    private readonly double[] _widened = new double[Trial.Capacity * Coordinates.Capacity];

    /// <summary>The points of both sides, each in its own slots' rows; and then the boxes. The rows of a variable that is not held stay zero.</summary>
    private readonly AlignedBuffer<double> _rows = new(2 * Size);
    private LeafKernel _kernel = null!;

    /// <summary>Whether the trials that it made since this was last cleared have open lanes.</summary>
    public bool HasDoubts { get; set; }

    /// <summary>Starts on all that lies in two boxes, each given as its least and greatest bound for one coordinate after another.</summary>
    /// <returns>False if floats do not suit them.</returns>
    public bool TryStart(LeafKernel kernel, ReadOnlySpan<double> outer, ReadOnlySpan<double> inner)
    {
        bool isResolved = true;
        _kernel = kernel;
        foreach (int slot in (int[])[.. _outerSlots, .. _innerSlots])
        {
            bool isOuter = _outerSlots.Contains(slot);
            int twin = Twins.In(facts.Twins, slot);
            bool moves = twin >= 0 && slots[twin] >= 0 && _outerSlots.Contains(twin) != isOuter;
            ReadOnlySpan<double> bounds = (isOuter ? outer : inner)[(2 * slots[slot] / Lanes.PerTile)..];
            _origins[slot] = !moves ? 0 : isOuter ? (bounds[0] / 2) + (bounds[1] / 2) : _origins[twin];
            Extent.Write(_extent, slot, bounds[0] - _origins[slot], bounds[1] - _origins[slot]);
            isResolved &= moves || bounds[0] == bounds[1] || Math.Max(-bounds[0], bounds[1]) < NarrowTree.MaxOffset * (bounds[1] - bounds[0]);
        }

        Array.Clear(_margins);
        kernel.MeasureMargins(ref _extent[0], ref MemoryMarshal.GetArrayDataReference(_extentSlots), ref MemoryMarshal.GetArrayDataReference(_margins));
        return isResolved && !Array.Exists(_margins, float.IsNaN);
    }

    /// <summary>Takes the 32 outer points from a multiple of that number.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Hold(PartitionTree tree, int first) => Copy(ref tree.TilesAt(first, _widened), tree.TileSize, _outerSlots);

    /// <summary>Tests the outer points against some leaves of a node, and makes trials of the pairs of a point and a leaf that it leaves.</summary>
    /// <param name="inner">The inner part.</param>
    /// <param name="cells">The leaves.</param>
    /// <param name="owners">The outer points.</param>
    /// <param name="trials">Has room for three trials for each such pair.</param>
    /// <param name="trialOwners">Likewise.</param>
    /// <returns>How many trials it made.</returns>
    [MethodImpl(AggressiveOptimization)]
    public int Meet(Part inner, Trial cells, uint owners, ref Trial trials, ref byte trialOwners)
    {
        PartitionTree tree = inner.Tree;
        ref readonly TreeNode node = ref Unsafe.Add(ref tree.Nodes.First, cells.First / TreeNode.FanOut);
        ref double points = ref _rows.First;
        ref double boxes = ref Unsafe.Add(ref points, Size);
        ref float margins = ref MemoryMarshal.GetArrayDataReference(_margins);
        ref double least = ref Unsafe.Add(ref tree.Boxes.First, cells.First / TreeNode.FanOut * 2 * tree.TileSize);
        foreach (int slot in _innerSlots)
        {
            ref double column = ref Unsafe.Add(ref least, slots[slot]);
            Narrow(ref column, _origins[slot], ref Unsafe.Add(ref boxes, slot * LeafKernel.Row));
            Narrow(ref Unsafe.Add(ref column, tree.TileSize), _origins[slot], ref Unsafe.Add(ref boxes, (slot * LeafKernel.Row) + 4));
        }

        int count = 0;
        foreach (int cell in new SetBits(cells.Open))
        {
            Verdict near = _kernel.TestBox(ref points, ref Unsafe.Add(ref Unsafe.As<double, float>(ref boxes), cell), ref margins);
            (int start, int end, uint open) = (node.Starts[cell], node.Starts[cell + 1], owners & ~(near.True | near.False));
            for (int first = start & -Trial.Capacity; first < end; first += Trial.Capacity)
            {
                var model = new Trial(first, (uint)inner.Surviving(first, TreeNode.MaskIn(first, start, end)));
                if (open != 0)
                {
                    Copy(ref tree.TilesAt(first, _widened), tree.TileSize, _innerSlots);
                    HasDoubts |= _kernel.TestPoints(ref points, open, ref points, model, ref margins, ref Unsafe.Add(ref trials, count), ref Unsafe.Add(ref trialOwners, count));
                    count += BitOperations.PopCount(open);
                }

                foreach (int owner in new SetBits(owners & near.True))
                {
                    Unsafe.Add(ref trials, count) = new(first, 0) { Inside = model.Open };
                    Unsafe.Add(ref trialOwners, count++) = (byte)owner;
                }
            }
        }

        return count;
    }

    /// <summary>Both steps round to nearest, which keeps the order, so each rounded point lies in its rounded box.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void Narrow(ref double eight, double origin, ref double row) =>
        Packing.Narrow(Vector256.LoadUnsafe(ref eight) - Vector256.Create(origin), Vector256.LoadUnsafe(ref eight, 4) - Vector256.Create(origin)).AsDouble().StoreUnsafe(ref row);

    [MethodImpl(AggressiveInlining)]
    private void Copy(ref double tiles, int tileSize, int[] side)
    {
        foreach (int slot in side)
        {
            ref double column = ref Unsafe.Add(ref tiles, slots[slot]);
            ref double row = ref Unsafe.Add(ref _rows.First, slot * LeafKernel.Row);
            double origin = _origins[slot];
            Narrow(ref column, origin, ref row);
            Narrow(ref Unsafe.Add(ref column, tileSize), origin, ref Unsafe.Add(ref row, 4));
            Narrow(ref Unsafe.Add(ref column, 2 * tileSize), origin, ref Unsafe.Add(ref row, 8));
            Narrow(ref Unsafe.Add(ref column, 3 * tileSize), origin, ref Unsafe.Add(ref row, 12));
        }
    }
}
