using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.InteropServices;
using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>
/// One kernel of a query, in one tree. It chooses the passes by which the kernel tests a list: estimates in floats wherever
/// those have margins, and doubles for whatever they leave. Each operand chooses alone, so a slow one holds up no other.
/// </summary>
[SuppressMessage("Style", "IDE0044", Justification = "An estimate's methods change it.")]
internal sealed class Operand
{
    private Estimate _singles = new(Pass.SingleMargins);
    private Estimate _singleSlopes = new(Pass.SingleSlopeMargins);
    private Estimate _doubles = new(Pass.DoubleMargins);
    private CrossingTest? _crossingTest;
    private Kernel _kernel = null!;
    private PartitionTree _tree = null!;
    private VectorWidth _width;

    /// <summary>The kernel's slots, with each variable that the index lacks moved to a column that is safe to read.</summary>
    private int[] _heldSlots = [];
    private bool _holdsAll;
    private bool _mayTighten;

    /// <summary>Whether it can decide nothing: it compares nothing, or the index holds none of its variables.</summary>
    public bool IsBlind
    {
        [MethodImpl(AggressiveInlining)]
        get => _kernel.Traits is { IsPartial: true, Comparisons: 0 } || (!_holdsAll && _kernel.Slots.IndexOfAnyInRange(0, int.MaxValue) < 0);
    }

