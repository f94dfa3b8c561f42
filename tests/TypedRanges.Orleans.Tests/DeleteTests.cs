using TypedRanges.Cluster.Grains;
using static TypedRanges.Tests.Silos;

namespace TypedRanges.Tests;

/// <summary>What becomes of the shards that the silos have open when their index is deleted.</summary>
public class DeleteTests(Silos silos)
{
    private static readonly Sample[] Samples = [.. Sample.Draw(2000)];
    private static readonly long Evens = Samples.Count(s => s.Id % 2 == 0);

    [Fact(Timeout = 60_000)]
    public async Task The_shards_of_each_build_are_unmapped_and_those_of_other_indexes_are_not()
    {
        ClusterPointIndex<Sample>[] builds = [await Opened("dropped"), await Opened("dropped")];
        await Opened("dropped-not");

        await silos.Client.DeletePointIndexAsync("dropped", Token);

        foreach (ClusterPointIndex<Sample> build in builds)
        {
            await Assert.ThrowsAsync<FileNotFoundException>(() => CountEvens(build));
        }

        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux lists a process's mapped files.");
        while (IsMapped("dropped"))
        {
            await Task.Delay(10, TestContext.Current.CancellationToken);
        }

        Assert.True(IsMapped("dropped-not"));
    }

    [Fact(Timeout = 60_000)]
    public async Task A_query_that_is_running_gives_its_whole_answer_or_says_that_the_index_is_gone()
    {
        ClusterPointIndex<Sample> index = await Opened("busy");
        async Task AskForEver()
        {
            while (true)
            {
                Assert.Equal(Evens, await CountEvens(index));
            }
        }

        Task[] readers = [.. Enumerable.Range(0, 8).Select(_ => Assert.ThrowsAsync<FileNotFoundException>(AskForEver))];
        await silos.Client.DeletePointIndexAsync("busy", TestContext.Current.CancellationToken);

        await Task.WhenAll(readers);
    }

    [Fact]
    public async Task A_build_that_is_under_way_goes_on()
    {
        Task<ClusterPointIndex<Sample>> building = silos.Create("rising", Samples, shardSize: 100);
        while (!building.IsCompleted)
        {
            await ShardRelease.Of(silos.Client, "rising");
        }

        Assert.Equal(Evens, await CountEvens(await building));
    }

    /// <summary>No box decides this, so it asks every shard.</summary>
    private static Task<long> CountEvens(ClusterPointIndex<Sample> index) => index.CountAsync(s => s.Id % 2 == 0, Token);

    private bool IsMapped(string name) =>
        File.ReadAllText("/proc/self/maps").Contains(Path.Combine(silos.Folder, $"index-{name}/"), StringComparison.Ordinal);

    private async Task<ClusterPointIndex<Sample>> Opened(string name)
    {
        ClusterPointIndex<Sample> index = await silos.Create(name, Samples);
        Assert.Equal(Evens, await CountEvens(index));
        return index;
    }
}
