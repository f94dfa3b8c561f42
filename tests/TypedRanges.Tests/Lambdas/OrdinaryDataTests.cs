using System.Linq.Expressions;
using System.Numerics;

namespace TypedRanges.Tests;

/// <summary>Dates, decimals, nullables and vectors prune by their natural comparisons, with many items on each boundary.</summary>
public partial class OrdinaryDataTests
{
    private static readonly DateTime Start = new DateTime(2026, 1, 1).AddTicks(1);
    private static readonly Order[] Orders = Generate();
    private static readonly PointIndex<Order>[] Indexes =
        Each((items, options) => items.ToPointIndex(options, o => o.Placed, o => o.Price, o => o.Stock));

    private delegate PointQuery<Order> Filter(PointQuery<Order> index);

    [Fact]
    public void Each_of_three_unlike_coordinates_prunes()
    {
        (DateTime from, DateTime to) = (Start.AddDays(10), Start.AddDays(20));

        Assert.Equal(["Placed", "Price", "Stock"], Indexes[0].Coordinates);
        Pruned(Indexes, i => i.Where(o => o.Placed >= from && o.Placed < to), o => o.Placed >= from && o.Placed < to);
        Pruned(Indexes, i => i.Where(o => o.Price > 99.1m), o => o.Price > 99.1m);
        Pruned(Indexes, i => i.Where(o => o.Stock <= 2), o => o.Stock <= 2);
        Pruned(Indexes, i => i.Where(o => to - o.Placed > TimeSpan.FromDays(3)), o => to - o.Placed > TimeSpan.FromDays(3));
        Pruned(Indexes, i => i.Where(o => o.Placed == from), o => o.Placed == from);
    }

    [Fact]
    public void Decimals_keep_their_own_arithmetic()
    {
        Pruned(Indexes, i => i.Where(o => o.Price / 3 * 3 < 1.1m), o => o.Price / 3 * 3 < 1.1m);
        Pruned(Indexes, i => i.Where(o => Math.Abs(-o.Price + 5.3m) <= 0.1m), o => Math.Abs(-o.Price + 5.3m) <= 0.1m);
        Pruned(Indexes, i => i.Where(o => o.Price * o.Stock >= 8000), o => o.Price * o.Stock >= 8000);
        Pruned(Indexes, i => i.Where(o => (double)(o.Price + 0.2m) <= 0.3), o => (double)(o.Price + 0.2m) <= 0.3);
        Both(Indexes, i => i.Where(o => o.Price * 1e-15m * 1e-15m > 0), o => o.Price * 1e-15m * 1e-15m > 0);
        Both(Indexes, i => i.Where(o => o.Price < 9 && (int)o.Price == 3), o => o.Price < 9 && (int)o.Price == 3);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(7)]
    public void Nulls_compare_as_the_lifted_operators_say(int? n)
    {
        Pruned(Indexes, i => i.Where(o => o.Stock == n), o => o.Stock == n);
        Pruned(Indexes, i => i.Where(o => o.Stock != n), o => o.Stock != n);
        Pruned(Indexes, i => i.Where(o => !(o.Stock > n)), o => !(o.Stock > n));
        Pruned(Indexes, i => i.Where(o => o.Stock == null), o => o.Stock == null);
        Pruned(Indexes, i => i.Where(o => -o.Stock * 2L >= int.MinValue), o => -o.Stock * 2L >= int.MinValue, most: 1);
        Pruned(Indexes, i => i.Where(o => !o.Stock.HasValue || o.Stock.Value < 3), o => !o.Stock.HasValue || o.Stock.Value < 3);
        Pruned(Indexes, i => i.Where(o => (o.Stock ?? 0) < 3), o => (o.Stock ?? 0) < 3);
        Pruned(Indexes, i => i.Where(o => o.Stock.GetValueOrDefault() < 3), o => o.Stock.GetValueOrDefault() < 3);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(double.NaN)]
    [InlineData(5.0)]
    public void A_null_is_not_NaN(double? depth)
    {
        PointIndex<Order>[] indexes = Each((items, options) => items.ToPointIndex(options, o => o.Depth, o => o.Price));

        Both(indexes, i => i.Where(o => o.Depth == depth), o => o.Depth == depth);
        Both(indexes, i => i.Where(o => o.Depth + 1 != depth && o.Price < 50), o => o.Depth + 1 != depth && o.Price < 50);
        Both(indexes, i => i.Where(o => (o.Depth ?? 3) < 5), o => (o.Depth ?? 3) < 5);
    }