    /// <inheritdoc cref="CrossingTest.OnlyFollowsSurface"/>
    public bool OnlyFollowsSurface
    {
        [MethodImpl(AggressiveInlining)]
        get => _crossingTest is { OnlyFollowsSurface: true };
    }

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
        (_tree, _mayTighten) = (tree, _kernel.Traits.Repeats || tree.Frames.Length > 1);
        _singles.Forget();
        _singleSlopes.Forget();
        _doubles.Forget();
        _crossingTest?.Forget();
    }

    public void Finish() => (_kernel, _tree) = (null!, null!);

    /// <param name="trials">One for each of some leaves, or of some nodes that share a frame.</param>
    /// <param name="scope">None, unless they may be read in floats.</param>
    /// <param name="areCells">Which of the two.</param>
    /// <param name="fetching">None, if another operand has just read them.</param>
    [MethodImpl(AggressiveInlining)]
    public void Test(Span<Trial> trials, in Scope scope, bool areCells, Fetching fetching)
    {
        if (areCells)
        {
            TestCells(trials, in scope);
        }
        else
        {
            TestPoints(trials, in scope, fetching);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void TestCells(Span<Trial> cells, in Scope scope)
    {
        if (_mayTighten && _crossingTest is { OnlyFollowsSurface: true } && _crossingTest.Frame == FrameOf(cells))
        {
            _crossingTest.Run(_kernel, _width, _tree, cells);
            return;
        }

        bool isNarrow = _singles.IsSound(_kernel, in scope);
        int size = _tree.TileSize;
        Sheet sheet = isNarrow ? OverNarrowBoxes(in _singles) : Over(ref _tree.Boxes.First, 2 * size, size);
        if (Run(isNarrow ? Pass.SingleBounds : Pass.Intervals, in sheet, cells) && _mayTighten)
        {
            Tighten(cells, in scope, isNarrow);
        }
    }

    /// <summary>Tests the cells that plain bounds left open: in centred form, and then by their polynomials.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void Tighten(Span<Trial> cells, in Scope scope, bool isNarrow)
    {
        bool isOpen = true;
        if (_kernel.Traits.Repeats && isNarrow && _singleSlopes.IsSound(_kernel, in scope))
        {
            isOpen = Run(Pass.SingleSlopes, OverNarrowBoxes(in _singleSlopes), cells);
        }
        else if (_kernel.Traits.Repeats && !isNarrow && _doubles.IsSound(_kernel, Scope.Whole(_tree)))
        {
            isOpen = Run(Pass.DoubleSlopes, Over(ref _tree.Boxes.First, 2 * _tree.TileSize, _tree.TileSize, in _doubles), cells);
        }

        if (isOpen && _kernel.Traits.Expands && FrameOf(cells) != 0)
        {
            (_crossingTest ??= new()).Run(_kernel, _width, _tree, cells);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private int FrameOf(ReadOnlySpan<Trial> cells) => Unsafe.Add(ref _tree.Nodes.First, cells[0].First >> 3).Frame;

    /// <returns>Whether any point is left open.</returns>
    [MethodImpl(AggressiveOptimization)]
    public bool TestPoints(Span<Trial> points, in Scope scope, Fetching fetching)
    {
        bool isReproduced = _kernel.Traits.IsReproducible && _holdsAll;
        Pass sure = isReproduced ? Pass.ReproducedPoints : Pass.Intervals;
        bool isOpen;

        // Along a surface, the points that are left lie so near the boundary that floats leave some in doubt in most leaves.
        if ((!OnlyFollowsSurface || _tree.HasOnlySingles) && _singles.IsSound(_kernel, in scope))
        {
            Sheet sheet = Over(ref _tree.Narrow!.Tiles.First, _tree.TileSize, 0, in _singles);
            isOpen = Run(Pass.SinglePoints, sheet with { Fetching = fetching }, points);
        }
        else if (!isReproduced && _doubles.IsSound(_kernel, Scope.Whole(_tree)))
        {
            isOpen = RunOnDoubles(Pass.DoublePoints, points, fetching);
        }
        else
        {
            return RunOnDoubles(sure, points, fetching.End > 0 ? fetching : Fetching.All(points.Length));
        }

        // Where the predicate must be asked about most of what an estimate leaves, it may as well have the rest.
        if (isOpen && _holdsAll && !_kernel.Traits.IsPartial)
        {
            FetchOpen(points);
            isOpen = RunOnDoubles(sure, points, fetching: default);
        }

        return isOpen;
    }

    [MethodImpl(AggressiveInlining)]
    private bool RunOnDoubles(Pass pass, Span<Trial> points, Fetching fetching) => _tree.HasOnlySingles
        ? RunWidened(pass, points)
        : Run(pass, OverDoubles(pass, ref _tree.Tiles.First) with { Fetching = fetching }, points);

    /// <summary>Where a tree has only floats, the leaves that are open are copied to doubles, a few at a time.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private bool RunWidened(Pass pass, Span<Trial> points)
    {
        const int Batch = 8;
        Span<double> tiles = stackalloc double[Batch * Trial.Capacity * Coordinates.Capacity];
        Span<Trial> copies = stackalloc Trial[Batch];
        (int size, uint open) = (Trial.Capacity * _tree.Dimensions, 0);
        for (int next = 0, count; next < points.Length; next += count)
        {
            count = points[next].Open == 0 ? 1 : Math.Min(Batch, points.Length - next);
            if (points[next].Open == 0)
            {
                continue;
            }

            for (int i = 0; i < count; i++)
            {
                copies[i] = new(i * Trial.Capacity, points[next + i].Open);
                _tree.CopyTiles(points[next + i].First, tiles.Slice(i * size, copies[i].Open == 0 ? 0 : size));
            }

            Run(pass, OverDoubles(pass, ref tiles[0]) with { FirstTrial = next }, copies[..count]);
            for (int i = 0; i < count; i++)
            {
                open |= points[next + i].Settle(copies[i].Inside, copies[i].Outside);
            }
        }

        return open != 0;
    }

    [MethodImpl(AggressiveInlining)]
    private Sheet OverNarrowBoxes(in Estimate estimate) => Over(ref _tree.Narrow!.Boxes.First, _tree.TileSize, Lanes.PerTile / 2, in estimate);

    [MethodImpl(AggressiveInlining)]
    private Sheet OverDoubles(Pass pass, ref double tiles) =>
        pass == Pass.DoublePoints ? Over(ref tiles, _tree.TileSize, 0, in _doubles) : Over(ref tiles, _tree.TileSize, 0);

    [MethodImpl(AggressiveInlining)]
    private void FetchOpen(ReadOnlySpan<Trial> points)
    {
        var tree = new TreeView(_tree);
        foreach (ref readonly Trial trial in points)
        {
            if (trial.Open != 0)
            {
                tree.FetchLeaf(trial.First + BitOperations.TrailingZeroCount(trial.Open), trial.First + BitOperations.Log2(trial.Open) + 1);
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private bool Run(Pass pass, in Sheet sheet, Span<Trial> trials) => _kernel.Run(pass, _width, in sheet, trials);

    [MethodImpl(AggressiveInlining)]
    private Sheet Over(ref double first, int stride, int gap) =>
        new(ref first, stride, gap, ref MemoryMarshal.GetReference(_kernel.Slots), ref Unsafe.NullRef<float>());

    [MethodImpl(AggressiveInlining)]
    private Sheet Over(ref double first, int stride, int gap, in Estimate estimate) =>
        new(ref first, stride, gap, ref MemoryMarshal.GetArrayDataReference(_heldSlots), ref estimate.FirstMargin);
}
