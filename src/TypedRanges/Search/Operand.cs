using System.Runtime.InteropServices;
using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>
/// One kernel of a query, in one tree. It chooses the passes by which the kernel tests a list: estimates in floats wherever
/// those have margins, and doubles for whatever they leave. Each operand chooses alone, so a slow one holds up no other.
/// </summary>
internal sealed class Operand
{
    private readonly Estimate _singles = new(Pass.SingleMargins);
    private readonly Estimate _singleSlopes = new(Pass.SingleSlopeMargins);
    private readonly Estimate _doubles = new(Pass.DoubleMargins);
    private CrossingTest? _crossingTest;
    private Kernel _kernel = null!;
    private PartitionTree _tree = null!;
    private VectorWidth _width;

    /// <summary>The kernel's slots, with each variable that the index lacks moved to a column that is safe to read.</summary>
    private int[] _heldSlots = [];
    private bool _holdsAll;

    [MethodImpl(AggressiveInlining)]
    public void Start(Kernel kernel, VectorWidth width)
    {
        (_kernel, _width, _holdsAll) = (kernel, width, true);
        ReadOnlySpan<int> slots = kernel.Slots;
        if (_heldSlots.Length < slots.Length)
        {
            _heldSlots = new int[slots.Length];
        }

        for (int slot = 0; slot < slots.Length; slot++)
        {
            _holdsAll &= slots[slot] != SlotBinder.NotHeld;
            _heldSlots[slot] = slots[slot] == SlotBinder.NotHeld ? 0 : slots[slot];
        }
    }

    [MethodImpl(AggressiveInlining)]
    public void Enter(PartitionTree tree)
    {
        _tree = tree;
        _singles.Extent = _singleSlopes.Extent = _doubles.Extent = 0;
        _crossingTest?.Forget();
    }

    public void Finish() => (_kernel, _tree) = (null!, null!);

    /// <param name="cells">A trial for each node.</param>
    /// <param name="subtree">The <see cref="TreeNode.Extent"/> of the subtree that they are all in, or zero.</param>
    [MethodImpl(AggressiveOptimization)]
    public void TestCells(Span<Trial> cells, int subtree)
    {
        int tileSize = _tree.TileSize;
        bool isOpen;
        if (Allows(_singles, subtree))
        {
            ref double boxes = ref _tree.Narrow!.Boxes.First;
            isOpen = Run(Pass.SingleBounds, Over(ref boxes, tileSize, Lanes.PerTile / 2, _singles), cells);
            if (isOpen && _kernel.Traits.Repeats && Allows(_singleSlopes, subtree))
            {
                isOpen = Run(Pass.SingleSlopes, Over(ref boxes, tileSize, Lanes.PerTile / 2, _singleSlopes), cells);
            }
        }
        else
        {
            ref double boxes = ref _tree.Boxes.First;
            isOpen = Run(Pass.Intervals, Over(ref boxes, 2 * tileSize, tileSize), cells);
            if (isOpen && _kernel.Traits.Repeats && Allows(_doubles, Estimate.WholeTree))
            {
                isOpen = Run(Pass.DoubleSlopes, Over(ref boxes, 2 * tileSize, tileSize, _doubles), cells);
            }
        }

        if (isOpen && _tree.Enclosures.Length > 0)
        {
            (_crossingTest ??= new()).Run(_kernel, _width, _tree, cells);
        }
    }

    /// <param name="points">A trial for each leaf.</param>
    /// <param name="subtree">As for <see cref="TestCells"/>.</param>
    [MethodImpl(AggressiveOptimization)]
    public void TestPoints(Span<Trial> points, int subtree)
    {
        int tileSize = _tree.TileSize;
        bool isReproduced = _kernel.Traits.IsReproducible && _holdsAll;
        ref double tiles = ref _tree.Tiles.First;

        // Where the predicate must be asked about most of what an estimate leaves, it may as well have the rest.
        bool isDone = false;
        if (Allows(_singles, subtree))
        {
            Sheet sheet = Over(ref _tree.Narrow!.Tiles.First, tileSize, 0, _singles) with { IsCold = true };
            isDone = !Run(Pass.SinglePoints, in sheet, points) || _kernel.Traits.IsPartial || !_holdsAll;
        }
        else if (!isReproduced && Allows(_doubles, Estimate.WholeTree))
        {
            Sheet sheet = Over(ref tiles, tileSize, 0, _doubles) with { IsCold = true };
            isDone = !Run(Pass.DoublePoints, in sheet, points) || _kernel.Traits.IsPartial || !_holdsAll;
        }

        if (!isDone)
        {
            Run(isReproduced ? Pass.ReproducedPoints : Pass.Intervals, Over(ref tiles, tileSize, 0) with { IsCold = true }, points);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private bool Run(Pass pass, in Sheet sheet, Span<Trial> trials) => _kernel.Run(pass, _width, in sheet, trials);

    [MethodImpl(AggressiveInlining)]
    private Sheet Over(ref double first, int stride, int gap) =>
        new(ref first, stride, gap, ref MemoryMarshal.GetReference(_kernel.Slots), ref Unsafe.NullRef<float>());

    [MethodImpl(AggressiveInlining)]
    private Sheet Over(ref double first, int stride, int gap, Estimate estimate) =>
        new(ref first, stride, gap, ref MemoryMarshal.GetArrayDataReference(_heldSlots), ref estimate.FirstMargin);

    [MethodImpl(AggressiveInlining)]
    private bool Allows(Estimate estimate, int extent) =>
        extent != 0 && (extent == estimate.Extent ? estimate.IsSound : estimate.Measure(_kernel, _tree, extent));
}
