using System.Collections.Concurrent;
using TypedRanges.Building;
using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Counts many ranges on all the cores: a group at a time in a <see cref="Volley{T}"/>, and one by one where that fails.</summary>
internal sealed class ManyCounts<T, TRange>
    where TRange : IRangeKernel<T>
{
    /// <summary>Fewer ranges than this do not repay a volley's lists.</summary>
    private const int LeastForVolleys = 4 * Crew.Capacity;

    private readonly IndexState<T> _state;
    private readonly Func<int, TRange> _rangeAt;
    private readonly CancellationToken _cancellation;
    private readonly int[] _counts;
    private readonly ConcurrentStack<Volley<T>> _volleys = [];

    private ManyCounts(IndexState<T> state, int count, Func<int, TRange> rangeAt, CancellationToken cancellation) =>
        (_state, _counts, _rangeAt, _cancellation) = (state, new int[count], rangeAt, cancellation);

    public static int[] Of(IndexState<T> state, int count, Func<int, TRange> rangeAt, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var job = new ManyCounts<T, TRange>(state, count, rangeAt, cancellation);
        int threads = Math.Clamp(count, 1, Environment.ProcessorCount);
        int grain = count < LeastForVolleys ? 1 : Crew.Capacity * (1 + (count / (32 * Crew.Capacity * threads)));
        new Workers(threads, cancellation: cancellation).ForRuns(count, job.Count, grain);
        return job._counts;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Count(int start, int end)
    {
        using MappedFile.Lease lease = MappedFile.Hold(_state.File);
        Volley<T>? volley = _counts.Length < LeastForVolleys ? null : _volleys.TryPop(out Volley<T>? spare) ? spare : new(_state);
        var ranges = new TRange[Math.Min(Crew.Capacity, end - start)];
        for (int first = start; first < end; first += ranges.Length)
        {
            _cancellation.ThrowIfCancellationRequested();
            Span<int> counts = _counts.AsSpan(first, Math.Min(ranges.Length, end - first));
            for (int i = 0; i < counts.Length; i++)
            {
                ranges[i] = _rangeAt(first + i);
                Argument.ThrowIfNull(ranges[i], "range");
            }

            if (volley?.TryCount(ranges.AsSpan(0, counts.Length), counts) != true)
            {
                CountSingly(ranges, counts);
            }

            _state.File?.ThrowIfDisposed();
        }

        if (volley is not null)
        {
            _volleys.Push(volley);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void CountSingly(TRange[] ranges, Span<int> counts)
    {
        for (int i = 0; i < counts.Length; i++)
        {
            _cancellation.ThrowIfCancellationRequested();
            var sink = default(CountSink);
            _state.Collect(ref ranges[i], ref sink);
            counts[i] = sink.Count;
        }
    }
}
