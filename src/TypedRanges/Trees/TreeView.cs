using System.Diagnostics;

namespace TypedRanges.Trees;

/// <summary>A tree's nodes, boxes and points, for the loops of a search. Only a debug build checks the bounds.</summary>
internal readonly ref struct TreeView
{
    private readonly PartitionTree _tree;
    private readonly ref TreeNode _nodes;
    private readonly ref double _boxes;
    private readonly ref double _tiles;
    private readonly int _tileSize;

    [MethodImpl(AggressiveInlining)]
    public TreeView(PartitionTree tree)
    {
        (_tree, _tileSize) = (tree, tree.TileSize);
        _nodes = ref tree.Nodes.First;
        _boxes = ref tree.Boxes.First;
        _tiles = ref tree.Tiles.First;
    }

    [MethodImpl(AggressiveInlining)]
    public ref readonly TreeNode Node(int index)
    {
        Debug.Assert((uint)index < _tree.Nodes.Length, "A node's children are in its tree.");
        return ref Unsafe.Add(ref _nodes, index);
    }

    /// <summary>A node's least coordinates. Its greatest follow, one tile on.</summary>
    [MethodImpl(AggressiveInlining)]
    public ref double BoxesOf(int index) => ref Unsafe.Add(ref _boxes, (nint)index * 2 * _tileSize);

    [MethodImpl(AggressiveInlining)]
    public ref double TileOf(int point)
    {
        Debug.Assert((uint)point < _tree.Count, "A leaf's points are in its tree.");
        return ref Unsafe.Add(ref _tiles, (point >> 3) * _tileSize);
    }

    /// <summary>Starts to fetch a node and its boxes.</summary>
    [MethodImpl(AggressiveInlining)]
    public void FetchNode(int index)
    {
        CacheLine.Prefetch(ref Unsafe.Add(ref _nodes, index));
        CacheLine.PrefetchPairs(ref BoxesOf(index), _tileSize >> 3);
    }

    /// <summary>Starts to fetch a node and the float copy of its boxes.</summary>
    [MethodImpl(AggressiveInlining)]
    public void FetchNode(int index, ref double narrowBoxes)
    {
        CacheLine.Prefetch(ref Unsafe.Add(ref _nodes, index));
        CacheLine.Prefetch(ref Unsafe.Add(ref narrowBoxes, (nint)index * _tileSize), _tileSize >> 3);
    }

    [MethodImpl(AggressiveInlining)]
    public void FetchLeaf(int start, int end) => CacheLine.Prefetch(ref TileOf(start), (((end + 7) >> 3) - (start >> 3)) * (_tileSize >> 3));
}
