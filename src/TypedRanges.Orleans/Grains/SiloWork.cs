using Microsoft.Extensions.Options;
using TypedRanges.Cluster.Storage;

namespace TypedRanges.Cluster.Grains;

/// <summary>
/// Runs a silo's heavy work off the grains' schedulers, and only so much at once: the probes that keep a silo in its cluster share the thread pool.
/// </summary>
internal sealed class SiloWork(IOptions<TypedRangesOptions> options) : IDisposable
{
    /// <summary>How long a call waits for long work. It then answers null, and its caller asks again.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly SemaphoreSlim _queries = new(options.Value.MaxConcurrentQueries);
    private readonly SemaphoreSlim _openings = new(1);
    private readonly SemaphoreSlim _builds = new(1);

    public Shelf Shelf { get; } = new(options.Value.Directory);

    public long BuildMemory { get; } = options.Value.BuildMemory;

    /// <summary>The result of long work if it comes soon, and otherwise null.</summary>
    public static async Task<T?> Soon<T>(Task<T> work)
        where T : class
    {
        await ((Task)work.WaitAsync(Patience)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        return work.IsCompleted ? await work : null;
    }

    public Task<T> Query<T>(Func<T> work) => Run(_queries, work, TaskCreationOptions.None, CancellationToken.None);

    /// <summary>Checking a file uses all the cores.</summary>
    public Task<T> Open<T>(Func<T> work) => Run(_openings, work, TaskCreationOptions.LongRunning, CancellationToken.None);

    /// <summary>One step of one build runs at a time, which is what bounds their memory.</summary>
    public Task<T> Build<T>(Func<T> work, CancellationToken cancellation) => Run(_builds, work, TaskCreationOptions.LongRunning, cancellation);

    public void Dispose() => Array.ForEach([_queries, _openings, _builds], limit => limit.Dispose());

    private static async Task<T> Run<T>(SemaphoreSlim limit, Func<T> work, TaskCreationOptions kind, CancellationToken cancellation)
    {
        await limit.WaitAsync(cancellation).ConfigureAwait(false);
        try
        {
            return await Task.Factory.StartNew(work, cancellation, kind, TaskScheduler.Default).ConfigureAwait(false);
        }
        finally
        {
            limit.Release();
        }
    }
}
