using Orleans.Concurrency;
using TypedRanges.Cluster.Building;
using TypedRanges.Cluster.Serving;
using TypedRanges.Cluster.Storage;

namespace TypedRanges.Cluster.Grains;

/// <summary>One shard of one build, by its <see cref="Address"/>. Each call may be repeated, and gives null while it must be.</summary>
[Alias("TypedRanges.Shard")]
internal interface IShardGrain : IGrainWithStringKey
{
    [ReadOnly, Alias("Search"), ResponseTimeout(Retries.CallTime)]
    Task<Page?> Search(PageRequest request);

    [ReadOnly, Alias("Nearest"), ResponseTimeout(Retries.CallTime)]
    Task<byte[]?> Nearest(double[] point, int k, double maxDistance);

    [Alias("Build")]
    Task<ShardEntry?> Build(Recipe recipe);

    /// <summary>Unmaps its files, once the searches that are running have ended. A later search looks for them again.</summary>
    [AlwaysInterleave, Alias("Release")]
    Task Release();
}

/// <summary>It has no state but its files, so a second activation or a move to another silo changes no answer.</summary>
[ShardPlacement, GrainType(TypeName)]
internal sealed class ShardGrain(SiloWork work, IClusterMembershipService membership, ILocalSiloDetails silo) : Grain, IShardGrain, IDisposable
{
    public const string TypeName = "typedranges.shard";

    private readonly CancellationTokenSource _ending = new();
    private Task<Shard>? _opening;
    private Task<ShardEntry>? _building;
    private MembershipVersion _seen = membership.CurrentSnapshot.Version;

    public Task<Page?> Search(PageRequest request) => Ask(shard => PageSearch.Run(shard.Index, request));

    public Task<byte[]?> Nearest(double[] point, int k, double maxDistance) => Ask(shard => NearestInShard.Find(shard, point, k, maxDistance));

    public Task<ShardEntry?> Build(Recipe recipe)
    {
        (Address address, Recipe bounded, CancellationToken ending) = (Address.Parse(this.GetPrimaryKeyString()), Recipe.Require(recipe).Within(work.BuildMemory), _ending.Token);
        return SiloWork.Soon(_building ??= work.Build(() => ShardWriter.Write(work.Shelf, address, bounded, ending), ending));
    }

    public Task Release()
    {
        // One that was only asked to build has nothing mapped, and its build may still be under way.
        if (_opening is not null || _building is null)
        {
            DeactivateOnIdle();
        }

        return Task.CompletedTask;
    }

    public void Dispose()
    {
        _ending.Cancel();
        _ending.Dispose();
        _opening?.ContinueWith(opened => opened.Result.Dispose(), CancellationToken.None, TaskContinuationOptions.OnlyOnRanToCompletion, TaskScheduler.Default);
    }

    private async Task<T?> Ask<T>(Func<Shard, T> search)
        where T : class
    {
        MoveIfAnothers();

        // A large file takes longer to check than an activation may. One that failed is tried again, since it may have been restored.
        if (_opening is null or { IsFaulted: true })
        {
            var address = Address.Parse(this.GetPrimaryKeyString());
            _opening = work.Open(() => Shard.Open(work.Shelf, address));
        }

        Shard? shard = _opening.IsCompletedSuccessfully ? _opening.Result : await SiloWork.Soon(_opening);
        return shard is null ? null : await work.Query(() => shard.Use(search));
    }

    /// <summary>Orleans places only new activations, so a silo that joins would otherwise get no shard.</summary>
    private void MoveIfAnothers()
    {
        if (membership.CurrentSnapshot is var now && now.Version != _seen)
        {
            _seen = now.Version;
            IEnumerable<SiloAddress> active = now.Members.Values.Where(member => member.Status == SiloStatus.Active).Select(member => member.SiloAddress);
            if (ShardPlacement.OwnerOf(this.GetGrainId(), active) is { } owner && !owner.Equals(silo.SiloAddress))
            {
                MigrateOnIdle();
            }
        }
    }
}
