using System.Linq.Expressions;
using System.Numerics;

namespace TypedRanges.Tests;

/// <summary>A range's variable must bind to the selector that reads the same value, and to no other.</summary>
public partial class PathTests
{
    private static readonly int[] Numbers = [.. Enumerable.Range(0, 2000)];

    private enum Level : byte
    {
        Low = 3,
    }

    private interface IHasX
    {
        double X { get; }
    }

    internal interface IAxis<TTag>
    {
        double Value { get; }
    }

    [Fact]
    public void Two_interfaces_of_one_name_have_two_paths()
    {
        Place[] places = [.. Numbers.Select(i => new Place(-i, i))];
        PointIndex<Place> one = places.ToPointIndex(p => ((IAxis<int>)p).Value);
        PointIndex<Place> both = places.ToPointIndex(p => ((IAxis<int>)p).Value, p => ((IAxis<string[]>)p).Value);
        Expression<Func<Place, bool>> tree = p => ((IAxis<string[]>)p).Value >= 1990 && ((IAxis<int>)p).Value < 0;

        Assert.Equal((10, 10), (one.Count(p => ((IAxis<string[]>)p).Value >= 1990), one.Count(tree)));
        Assert.All(
            [both.Where(p => ((IAxis<string[]>)p).Value >= 1990 && ((IAxis<int>)p).Value < 0).Explain(), both.Where(tree).Explain()],
            stats => Assert.Equal((10, 0), (stats.Count, stats.ItemsTested)));
    }

    [Fact]
    public void A_file_that_names_such_an_interface_by_its_bare_name_still_opens()
    {
        Place[] places = [.. Numbers.Select(i => new Place(-i, i))];
        string path = Path.GetTempFileName();
        places.ToPointIndex(("IAxis`1:Value", p => p.B)).Save(path);

        using (MappedPointIndex<Place> opened = PointIndex.Open(path, places, p => ((IAxis<string[]>)p).Value))
        {
            QueryStats stats = opened.Where(p => ((IAxis<string[]>)p).Value >= 1990).Explain();
            Assert.Equal((10, 0), (stats.Count, stats.ItemsTested));
        }

        Assert.Throws<InvalidDataException>(() => PointIndex.Open(path, places, p => ((IAxis<int>)p).Value));
        File.Delete(path);
    }

    [Fact]
    public void A_selectors_captured_key_is_read_once()
    {
        double[] first = [1, 100];
        int axis = 0;
        LivePointIndex<double[]> live = new[] { first }.ToLivePointIndex(p => p[axis]);

        axis = 1;
        live.Add([2, 200]);

        Assert.Equal((2, true), (live.Count(p => p[0] < 10), live.Remove(first)));
    }

    [Fact]
    public void A_conversion_that_names_a_method_is_not_a_cast()
    {
        ParameterExpression x = Expression.Parameter(typeof(double));
        Expression up = Expression.Convert(x, typeof(double), typeof(Math).GetMethod(nameof(Math.Ceiling), [typeof(double)]));
        double[] items = [.. Numbers.Select(i => i / 2000.0)];
        var tree = Expression.Lambda<Func<double, bool>>(Expression.GreaterThan(up, Expression.Constant(0.5)), x);

        Assert.Equal(1999, items.ToPointIndex(item => item).Count(tree));
        Assert.Throws<ArgumentException>(() => items.ToPointIndex(Expression.Lambda<Func<double, double>>(up, x)));
    }

    [Fact]
    public void Nested_members_bind() => AssertBinds(new(Numbers.Select(i => new Body(new(i, -i, 0))), b => b.Position.X, b => b.Position.Y), Nested(), "Position.X", "Position.Y");

    [Fact]
    public void The_item_itself_binds() => AssertBinds(new Subject<int>(Numbers, i => i), Itself(), "item");

    [Fact]
    public void Tuple_elements_bind_whatever_their_names() =>
        AssertBinds(new Subject<(double A, double B)>(Numbers.Select(i => ((double)i, 1.0)), t => t.A, t => t.B), Pair(), "Item1", "Item2");

    [Fact]
    public void The_eighth_element_of_a_tuple_binds() =>
        AssertBinds(new Subject<(int, int, int, int, int, int, int, int Last)>(Numbers.Select(i => (0, 0, 0, 0, 0, 0, 0, i)), t => t.Last), Eighth(), "Rest.Item1");

