using static TypedRanges.Tests.Stratum;

namespace TypedRanges.Tests;

/// <summary>The bounds of a range's parts on cells, read directly. A count shows a wrong bound only if the threshold happens to fall in the gap.</summary>
public class PartBoundsTests
{
    private static readonly (double Centre, double Scale)[] Placements = [(0, 1), (5e6, 4), (0, Math.ScaleB(1, -400)), (-1e121, Math.ScaleB(1, 400))];

    public static TheoryData<int, int> Frames => [(2, 2), (3, 2), (4, 2), (5, 2), (6, 2), (7, 2), (8, 2), (2, 3), (3, 3), (4, 3), (2, 4), (3, 4), (4, 4)];

    [Theory]
    [MemberData(nameof(Frames))]
    public void Each_term_is_bounded_at_the_corners_of_boxes(int dimensions, int degree)
    {
        Stratum lattice = Lattice(new(dimensions), dimensions, degree);

        // A part has two variables or more. One term alone leaves no other's slack to hide in.
        string[] parts = [.. Enumerable.Range(1, lattice.Terms.CountUpTo(degree) - 1).Select(term => $"{lattice.Monomial(term)} + 1e-12 * (x0 + x1)")];

        Assert.All(lattice.Cells.Check(parts), leaves => AssertTight(leaves, 3));
    }

    [Theory]
    [MemberData(nameof(Frames))]
    public void A_polynomial_is_bounded_closely_however_near_it_runs_to_the_surface(int dimensions, int degree)
    {
        var random = new Random((10 * dimensions) + degree);
        foreach (Stratum graph in Graphs(random, dimensions, degree, degree))
        {
            string along = string.Join(" + ", graph.Surfaces.Select(surface => $"{Number(random.Pick(-2, 0.7, 3))} * {graph.Text(surface)}"));
            string[] parts = [.. ((double[])[0, 1e-13, 1e-7, 1e-3, 1])
                .Select(off => $"{along} + {Number(off)} * {graph.Any(random, degree)} + {Number(random.Pick(0, 1e-9, -40))}")];

            Assert.All(graph.Cells.Check(parts), leaves => AssertTight(leaves, 4));
        }
    }

