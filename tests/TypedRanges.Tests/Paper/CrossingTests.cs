using System.Numerics;

namespace TypedRanges.Tests;

/// <summary>Points that hug a surface, and ranges whose boundary runs along it: where cells are decided by polynomials.</summary>
public partial class CrossingTests
{
    private static readonly Subject<Star> Globe = Sky.Of(OnSphere(30_000, 0, 1, random => 1e-5 * ((2 * random.NextDouble()) - 1)));

    public static TheoryData<double, double> Placements => new() { { 0, 1 }, { 5e6, 1 }, { 5e6, 0.01 }, { 1e13, 1 }, { 0, 1e-140 }, { 0, 1e-155 }, { 0, 1e140 }, { 0, 1e154 } };

    [Fact]
    public void Each_form_of_a_range_along_the_surface_is_decided_by_polynomials()
    {
        AssertBeatsBoxes(Regions.Ball(5e-4, 0, 0, 1));
        AssertBeatsBoxes(Regions.Ball(5e-4, 0, 0, 1.0002).And(Regions.Ball(0, 5e-4, 0, 0.9997).Not()).Or(Regions.Ball(0, 0, 5e-4, 0.9996)));
        AssertBeatsBoxes((IRange<Star>)Regions.Ball(5e-4, 0, 0, 1).Not());
        AssertBeatsBoxes(Root(5e-4, 1));
        AssertBeatsBoxes(Band(5e-4, 1, 4e-4));
        AssertBeatsBoxes(SquaredBand(5e-4, 1, 8e-4));
        AssertBeatsBoxes(BothSides(5e-4, 1));
        AssertBeatsBoxes(Exact(5e-4, 1));
        AssertBeatsBoxes(WithPow(5e-4, 1));
        AssertBeatsBoxes(WithVectors(5e-4f, 1));
    }

    [Theory]
    [MemberData(nameof(Placements))]
    public void Points_within_ulps_of_the_boundary_agree_with_the_scan(double centre, double radius)
    {
        Subject<Star> sky = Sky.Of(OnSphere(2500, centre, radius, _ => 0));

        // From a few ulps out to where the error bound ends and cells begin to be decided, on both sides.
        foreach (double offset in Enumerable.Range(0, 23).Select(i => Math.Pow(4, i) * 1.1e-16).SelectMany(step => new[] { step, -step }))
        {
            double r = radius * (1 + offset);
            sky.Agrees(Regions.Ball(centre, 0, 0, r));
            sky.Agrees(Root(centre, r).Not());
            sky.Agrees(Band(centre, radius, radius * offset));
            sky.Agrees(WithPow(centre, r));
            sky.Agrees(Expanded(centre, r));
            sky.Agrees(Quartic(centre, r));
            sky.Agrees(WithVectors((float)centre, (float)r));
        }

        sky.Agrees(Exact(centre, radius));
    }

    [Fact]
    public void The_predicates_own_rounding_is_allowed_for()
    {
        // Far from the origin, the expanded form's rounding is far wider than the layer, and is all that decides a point.
        Subject<Star> sky = Sky.Of(OnSphere(4000, 5e6, 1, _ => 0));

        Assert.InRange(sky.Agrees(Expanded(5e6, 1.0005)).Count, 100, 3900);
    }

    [Fact]
    public void A_few_outliers_do_not_hide_the_surface()
    {
        Subject<Star> sky = Sky.Of([.. Globe.Items, .. Sky.Generate(100, random => (2 * random.NextDouble()) - 1)]);
        Regions.BallRange ball = Regions.Ball(5e-4, 0, 0, 1);

        sky.Agrees(ball);

        Assert.InRange(sky[Partitioning.Auto].Explain(ball).PointsTested, 1, 8000);
    }

