using System.Diagnostics.CodeAnalysis;
using System.Runtime.Intrinsics;
using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>What a <see cref="BestFirst{T, TScore}"/> ranks by.</summary>
internal interface IScore<T>
{
    /// <summary>Whether no value is negative.</summary>
    static abstract bool AreSquares { get; }

    void Enter(Part<T> part);

    /// <summary>For some of a node's cells, writes a value that none of their points is below.</summary>
    /// <returns>The cells, less any in which every value is NaN.</returns>
    uint Bound(int node, uint cells, ref double bounds);

    /// <summary>Writes the values of some of the 32 points from a multiple of that number.</summary>
    /// <returns>The points, less any that it left out because their keys are beyond the reach.</returns>
    uint Score(int first, uint points, int reach, ref double values);
}

/// <summary>The walk behind every ranking. It goes depth first, to the cell with the least bound, and skips what cannot enter the list.</summary>
internal ref struct BestFirst<T, TScore>
    where TScore : struct, IScore<T>, allows ref struct
{
    /// <summary>A smaller tree is taken to be in the cache.</summary>
    private const int LeastToFetch = 1 << 15;

    public Shortlist List;

    [SuppressMessage("Style", "IDE0044", Justification = "Its methods change it.")]
    private TScore _score;
    private IRange<T>? _range;
    private Probe? _probe;
    private Part<T> _part;
    private TreeView _tree;
    private int _offset;

    [MethodImpl(AggressiveInlining)]
    public BestFirst(TScore score, Shortlist list)
    {
        _score = score;
        List = list;
        _part = null!;
    }

    /// <summary>A place to leave out, or a negative number.</summary>
    public int Excluded { get; set; } = -1;

    /// <summary>The blocks of points after which it stops, as soon as its list is full and is not held up by ties.</summary>
    public int Budget { get; set; } = int.MaxValue;

    /// <summary>Whether the caller will read the items that are found. Their misses are then hidden behind the rest of the search.</summary>
    public bool FetchesItems { get; set; }

    public bool HasStopped { get; private set; }

    /// <summary>Searches all of an index, whose file must be held.</summary>
    /// <param name="state">The index.</param>
    /// <param name="range">Null if every point counts.</param>
    [MethodImpl(AggressiveInlining)]
    public void Search(IndexState<T> state, IRange<T>? range)
    {
        Walk? walk = range is null ? null : state.Start(ref range);
        (_range, _probe) = (range, walk?.Probe);
        int offset = 0;
        foreach (Part<T> part in state.Parts)
        {
            _probe?.Enter(part.Tree);
            Enter(part, offset);
            Visit(0, _tree.Node(0).Cells, 0, isInside: range is null);
            offset += part.Tree.Count;
        }

        walk?.Return();
    }

    /// <summary>Goes on after a stop, with no budget, for a caller that chooses the cells itself.</summary>
    public void Resume() => (HasStopped, Budget) = (false, int.MaxValue);

    [MethodImpl(AggressiveInlining)]
    public void Enter(Part<T> part, int offset)
    {
        (_part, _offset) = (part, offset);
        _tree = new(part.Tree);
        _score.Enter(part);
    }

    /// <param name="index">A node.</param>
    /// <param name="cells">Those of its cells to search.</param>
    /// <param name="subtree">As for <see cref="Probe.TestNode"/>.</param>
    /// <param name="isInside">Whether they are known to be inside the range.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Visit(int index, uint cells, int subtree, bool isInside)
    {
        ref readonly TreeNode node = ref _tree.Node(index);
        uint inside = cells;
        if (!isInside)
        {
            (Trial trial, subtree) = Test(index, subtree);
            (inside, cells) = (trial.Inside, cells & ~trial.Outside);
        }

        Unsafe.SkipInit(out InlineArray8<double> bounds);
        cells = _score.Bound(index, cells, ref bounds[0]);

        // The lowest three bits of a key make way for its cell.
        Vector256<int> keys = RankKeys.Without((RankKeys.Of(ref bounds[0], TScore.AreSquares) & Vector256.Create(~7)) | Vector256<int>.Indices, ~cells);
        bool isFetched = _part.Tree.Count < LeastToFetch;
        for (int least = RankKeys.Least(keys); (least & ~7) <= List.Reach && !HasStopped; least = RankKeys.Least(keys))
        {
            int cell = (least | 7) < List.TieFloor ? least & 7 : BreakTie(index, RankKeys.Within(keys, List.Reach | 7), bounds);
            if (cell < 0)
            {
                return;
            }

            if (!isFetched)
            {
                isFetched = List.Reach < RankKeys.Infinity;
                uint near = isFetched ? RankKeys.Within(keys, List.Reach | 7) : 0;
                if (near != 0)
                {
                    Fetch(in node, near);
                }
            }

            keys = RankKeys.Without(keys, 1u << cell);
            bool holdsAll = (inside & (1u << cell)) != 0;
            if ((node.Branches & (1 << cell)) == 0)
            {
                Scan(node.Starts[cell], node.Starts[cell + 1], holdsAll);
            }
            else if (_part.Removed is null || _part.CountOf(in node, 1u << cell) > 0)
            {
                Visit(node.ChildOf(cell), _tree.Node(node.ChildOf(cell)).Cells, subtree, holdsAll);
            }
        }
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private readonly (Trial Cells, int Subtree) Test(int index, int subtree) => (_probe!.TestNode(_part.Tree, index, ref subtree), subtree);

    /// <summary>
    /// Chooses among cells that keys cannot tell from the list's last entry: by their very bounds, and then by their lowest positions.
    /// So many copies of one point are searched as a heap of positions would be.
    /// </summary>
    /// <returns>The best cell, or -1 if none can hold a better point.</returns>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private readonly int BreakTie(int index, uint cells, scoped ReadOnlySpan<double> bounds)
    {
        Ranked best = List.Last with { Place = -1 };
        foreach (int cell in new SetBits(cells))
        {
            double bound = List.Finished(bounds[cell]);
            var first = new Ranked(bound, bound == List.Limit ? _part.LeastPositionsForTie()[(index * TreeNode.FanOut) + cell] : 0, cell);
            best = first.Precedes(best) ? first : best;
        }

        return best.Place;
    }

    /// <summary>Starts to fetch the cells that may be visited, so that their misses overlap.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private readonly void Fetch(in TreeNode node, uint cells)
    {
        foreach (int cell in new SetBits(cells))
        {
            if ((node.Branches & (1 << cell)) != 0)
            {
                _tree.FetchNode(node.ChildOf(cell));
            }
            else
            {
                _tree.FetchLeaf(node.Starts[cell], node.Starts[cell + 1]);
                CacheLine.PrefetchPairs(ref Unsafe.Add(ref _part.Tree.Positions.First, node.Starts[cell]), 1);
            }
        }
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void Scan(int start, int end, bool isInside)
    {
        for (int first = start & -Trial.Capacity; first < end; first += Trial.Capacity)
        {
            uint points = (uint)_part.Surviving(first, TreeNode.MaskIn(first, start, end));
            uint excluded = (uint)(Excluded - _offset - first);
            points &= excluded < Trial.Capacity ? ~(1u << (int)excluded) : uint.MaxValue;
            points = isInside ? points : _probe!.TestBlock(_range!, _part, first, points);
            if (points != 0 && List.AddBlock(_offset + first, _score.Score(first, points, List.Reach, ref List.NextBlock), TScore.AreSquares)
                && FetchesItems && Unsafe.SizeOf<T>() <= CacheLine.Bytes / 2)
            {
                CacheLine.PrefetchPairs(ref Unsafe.AsRef(in _part.Items.Span[first]), (Unsafe.SizeOf<T>() + 3) / 4);
            }

            if (--Budget < 0)
            {
                HasStopped = List.Spill() && !List.IsTied;
            }
        }
    }
}
