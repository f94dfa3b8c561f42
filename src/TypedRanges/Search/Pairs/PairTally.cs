using System.Numerics;
using System.Runtime.Intrinsics;
using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Counts the pairs of each left point. A thread meets only some of the places, so it keeps its counts in pages.</summary>
/// <param name="places">The left index's places.</param>
internal sealed class PairTally(int places) : PairSink
{
    private const int PageShift = 12;
    private const int PageSize = 1 << PageShift;

    /// <summary>Each page has room for one trial to run past its end.</summary>
    private readonly int[]?[] _counts = new int[(places >> PageShift) + 1][];

    /// <summary>What is to be added to every count from a place on.</summary>
    private readonly int[]?[] _steps = new int[(places >> PageShift) + 1][];

    private bool CountsOuter => Meeting.IsWithin || Meeting.OuterIsLeft;

    private bool CountsInner => Meeting.IsWithin || !Meeting.OuterIsLeft;

    /// <summary>Adds up all the threads' counts.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static int[] ByPosition<T>(IndexState<T> state, IEnumerable<PairTally> threads)
    {
        using MappedFile.Lease lease = MappedFile.Hold(state.File);
        int[] counts = new int[state.PlaceCount + PageSize + Trial.Capacity];
        int[]? steps = null;
        foreach (PairTally tally in threads)
        {
            AddUp(tally._counts, counts);
            if (Array.Exists(tally._steps, page => page is not null))
            {
                AddUp(tally._steps, steps ??= new int[counts.Length]);
            }
        }

        int[] byPosition = new int[state.PositionCount];
        (int place, int running) = (0, 0);
        foreach (Part part in state.Parts)
        {
            ReadOnlySpan<int> positions = part.Tree.Positions.Span;
            for (int point = 0; point < part.Tree.Count; point++, place++)
            {
                running += steps?[place] ?? 0;
                if (part.Holds(point))
                {
                    byPosition[positions[point]] = counts[place] + running;
                }
            }
        }

        return byPosition;
    }

    [MethodImpl(AggressiveOptimization)]
    protected override bool TryAdd(in PairBlock block)
    {
        if (Meeting.Order == PairOrder.ByPosition)
        {
            return false;
        }

        if (CountsOuter)
        {
            AddToAll(block.Outer, Meeting.OuterOffset, block.Inner.Count - (block.IsTriangle ? 1 : 0));
        }

        if (CountsInner && !block.IsTriangle)
        {
            AddToAll(block.Inner, Meeting.InnerOffset, block.Outer.Count);
        }

        return true;
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Add(int first, ReadOnlySpan<byte> owners, Span<Trial> trials)
    {
        if (CountsOuter)
        {
            Span<int> outer = From(_counts, Meeting.OuterOffset + first);
            for (int at = 0; at < trials.Length; at++)
            {
                outer[owners[at]] += BitOperations.PopCount(trials[at].Inside);
            }
        }

        int offset = Meeting.InnerOffset;
        foreach (ref readonly Trial trial in CountsInner ? trials : default)
        {
            ref int inner = ref From(_counts, offset + trial.First)[0];
            for (int lane = 0; lane < Trial.Capacity; lane += Lanes.PerTile)
            {
                Vector256<int> bits = Vector256.Create(1, 2, 4, 8, 16, 32, 64, 128);
                Vector256<int> isInside = Vector256.Equals(Vector256.Create((int)(trial.Inside >> lane)) & bits, bits);
                (Vector256.LoadUnsafe(ref inner, (nuint)lane) - isInside).StoreUnsafe(ref inner, (nuint)lane);
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static Span<int> From(int[]?[] pages, int place) =>
        (pages[place >> PageShift] ??= new int[PageSize + Trial.Capacity]).AsSpan(place & (PageSize - 1), Trial.Capacity);

    [MethodImpl(AggressiveOptimization)]
    private static void AddUp(int[]?[] pages, int[] sums)
    {
        for (int number = 0; number < pages.Length; number++)
        {
            ReadOnlySpan<int> page = pages[number];
            Span<int> stretch = sums.AsSpan(number << PageShift, page.Length);
            for (int at = 0; at < page.Length; at++)
            {
                stretch[at] += page[at];
            }
        }
    }

    private void AddToAll(Run run, int offset, int count)
    {
        From(_steps, offset + run.Start)[0] += count;
        From(_steps, offset + run.End)[0] -= count;
    }
}