    [Fact]
    public void A_tilted_plane_is_enclosed_even_if_it_is_noisy_and_has_things_on_it()
    {
        var random = new Random(3);
        Star[] stars = [.. Sky.Generate(60_000, r => r.NextDouble())
            .Select((s, i) => s with { Z = s.X + (random.NextDouble() * (i % 20 == 0 && s.Y < 0.3 ? 0.1 : 0.002)) })];
        Formula<Star> slab = Formula.Parse<Star>("abs(z - x) <= 0.005");

        QueryStats stats = stars.ToPointIndex(s => s.X, s => s.Y, s => s.Z).Explain(slab);

        Assert.Equal(stars.Count(slab.Contains), stats.Count);
        Assert.InRange(stats.PointsTested, 1, 20_000);
    }

    [Fact]
    public void A_count_by_polynomials_allocates_nothing()
    {
        PointIndex<Star> index = Globe[Partitioning.Auto];
        int expected = index.Count(Band(5e-4, 1, 4e-4));

        long before = GC.GetAllocatedBytesForCurrentThread();
        int count = index.Count(Band(5e-4, 1, 4e-4));

        Assert.Equal((expected, before), (count, GC.GetAllocatedBytesForCurrentThread()));
    }

    [Fact]
    public void A_predicate_may_itself_run_a_query() =>
        Globe.Agrees(Regions.Ball(5e-4, 0, 0, 1).And(Asks(() => Globe[Partitioning.Auto].Count(Regions.Ball(0, 1e-4, 0, 1)) > 0)));

    private static void AssertBeatsBoxes<TRange>(TRange range)
        where TRange : IRange<Star>
    {
        Assert.InRange(Globe.Agrees(range).Count, 3000, 27_000);
        Assert.Equal(30_000, Globe[Partitioning.Boxes].Explain(range).PointsTested);
        Assert.All(
            Enum.GetValues<Partitioning>().Except([Partitioning.Boxes]),
            partitioning => Assert.InRange(Globe[partitioning].Explain(range).PointsTested, 1, 12_000));
    }

    private static IEnumerable<Star> OnSphere(int count, double centre, double radius, Func<Random, double> noise)
    {
        var random = new Random(9);
        for (int i = 0; i < count; i++)
        {
            (double z, double r) = ((2 * random.NextDouble()) - 1, radius * (1 + noise(random)));
            (double sin, double cos) = Math.SinCos(Math.Tau * random.NextDouble());
            yield return new($"{i}", centre + (r * Math.Sqrt(1 - (z * z)) * cos), r * Math.Sqrt(1 - (z * z)) * sin, r * z);
        }
    }

    [Inequality("sqrt((x - c)^2 + y^2 + z^2) <= r")]
    private static partial bool Root(Star p, double c, double r);

    [Inequality("abs(sqrt((x - c)^2 + y^2 + z^2) - r) <= t")]
    private static partial bool Band(Star p, double c, double r, double t);

    [Inequality("((x - c)^2 + y^2 + z^2 - r^2)^2 <= t^2")]
    private static partial bool SquaredBand(Star p, double c, double r, double t);

    [Inequality("(x - c)^2 / r + y^2 / r <= r - z * z / r")]
    private static partial bool BothSides(Star p, double c, double r);

    [Inequality("((x - c)^2 + y^2 + z^2) / r^2 <= 1", Exact = true)]
    private static partial bool Exact(Star p, double c, double r);

    [Inequality("x^2 - 2 * c * x + c^2 + y^2 + z^2 < r^2")]
    private static partial bool Expanded(Star p, double c, double r);

    [Inequality("((x - c)^2 + y^2 + z^2 - r^2) * (y^2 + r^2) != 0")]
    private static partial bool Quartic(Star p, double c, double r);

    [GeneratedRange]
    private static bool WithPow(Star p, double c, double r) => Math.Pow(p.X - c, 2) + Math.Pow(p.Y, 2) + Math.Pow(p.Z, 2) <= r * r;

    [GeneratedRange]
    private static bool WithVectors(Star p, float c, float r) => Vector3.Distance(new((float)p.X, (float)p.Y, (float)p.Z), new(c, 0, 0)) <= r;

#pragma warning disable TR0016 // It scans on purpose.
    [GeneratedRange]
    private static bool Asks(Star p, Func<bool> query) => !p.Name.EndsWith("000", StringComparison.Ordinal) || p.Name.Skip(p.Name.Length - 1).All(_ => query());
#pragma warning restore TR0016
}
