using Orleans.Concurrency;
using TypedRanges.Cluster.Storage;

namespace TypedRanges.Cluster.Grains;

/// <summary>An index's name, for clients that do not see the silos' folder.</summary>
[Alias("TypedRanges.Name")]
internal interface INameGrain : IGrainWithStringKey
{
    [Alias("Open"), ResponseTimeout(Retries.CallTime)]
    Task<Catalogue?> Open();

    [Alias("Delete")]
    Task<bool> Delete();
}

[Reentrant, GrainType("typedranges.name")]
internal sealed class NameGrain(SiloWork work) : Grain, INameGrain
{
    public Task<Catalogue?> Open() => Run<Catalogue?>(work.Shelf.Read);

    public async Task<bool> Delete()
    {
        // The files go first, so that no shard can open them again.
        bool existed = await Run(work.Shelf.Delete);

        // A lost silo must not fail or hold up a deletion that is done. Orleans collects the shards that this misses.
        await ShardRelease.Of(GrainFactory, this.GetPrimaryKeyString()).WaitAsync(SiloWork.Patience)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        return existed;
    }

    private Task<T> Run<T>(Func<string, T> step)
    {
        string name = this.GetPrimaryKeyString();
        return Task.Run(() => step(name));
    }
}
