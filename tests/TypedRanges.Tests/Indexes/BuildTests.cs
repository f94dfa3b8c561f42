using System.Runtime.InteropServices;
using TypedRanges.Building;
using TypedRanges.Trees;

namespace TypedRanges.Tests;

public class BuildTests
{
    [Theory]
    [InlineData(Partitioning.Auto)]
    [InlineData(Partitioning.Boxes)]
    [InlineData(Partitioning.Polynomial)]
    public void The_tree_does_not_depend_on_the_number_of_threads(Partitioning partitioning)
    {
        Star[] stars = [.. Sky.Generate(3 * Workers.Grain, random => random.NextDouble()).Select(s => s.X < 0.5 ? s : s with { Z = s.X * s.Y })];
        PointIndex<Star> Build(int threads) => stars.ToPointIndex(new PointIndexOptions { Partitioning = partitioning, MaxThreads = threads }, s => s.X, s => s.Y, s => s.Z);
        (PointIndex<Star> one, PointIndex<Star> many) = (Build(1), Build(4));
        (PartitionTree first, PartitionTree second) = (one.State.Parts[0].Tree, many.State.Parts[0].Tree);

        TreeValidator.Check(many);
        Assert.True(one.SequenceEqual(many));
        Assert.True(MemoryMarshal.AsBytes(first.Nodes.Span).SequenceEqual(MemoryMarshal.AsBytes(second.Nodes.Span)));
        Assert.True(first.Boxes.Span.SequenceEqual(second.Boxes.Span) && first.Enclosures.Span.SequenceEqual(second.Enclosures.Span));
    }

    [Fact]
    public void Fewer_than_one_thread_is_refused() =>
        Assert.Contains("from 1 up", Assert.Throws<ArgumentOutOfRangeException>(() => new PointIndexOptions { MaxThreads = 0 }).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData(1)]
    [InlineData(9)]
    [InlineData(700)]
    [InlineData(20_000)]
    public void Selection_finds_the_key_that_sorting_does(int length)
    {
        var random = new Random(length);
        Func<int, long>[] patterns = [i => i, i => -i, i => i % 3, _ => random.NextInt64(), _ => random.Pick(long.MinValue, 0, long.MaxValue), _ => 5];
        foreach (Func<int, long> pattern in patterns)
        {
            long[] keys = [.. Enumerable.Range(0, length).Select(pattern)];
            long[] sorted = [.. keys.Order()];
            int[] ranks = [0, length / 2, random.Next(length), length - 1];

            Assert.Equal(ranks.Select(rank => sorted[rank]), ranks.Select(rank => Keys.Select(keys, rank, new long[length])));
            Assert.Equal((sorted[0], sorted[^1]), Keys.Extremes(keys));
        }
    }
}