    [Fact]
    public void List_elements_bind() => AssertBinds(new Subject<List<float>>(Numbers.Select(i => new List<float> { 0, i }), p => p[1]), Listed(), "[1]");

    [Fact]
    public void Dictionary_entries_bind() =>
        AssertBinds(new Subject<Dictionary<string, double>>(Numbers.Select(i => new Dictionary<string, double> { ["x"] = i }), p => p["x"]), Keyed(), "[\"x\"]");

    [Fact]
    public void Decimals_and_enums_bind() =>
        AssertBinds(new Subject<(decimal Price, Level Level)>(Numbers.Select(i => (i / 10m, (Level)(i / 100))), t => (double)t.Price, t => (byte)t.Level), Priced(), "Item1", "Item2");

    [Fact]
    public void Longs_that_no_double_holds_are_pruned_and_told_apart()
    {
        const long Noon = 638_000_000_000_000_001;
        var times = new Subject<DateTime>(Enumerable.Range(-50_000, 100_000).Select(i => new DateTime(Noon + (7 * i))), t => t.Ticks);

        QueryStats stats = times.Agrees(Between(new DateTime(Noon), new DateTime(Noon + 70_000)));

        Assert.Equal(10_001, stats.Count);
        Assert.InRange(stats.PointsTested, 1, 1500);
    }

    [Fact]
    public void A_member_reached_through_an_interface_binds_if_it_is_the_same_member() =>
        AssertBinds(new Subject<Plain>(Numbers.Select(i => new Plain(i)), p => p.X), PlainViaInterface(), "X");

    [Fact]
    public void A_generic_range_binds_to_a_selector_through_its_interface() =>
        AssertBinds(new Subject<Masked>(Numbers.Select(i => new Masked(i)), p => ((IHasX)p).X), Generic<Masked>(), "IHasX:X");

    [Fact]
    public void A_hidden_member_of_the_same_name_does_not_bind()
    {
        var masked = new Subject<Masked>(Numbers.Select(i => new Masked(i)), p => p.X);

        Assert.Equal(["IHasX:X"], masked.Agrees(Generic<Masked>()).UnindexedVariables);
        Assert.Equal(["Origin:X"], masked.Agrees(ViaBase()).UnindexedVariables);
    }

    private static void AssertBinds<T>(Subject<T> subject, IRange<T> range, params string[] paths)
    {
        QueryStats stats = subject.Agrees(range);

        Assert.Equal(paths, range.Variables);
        Assert.Equal(paths, subject.Indexes.First().Coordinates);
        Assert.InRange(stats.Count, 1, 1999);
        Assert.InRange(stats.PointsTested, 0, 300);
    }

    [Inequality("position.x - p.Position.Y < 100")]
    private static partial bool Nested(Body p);

    [Inequality("i < 100")]
    private static partial bool Itself(int i);

    [Inequality("lon < 100 * lat")]
    private static partial bool Pair((double Lon, double Lat) p);

    [Inequality("p[1] < 100")]
    private static partial bool Listed(List<float> p);

    [GeneratedRange]
    private static bool Eighth((int, int, int, int, int, int, int, int H) p) => p.H < 100;

    [GeneratedRange]
    private static bool Keyed(Dictionary<string, double> p) => p["x"] < 100;

    [GeneratedRange]
    private static bool Priced((decimal Price, Level Level) p) => (double)p.Price > 0.3 && p.Level <= Level.Low;

    [GeneratedRange]
    private static bool Between(DateTime p, DateTime from, DateTime to) => p.Ticks >= from.Ticks && p.Ticks <= to.Ticks;

    [GeneratedRange]
    private static bool Generic<TPoint>(TPoint p)
        where TPoint : IHasX => p.X > -100;

    [GeneratedRange]
    private static bool PlainViaInterface(Plain p) => ((IHasX)p).X < 100;

    [GeneratedRange]
    private static bool ViaBase(Masked p) => ((Origin)p).X > -100;

    internal sealed record Place(double A, double B) : IAxis<int>, IAxis<string[]>
    {
        double IAxis<int>.Value => A;

        double IAxis<string[]>.Value => B;
    }

    private readonly record struct Plain(double X) : IHasX;

    private sealed record Body(Vector3 Position);

    private class Origin(double x)
    {
        public double X => x;
    }

    private sealed class Masked(double x) : Origin(-x), IHasX
    {
        public new double X => -base.X;

        double IHasX.X => base.X;
    }
}
