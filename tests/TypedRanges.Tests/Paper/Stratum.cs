using System.Globalization;
using System.Linq.Expressions;
using TypedRanges.Algebra;
using TypedRanges.Building;
using TypedRanges.CompilerServices;
using TypedRanges.Trees;

namespace TypedRanges.Tests;

/// <summary>
/// Points in a tree whose one frame is given and not fitted, so that a small set can have a frame of any degree. It also
/// writes polynomials in that frame's coordinates as formulas.
/// </summary>
internal sealed class Stratum
{
    private const int Count = 1500;

    private static readonly Expression<Func<Site, double>>[] Axes = [p => p.X0, p => p.X1, p => p.X2, p => p.X3, p => p.X4, p => p.X5, p => p.X6, p => p.X7];

    private readonly (double Centre, double Scale) _placement;

    private Stratum(IEnumerable<double[]> points, Monomials terms, int degree, double[][] surfaces, (double Centre, double Scale) placement)
    {
        (Terms, Surfaces, _placement) = (terms, surfaces, placement);
        Site[] sites = [.. points.Select(u => Site.Of([.. u.Select(x => placement.Centre + (placement.Scale * x))]))];
        PointIndex<Site> index = sites.ToPointIndex(new PointIndexOptions { Partitioning = Partitioning.Boxes }, Axes[..terms.Dimensions]);
        double[] frame = LocalFrame.Pack(
            placement.Scale,
            [.. Enumerable.Repeat(placement.Centre, terms.Dimensions)],
            [.. surfaces.Select(surface => (double[])[.. SurfaceFit.Normalised([.. surface]), .. new double[terms.CountUpTo(degree) - surface.Length]])]);

        // With no polynomial to take the degree from, it is written as a frame's data keeps it.
        frame[0] = surfaces.Length + ((LocalFrame.MaxPolynomials + 1) * (degree - 2));
        Cells = new(sites, index.State.Columns, Framed(index.State.Parts[0].Tree, frame, surfaces.Length));
    }

    public Monomials Terms { get; }

    /// <summary>The polynomials that are near zero at the points.</summary>
    public double[][] Surfaces { get; }

    public FramedCells<Site> Cells { get; }

    /// <summary>Points of a coarse lattice, on no surface. Most corners of a cell's box are points, so a bound has no slack to hide in.</summary>
    public static Stratum Lattice(Random random, int dimensions, int degree)
    {
        int steps = (int)Math.Pow(Count / 4.0, 1.0 / dimensions);
        return new(Draw(Count, dimensions, () => (2.0 * random.Next(steps + 1) / steps) - 1), Monomials.In(dimensions), degree, [], (0, 1));
    }

    /// <summary>Points whose last few coordinates are random polynomials in the others, but for some noise. The highest degree comes first.</summary>
    public static Stratum Graph(Random random, int dimensions, int degree, int[] surfaceDegrees, double noise, (double Centre, double Scale) placement, int count = Count)
    {
        (var terms, int free) = (Monomials.In(dimensions), dimensions - surfaceDegrees.Length);
        double[][] points = Draw(count, dimensions, () => 1.9 * (random.NextDouble() - 0.5));
        double[][] surfaces = Array.ConvertAll(surfaceDegrees, own => Polynomial(random, terms, own, free));
        foreach ((int axis, double[] surface) in Enumerable.Range(free, surfaces.Length).Zip(surfaces))
        {
            Array.ForEach(points, u => u[axis] = ValueOf(terms, surface, u) + (noise * (random.NextDouble() - 0.5)));
            surface[1 + axis] = -1;
        }

        // Projecting on each in turn takes all of them out of a part only if they are orthogonal, constants apart.
        for (int lower = surfaces.Length - 1; lower > 0; lower--)
        {
            double[] unit = SurfaceFit.Normalised([.. surfaces[lower]]);
            Array.ForEach(surfaces[..lower], higher => Vectors.AddScaled(higher.AsSpan(0, unit.Length), unit, -Vectors.Dot(unit.AsSpan(1), higher.AsSpan(1))));
        }

        return new(points, terms, degree, surfaces, placement);
    }

    public static string Number(double value) => string.Create(CultureInfo.InvariantCulture, $"({value:R})");

    /// <summary>A random polynomial, no larger than 0.9 in the frame.</summary>
    public string Any(Random random, int degree) => Text(Polynomial(random, Terms, degree, Terms.Dimensions));

    public string Text(double[] polynomial) =>
        $"({string.Join(" + ", polynomial.Index().Where(term => term.Item != 0).Select(term => $"{Number(term.Item)} * {Monomial(term.Index)}"))})";

    public string Monomial(int term) => term == 0
        ? "1"
        : $"{Monomial(Terms.Parents[term])} * ((x{Terms.Axes[term]} - {Number(_placement.Centre)}) / {Number(_placement.Scale)})";

    private static double[][] Draw(int count, int dimensions, Func<double> coordinate) =>
        [.. Enumerable.Range(0, count).Select(_ => Enumerable.Range(0, dimensions).Select(_ => coordinate()).ToArray())];

    /// <summary>A few terms of each degree in the first few axes. Unless it is constant, it reads the first and the last of those.</summary>
    private static double[] Polynomial(Random random, Monomials terms, int degree, int axes)
    {
        double[] polynomial = new double[terms.CountUpTo(degree)];
        IEnumerable<int> chosen = Enumerable.Range(0, polynomial.Length).Where(term => terms.Axes[term] < axes).GroupBy(term => terms.Degrees[term])
            .SelectMany(group => random.GetItems([.. group], 2));
        foreach (int term in chosen.Concat(degree == 0 ? [] : [1, axes]))
        {
            polynomial[term] = random.Pick(-1, 1) * (0.2 + random.NextDouble());
        }

        double size = Polynomials.SizeOf(polynomial);
        return Array.ConvertAll(polynomial, coefficient => 0.9 * coefficient / size);
    }

    private static double ValueOf(Monomials terms, double[] polynomial, double[] u)
    {
        double Monomial(int term) => term == 0 ? 1 : Monomial(terms.Parents[term]) * u[terms.Axes[term]];
        return Enumerable.Range(0, polynomial.Length).Sum(term => polynomial[term] == 0 ? 0 : polynomial[term] * Monomial(term));
    }

    private static PartitionTree Framed(PartitionTree boxes, double[] frame, int polynomials)
    {
        var tree = new PartitionTree
        {
            Dimensions = boxes.Dimensions,
            Count = boxes.Count,
            Depth = boxes.Depth,
            Nodes = AlignedBuffer<TreeNode>.CopyOf([.. boxes.Nodes.Span.ToArray().Select((node, i) => node with { Frame = 1, Enclosure = 2 * polynomials * i })]),
            Boxes = boxes.Boxes,
            Tiles = boxes.Tiles,
            HasOnlySingles = boxes.HasOnlySingles,
            Narrow = boxes.Narrow,
            Frames = AlignedBuffer<double>.CopyOf([0, .. frame]),
            Enclosures = new(2 * polynomials * boxes.Nodes.Length * Lanes.PerTile),
            Positions = boxes.Positions,
        };
        Enclosures.Measure(tree, new(1));
        return tree;
    }

    internal sealed record Site(double X0, double X1, double X2, double X3, double X4, double X5, double X6, double X7)
    {
        public static Site Of(double[] x)
        {
            Array.Resize(ref x, Coordinates.Capacity);
            return new(x[0], x[1], x[2], x[3], x[4], x[5], x[6], x[7]);
        }
    }
}
