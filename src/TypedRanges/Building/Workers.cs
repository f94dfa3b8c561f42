using System.Runtime.ExceptionServices;

namespace TypedRanges.Building;

/// <summary>Shares work among threads. The result never depends on how many there are, and an exception comes out as itself.</summary>
internal sealed class Workers(int count, CancellationToken cancellation = default)
{
    /// <summary>Fewer points than this are not worth another thread.</summary>
    public const int Grain = 1 << 15;

    private readonly ParallelOptions _options = new() { MaxDegreeOfParallelism = count, CancellationToken = cancellation };

    public static Workers One { get; } = new(1);

    public bool AreMany => _options.MaxDegreeOfParallelism > 1;

    public void For(int length, Action<int> work)
    {
        if (length == 1 || (!AreMany && !_options.CancellationToken.CanBeCanceled))
        {
            _options.CancellationToken.ThrowIfCancellationRequested();
            for (int i = 0; i < length; i++)
            {
                work(i);
            }

            return;
        }

        try
        {
            Parallel.For(0, length, _options, work);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }

    /// <summary>Covers the numbers below a length with runs that start at multiples of the grain.</summary>
    public void ForRuns(int length, Action<int, int> work, int grain = Grain) =>
        For((int)(((long)length + grain - 1) / grain), run => work(run * grain, (int)Math.Min(length, (run + 1L) * grain)));
}