    [Fact]
    public void The_other_types_prune()
    {
        var moment = new DateTimeOffset(Start.AddDays(9), TimeSpan.FromHours(-3));
        (DateOnly day, TimeOnly noon, Half half) = (DateOnly.FromDateTime(Start.AddDays(9)), new(12, 0), (Half)9);
        PointIndex<Order>[] dates = Each((items, options) => items.ToPointIndex(options, o => o.Shipped, o => o.Day));
        PointIndex<Order>[] rest = Each((items, options) => items.ToPointIndex(options, o => o.Time, o => o.Weekday, o => o.Weight));

        Pruned(dates, i => i.Where(o => o.Shipped <= moment), o => o.Shipped <= moment);
        Pruned(dates, i => i.Where(o => o.Shipped != null && o.Shipped.Value < moment), o => o.Shipped != null && o.Shipped.Value < moment);
        Pruned(dates, i => i.Where(o => o.Day < day), o => o.Day < day);
        Pruned(
            rest,
            i => i.Where(o => o.Time >= noon && o.Weekday == DayOfWeek.Monday),
            o => o.Time >= noon && o.Weekday == DayOfWeek.Monday);
        Pruned(rest, i => i.Where(o => o.Weight < half), o => o.Weight < half);
        Both(
            rest,
            i => i.Where(o => o.Weight < half && o.Time - noon < TimeSpan.FromHours(1)),
            o => o.Weight < half && o.Time - noon < TimeSpan.FromHours(1));
    }

    [Fact]
    public void A_member_and_its_number_are_one_coordinate()
    {
        DateTime end = Start.AddDays(9);
        PointIndex<Order>[] spelled =
            Each((items, options) => items.ToPointIndex(options, o => o.Placed.Ticks, o => (double)o.Price, o => o.Depth ?? double.NaN));
        PointIndex<Order>[] local =
            Each((items, options) => items.Where(o => o.Shipped is not null).ToPointIndex(options, o => o.Shipped!.Value.Ticks));

        Pruned(
            spelled,
            i => i.Where(o => o.Placed < end && o.Price < 50 && o.Depth > 1),
            o => o.Placed < end && o.Price < 50 && o.Depth > 1);
        Pruned(Indexes, i => i.Where(o => o.Placed.Ticks < end.Ticks), o => o.Placed.Ticks < end.Ticks);
        Assert.NotEmpty(Both(local, i => i.Where(o => o.Shipped < end), o => o.Shipped < end).UnindexedVariables);
    }

    [Fact]
    public void A_selector_may_cast_a_nullable_member_that_has_nulls()
    {
        PointIndex<Order>[] cast = Each((items, options) => items.ToPointIndex(options, o => (double)o.Stock!, o => (double)o.Depth!));

        Assert.Equal(["Stock", "Depth"], cast[0].Coordinates);
        Pruned(cast, i => i.Where(o => o.Stock < 9 && o.Depth > 4), o => o.Stock < 9 && o.Depth > 4);
        Pruned(cast, i => i.Where(o => o.Stock == null), o => o.Stock == null);
    }

    [Fact]
    public void A_vector_gives_a_coordinate_for_each_component()
    {
        PointIndex<Order>[] indexes = Each((items, options) => items.ToPointIndex(options, o => o.At));
        (Matrix4x4 turn, Plane floor) = (Matrix4x4.CreateRotationZ(1) * Matrix4x4.CreateTranslation(-5, -9, 0), new(0, 0.6f, 0.8f, -9));

        Assert.Equal(["At.X", "At.Y", "At.Z"], indexes[0].Coordinates);
        Pruned(indexes, i => i.Where(o => Vector3.Transform(o.At, turn).Length() < 20), o => Vector3.Transform(o.At, turn).Length() < 20);
        Pruned(indexes, i => i.Where(o => Plane.DotCoordinate(floor, o.At) < 0), o => Plane.DotCoordinate(floor, o.At) < 0);
    }

