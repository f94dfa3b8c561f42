using System.Linq.Expressions;
using System.Numerics;
using TypedRanges.Trees;

namespace TypedRanges.Tests;

/// <summary>Points on surfaces of degree three and four, and ranges that run along them.</summary>
public partial class CurvedSurfaceTests : Scratch
{
    private const int Count = 16_000;

    private static readonly Subject<Star> Ring = Sky.Of(OnTorus(100_000, 0, 1, noise: 1e-6));

    public static TheoryData<double, double> Placements => new() { { 0, 1 }, { 5e6, 1 }, { 1e11, 1 }, { 0, 1e-40 }, { 0, 1e-75 }, { 0, 1e40 }, { 0, 1e77 } };

    /// <summary>From a few ulps out to where the error bound ends and cells begin to be decided, on both sides.</summary>
    private static IEnumerable<double> Offsets => Enumerable.Range(0, 8).Select(i => Math.Pow(30, i) * 1.1e-16).SelectMany(step => new[] { step, -step });

    [Fact]
    public void Each_spelling_of_a_torus_is_decided_by_polynomials()
    {
        AssertBeatsBoxes(Ring, Torus(1e-4, 1, 0.4));
        AssertBeatsBoxes(Ring, Torus(1e-4, 1, 0.4).Not());
        AssertBeatsBoxes(Ring, ExactTorus(1e-4, 1, 0.4));
        AssertBeatsBoxes(Ring, WithRoot(1e-4, 1, 0.4));
        AssertBeatsBoxes(Ring, WithRoot(1e-4, 1, 0.40003).And(WithRoot(-1e-4, 1, 0.39997).Not()));
        AssertBeatsBoxes(Ring, Skin(1e-4, 1, 0.4, 5e-5));
        AssertBeatsBoxes(Ring, WithVectors(1e-3f, 1, 0.4f));
        AssertBeatsBoxes(Ring, Formula.Parse<Star>("((x - 1e-4)^2 + y^2 + z^2 + 0.84)^2 <= 4 * ((x - 1e-4)^2 + y^2)"));
        AssertBeatsBoxes(Ring, Formula.Parse<Star>("sqrt((sqrt((x - 1e-4)^2 + y^2) - 1)^2 + z^2) <= 0.4 or z > 0.39"));
    }

    [Theory]
    [InlineData(1e-4, 0.40005)]
    [InlineData(1e-4, 0.39993)]
    [InlineData(1e-3, 0.4005)]
    public void A_noisy_torus_costs_hardly_more_through_its_root_than_as_a_quartic(double centre, double minor)
    {
        QueryStats rooted = Ring[Partitioning.Auto].Explain(WithRoot(centre, 1, minor));
        QueryStats quartic = Ring[Partitioning.Auto].Explain(Torus(centre, 1, minor));

        Assert.Equal(Ring.Items.Count(WithRoot(centre, 1, minor).Contains), rooted.Count);
        Assert.InRange(quartic.PointsTested, 1, Ring.Items.Length / 5);
        Assert.InRange(rooted.PointsTested, 1, quartic.PointsTested * 1.15);
    }

    [Theory]
    [InlineData(Partitioning.Auto)]
    [InlineData(Partitioning.Polynomial)]
    public void A_fitted_frame_bounds_a_torus_at_each_point(Partitioning partitioning)
    {
        PointIndex<Star> index = Ring[partitioning];
        var cells = new FramedCells<Star>(Ring.Items, index.State.Columns, index.State.Parts[0].Tree);

        List<Leaf>[] parts = cells.Check("((x - 1e-4)^2 + y^2 + z^2 + 0.84)^2 - 4 * ((x - 1e-4)^2 + y^2)", "(sqrt((x - 1e-4)^2 + y^2) - 1)^2 + z^2");

        Assert.All(parts, leaves => Assert.InRange(leaves.Average(leaf => leaf.High - leaf.Low < 4 * leaf.Spread ? 1.0 : 0), 0.75, 1));
    }

    [Theory]
    [MemberData(nameof(Placements))]
    public void Points_within_ulps_of_a_torus_agree_with_the_scan(double centre, double size)
    {
        Subject<Star> sky = Sky.Of(OnTorus(Count, centre, size, noise: 0));

        Assert.All(Framed(sky), index => Assert.Equal(4, RootDegree(index)));
        foreach (double offset in Offsets)
        {
            double minor = 0.4 * size * (1 + offset);
            AssertCounts(sky, Torus(centre, size, minor));
            AssertCounts(sky, WithRoot(centre, size, minor));
            AssertCounts(sky, Skin(centre, size, 0.4 * size, size * offset));
            AssertCounts(sky, Torus(centre + (size * offset), size, 0.4 * size));
            AssertCounts(sky, WithVectors((float)centre, (float)size, (float)minor));
        }
    }

