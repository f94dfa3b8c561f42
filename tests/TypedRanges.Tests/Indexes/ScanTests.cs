using TypedRanges.CompilerServices;

#pragma warning disable TR0016 // These scan on purpose.

namespace TypedRanges.Tests;

/// <summary>A query that cannot prune is a plain scan, with every verb and on every kind of index.</summary>
public class ScanTests
{
    [Fact]
    public void Every_verb_agrees_with_LINQ()
    {
        QueryStats stats = Sky.Uniform.Agrees(Formula.Parse<Star>("mass > 50"));

        Assert.Equal((0, Sky.Uniform.Items.Length), (stats.CellsTested, stats.ItemsTested));
        Assert.Equal(["Mass"], stats.UnindexedVariables);
    }

    [Fact]
    public void A_live_index_skips_what_was_removed_and_keeps_its_parts_apart()
    {
        string[] words = [.. Enumerable.Range(0, 15_000).Select(i => $"{i * 7919 % 15_000}")];
        LivePointIndex<string> live = words[..10_000].ToLivePointIndex(word => word.Length);
        live.AddRange(words[10_000..14_900], null, TestContext.Current.CancellationToken);
        Array.ForEach(words[14_900..], live.Add);

        int removed = live.RemoveWhere(word => word.EndsWith("77", StringComparison.Ordinal));

        string[] expected = [.. words.Where(word => word.Contains('7') && !word.EndsWith("77", StringComparison.Ordinal)).Order()];
        Assert.Equal(150, removed);
        Assert.Equal(expected, live.Where(word => word.Contains('7')).ToList().Order());
        Assert.Equal(expected, live.Where(word => word.Contains('7')).Order());
        Assert.Equal(14_850, live.Where(word => word != "").ToArray().Distinct().Count());
        Assert.Equal("14999", live.FirstOrDefault(word => word == "14999"));
    }

    [Fact]
    public void It_goes_only_as_far_as_it_is_asked()
    {
        int asked = 0;
        Func<Star, bool> count = _ => ++asked > 0;
        PointIndex<Star> index = Sky.Uniform[Partitioning.Auto];

        Assert.True(index.Any(s => count(s)));
        Assert.Equal(1, asked);
        Assert.Equal(10, index.Where(s => count(s)).Take(10).Count());
        Assert.InRange(asked, 11, 40);
    }

    [Fact]
    public void A_shape_behind_a_range_that_is_written_by_hand_still_gets_its_coordinates()
    {
        var range = new Wrapper(Shape.Ball([5, 5, 5], 3).And(Formula.Parse<Star>("mass > 50")));

        Assert.Equal(
            Sky.Uniform.Items.Count(s => Shape.Ball([5, 5, 5], 3).Contains(s.X, s.Y, s.Z) && s.Mass > 50),
            Sky.Uniform[Partitioning.Auto].Count(range));
    }

    private sealed class Wrapper(IRange<Star> inner) : IRange<Star>
    {
        public int Degree => inner.Degree;

        public int InequalityCount => inner.InequalityCount;

        public IReadOnlyList<string> Variables => inner.Variables;

        public bool Contains(Star point) => inner.Contains(point);

        public bool Decide(Star item, in Coordinates coordinates) => inner.Decide(item, in coordinates);
    }
}
