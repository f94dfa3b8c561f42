using System.Numerics;
using ReleasedLibrary;

namespace TypedRanges.Tests;

/// <summary>Runs a library that release 0.1.0 compiled on the current runtime. README.md says how it was made.</summary>
public partial class ReleasedLibraryTests
{
    private static readonly Subject<Spot> Uniform = Spots(6000, random => (random.NextDouble() * 6) - 3);

    /// <summary>Tenths and their neighbours, which lie on the boundaries below, among NaN, infinities and extremes.</summary>
    private static readonly Subject<Spot> Hostile = Spots(2000, random => random.Number(awkwardShare: 0.02));

    private static readonly Subject<Spot>[] Both = [Uniform, Hostile];

    [Fact]
    public void A_ball_still_prunes()
    {
        QueryStats stats = Uniform.Agrees(Inequalities.Ball(0, 0, 0, 1), p => InBall(p, 1));

        Assert.InRange(stats.PointsTested, 1, Uniform.Items.Length / 3);
        Assert.Equal(0, stats.ItemsTested);
    }

    [Fact]
    public void A_ball_along_the_points_sphere_is_still_decided_by_polynomials()
    {
        Subject<Spot> sphere = Of(Sky.Generate(20_000, random => random.NextDouble() - 0.5)
            .Select(s => (Star: s, Length: Math.Sqrt((s.X * s.X) + (s.Y * s.Y) + (s.Z * s.Z))))
            .Select(p => new Spot(5e-4 + (p.Star.X / p.Length), p.Star.Y / p.Length, p.Star.Z / p.Length)));
        Inequalities.BallRange ball = Inequalities.Ball(0, 0, 0, 1);

        Assert.InRange(sphere.Agrees(ball, p => InBall(p, 1)).Count, 9000, 11_000);
        Assert.InRange(sphere[Partitioning.Auto].Explain(ball).PointsTested, 1, 8000);
    }

    [Fact]
    public void Points_within_ulps_of_a_boundary_fall_on_their_own_side()
    {
        var random = new Random(5);
        double Near(double value) => Awkward.Nudge(value, random.Next(-2, 3));
        Subject<Spot> ring = Of(Enumerable.Range(0, 500).Select(i => new Spot(Near(Math.Cos(i)), Math.Sin(i), 0)));

        Assert.InRange(ring.Agrees(Inequalities.Ball(0, 0, 0, 1), p => InBall(p, 1)).Count, 100, 400);
        Assert.InRange(ring.Agrees(Inequalities.ExactDisk(3), p => Squared(p.X) + Squared(p.Y) <= 1.0).Count, 100, 400);
    }

    [Fact]
    public void Formulas_mean_their_arithmetic_in_doubles()
    {
        Agrees(Inequalities.Ball(0, 0, 0, 1.5), p => InBall(p, 1.5));
        Agrees(Inequalities.Torus(1, 0.5), InTorus);
        Agrees(
            Inequalities.Quintic(0.5),
            p => -(p.X * p.X * p.X) + ((0.5 - p.Y) * p.Z * 2) > ((0.5 + p.X) * p.Y / 4) - (p.Z * p.Z * p.Z * p.Z * p.Z));
        Agrees(
            Inequalities.Creased(0.5),
            p => Math.Min(Math.Min(Math.Abs(p.X), p.Y), 0.5) < Math.Max(p.Z, 0.5 / p.Y) || Math.Sqrt(p.X * p.Y) >= p.X / p.Z);
        Agrees(Inequalities.Level(0.5), p => p.X + p.Y == 0.5 || (p.X != p.Z && p.Y < -0.5));
    }

    [Fact]
    public void Exact_formulas_mean_their_arithmetic_in_fractions()
    {
        Agrees(Inequalities.ExactDisk(4), p => 9.0 * (Squared(p.X) + Squared(p.Y)) <= 16.0);
        Agrees(Inequalities.ExactCubic(1), p => -(Squared(p.X) * p.X) + ((Fraction)p.Y / 3.0) < p.Z * ((Fraction)p.X - 1.0));
        Agrees(Inequalities.ExactSaddle(2), p => ((Fraction)p.X * p.Y / 3.0) + ((Fraction)p.Z * 2.0) <= 0.5 - (Fraction)p.Y);
        Agrees(Inequalities.ExactApart(2), p => (((Fraction)p.X / p.Y) - 2.0).Sign() is < 0 or > 0);
        Agrees(
            Inequalities.ExactCreased(0.5),
            p => Fraction.Min(Fraction.Abs(p.X), p.Y) >= Fraction.Max(p.Z, 0.5) || ((Fraction)p.X + p.Y - 0.5).Sign() is 0);
    }

