using TypedRanges.Kernels;

namespace TypedRanges.Search;

/// <summary>Gives each pair's positions to an action.</summary>
internal sealed class PairPositions(Action<int, int> action) : PairSink
{
    [MethodImpl(AggressiveOptimization)]
    public override void Add(int first, ReadOnlySpan<byte> owners, Span<Trial> trials)
    {
        ReadOnlySpan<int> outer = Meeting.Outer.Tree.Positions.Span[first..];
        ReadOnlySpan<int> inner = Meeting.Inner.Tree.Positions.Span;
        (bool isWithin, bool outerIsLeft) = (Meeting.IsWithin, Meeting.OuterIsLeft);
        for (int at = 0; at < trials.Length; at++)
        {
            int own = outer[owners[at]];
            foreach (int point in new SetBits(trials[at].Inside))
            {
                // No processor can predict which position is the lower, so they are exchanged without a branch.
                int other = inner[trials[at].First + point];
                int exchange = (own ^ other) & (isWithin ? (other - own) >> 31 : outerIsLeft ? 0 : -1);
                action(own ^ exchange, other ^ exchange);
            }
        }
    }
}
