using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Takes the pairs that one thread of a join finds.</summary>
internal abstract class PairSink
{
    /// <summary>The parts that it is being given points of.</summary>
    public Meeting Meeting { get; set; } = null!;

    /// <summary>The outer side of the trials that it is being given.</summary>
    public Partner Partner { get; set; } = null!;

    /// <summary>Whether the partner must hold the outer points of the trials.</summary>
    public virtual bool ReadsPartner => false;

    /// <summary>Whether the join may stop.</summary>
    public virtual bool IsSatisfied => false;

    /// <summary>Takes what it will of the inner cells that are inside a trial.</summary>
    /// <param name="outer">The outer points.</param>
    /// <param name="node">The inner node.</param>
    /// <param name="trial">Its trial.</param>
    /// <param name="at">Where that is among those that the partner has owners for.</param>
    /// <returns>The cells that it left, and that are to be treated as crossed.</returns>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public uint Offer(Run outer, in TreeNode node, in Trial trial, int at)
    {
        uint left = 0;
        foreach (int cell in new SetBits(trial.Inside))
        {
            // Of two cells of one tree, one may hold the other. Going down either parts them, or makes them the same.
            var inner = Run.Of(Meeting.Inner, in node, cell);
            bool overlaps = Meeting.Order == PairOrder.ByPlace && inner.Start < outer.End;
            bool isTaken = inner.Count == 0 || ((!overlaps || inner == outer) && TryAdd(new(outer, inner, overlaps, trial.First + cell, at)));
            left |= isTaken ? 0 : 1u << cell;
        }

        return left;
    }

    /// <param name="first">The outer point that owner zero is.</param>
    /// <param name="owners">Each trial's outer point.</param>
    /// <param name="trials">Those inside are the inner points that pair with it. The sink may change them.</param>
    public abstract void Add(int first, ReadOnlySpan<byte> owners, Span<Trial> trials);

    /// <returns>False to have the block's pairs in smaller blocks, and in the end as points.</returns>
    protected virtual bool TryAdd(in PairBlock block) => false;
}
