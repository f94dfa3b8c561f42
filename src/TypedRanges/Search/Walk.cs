using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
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
    /// <summary>The most nodes in a step.</summary>
    private const int MaxBatch = 64;
    private const int FirstLazyBatch = 4;

    /// <summary>The most nodes that are followed straight from their parents.</summary>
    private const int MaxFollowed = 6;

    [ThreadStatic]
    private static Walk? _spare;

    private readonly Trial[] _nodes = new Trial[MaxBatch];

    /// <summary>A step adds at most two trials for each cell, to a list that holds fewer than one for each.</summary>
    private readonly Trial[] _leaves = new Trial[3 * MaxBatch * TreeNode.FanOut];

    [SuppressMessage("Style", "IDE0044", Justification = "Its methods change it.")]
    private Neighbourhood _subtrees = new();

    /// <summary>A stack of the crossed nodes that are still to be tested. Those from the floor up are in the subtrees.</summary>
    private int[] _pending = new int[4 * MaxBatch];
    private int _pendingCount;
    private int _floor;
    private int _leafCount;
    private int _foundStart;
    private int _foundCount;
    private int _batch;
    private Part _part = null!;

    public Probe Probe { get; } = new();

    /// <summary>Whether nothing of the part is left to test.</summary>
    public bool IsDone => (_pendingCount | _leafCount) == 0;

    /// <summary>Whether the last step tested points, and not cells.</summary>
    public bool FoundPoints { get; private set; }

    /// <summary>What the last step tested. Its open cells are the walk's own business, but its open points need the predicate.</summary>
    public ReadOnlySpan<Trial> Found
    {
        [MethodImpl(AggressiveInlining)]
        get => new(FoundPoints ? _leaves : _nodes, _foundStart, _foundCount);
    }

    /// <summary>Takes the spare, so that a predicate which itself runs a query gets another.</summary>
    /// <param name="isLazy">Whether the caller may want only the first few hits. The steps then start small, and grow.</param>
    [MethodImpl(AggressiveInlining)]
    public static Walk Rent(bool isLazy)
    {
        Walk walk = _spare ?? new();
        _spare = null;
        walk._batch = isLazy ? FirstLazyBatch : MaxBatch;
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
        _subtrees.Enter(part.Tree);
        (_part, _pending[0], _pendingCount, _floor, _leafCount) = (part, 0, 1, 0, 0);
    }

    /// <summary>Goes on until some cells are inside the range, or some leaves have been tested.</summary>
    /// <returns>False at the end of the part.</returns>
    [MethodImpl(AggressiveOptimization)]
    public bool MoveNext()
    {
        PartitionTree tree = _part.Tree;
        ref TreeNode nodes = ref tree.Nodes.First;
        Scope scope = _subtrees.ScopeIn(tree);
        while (_pendingCount > 0 && _leafCount < _batch * TreeNode.FanOut)
        {
            if (scope.Id == 0 ? Unsafe.Add(ref nodes, _pending[_pendingCount - 1]).Extent != 0 : _pendingCount == _floor)
            {
                // The leaves that wait are tested in the scope that they were found in.
                if (_leafCount > 0)
                {
                    break;
                }

                ChooseSubtrees(tree, ref nodes);
                scope = _subtrees.ScopeIn(tree);
            }

            Span<Trial> cells = Follow(tree, TakeNodes(ref nodes, isAbove: scope.Id == 0), in scope);
            if (Descend(tree, ref nodes, cells, isNarrow: scope.Id != 0))
            {
                (FoundPoints, _foundStart, _foundCount) = (false, Unsafe.AreSame(ref cells[0], ref _nodes[0]) ? 0 : MaxFollowed, cells.Length);
                return true;
            }
        }

        (FoundPoints, _foundStart, _foundCount, _leafCount) = (true, 0, _leafCount, 0);
        if (_foundCount == 0)
        {
            return false;
        }

        Span<Trial> points = _leaves.AsSpan(0, _foundCount);
        _part.Removed?.ClearIn(points);
        Probe.TestPoints(points, in scope);
        _batch = Math.Min(2 * _batch, MaxBatch);
        return true;
    }

    /// <summary>Gathers the top nodes that are the roots of subtrees fit for floats, if there are any.</summary>
    [MethodImpl(AggressiveInlining)]
    private void ChooseSubtrees(PartitionTree tree, ref TreeNode nodes)
    {
        _subtrees.Clear();
        for (int at = _pendingCount - 1; at >= 0 && _subtrees.Count * FirstLazyBatch < _batch; at--)
        {
            int subtree = Unsafe.Add(ref nodes, _pending[at]).Extent;
            if (subtree == 0 || !_subtrees.TryAdd(tree, subtree))
            {
                break;
            }
        }

        _floor = _subtrees.Count == 0 ? 0 : _pendingCount - _subtrees.Count;
    }

    /// <summary>Takes the top nodes that share a scope and a frame. Keeping to one frame spares the range many expansions.</summary>
    [MethodImpl(AggressiveInlining)]
    private Span<Trial> TakeNodes(ref TreeNode nodes, bool isAbove)
    {
        ref int top = ref _pending[_pendingCount - 1];
        ref Trial cells = ref MemoryMarshal.GetArrayDataReference(_nodes);
        int most = Math.Min(_batch, _pendingCount - _floor);
        int frame = Unsafe.Add(ref nodes, top).Frame;
        int count = 0;
        do
        {
            int index = Unsafe.Subtract(ref top, count);
            ref TreeNode node = ref Unsafe.Add(ref nodes, index);
            if (node.Frame != frame || (isAbove && node.Extent != 0))
            {
                break;
            }

            Unsafe.Add(ref cells, count) = new(index * TreeNode.FanOut, node.Cells);
        }
        while (++count < most);

        _pendingCount -= count;
        return MemoryMarshal.CreateSpan(ref cells, count);
    }

    /// <summary>
    /// Tests some nodes. While all that comes of it is a few more nodes of their kind, as on a small range's way down, those take
    /// their place at once. A whole step would cost twice as much for each level.
    /// </summary>
    /// <returns>The last list that was tested.</returns>
    [MethodImpl(AggressiveInlining)]
    private Span<Trial> Follow(PartitionTree tree, Span<Trial> cells, in Scope scope)
    {
        while (true)
        {
            Probe.TestCells(cells, in scope);
            ref Trial next = ref MemoryMarshal.GetArrayDataReference(_nodes);
            next = ref Unsafe.Add(ref next, Unsafe.AreSame(ref next, ref MemoryMarshal.GetReference(cells)) ? MaxFollowed : 0);
            int count = cells.Length > MaxFollowed ? 0 : Crossed.TryListFew(tree, cells, isNarrow: scope.Id != 0, ref next, MaxFollowed);
            if (count == 0)
            {
                return cells;
            }

            cells = MemoryMarshal.CreateSpan(ref next, count);
        }
    }

    /// <summary>Lists the nodes and the leaves of the crossed cells.</summary>
    /// <returns>Whether any cell is inside.</returns>
    [MethodImpl(AggressiveInlining)]
    private bool Descend(PartitionTree tree, ref TreeNode nodes, ReadOnlySpan<Trial> cells, bool isNarrow)
    {
        (uint inside, uint toNodes, uint toLeaves) = (0, 0, 0);
        foreach (ref readonly Trial trial in cells)
        {
            uint branches = Unsafe.Add(ref nodes, trial.First >> 3).Branches;
            inside |= trial.Inside;
            toNodes |= trial.Open & branches;
            toLeaves |= trial.Open & ~branches;
        }

        if (toNodes != 0)
        {
            _pendingCount += Crossed.ListNodes(tree, cells, isNarrow, fetchesBoxes: !Probe.OnlyFollowsSurface, ref _pending, _pendingCount);
        }

        if (toLeaves != 0)
        {
            _leafCount += Crossed.ListLeaves(tree, cells, _leaves.AsSpan(_leafCount));
        }

        return inside != 0;
    }
}
