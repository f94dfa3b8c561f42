using TypedRanges.Cluster.Client;
using TypedRanges.Cluster.Grains;
using TypedRanges.Cluster.Serving;
using static TypedRanges.Tests.Silos;

namespace TypedRanges.Tests;

public class PagingTests(Silos silos)
{
    [Theory]
    [InlineData(Partitioning.Auto)]
    [InlineData(Partitioning.Polynomial)]
    public async Task A_shards_answer_comes_in_pages_that_neither_lose_nor_repeat_an_item(Partitioning partitioning)
    {
        Bulky[] items = [.. Enumerable.Range(0, 9000).Select(i => new Bulky { X = i * 7 % 100, Y = i % 91, Id = i })];
        ClusterPointIndex<Bulky> index = await silos.Client.CreatePointIndexAsync($"bulky-{partitioning}", items, new ClusterIndexOptions { Partitioning = partitioning }, b => b.X, b => b.Y);

        ClusterQueryStats doubted = await index.ExplainAsync(b => b.Half % 3 == 0, Token);

        Assert.Equal(items.Where(b => b.X + b.Y <= 150).Select(b => b.Id), (await index.WhereAsync(b => b.X + b.Y <= 150, Token).Select(b => b.Id).ToListAsync(Token)).Order());
        Assert.Equal((3000, 9000), (doubted.Count, doubted.ItemsTested));
        Assert.InRange(doubted.Bytes / doubted.Calls, Page.Size / 2, Page.Size * 1.1);
    }

    [Fact]
    public async Task A_reader_that_waits_is_sent_only_a_few_pages()
    {
        int calls = 0;
        Catalogue catalogue = (await silos.Client.GetGrain<INameGrain>("survey").Open())!;
        var shards = new Shards(key => new Counted(silos.Client.GetGrain<IShardGrain>(key), () => calls++), "survey", catalogue);

        await using IAsyncEnumerator<Sample> items = RangeQuery<Sample>.Items(shards, Regions.Ball(0, 0, 0, 30), Token).GetAsyncEnumerator(Token);
        await items.MoveNextAsync();
        await Task.Delay(200, Token);

        Assert.InRange(calls, 1, 5);
        Assert.True(catalogue.Shards.Length > 20);
    }

    [Fact]
    public async Task A_shard_that_fails_is_asked_again_and_in_the_end_is_named()
    {
        int failures = 3;
        Catalogue catalogue = (await silos.Client.GetGrain<INameGrain>("survey").Open())!;
        void Fail() => _ = Interlocked.Decrement(ref failures) >= 0 ? throw new SiloUnavailableException() : 0;
        var index = new ClusterPointIndex<Sample>(new(key => new Counted(silos.Client.GetGrain<IShardGrain>(key), Fail), "survey", catalogue));

        Assert.Equal(Sample.Survey.Count(s => s.X > s.Y), await index.CountAsync(s => s.X > s.Y, Token));
        (failures, index.RetryTime) = (int.MaxValue, TimeSpan.FromMilliseconds(100));
        Assert.Matches("Shard [0-9]+ of 'survey' did not answer", (await Assert.ThrowsAsync<TimeoutException>(() => index.CountAsync(s => s.X > s.Y, Token))).Message);
    }

    [System.Runtime.InteropServices.StructLayout(System.Runtime.InteropServices.LayoutKind.Sequential, Size = 1000)]
    private record struct Bulky(double X, double Y, int Id)
    {
        public readonly int Half => Id / 2;
    }

    /// <summary>Does something before each search.</summary>
    private sealed class Counted(IShardGrain grain, Action before) : IShardGrain
    {
        public Task<Page?> Search(PageRequest request)
        {
            before();
            return grain.Search(request);
        }

        public Task<byte[]?> Nearest(double[] point, int k, double maxDistance) => grain.Nearest(point, k, maxDistance);

        public Task<ShardEntry?> Build(Cluster.Building.Recipe recipe) => grain.Build(recipe);

        public Task Release() => grain.Release();
    }
}