    [Theory]
    [InlineData(2, 3)]
    [InlineData(2, 4)]
    [InlineData(3, 3)]
    [InlineData(3, 4)]
    [InlineData(4, 3)]
    [InlineData(4, 4)]
    public void A_tilted_graph_of_a_random_polynomial_is_enclosed(int dimensions, int degree)
    {
        var random = new Random((10 * dimensions) + degree);
        string[] names = ["a", "b", "c", "d"];
        string Linear() => $"({string.Join(" + ", names[..(dimensions - 1)].Select(name => $"{random.Next(2, 9) * random.Pick(-1, 1)} / 8 * {name}"))})";
        string height = $"{Linear()} + {string.Join(" + ", Enumerable.Range(0, 3).Select(_ => string.Join(" * ", Enumerable.Range(0, degree).Select(_ => Linear()))))}";
        ValueFormula<Place> graph = Formula.ParseValue<Place>(height);
        Place[] places = [.. Enumerable.Range(0, dimensions == 4 ? 60_000 : Count)
            .Select(_ => new Place(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5, 0))
            .Select(p => dimensions switch { 2 => p with { B = graph.Evaluate(p) }, 3 => p with { C = graph.Evaluate(p) }, _ => p with { D = graph.Evaluate(p) } })];
        Expression<Func<Place, double>>[] axes = [p => p.A, p => p.B, p => p.C, p => p.D];
        PointIndex<Place> index = places.ToPointIndex(axes[..dimensions]);
        TreeValidator.Check(index);

        // The residue has every degree, so each order of Taylor's form is needed.
        foreach (double size in (double[])[0, 1e-15, 1e-12, 1e-9, 1e-5, 1e-2])
        {
            Formula<Place> below = Formula.Parse<Place>(
                $"{names[dimensions - 1]} <= {height} + k * ({Linear()} + 1 / 16) * {string.Join(" * ", Enumerable.Range(1, degree - 1).Select(_ => $"({Linear()} - 1 / 8)"))}",
                ("k", size));
            QueryStats stats = index.Explain(below);

            Assert.Equal(places.Count(below.Contains), stats.Count);
            Assert.InRange(stats.PointsTested, 0, size == 1e-5 ? places.Length * 9 / 10 : places.Length);
        }
    }

    [Fact]
    public void A_cone_that_is_written_with_a_root_is_decided_on_both_its_halves()
    {
        var random = new Random(4);
        Subject<Star> sky = Sky.Of(Enumerable.Range(0, 30_000).Select(i => (Z: (2 * random.NextDouble()) - 1, Turn: 2 * random.NextDouble()))
            .Select(p => new Star("", 0.75 * p.Z * double.CosPi(p.Turn), 0.75 * p.Z * double.SinPi(p.Turn), p.Z)));

        AssertBeatsBoxes(sky, Cone(1e-4, 0.75));
        Assert.All(Offsets, offset => AssertCounts(sky, Cone(0, 0.75 * (1 + offset))));
    }

    [Fact]
    public void A_root_of_a_negative_number_is_in_no_range()
    {
        // The points of a sphere have |z| = sqrt(1 - x² - y²). The range's root is NaN in a belt around the equator.
        Subject<Star> sky = Sky.Of(Sky.Generate(Count, random => random.NextDouble() - 0.5)
            .Select(s => (Star: s, Length: Math.Sqrt((s.X * s.X) + (s.Y * s.Y) + (s.Z * s.Z))))
            .Select(p => new Star("", p.Star.X / p.Length, p.Star.Y / p.Length, p.Star.Z / p.Length)));

        foreach (double radius in (double[])[0.99, 1 - 1e-9, 1, 1 + 1e-9])
        {
            sky.Agrees(UnderDome(radius));
            sky.Agrees(UnderDome(radius).Not());
            sky.Agrees(ExactDome(radius).Not());
        }
    }