    [Fact]
    public void Methods_and_lambda_fields_mean_their_bodies()
    {
        Agrees(new Bodies.BowlRange(0.5), InBowl);
        Agrees(Bodies.Stepped(0.5), p => (p.X > 0.5 ? p.Y : -p.Z) <= Math.Clamp(p.X, -1, 1));
        Agrees(Bodies.Powers(2), p => Math.Pow(p.X, 3) + Math.Pow(p.Y, 2) <= 2 * p.Z);
        Agrees(Bodies.Named(0.5), p => p.X < 0.5 && p.Name.StartsWith('A'));
        Agrees(Bodies.Hyperbola<Spot>(0.5), p => p.X * p.Y <= 0.5);
    }

    [Fact]
    public void A_range_that_is_not_ready_leaves_every_point_to_its_predicate()
    {
        Agrees(Bodies.Share(7, 0.5), p => p.X > 0.5 && p.Y < 1);
        Agrees(default(Inequalities.BallRange).Not(), p => !InBall(p, 0));
        Assert.Equal(0, Uniform.Agrees(Bodies.Share(0, 99), _ => false).Count);
        Assert.All(Uniform.Indexes, index => Assert.Throws<DivideByZeroException>(() => index.Count(Bodies.Share(0, 0))));
    }

    [Theory]
    [InlineData(1f, 0)]
    [InlineData(1f, 0.02)]
    [InlineData(1e-22f, 0)]
    [InlineData(1e19f, 0)]
    public void Floats_and_vectors_agree_with_a_point_on_the_boundary(float scale, double awkwardShare)
    {
        IEnumerable<Star> stars = Sky.Generate(1000, random => random.Number(awkwardShare));
        var cloud = new Subject<Vector3>(
            stars.Select(s => new Vector3((float)s.X, (float)s.Y, (float)s.Z) * scale), v => v.X, v => v.Y, v => v.Z);
        static float Saddle(Vector3 v) => (v.X * v.Y) - (v.Z / 3);
        static float Powers(Vector3 v) => MathF.Pow(v.X, 3) + MathF.Pow(v.Y, 2);

        foreach ((Vector3 a, Vector3 rim) in cloud.Items.Take(4).Zip(cloud.Items.Skip(4)))
        {
            cloud.Agrees(Bodies.Saddle(Saddle(rim)), v => Saddle(v) <= Saddle(rim));
            cloud.Agrees(Bodies.SinglePowers(Powers(rim)), v => Powers(v) <= Powers(rim));
            cloud.Agrees(Bodies.Near(a, Vector3.Distance(rim, a)), v => Vector3.Distance(v, a) <= Vector3.Distance(rim, a));
            cloud.Agrees(Bodies.Facing(a, Vector3.Dot(rim, a)), v => Vector3.Dot(v, a) >= Vector3.Dot(rim, a));
        }
    }

    [Theory]
    [InlineData(0L)]
    [InlineData(1L << 60)]
    public void Integers_wrap_and_truncate(long start)
    {
        var random = new Random(3);
        int Whole() => random.Next(30) == 0 ? random.Pick(int.MinValue, int.MaxValue, 46_341, -65_536) : random.Next(-20, 21);
        long Time() => random.Next(30) == 0 ? random.Pick(long.MinValue, long.MaxValue) : start + random.Next(-60, 61);
        IEnumerable<Tick> items = Enumerable.Range(0, 2000).Select(_ => new Tick(Whole(), Whole(), Time(), Time()));
        var ticks = new Subject<Tick>(items, t => t.A, t => t.B, t => t.Time, t => t.End);

        ticks.Agrees(Bodies.Product(12), t => (t.A * t.B) + t.A <= 12);
        ticks.Agrees(Bodies.Bucket(7, 0), t => t.A / 7 == 0);
        ticks.Agrees(Bodies.Bucket(-3, 2), t => t.A / -3 == 2);
        ticks.Agrees(Bodies.Late(start), t => t.Time - start > 3L * t.B);
        ticks.Agrees(Bodies.Drifting(1.5, start), t => t.Time - (1.5 * t.A) <= start);
        ticks.Agrees(Bodies.Open(), t => t.Time < t.End);
    }

    [Fact]
    public void Combinations_made_in_the_library_hold()
    {
        static bool Expected(Spot p) => (InBall(p, 1.5) && !InBowl(p)) || InTorus(p);

        Agrees(Combinations.Typed(1.5), Expected);
        Agrees(Combinations.Boxed(1.5), Expected);
    }

