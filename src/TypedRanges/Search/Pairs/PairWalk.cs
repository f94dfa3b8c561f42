using System.Runtime.InteropServices;
using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>
/// The walk behind every join, on one thread. It goes down the outer tree with a list of the inner cells that are still in doubt, and
/// opens those as the outer cell shrinks. At an outer leaf, a <see cref="PointWalk"/> takes the list on. Its caller may stop at any step.
/// </summary>
internal sealed class PairWalk
{
    private const int MaxTested = 256;

    private static readonly byte[] NoOwners = new byte[MaxTested];

    private readonly PairSink _sink;
    private readonly Partner _partner;
    private readonly PairProbe _probe;
    private readonly PointWalk _points;

    /// <summary>The outer cells that are still to be visited, each with the list that its parent left.</summary>
    private readonly Stack<(int Cell, int Start, int End)> _visits = [];

    /// <summary>The lists of the cell in hand and of its ancestors, one after another.</summary>
    private readonly List<Trial> _lists = [];
    private Meeting _meeting = null!;

    public PairWalk(IPairJudge judge, PairSink sink, Partner partner, Work? work)
    {
        (_sink, _partner, sink.Partner, Work) = (sink, partner, partner, work);
        _probe = new(judge, partner, work);
        _points = new(_probe, sink, partner, _lists);
    }

    public Work? Work { get; }

    /// <summary>Starts on one outer cell, against the whole inner tree.</summary>
    public void Start(Meeting meeting, int cell)
    {
        _meeting = _sink.Meeting = meeting;
        _probe.Start(meeting, cell);
        _lists.Clear();
        _lists.Add(new(0, meeting.Inner.Tree.Nodes.First.Cells));
        Visit(cell, 0, 1, isFirst: true);
    }

    /// <returns>False if the cell that it started on is done.</returns>
    [MethodImpl(AggressiveInlining)]
    public bool MoveNext()
    {
        if (_points.MoveNext())
        {
            return true;
        }

        bool isLeft = _visits.TryPop(out (int Cell, int Start, int End) next);
        if (isLeft)
        {
            Visit(next.Cell, next.Start, next.End, isFirst: false);
        }

        return isLeft;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Visit(int number, int start, int end, bool isFirst)
    {
        (PartitionTree tree, int index, int cell) = (_meeting.Outer.Tree, number / TreeNode.FanOut, number % TreeNode.FanOut);
        ref readonly TreeNode node = ref tree.Nodes.Span[index];
        var outer = Run.Of(_meeting.Outer, in node, cell);
        bool isLeaf = (node.Branches & (1 << cell)) == 0;
        CollectionsMarshal.SetCount(_lists, end);
        for (int at = start; at < end && outer.Count > 0; at++)
        {
            List(_lists[at].First / TreeNode.FanOut, _lists[at].Open, outer);
        }

        // An inner cell is opened if it is a larger share of its tree. Points are to meet no cell that holds their own leaf and more.
        long most = isLeaf && _meeting.Order == PairOrder.ByPlace ? 0 : (long)(outer.End - outer.Start) * _meeting.Inner.Tree.Count / tree.Count;
        _partner.HoldBox(tree.BoxesOf(index), cell);
        int kept = Test(end, outer, most);
        CollectionsMarshal.SetCount(_lists, kept);
        if (kept > end && isFirst)
        {
            _probe.Narrow(CollectionsMarshal.AsSpan(_lists)[end..]);
        }

        if (kept > end && isLeaf)
        {
            _points.Start(_meeting, outer, end);
        }
        else if (kept > end)
        {
            int child = node.ChildOf(cell);
            for (int last = int.Log2(tree.Nodes.Span[child].Cells); last >= 0; last--)
            {
                _visits.Push(((child * TreeNode.FanOut) + last, end, kept));
            }
        }
    }

    /// <summary>Tests the last list, and the nodes of those of its cells that are too large, until it has only small cells in doubt.</summary>
    /// <returns>Where it then ends.</returns>
    [MethodImpl(AggressiveInlining)]
    private int Test(int start, Run outer, long most)
    {
        ReadOnlySpan<TreeNode> nodes = _meeting.Inner.Tree.Nodes.Span;
        int kept = start;
        for (int length; start < _lists.Count; start += length)
        {
            length = Math.Min(MaxTested, _lists.Count - start);
            _probe.TestCells(CollectionsMarshal.AsSpan(_lists).Slice(start, length), NoOwners);
            for (int at = 0; at < length; at++)
            {
                Trial trial = _lists[start + at];
                ref readonly TreeNode node = ref nodes[trial.First / TreeNode.FanOut];
                uint open = trial.Open | (trial.Inside == 0 ? 0 : _sink.Offer(outer, in node, in trial, at));
                foreach (int cell in new SetBits(open & node.Branches))
                {
                    if (node.Starts[cell + 1] - node.Starts[cell] > most)
                    {
                        open &= ~(1u << cell);
                        List(node.ChildOf(cell), nodes[node.ChildOf(cell)].Cells, outer);
                    }
                }

                _lists[kept] = new(trial.First, open);
                kept += open == 0 ? 0 : 1;
            }
        }

        return kept;
    }

    /// <summary>Adds some cells of an inner node to the last list, but for those that have no point to pair with the outer ones.</summary>
    [MethodImpl(AggressiveInlining)]
    private void List(int index, uint cells, Run outer)
    {
        Part inner = _meeting.Inner;
        ref readonly TreeNode node = ref inner.Tree.Nodes.Span[index];
        cells &= _meeting.Order == PairOrder.ByPlace ? node.EndingAfter(outer.Start) : uint.MaxValue;
        foreach (int cell in new SetBits(inner.Removed is null ? 0 : cells))
        {
            cells &= Run.Of(inner, in node, cell).Count == 0 ? ~(1u << cell) : uint.MaxValue;
        }

        if (cells != 0)
        {
            _lists.Add(new(index * TreeNode.FanOut, cells));
        }
    }
}
