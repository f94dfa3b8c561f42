using System.Linq.Expressions;
using System.Numerics;

namespace TypedRanges.Tests;

/// <summary>Joins give the nested loop's pairs: compiled at the call site, interpreted, and parsed.</summary>
public class PairTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(0)]
    [InlineData(0.25)]
    [InlineData(0.5)]
    public void Pairs_within_a_distance_include_those_on_the_boundary(double r)
    {
        Expression<Func<Body, Body, bool>> near = (a, b) => ((a.X - b.X) * (a.X - b.X)) + ((a.Y - b.Y) * (a.Y - b.Y)) + ((a.Z - b.Z) * (a.Z - b.Z)) <= r * r;
        PairFormula<Body, Body> parsed = Formula.ParsePair<Body, Body>("(a.x - b.x)^2 + (a.y - b.y)^2 + (a.z - b.z)^2 <= r^2", ("r", 9)).With(("r", r));

        Assert.All(Crowd.Sets, views => views.Agrees(near.Compile(), index => index.Pairs((a, b) => Squared(a, b) <= r * r), index => index.Pairs(near), index => index.Pairs(parsed)));
    }

    [Fact]
    public void Spheres_of_different_radii_touch()
    {
        Expression<Func<Mote, Mote, bool>> touch = (a, b) => Vector3.Distance(a.Position, b.Position) <= a.Radius + b.Radius;

        PairStats work = Crowd.Motes.Agrees(
            touch.Compile(), index => index.Pairs((a, b) => Vector3.Distance(a.Position, b.Position) <= a.Radius + b.Radius), index => index.Pairs(touch));

        Assert.InRange(work.ItemsTested, 1, 900 * 899 / 2 / 4);
    }

    [Fact]
    public void A_predicate_that_is_not_symmetric_takes_the_lower_position_first()
    {
        Expression<Func<Body, Body, bool>> above = (a, b) => a.Z - b.Z > 4 * Math.Abs(a.X - b.X) && a.Y <= b.Y + a.R;

        Assert.All(Crowd.Sets, views => views.Agrees(
            above.Compile(), index => index.Pairs((a, b) => a.Z - b.Z > 4 * Math.Abs(a.X - b.X) && a.Y <= b.Y + a.R), index => index.Pairs(above)));
        Crowd.Grid.Agrees((a, b) => a.X < b.X - 1.5, index => index.Pairs((a, b) => a.X < b.X - 1.5));
    }

    [Fact]
    public void A_condition_that_cannot_prune_is_asked_in_order_about_the_pairs_that_survive()
    {
        PairStats work = Crowd.Grid.Agrees(
            (a, b) => Squared(a, b) < 0.3 && a.Tag < b.Tag && Math.Sinh(a.X) > Math.Cosh(b.Y),
            index => index.Pairs((a, b) => Squared(a, b) < 0.3 && a.Tag < b.Tag && Math.Sinh(a.X) > Math.Cosh(b.Y)));
        Crowd.Grid.Agrees((a, b) => Squared(a, b) < 0.3 && Math.Sinh(a.X) > Math.Cosh(b.Y), index => index.Pairs((a, b) => Squared(a, b) < 0.3 && Math.Sinh(a.X) > Math.Cosh(b.Y)));

        Assert.Equal(["Tag"], work.UnindexedVariables);
        Assert.InRange(work.ItemsTested, work.Count, 1100 * 1099 / 2 / 20);
    }

    [Fact]
    public void A_predicate_that_cannot_prune_at_all_is_asked_once_about_each_pair()
    {
        Func<Body, Body, bool> hidden = (a, b) => a.X - b.Y > 3.5;
        Expression<Func<Body, Body, bool>> asked = (a, b) => hidden(a, b);

        Assert.Equal(1100 * 1099 / 2, Crowd.Grid.Agrees(hidden, index => index.Pairs(asked)).ItemsTested);
    }

    [Fact]
    public void Negations_conditionals_and_quotients_keep_their_meaning_for_NaN()
    {
        Expression<Func<Body, Body, bool>> odd = (a, b) => !(Math.Abs(a.X - b.X) > 0.1) && (a.Y > b.Y ? a.Z / b.Z : b.Z * b.Y) >= 1;

        Assert.All(Crowd.Sets, views => views.Agrees(
            odd.Compile(), index => index.Pairs((a, b) => !(Math.Abs(a.X - b.X) > 0.1) && (a.Y > b.Y ? a.Z / b.Z : b.Z * b.Y) >= 1), index => index.Pairs(odd)));
    }

    [Fact]
    public void A_periodic_box_prunes()
    {
        static double Wrapped(double d) => Math.Min(Math.Abs(d), 1 - Math.Abs(d));
        Body[] bodies = Crowd.Bodies(5, 6000, random => random.NextDouble());
        View<Body>[] views = [new("Uniform", bodies.Index(), [.. bodies.Select((body, at) => (body, at))], bodies.Length)];

        PairStats work = views.Agrees(
            (a, b) => Math.Max(Math.Max(Wrapped(a.X - b.X), Wrapped(a.Y - b.Y)), Wrapped(a.Z - b.Z)) <= 0.03,
            index => index.Pairs((a, b) => Math.Max(Math.Max(Periodic(a.X, b.X), Periodic(a.Y, b.Y)), Periodic(a.Z, b.Z)) <= 0.03));

        Assert.InRange(work.PointsTested, 1, 100 * bodies.Length);
    }

    [Fact]
    public void Two_indexes_may_differ_in_type_size_and_coordinates()
    {
        Expression<Func<Mote, Body, bool>> sees = (m, b) => b.Z - m.Position.Z >= 3 * Math.Sqrt(((b.X - m.Position.X) * (b.X - m.Position.X)) + (b.Y * b.Y)) + m.Radius;
        PairFormula<Body, Mote> near = Formula.ParsePair<Body, Mote>("abs(a.x - b.position.y) + abs(a.z - b.position.x) <= b.radius");
        foreach ((View<Mote> motes, View<Body> bodies) in Crowd.Sets.Take(2).SelectMany(views => Crowd.Motes.Zip(views).Concat(Crowd.Motes.Reverse().Zip(views))))
        {
            NestedLoop.Agrees(
                motes,
                bodies,
                sees.Compile(),
                motes.Query.Pairs(bodies.Query, (m, b) => b.Z - m.Position.Z >= 3 * Math.Sqrt(((b.X - m.Position.X) * (b.X - m.Position.X)) + (b.Y * b.Y)) + m.Radius),
                motes.Query.Pairs(bodies.Query, sees));
            NestedLoop.Agrees(
                bodies, motes, (b, m) => Math.Abs(b.X - m.Position.Y) + Math.Abs(b.Z - m.Position.X) <= m.Radius, bodies.Query.Pairs(motes.Query, near));
        }
    }

    [Fact]
    public void An_index_with_itself_as_the_other_gives_both_orders_and_each_item_with_itself()
    {
        View<Body> view = Crowd.Grid[0];

        NestedLoop.Agrees(view, view, (a, b) => Squared(a, b) <= 0.09, view.Query.Pairs(view.Query, (a, b) => Squared(a, b) <= 0.09));
    }

    [Fact]
    public void A_few_items_against_many_prune_on_either_side()
    {
        PointIndex<Body> many = Crowd.Bodies(6, 100_000, random => random.NextDouble()).Distinct().Index();
        PointIndex<Body> few = Crowd.Bodies(7, 20, random => random.NextDouble()).Index();
        int expected = few.Sum(a => many.AsEnumerable().Count(b => Squared(a, b) <= 0.001));

        PairStats[] work = [few.Pairs(many, (a, b) => Squared(a, b) <= 0.001).Explain(Token), many.Pairs(few, (a, b) => Squared(a, b) <= 0.001).Explain(Token)];

        Assert.All(work, stats => Assert.Equal(expected, stats.Count));
        Assert.All(work, stats => Assert.InRange(stats.PointsTested + stats.CellsTested, 1, 20 * 600));
    }

    [Fact]
    public void A_side_may_be_empty()
    {
        PointIndex<Body> none = Array.Empty<Body>().Index();
        PointQuery<Body> some = Crowd.Grid[0].Query;
        PairFormula<Body, Body> always = Formula.ParsePair<Body, Body>("0 < 1");

        PairQuery<Body, Body>[] queries = [none.Pairs(always), none.Pairs(some, always), some.Pairs(none, always), some.Where(b => b.X > 9).Pairs(always), new Body[1].Index().Pairs(always)];

        Assert.All(queries, query => Assert.Equal((0, false, false), (query.LongCount(Token), query.Any(Token), query.AsEnumerable().Any())));
        Assert.Equal([0, 0, 1100, 1100, 1], queries.Select(query => query.CountEach(Token).Length));
        Assert.Empty(queries[0].Components(Token));
        Assert.Equal(Enumerable.Range(0, 1100), queries[3].Components(Token));
    }

    [Fact]
    public void Copies_of_one_point_are_paired_without_testing_their_pairs()
    {
        PointIndex<Body> copies = Enumerable.Repeat(new Body(1, 2, 3, 0, 0), 100_000).Index();
        PairQuery<Body, Body>[] queries = [copies.Pairs((a, b) => Squared(a, b) <= 0), copies.Pairs((a, b) => Squared(a, b) < 1), copies.Pairs((a, b) => a.X <= b.Y)];

        Assert.All(queries, query => Assert.Equal((4_999_950_000, 0), query.Explain(Token) is var stats ? (stats.Count, stats.PointsTested) : default));
        Assert.Equal(10_000_000_000, copies.Pairs(copies, (a, b) => a.X <= b.X).LongCount(Token));
        Assert.All(queries[0].CountEach(Token), count => Assert.Equal(99_999, count));
        Assert.All(queries[1].Components(Token), label => Assert.Equal(0, label));
        Assert.Equal([0, 4_999_950_000], queries[1].Histogram((a, b) => Squared(a, b), [-1, 0, 1], Token));
        Assert.Equal([4_999_950_000], queries[2].Histogram((a, b) => a.X - b.Y, [-1, 0], Token));
        Assert.Equal(10, queries[0].Take(10).Count());
    }

    [Fact]
    public void Copies_are_no_distance_apart_by_library_calls_too()
    {
        PointIndex<Vector3> copies = Enumerable.Repeat(new Vector3(1, 2, 3), 3000).ToPointIndex(p => p);
        PairQuery<Vector3, Vector3>[] queries =
        [
            copies.Pairs((a, b) => Vector3.Distance(a, b) <= 0),
            copies.Pairs((a, b) => Math.Pow(a.X - b.X, 2) + MathF.Pow(a.Y - b.Y, 2) <= 0),
        ];

        Assert.All(queries.Select(query => query.Explain(Token)), stats => Assert.Equal((3000 * 2999 / 2, 0), (stats.Count, stats.PointsTested)));
    }

    [Fact]
    public void Captured_variables_and_a_live_index_are_read_each_time_that_the_query_runs()
    {
        LivePointIndex<Body> live = Enumerable.Range(0, 10).Select(i => new Body(i, 0, 0, 0, 0)).ToLivePointIndex(b => b.X);
        double reach = 1;
        Expression<Func<Body, Body, bool>> near = (a, b) => Math.Abs(a.X - b.X) <= reach;
        PairQuery<Body, Body>[] queries = [live.Pairs((a, b) => Math.Abs(a.X - b.X) <= reach), live.Pairs(near)];
        Assert.All(queries, query => Assert.Equal(9, query.LongCount(Token)));

        reach = 2;
        live.Add(new(10, 0, 0, 0, 0));

        Assert.All(queries, query => Assert.Equal(19, query.LongCount(Token)));
    }

    [Fact]
    public void An_exception_or_a_cancellation_stops_every_thread_and_comes_out_as_itself()
    {
        PointIndex<Body> index = Crowd.Bodies(8, 50_000, random => random.NextDouble()).Index();
        using var source = new CancellationTokenSource();
        Func<bool> fail = () => throw new InvalidDataException();
        Func<bool> cancel = () => source.CancelAsync().IsFaulted;

        Assert.Throws<InvalidDataException>(() => index.Pairs((a, b) => a.X < b.X && fail() == a.Tag > 1).LongCount(Token));
        Assert.ThrowsAny<OperationCanceledException>(() => index.Pairs((a, b) => a.X < b.X && cancel() == a.Tag > 1).CountEach(source.Token));
        Assert.ThrowsAny<OperationCanceledException>(() => index.Pairs((a, b) => a.X < b.X).ForEachIndex((_, _) => Assert.Fail(), source.Token));
    }

    [Fact]
    public void Positions_are_given_on_the_calling_thread()
    {
        HashSet<int> threads = [];

        Crowd.Bodies(9, 20_000, random => random.NextDouble()).Index().Pairs((a, b) => Squared(a, b) < 1e-3).ForEachIndex((_, _) => threads.Add(Environment.CurrentManagedThreadId), Token);

        Assert.Equal([Environment.CurrentManagedThreadId], threads);
    }

    [Fact]
    public void Enumerating_allocates_the_same_however_many_pairs_there_are()
    {
        PointIndex<Body> index = Crowd.Bodies(10, 4000, random => random.NextDouble()).Index();
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Equal(4000 * 3999 / 2, index.Pairs((a, b) => Squared(a, b) < 9).AsEnumerable().Count());

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 500_000);
    }

    [Fact]
    public void Components_need_one_index() =>
        Assert.Contains("one index", Assert.Throws<InvalidOperationException>(() => Crowd.Grid[0].Query.Pairs(Crowd.Grid[1].Query, (a, b) => a.X < b.X).Components(Token)).Message);

    internal static double Squared(Body a, Body b) => ((a.X - b.X) * (a.X - b.X)) + ((a.Y - b.Y) * (a.Y - b.Y)) + ((a.Z - b.Z) * (a.Z - b.Z));

    private static double Periodic(double a, double b) => Math.Min(Math.Abs(a - b), 1 - Math.Abs(a - b));
}
