using System.Runtime.InteropServices;
using TypedRanges.Building;
using TypedRanges.Paths;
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
        Star[] stars = [.. Sky.Generate(12 * Workers.Grain, random => random.NextDouble()).Select(s => s.X < 0.5 ? s : s with { Z = s.X * s.Y })];
        PointIndex<Star> Build(int threads) => stars.ToPointIndex(new PointIndexOptions { Partitioning = partitioning, MaxThreads = threads }, s => s.X, s => s.Y, s => s.Z);
        (PointIndex<Star> one, PointIndex<Star> many) = (Build(1), Build(4));
        (PartitionTree first, PartitionTree second) = (one.State.Parts[0].Tree, many.State.Parts[0].Tree);

        TreeValidator.Check(many);
        Assert.True(one.SequenceEqual(many));
        Assert.True(MemoryMarshal.AsBytes(first.Nodes.Span).SequenceEqual(MemoryMarshal.AsBytes(second.Nodes.Span)));
        Assert.True(first.Boxes.Span.SequenceEqual(second.Boxes.Span) && first.Enclosures.Span.SequenceEqual(second.Enclosures.Span));
    }

    [Fact]
    public void Selectors_that_differ_in_any_step_read_their_own_members()
    {
        double[][] rows = [[1, 2], [3, 4]];
        Dictionary<string, double>[] named = [new() { ["a"] = 1, ["b"] = 2 }];
        Shape two = Shape.Ball([2], 0);

        Assert.Equal([0, 1, 0], ((int[])[0, 1, 0]).Select(axis => rows.ToPointIndex(row => row[axis]).Count(two)));
        Assert.Equal([0, 1, 0], ((string[])["a", "b", "a"]).Select(key => named.ToPointIndex(row => row[key]).Count(two)));
        Assert.Equal(["[1]", "[0]"], rows.ToPointIndex(row => row[1], row => row[0]).Coordinates);
        Assert.Equal(["[0]", "[1]"], rows.ToPointIndex(row => row[0], row => row[1]).Coordinates);
    }

    [Fact]
    public void An_array_may_be_indexed_as_one_of_a_base_type()
    {
        IEnumerable<ICollection<int>> bags = (List<int>[])[[], [1], [1, 2]];
        LivePointIndex<ICollection<int>> live = bags.ToLivePointIndex(bag => bag.Count);
        live.Rebuild(bags);
        live.AddRange(bags, cancellationToken: TestContext.Current.CancellationToken);

        Assert.Equal((2, 4), (bags.ToPointIndex(bag => bag.Count).Count(bag => bag.Count > 0), live.Count(bag => bag.Count > 0)));
    }

    [Fact]
    public void Points_that_fill_their_space_or_are_as_noisy_as_a_scan_get_no_frame()
    {
        var random = new Random(1);
        Star[] stars = Sky.Generate(40_000, r => r.NextDouble());
        int Frames(double noise) => stars.Select(s => s with { Z = (s.X * s.Y) + (noise * random.NextDouble()) })
            .ToPointIndex(s => s.X, s => s.Y, s => s.Z).State.Parts[0].Tree.Frames.Length - 1;

        Assert.Equal((0, 0), (Frames(1), Frames(0.01)));
        Assert.All((double[])[1e-4, 1e-7, 0], noise => Assert.NotEqual(0, Frames(noise)));
    }

    [Fact]
    public void Fewer_than_one_thread_is_refused() =>
        Assert.Contains("from 1 up", Assert.Throws<ArgumentOutOfRangeException>(() => new PointIndexOptions { MaxThreads = 0 }).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData(33)]
    [InlineData(96)]
    [InlineData(700)]
    [InlineData(20_000)]
    public void A_split_moves_whole_points_and_leaves_few_on_the_wrong_side(int count)
    {
        var random = new Random(count);
        Func<int, double>[] patterns =
        [
            i => i, i => -i, i => i % 3, _ => 5, _ => random.NextDouble() - 0.5, _ => Math.Exp(80 * random.NextDouble()),
            i => i % 50 == 7 ? -1e30 : 1 + (random.Next(1000) / 4e6), i => i % 9 == 0 ? double.NaN : random.Next(),
            _ => random.Pick(double.NegativeInfinity, -0.0, 0, double.PositiveInfinity, double.NaN),
        ];
        foreach ((Func<int, double> pattern, bool isSingle) in patterns.SelectMany(_ => (bool[])[false, true], ValueTuple.Create))
        {
            double[] values = [.. Enumerable.Range(0, count).Select(pattern).Select(value => isSingle ? (float)value : value)];
            var table = PointTable.Of(count, 2, isSingle, Workspace.None);
            TileReader<int> read = TileReaders<int>.Of((Func<int, double>[])[i => i, i => values[i]]);
            table.Read((start, length, tiles) => read([.. Enumerable.Range(start, length)], tiles), new(1));
            int middle = NarrowTree.LeafSize * random.Next(1, (count + NarrowTree.LeafSize - 1) / NarrowTree.LeafSize);
            var sides = new Side[2];
            table.MeasureRoughly(0, count, sides);

            table.Split(new(0, middle, count), 1, sides[1]);

            int[] positions = table.Positions.Span.ToArray();
            double[][] columns = [new double[count], new double[count]];
            table.CopyColumn(0, 0, columns[0]);
            table.CopyColumn(1, 0, columns[1]);
            long[] keys = Array.ConvertAll(columns[1], SortKey.From);
            long pivot = keys.Order().ElementAt(middle);
            Assert.Equal(Enumerable.Range(0, count), positions.Order());
            Assert.Equal(positions.Select(position => (double)position), columns[0]);
            Assert.Equal(positions.Select(position => SortKey.From(values[position])), keys);
            Assert.InRange(keys[..middle].Count(key => key > pivot) + keys[middle..].Count(key => key < pivot), 0, 4 + (count / 1000));
        }
    }
}