    [Fact]
    public void Its_ranges_combine_with_current_ranges_and_shapes()
    {
        Inequalities.BallRange ball = Inequalities.Ball(0, 0, 0, 1.5);
        Shape box = Shape.Box([-1, -1, -1], [1, 1, 1]);
        static bool InBox(Spot p) => Math.Abs(p.X) <= 1 && Math.Abs(p.Y) <= 1 && Math.Abs(p.Z) <= 1;

        Agrees(ball.And(Twisted(0.5)), p => InBall(p, 1.5) && IsTwisted(p));
        Agrees(((IRange<Spot>)Twisted(0.5)).Or(ball.Not()), p => IsTwisted(p) || !InBall(p, 1.5));
        foreach (Subject<Spot> subject in Both)
        {
            // A shape has a meaning only in a query.
            foreach (PointIndex<Spot> index in subject.Indexes)
            {
                Assert.Equal(subject.Items.Count(p => InBall(p, 1.5) && !InBox(p)), index.Count(ball.And(box.Not())));
                subject.Agrees(index.Where(box.Or(Inequalities.Torus(1, 0.5))), p => InBox(p) || InTorus(p));
                subject.Agrees(index.Where(Twisted(0.5)).Where(ball).Where(box), p => IsTwisted(p) && InBall(p, 1.5) && InBox(p));
            }
        }
    }

    [Fact]
    public void A_wrapper_written_by_hand_complements_released_and_current_ranges()
    {
        Agrees(new Complement<Spot>(Inequalities.Torus(1, 0.5)), p => !InTorus(p));
        Agrees(new Complement<Spot>(Twisted(0.5)), p => !IsTwisted(p));
        Agrees(Twisted(0.5).And(new Complement<Spot>(Inequalities.Torus(1, 0.5))), p => IsTwisted(p) && !InTorus(p));
    }

    [Theory]
    [InlineData(-7)]
    [InlineData(0.5)]
    [InlineData(7)]
    [InlineData(double.NaN)]
    public void Intercepted_lambdas_agree_with_the_scan(double a)
    {
        var queries = new Queries(a);
        foreach (Subject<Spot> subject in Both)
        {
            Spot[] items = subject.Items;
            Spot[] beyond = [.. items.Where(p => p.X * 0.5 > a).DefaultIfEmpty()];
            foreach (PointIndex<Spot> index in subject.Indexes)
            {
                Assert.Equal(items.Count(p => (p.X * p.X) + (p.Y * p.Y) <= a * a), Queries.CountInDisk(index, a));
                subject.Agrees(Queries.WhereAbove(index, a), p => p.Z > 2 * a * p.X * p.Y);
                Assert.Contains(Queries.FirstBeyond(index, a), beyond);
                Assert.Equal(items.Any(p => p.X + p.Y > a), queries.AnyBeyond(index));
                Assert.Equal(items.All(p => p.X + p.Y <= a), queries.AllWithin(index));
            }
        }
    }

    [Fact]
    public void A_range_still_describes_itself()
    {
        Bodies.BowlRange bowl = new(0.5);

        Assert.Equal("Bowl(a: 0.5): Z >= a * (X^2 + Y^2)", bowl.ToString());
        Assert.Equal((2, 1), (bowl.Degree, bowl.InequalityCount));
    }

    /// <summary>Checks a range directly, boxed and through <c>Where</c>, on ordinary points and on hostile ones.</summary>
    private static void Agrees<TRange>(TRange range, Func<Spot, bool> predicate)
        where TRange : IRange<Spot>
    {
        foreach (Subject<Spot> subject in Both)
        {
            // A slow oracle runs once for each point.
            Func<Spot, bool> expected = subject.Items.Where(predicate).ToHashSet().Contains;
            subject.Agrees(range, expected);
            subject.Agrees<IRange<Spot>>(range, expected);
            Assert.All(subject.Indexes, index => subject.Agrees(index.Where(range), expected));
        }
    }

    private static Subject<Spot> Spots(int count, Func<Random, double> coordinate) =>
        Of(Sky.Generate(count, coordinate).Select(s => new Spot(s.X, s.Y, s.Z, s.Name)));

    private static Subject<Spot> Of(IEnumerable<Spot> spots) => new(spots, p => p.X, p => p.Y, p => p.Z);

    private static Fraction Squared(Fraction value) => value * value;

    private static bool InBall(Spot p, double r) => (p.X * p.X) + (p.Y * p.Y) + (p.Z * p.Z) <= r * r;

    private static bool InBowl(Spot p) => p.Z >= 0.5 * ((p.X * p.X) + (p.Y * p.Y));

    private static bool InTorus(Spot p)
    {
        double ring = (p.X * p.X) + (p.Y * p.Y);
        double sum = ring + (p.Z * p.Z) + 1 - 0.25;
        return sum * sum <= 4 * ring;
    }

    private static bool IsTwisted(Spot p) => (p.X * p.Y) + (p.Y * p.Z) <= 0.5;

    [Inequality("x * y + y * z <= a")]
    private static partial bool Twisted(Spot p, double a);
}
