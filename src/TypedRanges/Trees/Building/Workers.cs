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

        For(count, new Backlog<TTask>(first, work).Work);
    }

    /// <summary>
    /// Covers the numbers below a length with runs that start at multiples of the grain. One thread takes them in order. Several
    /// halve them as a tree's cuts do, so that each tends to meet the same points in every pass.
    /// </summary>
    public void ForRuns(int length, Action<int, int> work, int grain = Grain)
    {
        int runs = (int)(((long)length + grain - 1) / grain);
        (runs > 1 ? this : Alone).Share((First: 0, End: runs), (range, share) =>
        {
            while (share is not null && range.End - range.First > 1 + (runs / (16 * count)))
            {
                int middle = (range.First + range.End) / 2;
                share((range.First, middle));
                range.First = middle;
            }

            for (int run = range.First; run < range.End; run++)
            {
                cancellation.ThrowIfCancellationRequested();
                work(run * grain, (int)Math.Min(length, (run + 1L) * grain));
            }
        });
    }
}
