using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Joins the groups of each pair's points.</summary>
internal sealed class PairLinks(Groups groups) : PairSink
{
    /// <summary>For each cell whose points have all been joined, by its places, one of them.</summary>
    private readonly Dictionary<(int Start, int End), int> _joined = [];

    /// <summary>Every point of a block is paired with every point of its other side, so they are all one group.</summary>
    [MethodImpl(AggressiveOptimization)]
    protected override bool TryAdd(in PairBlock block)
    {
        if (Meeting.Order == PairOrder.ByPosition)
        {
            return false;
        }

        groups.Join(JoinAll(Meeting.Outer, Meeting.OuterOffset, block.Outer), JoinAll(Meeting.Inner, Meeting.InnerOffset, block.Inner));
        return true;
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Add(int first, ReadOnlySpan<byte> owners, Span<Trial> trials)
    {
        (int outer, int inner) = (Meeting.OuterOffset + first, Meeting.InnerOffset);
        for (int at = 0; at < trials.Length; at++)
        {
            int root = groups.RootOf(outer + owners[at]);
            foreach (int point in new SetBits(trials[at].Inside))
            {
                root = groups.Join(root, inner + trials[at].First + point);
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private int JoinAll(Part part, int offset, Run run)
    {
        if (run.End - run.Start == 1)
        {
            return offset + run.Start;
        }

        if (!_joined.TryGetValue((offset + run.Start, offset + run.End), out int root))
        {
            root = -1;
            for (int point = run.Start; point < run.End; point++)
            {
                root = !part.Holds(point) ? root : root < 0 ? offset + point : groups.Join(root, offset + point);
            }

            _joined[(offset + run.Start, offset + run.End)] = root;
        }

        return root;
    }
}
