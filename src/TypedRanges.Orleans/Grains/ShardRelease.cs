using TypedRanges.Cluster.Storage;

namespace TypedRanges.Cluster.Grains;

/// <summary>Has the silos unmap an index's shards. A deleted file takes up its disk for as long as it is mapped.</summary>
internal static class ShardRelease
{
    /// <summary>Releases the active shards of all the builds of a name.</summary>
    public static async Task Of(IGrainFactory grains, string name)
    {
        string prefix = Address.RequireName(name) + "/";
        List<GrainId> active = await grains.GetGrain<IManagementGrain>(0).GetActiveGrains(GrainType.Create(ShardGrain.TypeName));
        IEnumerable<string> keys = active.Select(shard => shard.Key.ToString()).Where(key => key.StartsWith(prefix, StringComparison.Ordinal));
        await Task.WhenAll(keys.Select(key => grains.GetGrain<IShardGrain>(key).Release()));
    }
}
