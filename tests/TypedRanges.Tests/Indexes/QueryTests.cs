using CsCheck;

namespace TypedRanges.Tests;

public partial class QueryTests
{
    private static readonly PointIndex<Star> Index = Sky.Uniform.Indexes.First();

    [Fact]
    public void Every_query_agrees_with_the_scan_for_any_number_of_points()
    {
        Gen.Select(Gen.Int[0, 600], Gen.Int, Gen.Int[0, 30]).Sample(
            (count, seed, tenths) =>
            {
                Subject<Star> sky = Sky.Of(Sky.Generate(count, random => random.Number(awkwardShare: 0.01), seed));
                sky.Agrees(Regions.Ball(0.1, -0.2, 0.3, tenths / 10.0));
                sky.Agrees(Regions.Torus(1, tenths / 20.0).Not());
            },
            seed: "0000000000a1",
            iter: 60,
            threads: 1);
    }

    [Fact]
    public void A_ball_through_one_of_the_points_agrees_with_the_scan()
    {
        var random = new Random(2);
        for (int i = 0; i < 100; i++)
        {
            (Star centre, Star rim) = (random.Pick(Sky.Hostile.Items), random.Pick(Sky.Hostile.Items));
            double radius = Math.Sqrt(Math.Pow(rim.X - centre.X, 2) + Math.Pow(rim.Y - centre.Y, 2) + Math.Pow(rim.Z - centre.Z, 2));
            Sky.Hostile.Agrees(Regions.Ball(centre.X, centre.Y, centre.Z, radius));
            Sky.Hostile.Agrees(Regions.OpenBall(centre.X, centre.Y, centre.Z, radius).Not());
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(8)]
    public void An_index_of_any_dimension_agrees_with_the_scan(int dimensions)
    {
        var random = new Random(dimensions);
        var rows = new Subject<double[]>(
            Enumerable.Range(0, 5000).Select(_ => Enumerable.Range(0, 8).Select(_ => random.Number(awkwardShare: 0.001)).ToArray()),
            [.. Enumerable.Range(0, dimensions).Select<int, System.Linq.Expressions.Expression<Func<double[], double>>>(axis => row => row[axis])]);

        QueryStats stats = rows.Agrees(Hypersphere(new double[8], 2));

        Assert.Equal(8 - dimensions, stats.UnindexedVariables.Count);
        Assert.InRange(stats.Count, 1, 4999);
    }

    [Fact]
    public void A_hit_in_a_whole_cell_is_not_forgotten_among_leaves_that_have_none()
    {
        // Only the first leaf is inside. Another, in a later node, straddles the second interval.
        double[] values = [.. Enumerable.Range(0, 2048).Select(i => (double)i)];
        var subject = new Subject<double>(values, x => x);

        Assert.Equal(32, subject.Agrees(Formula.Parse<double>("item < 31.5 || 1000.2 < item < 1000.4")).Count);
    }

    [Fact]
    public void Copying_indices_leaves_the_rest_of_the_buffer_alone()
    {
        int[] buffer = [.. Enumerable.Repeat(-1, 2000)];

        int count = Index.CopyIndicesTo(Regions.Ball(1, 2, 3, 4), buffer);

        Assert.InRange(count, 100, 1900);
        Assert.Equal(Enumerable.Range(0, 2000).Select(i => i >= count), buffer.Select(position => position == -1));
    }

    [Fact]
    public void A_weight_outside_the_range_does_not_reach_a_sum()
    {
        Regions.BallRange ball = Regions.Ball(1, 2, 3, 4);

        Assert.True(Index.Summarize(s => ball.Contains(s) ? 1 : double.NaN).TryFold(ball, out double sum));
        Assert.Equal(Index.Count(ball), sum);
    }

    [Fact]
    public void A_cell_inside_the_range_is_counted_without_testing_its_points()
    {
        QueryStats stats = Index.Explain(Regions.Ball(0, 0, 0, 100));

        Assert.Equal((20_000, 0), (stats.Count, stats.PointsTested));
        Assert.InRange(stats.CellsTested, 1, 8);
    }

    [Fact]
    public void A_cell_inside_the_range_is_folded_without_visiting_its_points()
    {
        int calls = 0;
        PointSummary<Star, double> heaviest = Index.Summarize(s => s.Mass, (a, b) => Math.Max(a, b) + (0 * calls++));
        calls = 0;

        Assert.True(heaviest.TryFold(Regions.Ball(0, 0, 0, 100), out double mass));

        Assert.Equal(99, mass);
        Assert.InRange(calls, 1, 7);
    }

    [Fact]
    public void A_fold_needs_no_identity()
    {
        PointSummary<Star, string> first = Index.Summarize(s => s.Name, (a, b) => a.CompareTo(b, StringComparison.Ordinal) < 0 ? a : b);
        Regions.BallRange ball = Regions.Ball(1, 2, 3, 4);

        Assert.True(first.TryFold(ball, out string? name));
        Assert.Equal(Sky.Uniform.Items.Where(ball.Contains).Select(s => s.Name).Min(StringComparer.Ordinal), name);
        Assert.False(first.TryFold(Regions.Ball(99, 0, 0, 1), out _));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(700)]
    public void CopyIndicesTo_fills_a_short_buffer_and_returns_the_full_count(int room)
    {
        Regions.BallRange ball = Regions.Ball(0, 0, 0, 8);
        int[] buffer = [.. Enumerable.Repeat(-1, room + 1)];

        Assert.Equal(Sky.Uniform.Items.Count(ball.Contains), Index.CopyIndicesTo(ball, buffer.AsSpan(0, room)));
        Assert.Equal(room, buffer.Take(room).Distinct().Count(i => ball.Contains(Sky.Uniform.Items[i])));
        Assert.Equal(-1, buffer[room]);
    }

    [Fact]
    public void Where_composes_with_itself_and_with_LINQ()
    {
        (Regions.BallRange ball, Regions.BowlRange bowl) = (Regions.Ball(0, 0, 0, 6), new(0.5));
        Star[] expected = [.. Sky.Uniform.Items.Where(ball.Contains).Where(bowl.Contains)];

        PointQuery<Star> query = Index.Where(ball).Where(bowl);

        Assert.Equal(expected.Select(s => s.Name).Order(), query.Select(s => s.Name).Order());
        Assert.Equal((expected.Length, true), (query.Count(), query.Any()));
    }

    [Fact]
    public void Where_searches_only_when_it_is_enumerated()
    {
        PointQuery<Star> query = Index.Where(Positive(-1));

        Assert.Throws<ArgumentOutOfRangeException>(() => query.ToList());
    }

    [Fact]
    public void An_index_enumerates_its_own_copy_of_the_items()
    {
        Star[] stars = Sky.Generate(100, random => random.NextDouble());
        PointIndex<Star> index = stars.ToPointIndex(s => s.X);
        HashSet<Star> original = [.. stars];

        Array.Clear(stars);

        Assert.Equal(original, [.. index]);
        Assert.Equal(100, index.Count());
    }

    [Fact]
    public void A_count_allocates_nothing()
    {
        int[] buffer = new int[100];
        (Formula<Star> formula, Shape shape) = (Formula.Parse<Star>("x * y < 1"), Shape.Cone([0, 0, 0], [5, 5, 5], 2));
        int Run() => Index.Count(Regions.Ball(1, 2, 3, 4)) + Index.Count(Regions.Torus(5, 1).And(new Regions.BowlRange(0.01).Not()))
            + Index.CopyIndicesTo(Regions.Ball(1, 2, 3, 4), buffer) + (Index.Any(Regions.Torus(5, 1)) ? 1 : 0) + Index.Count(formula) + Index.Count(shape);
        int expected = Run();

        long before = GC.GetAllocatedBytesForCurrentThread();
        int count = Run();

        Assert.Equal((expected, before), (count, GC.GetAllocatedBytesForCurrentThread()));
    }

    [Fact]
    public void A_member_that_the_index_lacks_is_tested_on_the_survivors_and_Explain_says_so()
    {
        var flat = new Subject<Star>(Sky.Uniform.Items, s => s.X, s => s.Y);

        QueryStats stats = flat.Agrees(Regions.Ball(0, 0, 0, 2));

        Assert.Equal(["Z"], stats.UnindexedVariables);
        Assert.Equal(flat.Items.Count(s => (s.X * s.X) + (s.Y * s.Y) <= 4), stats.ItemsTested);
        Assert.Matches(@"^\d+ of 20,000 points inside; tested [\d,]+ cells and [\d,]+ points, \d+ of them item by item; not in the index: Z$", stats.ToString());
    }

    [GeneratedRange]
    private static bool Hypersphere(double[] p, double[] centre, double r)
    {
        double sum = 0;
        for (int i = 0; i < 8; i++)
        {
            double d = p[i] - centre[i];
            sum += d * d;
        }

        return sum <= r * r;
    }

    [GeneratedRange]
    private static bool Positive(Star p, double r)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(r);
        return p.X < r;
    }
}