    [Fact]
    public void A_range_along_one_of_two_spheres_is_decided_by_that_sphere()
    {
        Star[] stars = [.. Sky.Generate(200_000, random => random.NextDouble() - 0.5)
            .Select((s, i) => (Star: s, Length: Math.Sqrt((s.X * s.X) + (s.Y * s.Y) + (s.Z * s.Z)), Centre: i % 2 * 3))
            .Select(p => new Star("", p.Centre + (p.Star.X / p.Length), p.Star.Y / p.Length, p.Star.Z / p.Length))];
        PointIndex<Star> index = stars.ToPointIndex(s => s.X, s => s.Y, s => s.Z);
        Regions.BallRange ball = Regions.Ball(0, 1e-4, 0, 1);
        Formula<Star> both = Formula.Parse<Star>("(x^2 + (y - 1e-4)^2 + z^2 - 1) * ((x - 3)^2 + (y - 1e-4)^2 + z^2 - 1) <= 0");

        Assert.Equal(4, RootDegree(index));
        Assert.All([index.Explain(ball), index.Explain(both)], stats => Assert.InRange(stats.PointsTested, 1, 20_000));
        Assert.Equal((stars.Count(ball.Contains), stars.Count(both.Contains)), (index.Count(ball), index.Count(both)));
    }

    [Fact]
    public void A_few_outliers_do_not_hide_a_torus()
    {
        Star[] stars = [.. Ring.Items, .. Sky.Generate(100, random => (2 * random.NextDouble()) - 1)];

        QueryStats stats = stars.ToPointIndex(s => s.X, s => s.Y, s => s.Z).Explain(Torus(1e-4, 1, 0.4));

        Assert.Equal(stars.Count(Torus(1e-4, 1, 0.4).Contains), stats.Count);
        Assert.InRange(stats.PointsTested, 1, 30_000);
    }

    [Theory]
    [InlineData(3e-4, 3)]
    [InlineData(2e-3, 0)]
    public void A_large_noisy_saddle_is_enclosed_if_its_layer_is_thin(double noise, int degree)
    {
        var random = new Random(6);
        double Either() => (2 * random.NextDouble()) - 1;
        Star[] stars = [.. Enumerable.Range(0, 800_000).Select(_ => (X: Either(), Y: Either()))
            .Select(p => new Star("", p.X, p.Y, (((p.X * p.X) - (3 * p.Y * p.Y)) * p.X / 4) + (noise * Either())))
            .Select(s => s with { X = (0.6 * s.X) - (0.8 * s.Z), Z = (0.8 * s.X) + (0.6 * s.Z) })];
        PointIndex<Star> index = stars.ToPointIndex(s => s.X, s => s.Y, s => s.Z);
        Formula<Star> below = Formula.Parse<Star>("0.6 * z - 0.8 * x <= ((0.6 * x + 0.8 * z)^2 - 3 * y^2) * (0.6 * x + 0.8 * z) / 4 + 2e-3 * y");

        QueryStats stats = index.Explain(below);

        Assert.Equal((degree, stars.Count(below.Contains)), (RootDegree(index), stats.Count));
        Assert.Equal(degree > 0, stats.PointsTested < stars.Length / 5);
    }

    [Theory]
    [InlineData(1e-315)]
    [InlineData(1e-160)]
    public void An_axis_whose_squares_underflow_still_builds(double scale)
    {
        Subject<Star> sky = Sky.Of(Sky.Generate(3000, random => random.NextDouble()).Select(s => s with { Y = s.Y * scale }));

        Assert.InRange(sky.Agrees(Regions.Ball(0, 0, 0, 0.5)).Count, 400, 800);
    }

    [Fact]
    public void A_disk_across_a_thin_ring_costs_little_more_than_on_boxes()
    {
        var random = new Random(5);
        Star[] stars = [.. Enumerable.Range(0, 500_000).Select(_ => (Turn: 2 * random.NextDouble(), Radius: 1 + (2e-4 * random.NextDouble())))
            .Select(p => new Star("", p.Radius * double.CosPi(p.Turn), p.Radius * double.SinPi(p.Turn), 0))];
        double Work(Partitioning partitioning)
        {
            PointIndex<Star> index = stars.ToPointIndex(new PointIndexOptions { Partitioning = partitioning }, s => s.X, s => s.Y);
            return Enumerable.Range(0, 20).Select(i => index.Explain(Shape.Ball([0.5 + (i / 40.0), 0.7], 0.7))).Sum(stats => stats.CellsTested + stats.PointsTested);
        }

        Assert.InRange(Work(Partitioning.Auto) / Work(Partitioning.Boxes), 1, 4);
    }

