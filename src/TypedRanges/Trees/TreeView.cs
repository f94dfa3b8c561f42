namespace TypedRanges.Trees;

/// <summary>A tree's nodes, boxes and points, for the loops of a search. The tree's invariants keep them in bounds.</summary>
internal readonly ref struct TreeView
{
    private readonly ref TreeNode _nodes;
    private readonly ref double _boxes;
    private readonly ref double _tiles;
    private readonly int _tileSize;

    /// <summary>The logarithm of the points in a tile: eight doubles to a line, or sixteen floats.</summary>
    private readonly int _shift;

    [MethodImpl(AggressiveInlining)]
    public TreeView(PartitionTree tree)
    {
        _tileSize = tree.TileSize;
        _nodes = ref tree.Nodes.First;
        _boxes = ref tree.Boxes.First;
        _tiles = ref tree.HasOnlySingles ? ref tree.Narrow!.Tiles.First : ref tree.Tiles.First;
        _shift = tree.HasOnlySingles ? 4 : 3;
    }

    [MethodImpl(AggressiveInlining)]
    public ref readonly TreeNode Node(int index) => ref Unsafe.Add(ref _nodes, index);

    /// <summary>A node's least coordinates. Its greatest follow, one tile on.</summary>
    [MethodImpl(AggressiveInlining)]
    public ref double BoxesOf(int index) => ref Unsafe.Add(ref _boxes, (nint)index * 2 * _tileSize);

    /// <summary>The tile that holds a point exactly.</summary>
    [MethodImpl(AggressiveInlining)]
    public ref double TileOf(int point) => ref Unsafe.Add(ref _tiles, (point >> _shift) * _tileSize);

    /// <summary>Starts to fetch a node and its boxes.</summary>
    [MethodImpl(AggressiveInlining)]
    public void FetchNode(int index)
    {
        CacheLine.Prefetch(ref Unsafe.Add(ref _nodes, index));
        CacheLine.PrefetchPairs(ref BoxesOf(index), _tileSize >> 3);
    }

    [MethodImpl(AggressiveInlining)]
    public void FetchLeaf(int start, int end) =>
        CacheLine.Prefetch(ref TileOf(start), (((end - 1) >> _shift) - (start >> _shift) + 1) * (_tileSize >> 3));
}
