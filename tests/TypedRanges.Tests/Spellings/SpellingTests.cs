namespace TypedRanges.Tests;

/// <summary>However a range is written, it gives the scan's answer and prunes as the others do, in every tree at every width.</summary>
public partial class SpellingTests : Scratch
{
    private const double Radius = 0.4;

    /// <summary>
    /// Stars in a cube, a third of them within a few floats of one sphere. Some of those come in clumps that fill a leaf, so that
    /// cells too are nearly on the boundary. There are enough for several subtrees.
    /// </summary>
    private static readonly Subject<Star> Near = Sky.Of(Sky.Generate(24_000, random => random.NextDouble()).Concat(OnSphere()));

    public static TheoryData<string> Names => Balls.Names;

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_spelling_agrees_with_the_scan_at_the_boundary(string name)
    {
        (Func<PointQuery<Star>, PointQuery<Star>> query, Func<Star, bool> plain) = Balls.Around(0.5, 0.45, 0.55, Radius)[name];
        HashSet<Star> expected = [.. Near.Items.Where(plain)];

        Assert.All(Near.Indexes, index => Near.Agrees(query(index), expected.Contains));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_spelling_agrees_with_the_scan_among_awkward_numbers(string name)
    {
        (Func<PointQuery<Star>, PointQuery<Star>> query, Func<Star, bool> plain) = Balls.Around(0.1, -0.2, 0.3, 1.3)[name];

        Assert.All(Sky.Hostile.Indexes, index => Sky.Hostile.Agrees(query(index), plain));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_spelling_prunes_as_the_declared_ball_does(string name) => Assert.All(Sky.Uniform.Indexes, index =>
    {
        long declared = index.Explain(Regions.Ball(1, 2, 3, 4)).PointsTested;
        Assert.InRange(Balls.Around(1, 2, 3, 4)[name].Query(index).Explain().PointsTested, 1, declared * 1.25);
    });

    [Fact]
    public void Each_spelling_agrees_with_the_scan_on_live_and_mapped_indexes()
    {
        Star[] stars = Near.Items;
        LivePointIndex<Star> live = stars[..20_000].ToLivePointIndex(s => s.X, s => s.Y, s => s.Z);
        live.AddRange(stars[20_000..^100], cancellationToken: TestContext.Current.CancellationToken);
        Array.ForEach(stars[^100..], live.Add);
        Array.ForEach(stars[..500], star => live.Remove(star));
        stars[500..].ToPointIndex(s => s.X, s => s.Y, s => s.Z).Save(File1);
        using MappedPointIndex<Star> mapped = PointIndex.Open(File1, stars[500..], s => s.X, s => s.Y, s => s.Z);

        foreach ((Func<PointQuery<Star>, PointQuery<Star>> query, Func<Star, bool> plain) in Balls.Around(0.5, 0.45, 0.55, Radius).Values)
        {
            HashSet<Star> expected = [.. stars[500..].Where(plain)];
            Assert.All((PointQuery<Star>[])[query(live), query(mapped)], found => Assert.Equal(
                (expected.Count, true, true, true),
                (found.Count(), expected.SetEquals(found), expected.SetEquals(found.ToList()), expected.SetEquals(found.ToArray()))));
        }
    }

    [Fact]
    public void The_centred_form_reaches_every_spelling_of_a_quartic() => Assert.All(Sky.Uniform.Indexes, index =>
    {
        Regions.TorusRange torus = Regions.Torus(6, 1);
        PointQuery<Star>[] spellings =
        [
            index.Where<IRange<Star>>(torus),
            index.Where(torus.Not().Not()),
            index.Where(Formula.Parse<Star>("(x^2 + y^2 + z^2 + 36 - 1)^2 <= 144 * (x^2 + y^2)")),
            index.Where(PoweredTorus()),
            from p in index where Math.Pow(p.X * p.X + p.Y * p.Y + p.Z * p.Z + 35, 2) <= 144 * (p.X * p.X + p.Y * p.Y) select p,
        ];

        // No estimate has a margin for a value this large, so here there are intervals alone.
        long plain = index.Explain(Formula.Parse<Star>("(x^2 + y^2 + z^2 + 35)^2 <= 144 * (x^2 + y^2) and 1e60 * x < 1e70")).PointsTested;
        long declared = index.Explain(torus).PointsTested;
        Assert.InRange(declared, 1, plain * 0.85);
        Assert.All(spellings, query => Assert.InRange(query.Explain().PointsTested, 1, declared * 1.02));
    });

    [Fact]
    public void A_combination_tests_no_more_points_than_its_tightest_part()
    {
        PointIndex<Star> index = Sky.Generate(300_000, random => random.NextDouble()).ToPointIndex(s => s.X, s => s.Y, s => s.Z);
        var cone = Shape.Cone([0.5, 0.5, 0.5], [0.51, 0.515, 0.52], 0.01);
        var upright = Shape.Cone([0.5, 0.5, 0.5], [0.5, 0.5, 0.53], 0.01);
        Regions.BallRange ball = Regions.Ball(0.5, 0.5, 0.5, 0.03);
        long Tested(QueryStats stats) => stats.PointsTested;

        Assert.InRange(Tested(index.Explain(cone)), 1, 600);
        Assert.Equal(Tested(index.Explain(UprightCone())), Tested(index.Explain(upright)));
        Assert.InRange(Tested(index.Explain(ball.And(cone))), 1, Math.Min(Tested(index.Explain(ball)), Tested(index.Explain(cone))));
        Assert.InRange(Tested(index.Explain(BallAndFarPlane())), 1, Tested(index.Explain(ball)));
    }

    private static IEnumerable<Star> OnSphere()
    {
        var random = new Random(3);
        for (int i = 0; i < 6000; i++)
        {
            (double height, double turn) = ((2 * random.NextDouble()) - 1, 7 * random.NextDouble());
            double radius = Radius * (1 + (random.Pick(0, 1e-15, 1e-9, 1e-7, 1e-6) * (random.NextDouble() - 0.5)));
            double ring = radius * Math.Sqrt(1 - (height * height));
            for (int copy = 0; copy < (i % 60 == 0 ? 64 : 1); copy++)
            {
                yield return new($"S{i}.{copy}", 0.5 + (ring * Math.Cos(turn)), 0.45 + (ring * Math.Sin(turn)), 0.55 + (radius * height));
            }
        }
    }

    [GeneratedRange]
    private static bool PoweredTorus(Star p) =>
        Math.Pow(Math.Pow(p.X, 2) + Math.Pow(p.Y, 2) + Math.Pow(p.Z, 2) + 35, 2) <= 144 * (Math.Pow(p.X, 2) + Math.Pow(p.Y, 2));

    [Inequality("0 <= z - 0.5 <= 0.03 and (x - 0.5)^2 + (y - 0.5)^2 <= ((z - 0.5) / 3)^2")]
    private static partial bool UprightCone(Star p);

    /// <summary>Its second inequality needs a margin that would swallow the first.</summary>
    [Inequality("(x - 0.5)^2 + (y - 0.5)^2 + (z - 0.5)^2 <= 0.03^2 and 1e9 * x < 1e10")]
    private static partial bool BallAndFarPlane(Star p);
}