    [Fact]
    public void A_saved_index_keeps_its_quartic()
    {
        Ring[Partitioning.Polynomial].Save(File1);

        using MappedPointIndex<Star> opened = PointIndex.Open(File1, Ring.Items, s => s.X, s => s.Y, s => s.Z);

        Assert.Equal(Ring[Partitioning.Polynomial].Explain(Torus(1e-4, 1, 0.4)).ToString(), opened.Explain(Torus(1e-4, 1, 0.4)).ToString());
    }

    [Fact]
    public void A_count_through_a_root_allocates_nothing()
    {
        PointIndex<Star> index = Ring[Partitioning.Auto];
        int expected = index.Count(WithRoot(1e-4, 1, 0.4));

        long before = GC.GetAllocatedBytesForCurrentThread();
        int count = index.Count(WithRoot(1e-4, 1, 0.4));

        Assert.Equal((expected, before), (count, GC.GetAllocatedBytesForCurrentThread()));
    }

    private static IEnumerable<PointIndex<Star>> Framed(Subject<Star> sky) =>
        Enum.GetValues<Partitioning>().Except([Partitioning.Boxes]).Select(partitioning => sky[partitioning]);

    private static int RootDegree(PointIndex<Star> index)
    {
        PartitionTree tree = index.State.Parts[0].Tree;
        return tree.Nodes.Span[0].Frame == 0 ? 0 : tree.FrameOf(in tree.Nodes.Span[0]).Degree;
    }

    private static void AssertCounts<TRange>(Subject<Star> sky, TRange range)
        where TRange : IRange<Star>
    {
        int expected = sky.Items.Count(range.Contains);
        Assert.All(sky.Indexes, index => Assert.Equal(expected, index.Count(range)));
    }

    private static void AssertBeatsBoxes<TRange>(Subject<Star> sky, TRange range)
        where TRange : IRange<Star>
    {
        int count = sky.Items.Length;
        Assert.InRange(sky.Agrees(range).Count, count / 10, count * 9 / 10);
        long boxes = sky[Partitioning.Boxes].Explain(range).PointsTested;
        Assert.InRange(boxes, count / 2, count);
        Assert.All(Framed(sky), index => Assert.InRange(index.Explain(range).PointsTested, 1, boxes / 2));
    }

    private static IEnumerable<Star> OnTorus(int count, double centre, double size, double noise)
    {
        var random = new Random(9);
        for (int i = 0; i < count; i++)
        {
            (double around, double across, double minor) = (2 * random.NextDouble(), 2 * random.NextDouble(), 0.4 + (noise * ((2 * random.NextDouble()) - 1)));
            double ring = size * (1 + (minor * double.CosPi(across)));
            yield return new($"{i}", centre + (ring * double.CosPi(around)), ring * double.SinPi(around), size * minor * double.SinPi(across));
        }
    }

    [Inequality("((x - c)^2 + y^2 + z^2 + major^2 - minor^2)^2 <= 4 * major^2 * ((x - c)^2 + y^2)")]
    private static partial bool Torus(Star p, double c, double major, double minor);

    [Inequality("((x - c)^2 + y^2 + z^2 + major^2 - minor^2)^2 <= 4 * major^2 * ((x - c)^2 + y^2)", Exact = true)]
    private static partial bool ExactTorus(Star p, double c, double major, double minor);

    [Inequality("(sqrt((x - c)^2 + y^2) - major)^2 + z^2 <= minor^2")]
    private static partial bool WithRoot(Star p, double c, double major, double minor);

    [Inequality("abs(sqrt((sqrt((x - c)^2 + y^2) - major)^2 + z^2) - minor) <= t")]
    private static partial bool Skin(Star p, double c, double major, double minor, double t);

    [Inequality("sqrt((x - c)^2 + y^2) <= k * z")]
    private static partial bool Cone(Star p, double c, double k);

    [Inequality("z <= sqrt(r^2 - x^2 - y^2)")]
    private static partial bool UnderDome(Star p, double r);

    [Inequality("z <= sqrt(r^2 - x^2 - y^2)", Exact = true)]
    private static partial bool ExactDome(Star p, double r);

    [GeneratedRange]
    private static bool WithVectors(Star p, float c, float major, float minor) =>
        new Vector2(new Vector2((float)p.X - c, (float)p.Y).Length() - major, (float)p.Z).Length() <= minor;

    private readonly record struct Place(double A, double B, double C, double D);
}
