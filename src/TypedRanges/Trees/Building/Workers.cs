using System.Runtime.ExceptionServices;

namespace TypedRanges.Building;

/// <summary>Shares work among threads. The result never depends on how many there are, and an exception comes out as itself.</summary>
internal sealed class Workers(int count, Meter? meter = null, CancellationToken cancellation = default)
{
    /// <summary>Fewer points than this are not worth another thread.</summary>
    public const int Grain = 1 << 13;

    public Meter? Meter => meter;

    public CancellationToken Cancellation => cancellation;

    /// <summary>The same, on the calling thread only.</summary>
    public Workers Alone => count == 1 ? this : field ??= new(1, meter, cancellation);

    public void For(int length, Action<int> work)
    {
        cancellation.ThrowIfCancellationRequested();
        if (length <= 1 || count == 1)
        {
            for (int i = 0; i < length; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                work(i);
            }

            return;
        }

        try
        {
            // The loop itself learns of a cancellation only through a callback, which may come late.
            Parallel.For(0, length, new ParallelOptions { MaxDegreeOfParallelism = count, CancellationToken = cancellation }, i =>
            {
                cancellation.ThrowIfCancellationRequested();
                work(i);
            });
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }

    /// <summary>Does a task, and all those that are split off from it.</summary>
    /// <param name="first">The task.</param>
    /// <param name="work">Does one. If there are other threads, it is given the means to hand them part of it.</param>
    public void Share<TTask>(TTask first, Action<TTask, Action<TTask>?> work)
    {
        if (count == 1)
        {
            work(first, null);
            return;
        }

        var backlog = new Backlog<TTask>(first, work);
        For(count, _ => backlog.Work());
    }

    /// <summary>Covers the numbers below a length with runs that start at multiples of the grain.</summary>
    public void ForRuns(int length, Action<int, int> work, int grain = Grain) =>
        For((int)(((long)length + grain - 1) / grain), run => work(run * grain, (int)Math.Min(length, (run + 1L) * grain)));
}
