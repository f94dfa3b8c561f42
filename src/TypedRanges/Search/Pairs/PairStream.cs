using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Keeps what one step of a join found, as masks, and gives out its pairs a few at a time.</summary>
internal sealed class PairStream : PairSink
{
    /// <summary>Items are copied this many pairs at a time, since a file must be held while they are read.</summary>
    private const int MaxCopied = 8 * Trial.Capacity;

    private readonly Queue<(int Outer, int First, uint Inside)> _found = [];

    /// <param name="start">Starts the join, at the first pair.</param>
    public static IEnumerator<(TLeft Left, TRight Right)> Of<TLeft, TRight>(Func<Join<TLeft, TRight>> start)
    {
        using Join<TLeft, TRight> join = start();
        var stream = new PairStream();
        PairWalk walk = join.NewWalk(stream);
        var pairs = new (TLeft, TRight)[MaxCopied];
        for (int count; (count = stream.Take(join, walk, pairs)) > 0;)
        {
            for (int at = 0; at < count; at++)
            {
                join.ThrowIfDisposed();
                yield return pairs[at];
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Add(int first, ReadOnlySpan<byte> owners, Span<Trial> trials)
    {
        for (int at = 0; at < trials.Length; at++)
        {
            if (trials[at].Inside != 0)
            {
                _found.Enqueue((first + owners[at], trials[at].First, trials[at].Inside));
            }
        }
    }

    /// <returns>How many pairs it copied. It is zero only at the end.</returns>
    [MethodImpl(AggressiveOptimization)]
    private int Take<TLeft, TRight>(Join<TLeft, TRight> join, PairWalk walk, (TLeft, TRight)[] pairs)
    {
        using MappedFile.Lease left = MappedFile.Hold(join.Left.File), right = MappedFile.Hold(join.Right.File);
        while (_found.Count == 0 && join.Step(walk))
        {
        }

        int count = 0;
        while (count + Trial.Capacity <= pairs.Length && _found.TryDequeue(out (int Outer, int First, uint Inside) next))
        {
            foreach (int point in new SetBits(next.Inside))
            {
                pairs[count++] = Meeting.ItemsOf<TLeft, TRight>(next.Outer, next.First + point);
            }
        }

        return count;
    }
}
