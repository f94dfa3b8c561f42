using System.Numerics;
using TypedRanges.Kernels;

namespace TypedRanges.Search;

/// <summary>Counts pairs.</summary>
internal sealed class PairCount : PairSink
{
    private readonly SortedPositions _positions = new();

    public bool StopsAtFirst { get; init; }

    public long Count { get; private set; }

    public override bool IsSatisfied => StopsAtFirst && Count > 0;

    [MethodImpl(AggressiveOptimization)]
    protected override bool TryAdd(in PairBlock block)
    {
        long? count = _positions.CountIn(Meeting, in block);
        Count += count ?? 0;
        return count is not null;
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Add(int first, ReadOnlySpan<byte> owners, Span<Trial> trials)
    {
        int count = 0;
        foreach (ref readonly Trial trial in trials)
        {
            count += BitOperations.PopCount(trial.Inside);
        }

        Count += count;
    }
}