    [Fact]
    public void A_declared_range_prunes_by_patterns_on_a_live_and_a_saved_index()
    {
        string path = Path.GetTempFileName();
        LivePointIndex<Order> live = Orders[100..].ToLivePointIndex(o => o.Placed, o => o.Price, o => o.Stock);
        Array.ForEach(Orders[..100], live.Add);
        Indexes[0].Save(path);
        ScarceRange range = Scarce(Start.AddDays(100));

        using (MappedPointIndex<Order> mapped = PointIndex.Open<Order>(path))
        using (MappedPointIndex<Order> supplied = PointIndex.Open(path, Orders, o => o.Placed, o => o.Price, o => o.Stock))
        {
            Assert.All<PointQuery<Order>>([live, mapped, supplied], index => Pruned([index], i => i.Where(range), o => range.Contains(o)));
        }

        File.Delete(path);
        Pruned(Indexes, i => i.Where(range), o => range.Contains(o));
    }

    [Fact]
    public void A_member_with_no_order_is_refused()
    {
        Expression<Func<Star, object?>> name = s => s.Name;

        Assert.Contains("'String', which cannot be a coordinate", Assert.Throws<ArgumentException>(() => Sky.Uniform.Items.ToPointIndex(name)).Message);
    }

    [GeneratedRange]
    private static bool Scarce(Order o, DateTime? before) => o is { Stock: null or < 5, Price: > 80m } || (o.Stock is int n && n > 98 && o.Placed < before);

    private static Order[] Generate()
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, 30_000).Select(_ => new Order(
            Start.AddDays(random.Next(365)).AddTicks(random.Next(-1, 2)),
            (random.Next(1000) / 10m) + (random.Next(-1, 2) * 1e-25m),
            random.Next(20) == 0 ? null : random.Next(100),
            random.Pick<double?>(null, double.NaN, 0, 4, 5, 6),
            random.Next(9) == 0 ? null : new DateTimeOffset(Start.AddDays(random.Next(365)), TimeSpan.FromHours(random.Next(-4, 0))),
            new(random.Next(100), random.Next(100), random.Next(100))))];
    }

    /// <summary>The default index of all the orders, and then one of fewer in each setup.</summary>
    private static PointIndex<Order>[] Each(Func<Order[], PointIndexOptions, PointIndex<Order>> build) =>
        [build(Orders, new()), .. Setups.All.Select(options => build(Orders[..3000], options))];

    /// <summary>Every index gives the scan's answer, and the first tests at most a share of its points.</summary>
    private static void Pruned(PointQuery<Order>[] indexes, Filter compiled, Expression<Func<Order, bool>> tree, double most = 0.3)
    {
        Assert.All([Both(indexes, compiled, tree), indexes[0].Where(tree).Explain()], stats =>
        {
            Assert.Empty(stats.UnindexedVariables);
            Assert.InRange(stats.PointsTested, 0, most * Orders.Length);
            Assert.InRange(stats.ItemsTested, 0, 0.1 * Orders.Length);
        });
    }

    private static QueryStats Both(PointQuery<Order>[] indexes, Filter compiled, Expression<Func<Order, bool>> tree)
    {
        Func<Order, bool> predicate = tree.Compile();
        Assert.All(indexes, index =>
        {
            HashSet<Order> expected = [.. index.AsEnumerable().Where(predicate)];
            Assert.True(expected.SetEquals(compiled(index)), $"Compiled, {tree} differs.");
            Assert.True(expected.SetEquals(index.Where(tree)), $"Interpreted, {tree} differs.");
        });
        return compiled(indexes[0]).Explain();
    }

    internal readonly record struct Order(DateTime Placed, decimal Price, int? Stock, double? Depth, DateTimeOffset? Shipped, Vector3 At)
    {
        public DateOnly Day => DateOnly.FromDateTime(Placed);

        public TimeOnly Time => new((int)At.X % 24, 0);

        public DayOfWeek Weekday => Placed.DayOfWeek;

        public Half Weight => (Half)At.Y;
    }
}