    [Theory]
    [MemberData(nameof(Frames))]
    public void A_root_along_the_surface_is_bounded_closely(int dimensions, int degree)
    {
        var random = new Random((10 * dimensions) + degree);
        foreach (Stratum graph in Graphs(random, dimensions, degree, degree))
        {
            string Part(double shift, double gap) => Conjugate(random, graph, graph.Any(random, 0), $"({graph.Any(random, degree / 2)} + {shift})", gap);

            Assert.All(graph.Cells.Check(Part(3, 0), Part(3, 1e-6), Part(3, -1e-2), Part(3, 1)), leaves => AssertTight(leaves, 4));

            // With no shift the divisor passes through zero. With a negative one, it is all but zero everywhere.
            Assert.All(graph.Cells.Check(Part(0, 0), Part(0, 1e-3), Part(0, 0.3), Part(-3, 1e-3)), Assert.NotEmpty);
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_root_along_the_surface_may_have_a_factor_that_varies(int dimensions)
    {
        var random = new Random(dimensions);
        foreach (Stratum graph in Graphs(random, dimensions, degree: 4, surfaceDegree: 2))
        {
            string Part(double shift, double gap) => Conjugate(random, graph, $"({graph.Any(random, 1)} + {shift})", $"({graph.Any(random, 1)} + 3)", gap);

            // N is then no constant multiple of the surface's polynomial, so the bounds are close only beside A, which is up to about ten.
            Assert.All(
                graph.Cells.Check(Part(3, 0), Part(-3, 1e-3), Part(0, 0), Part(0, 0.3)),
                leaves => Assert.InRange(leaves.Average(leaf => leaf.High - leaf.Low), 0, 2));
        }
    }

    [Theory]
    [MemberData(nameof(Frames))]
    public void A_root_across_the_surface_is_bounded(int dimensions, int degree)
    {
        var random = new Random((10 * dimensions) + degree);
        foreach (Stratum stratum in Graphs(random, dimensions, degree, degree).Append(Lattice(random, dimensions, degree)))
        {
            string Part(int factorDegree, double shift) =>
                $"{stratum.Any(random, random.Next(1, degree + 1))} + {stratum.Any(random, factorDegree)} * sqrt({stratum.Any(random, degree)} + {shift})";

            List<Leaf>[] leaves = stratum.Cells.Check(Part(0, 3), Part(1, 3), Part(2, 3), Part(0, 0), Part(1, 0));

            Assert.All(leaves[..3], own => AssertTight(own, 20));
            Assert.All(leaves[3..], Assert.NotEmpty);
        }
    }

    [Fact]
    public void The_predicates_own_rounding_is_allowed_for()
    {
        var random = new Random(1);
        Stratum graph = Graph(random, 3, 2, [2], noise: 0, (0, 1));
        string[] parts = [$"{graph.Text(graph.Surfaces[0])} + 1e-7 * x0", Conjugate(random, graph, "1", "(x0 + 3)", gap: 1e-6)];

        // The large term rounds each value to a multiple of about 1e-7, which is far more than it varies within a leaf.
        List<Leaf>[] leaves = graph.Cells.Check([.. parts.Select(part => $"{part} + 1e9 - 1e9")]);

        Assert.All(leaves, own => Assert.InRange(own.Average(leaf => leaf.High - leaf.Low), 1e-7, 1e-4));
    }

    [Fact]
    public void A_root_is_known_to_be_a_number_or_NaN_away_from_its_radicands_zeros()
    {
        List<Leaf> leaves = Lattice(new(1), 2, 2).Cells.Check("x1 + sqrt(x0 + 0.01 * x1)")[0];

        Assert.InRange(leaves.Count(leaf => double.IsNaN(leaf.Low)), leaves.Count / 3, leaves.Count / 2);
        Assert.InRange(leaves.Count(leaf => double.IsFinite(leaf.High)), leaves.Count / 3, leaves.Count / 2);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Values_near_overflow_or_underflow_get_true_bounds_or_none(int dimensions)
    {
        var random = new Random(dimensions);
        Stratum graph = Graph(random, dimensions, 4, [4], noise: 0, (0, 1));
        (string surface, string plain) = (graph.Text(graph.Surfaces[0]), $"({graph.Any(random, 2)} + 1)");
        foreach (double size in (double[])[1e-320, 1e-305, 1e-200, 1e-160, 1e-150, 1e100, 1e145, 1e154, 1e290, 1e300, 1.7e308])
        {
            List<Leaf>[] leaves = graph.Cells.Check(
                $"{Number(size)} * ({surface} + {plain})",
                $"{Number(size)} * (sqrt({plain}^2 + {surface} + 0.01) - {plain})",
                $"{Number(size)} * sqrt({plain}) + {plain}",
                $"sqrt({plain}) + {Number(size)} * {plain}");

            Assert.Equal(size < 1e300, leaves[0].Count > 0);
            Assert.All(leaves[1..], own => Assert.Equal(size < 1e150, own.Count > 0));
        }
    }

    [Fact]
    public void A_part_that_reads_what_the_index_lacks_leaves_the_others_their_bounds()
    {
        List<Leaf>[] leaves = Lattice(new(1), 3, 2).Cells.Check("x2 * x7 + x0", "x2 * x1", "x0 + sqrt(x1 + x6)", "x2 + sqrt(x0 + 2)");

        Assert.Empty(leaves[0]);
        AssertTight(leaves[1], 3);
        Assert.Empty(leaves[2]);
        AssertTight(leaves[3], 3);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    public void A_plane_is_bounded_whatever_a_space_left_on_the_third_axis(int degree)
    {
        // A node's unused cells lie at the origin, which in this frame is infinitely far. Zero times that is NaN.
        Stratum space = Graph(new(1), 3, degree, [2], noise: 0, (1e200, Math.ScaleB(1, -400)), count: 40);
        Stratum plane = Lattice(new(1), 2, degree);
        space.Cells.Check("x0 * x2");

        Assert.All(plane.Cells.Check($"x0^{degree} + x1", "x1 + sqrt(x0 + 2)"), leaves => AssertTight(leaves, 3));
    }

    /// <summary>B·(sqrt(P² + f / 2 + gap) − P) + level. On the surface f = 0, a small gap leaves it near the level wherever P is positive.</summary>
    private static string Conjugate(Random random, Stratum graph, string factor, string plain, double gap) =>
        $"{factor} * (sqrt({plain}^2 + 0.5 * {graph.Text(graph.Surfaces[0])} + {Number(gap)}) - {plain}) + {Number(random.Pick(0, 0, 1e-9, -3))}";

    /// <summary>At each placement, a set on up to three surfaces: exactly, or within a thin layer.</summary>
    private static IEnumerable<Stratum> Graphs(Random random, int dimensions, int degree, int surfaceDegree) => Placements.Select((placement, i) =>
        Graph(random, dimensions, degree, ((int[])[surfaceDegree, 2, 1])[..Math.Min(1 + (i % 3), dimensions - 1)], random.Pick(0, 1e-6, 1e-3), placement));

    /// <summary>Asserts that the leaves' bounds are in all at most some times as wide as their values, rounding apart.</summary>
    private static void AssertTight(List<Leaf> leaves, double times)
    {
        Assert.NotEmpty(leaves);
        Assert.InRange(leaves.Average(leaf => leaf.High - leaf.Low), 0, times * (leaves.Average(leaf => leaf.Spread) + 1e-10));
    }
}
