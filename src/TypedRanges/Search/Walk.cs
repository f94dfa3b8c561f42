using System.Diagnostics;
using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>
/// The walk behind every count, report, fold and enumeration. It goes depth first in batches: each step tests a list of nodes
/// or of leaves in one long loop, so few branches are mispredicted and many cache misses overlap. Its caller takes what each
/// step found, and may stop at any time. Each thread keeps a spare, so that a query allocates nothing.
/// </summary>
internal sealed class Walk
{
    /// <summary>The most nodes in a step: a whole level of a subtree that is searched in floats.</summary>
    private const int MaxBatch = 64;

    [ThreadStatic]
    private static Walk? _spare;

    private readonly Trial[] _nodes = new Trial[MaxBatch];

    /// <summary>A step adds at most two trials for each cell, to a list that holds fewer than one for each.</summary>
    private readonly Trial[] _leaves = new Trial[3 * MaxBatch * TreeNode.FanOut];

    /// <summary>The crossed nodes that are still to be tested, each with the subtree that its parent is in.</summary>
    private (int Node, int Subtree)[] _pending = new (int, int)[4 * MaxBatch];
    private int _pendingCount;
    private int _leafCount;
    private int _leafSubtree;
    private int _foundCount;
    private int _batch;
    private Part _part = null!;

    public Probe Probe { get; } = new();

    /// <summary>Whether the last step tested points, and not cells.</summary>
    public bool FoundPoints { get; private set; }

    /// <summary>What the last step tested. Its open cells are the walk's own business, but its open points need the predicate.</summary>
    public ReadOnlySpan<Trial> Found => (FoundPoints ? _leaves : _nodes).AsSpan(0, _foundCount);

    /// <summary>Takes the spare, so that a predicate which itself runs a query gets another.</summary>
    /// <param name="isLazy">Whether the caller may want only the first few hits. The steps then start small, and grow.</param>
    [MethodImpl(AggressiveInlining)]
    public static Walk Rent(bool isLazy = false)
    {
        Walk walk = _spare ?? new();
        _spare = null;
        walk._batch = isLazy ? 1 : MaxBatch;
        return walk;
    }

    [MethodImpl(AggressiveInlining)]
    public void Return()
    {
        Probe.Finish();
        _part = null!;
        _spare = Probe.IsLarge ? null : this;
    }

    /// <summary>Starts at the root of a part.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Enter(Part part)
    {
        Probe.Enter(part.Tree);
        (_part, _pending[0], _pendingCount, _leafCount) = (part, (0, 0), 1, 0);
    }

    /// <summary>Goes on until some cells are inside the range, or some leaves have been tested.</summary>
    /// <returns>False at the end of the part.</returns>
    [MethodImpl(AggressiveOptimization)]
    public bool MoveNext()
    {
        var tree = new TreeView(_part.Tree);
        while (_pendingCount > 0)
        {
            // A list keeps to one subtree, since each has its own margins.
            int subtree = SubtreeOf(in tree, _pendingCount - 1);
            if (_leafCount > 0 && (subtree != _leafSubtree || _leafCount >= _batch * TreeNode.FanOut))
            {
                break;
            }

            Span<Trial> cells = TakeNodes(in tree, subtree);
            Probe.TestCells(cells, subtree);
            if (Descend(in tree, cells, subtree))
            {
                (FoundPoints, _foundCount) = (false, cells.Length);
                return true;
            }
        }

        (FoundPoints, _foundCount, _leafCount) = (true, _leafCount, 0);
        if (_foundCount == 0)
        {
            return false;
        }

        Probe.TestPoints(_leaves.AsSpan(0, _foundCount), _leafSubtree);
        _batch = Math.Min(2 * _batch, MaxBatch);
        return true;
    }

    [MethodImpl(AggressiveInlining)]
    private int SubtreeOf(in TreeView tree, int pending) =>
        _pending[pending].Subtree != 0 ? _pending[pending].Subtree : tree.Node(_pending[pending].Node).Extent;

    /// <summary>Takes the top nodes that share a subtree and a frame. Keeping to one frame spares the range many expansions.</summary>
    [MethodImpl(AggressiveInlining)]
    private Span<Trial> TakeNodes(in TreeView tree, int subtree)
    {
        int frame = tree.Node(_pending[_pendingCount - 1].Node).Frame;
        int count = 0;
        do
        {
            int index = _pending[--_pendingCount].Node;
            _nodes[count++] = new(index * TreeNode.FanOut, tree.Node(index).Cells);
        }
        while (count < _batch && _pendingCount > 0
            && SubtreeOf(in tree, _pendingCount - 1) == subtree && tree.Node(_pending[_pendingCount - 1].Node).Frame == frame);

        return _nodes.AsSpan(0, count);
    }

    /// <summary>Lists the nodes and the leaves of the crossed cells.</summary>
    /// <returns>Whether any cell is inside.</returns>
    [MethodImpl(AggressiveInlining)]
    private bool Descend(in TreeView tree, ReadOnlySpan<Trial> cells, int subtree)
    {
        if (_pending.Length < _pendingCount + (cells.Length * TreeNode.FanOut))
        {
            Array.Resize(ref _pending, 2 * (_pendingCount + (cells.Length * TreeNode.FanOut)));
        }

        NarrowTree? narrow = _part.Tree.Narrow;
        int firstLeaf = _leafCount;
        uint inside = 0;
        foreach (ref readonly Trial trial in cells)
        {
            ref readonly TreeNode node = ref tree.Node(trial.First >> 3);
            inside |= trial.Inside;
            foreach (int cell in new SetBits(trial.Open & node.Branches))
            {
                int child = node.ChildOf(cell);
                _pending[_pendingCount++] = (child, subtree);
                if (narrow is not null && node.Starts[cell + 1] - node.Starts[cell] <= NarrowTree.MaxSubtreeSize)
                {
                    tree.FetchNode(child, ref narrow.Boxes.First);
                }
                else
                {
                    tree.FetchNode(child);
                }
            }

            foreach (int cell in new SetBits(trial.Open & ~(uint)node.Branches))
            {
                (int first, ulong points) = TreeNode.MaskOf(node.Starts[cell], node.Starts[cell + 1]);
                Debug.Assert(subtree == 0 || first % NarrowTree.LeafSize == 0, "A leaf that is read in floats starts on their tiles.");
                _leaves[_leafCount++] = new(first, (uint)points);
                if (points > uint.MaxValue)
                {
                    _leaves[_leafCount++] = new(first + Trial.Capacity, (uint)(points >> Trial.Capacity));
                }
            }
        }

        _leafSubtree = subtree;
        if (_part.Removed is { } removed)
        {
            foreach (ref Trial leaf in _leaves.AsSpan(firstLeaf.._leafCount))
            {
                leaf.Open = (uint)removed.ClearIn(leaf.First, leaf.Open);
            }
        }

        return inside != 0;
    }
}
