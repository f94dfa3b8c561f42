using System.Runtime.Intrinsics;
using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Bounds a range's parts on a batch of nodes. Each part's bounds are written beside a copy of the boxes, as if it were one more column.</summary>
internal sealed class PartBounds
{
    /// <summary>Nothing in it outlasts a batch, so one for each thread serves all the ranges of a combination.</summary>
    [ThreadStatic]
    private static AlignedBuffer<double> _shapes;

    /// <summary>For each column, a row of least values and one of greatest.</summary>
    private AlignedBuffer<double> _columns;
    private int[] _slots = [];

    public ReducedParts Parts { get; } = new();

    /// <summary>What a kernel reads. Its first node is the batch's first.</summary>
    public Sheet Sheet => new(ref _columns.First, Lanes.PerTile, Rows.Stride, ref _slots[0], ref Unsafe.NullRef<float>())
    {
        IsEnclosed = true,
        ReadsParts = Parts.OnlyFollowsSurface,
    };

    public void Expand(Kernel kernel, LocalFrame frame)
    {
        kernel.Expand(new Expansion(Parts, frame, kernel.Slots));
        int size = 2 * (frame.Dimensions + Parts.Count) * Rows.Stride;
        _columns = _columns.Length < size ? new(size) : _columns;
        _slots = _slots.Length < kernel.Slots.Length ? new int[kernel.Slots.Length] : _slots;
        for (int slot = 0; slot < kernel.Slots.Length; slot++)
        {
            _slots[slot] = kernel.Slots[slot] < 0 ? kernel.Slots[slot] : 2 * kernel.Slots[slot] / Lanes.PerTile * Rows.Stride;
        }

        for (int part = 0; part < Parts.Count; part++)
        {
            _slots[Parts.All[part].Slot] = 2 * (frame.Dimensions + part) * Rows.Stride;
        }
    }

    /// <summary>Writes the bounds for up to <see cref="Rows.Batch"/> nodes of the frame, and starts to fetch as many of those that are to follow.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Write(VectorWidth width, PartitionTree tree, LocalFrame frame, ReadOnlySpan<Trial> cells, ReadOnlySpan<Trial> following)
    {
        if (Vector512.IsHardwareAccelerated && width == VectorWidth.Bits512)
        {
            Write<Lanes512>(tree, frame, cells, following);
        }
        else if (Vector256.IsHardwareAccelerated && width != VectorWidth.Bits128)
        {
            Write<Lanes256>(tree, frame, cells, following);
        }
        else
        {
            Write<Lanes128>(tree, frame, cells, following);
        }
    }

    /// <summary>Starts to fetch all that the bounds read of a node.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Fetch(in TreeView view, ref double enclosures, in Trial trial)
    {
        int index = trial.First >> 3;
        view.FetchNode(index);
        CacheLine.Prefetch(ref Unsafe.Add(ref enclosures, (nint)view.Node(index).Enclosure * Lanes.PerTile), 2);
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void Write<TLanes>(PartitionTree tree, LocalFrame frame, ReadOnlySpan<Trial> cells, ReadOnlySpan<Trial> following)
        where TLanes : struct, ILanes<TLanes>
    {
        var view = new TreeView(tree);
        CellShapes<TLanes> shapes = StartShapes<TLanes>(cells.Length, frame.Dimensions);
        var columns = new Rows<TLanes>(ref _columns.First);
        ReadOnlySpan<double> centres = frame.Centre;
        ref double enclosures = ref tree.Enclosures.First;
        (TLanes factor, nint enclosed) = (0.5 / frame.Scale, 2 * frame.PolynomialCount);
        for (int at = 0; at < cells.Length; at++)
        {
            if (at < following.Length)
            {
                Fetch(in view, ref enclosures, following[at]);
            }

            int index = cells[at].First >> 3;
            for (int cell = 0; cell < Lanes.PerTile; cell += TLanes.Count)
            {
                nint lane = (at * Lanes.PerTile) + cell;
                WriteBoxes(ref Unsafe.Add(ref view.BoxesOf(index), cell), centres, factor, columns.From(0, lane), shapes.Middles(lane));
                WriteEnclosures(ref Unsafe.Add(ref enclosures, ((nint)view.Node(index).Enclosure * Lanes.PerTile) + cell), enclosed, shapes.Enclosures(lane));
            }
        }

        columns = columns.From(2 * centres.Length);
        foreach ((_, IPartBounds part) in Parts.All)
        {
            // A generic virtual call is slow, and Native AOT would compile it for every width.
            (part as Reduction)?.Bound(shapes, columns);
            (part as RootReduction)?.Bound(shapes, columns);
            columns = columns.From(2);
        }
    }

    /// <summary>Gives room for some nodes' shapes, with zeros on the axes that a form has and the frame lacks.</summary>
    [MethodImpl(AggressiveInlining)]
    private static CellShapes<TLanes> StartShapes<TLanes>(int nodes, int dimensions)
        where TLanes : struct, ILanes<TLanes>
    {
        AlignedBuffer<double> rows = _shapes is { Length: > 0 } kept ? kept : _shapes = new(CellShapes<TLanes>.RowCount * Rows.Stride);
        for (int axis = dimensions; axis < Residue.AxesIn(dimensions); axis++)
        {
            rows.Span.Slice(axis * Rows.Stride, nodes * Lanes.PerTile).Clear();
            rows.Span.Slice((CellShapes<TLanes>.FirstReach + axis) * Rows.Stride, nodes * Lanes.PerTile).Clear();
        }

        return new(new(ref rows.First), nodes * Lanes.PerTile);
    }

    [MethodImpl(AggressiveInlining)]
    private static void WriteBoxes<TLanes>(ref double boxes, ReadOnlySpan<double> centres, TLanes factor, Rows<TLanes> columns, Rows<TLanes> middles)
        where TLanes : struct, ILanes<TLanes>
    {
        nint gap = centres.Length * Lanes.PerTile;
        foreach (double centre in centres)
        {
            TLanes low = (columns[0] = TLanes.Load(in boxes)) - centre;
            TLanes high = (columns[1] = TLanes.Load(in Unsafe.Add(ref boxes, gap))) - centre;
            middles[0] = (high + low) * factor;
            middles[CellShapes<TLanes>.FirstReach] = (high - low) * factor;
            boxes = ref Unsafe.Add(ref boxes, Lanes.PerTile);
            columns = columns.From(2);
            middles = middles.From(1);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void WriteEnclosures<TLanes>(ref double tiles, nint count, Rows<TLanes> intervals)
        where TLanes : struct, ILanes<TLanes>
    {
        for (; count > 0; count -= 2, intervals = intervals.From(2), tiles = ref Unsafe.Add(ref tiles, 2 * Lanes.PerTile))
        {
            TLanes low = TLanes.Load(in tiles), high = TLanes.Load(in Unsafe.Add(ref tiles, Lanes.PerTile));
            intervals[0] = (high + low) * 0.5;
            intervals[1] = (high - low) * 0.5;
        }
    }
}
