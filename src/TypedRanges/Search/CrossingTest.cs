using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>
/// Tests the cells that their boxes left undecided by their polynomials. A walk meets the nodes of a frame together, so the
/// kernel is expanded once for them all. Each part's bounds are written beside a node's boxes, as if it were one more column.
/// </summary>
internal sealed class CrossingTest
{
    private readonly QuadraticStore _store = new();
    private double[] _bounds = [];
    private int[] _slots = [];
    private int _frame;
    private bool _helps;

    /// <summary>The next node is of another tree, or of another query.</summary>
    public void Forget() => _frame = 0;

    [MethodImpl(AggressiveOptimization)]
    public void Run(Kernel kernel, VectorWidth width, PartitionTree tree, Span<Trial> cells)
    {
        ReadOnlySpan<TreeNode> nodes = tree.Nodes.Span;
        foreach (ref Trial trial in cells)
        {
            ref readonly TreeNode node = ref nodes[trial.First / TreeNode.FanOut];
            if (node.Frame == 0 || trial.Open == 0)
            {
                continue;
            }

            // An expansion costs as much as some dozens of box tests. So unless the tree says otherwise, it waits for the sign
            // of a range that runs along the points' surface: a node of eight subtrees, none of which the boxes could decide.
            if (node.Frame != _frame && (tree.AlwaysEncloses || (trial.Open & node.Branches) == byte.MaxValue))
            {
                Expand(kernel, tree, in node);
            }

            if (node.Frame == _frame && _helps)
            {
                Test(kernel, width, tree, ref trial);
            }
        }
    }

    private void Expand(Kernel kernel, PartitionTree tree, in TreeNode node)
    {
        kernel.Expand(new Expansion(_store, tree.FrameOf(in node), kernel.Slots));
        (_frame, _helps) = (node.Frame, _store.Parts.Count > 0 && (tree.AlwaysEncloses || _store.FollowsSurface));
        int size = 2 * (tree.TileSize + (_store.Parts.Count * Lanes.PerTile));
        _bounds = _bounds.Length < size ? new double[size] : _bounds;
        _slots = _slots.Length < kernel.Slots.Length ? new int[kernel.Slots.Length] : _slots;
        kernel.Slots.CopyTo(_slots);
        for (int part = 0; part < _store.Parts.Count; part++)
        {
            _slots[_store.Parts[part].Slot] = tree.TileSize + (part * Lanes.PerTile);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Test(Kernel kernel, VectorWidth width, PartitionTree tree, ref Trial trial)
    {
        int gap = tree.TileSize + (_store.Parts.Count * Lanes.PerTile);
        int index = trial.First / TreeNode.FanOut;
        switch (width)
        {
            case VectorWidth.Bits512: WriteBounds<Lanes512>(tree, index, gap); break;
            case VectorWidth.Bits256: WriteBounds<Lanes256>(tree, index, gap); break;
            default: WriteBounds<Lanes128>(tree, index, gap); break;
        }

        var sheet = new Sheet(ref _bounds[0], stride: 0, gap, ref _slots[0], ref Unsafe.NullRef<float>()) { IsEnclosed = true };
        kernel.Run(Pass.Intervals, width, in sheet, new(ref trial));
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void WriteBounds<TLanes>(PartitionTree tree, int index, int gap)
        where TLanes : struct, ILanes<TLanes>
    {
        ref readonly TreeNode node = ref tree.Nodes.Span[index];
        LocalFrame frame = tree.FrameOf(in node);
        ReadOnlySpan<double> boxes = tree.BoxesOf(index);
        boxes[..tree.TileSize].CopyTo(_bounds);
        boxes[tree.TileSize..].CopyTo(_bounds.AsSpan(gap));

        var geometry = new CellGeometry(_store, frame, tree.EnclosuresOf(in node));
        geometry.SetBoxes<TLanes>(frame, boxes);
        foreach ((int slot, int part) in _store.Parts)
        {
            for (geometry.Lane = 0; geometry.Lane < Lanes.PerTile; geometry.Lane += TLanes.Count)
            {
                geometry.Bound<TLanes>(part, _bounds.AsSpan(_slots[slot]), _bounds.AsSpan(gap + _slots[slot]));
            }
        }
    }
}
