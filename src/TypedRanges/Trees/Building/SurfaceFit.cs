using TypedRanges.Algebra;

namespace TypedRanges.Building;

/// <summary>
/// Finds the surfaces that a run of points follows: the thinnest principal axes of a sample, and of the sample lifted to
/// a higher degree. A poor fit costs only time, since enclosures are measured on every point.
/// </summary>
internal static class SurfaceFit
{
    /// <summary>The share of the sample that a fit must explain. The rest may be outliers.</summary>
    private const double Inliers = 0.85;

    /// <summary>A polynomial is kept if its layer is thinner than this share of the points' extent.</summary>
    private const double Thin = 1.0 / 16;

    /// <summary>A layer this thin, as a share of its frame, is mostly rounding. No higher degree could do better.</summary>
    private const double Flawless = 1e-10;

    /// <summary>Gives a frame for a run, or null if its box is not finite, or is too large or small to square.</summary>
    /// <param name="table">The points.</param>
    /// <param name="start">The run's start.</param>
    /// <param name="end">Its end.</param>
    /// <param name="degree">The highest that the run is large enough to pay for.</param>
    public static Surface? Of(PointTable table, int start, int end, int degree)
    {
        var box = new Box(table, start, end);
        if (box.Extent is not (> 1e-150 and < 1e150))
        {
            return null;
        }

        // Cuts along a sheet follow the fit, and a range's residue takes up its error. A large sheet gets a larger sample.
        int samples = 8 * (Monomials.CountUpTo(degree, table.Dimensions) + 1);
        Surface surface = Of(table, start, end, box, degree, samples);
        int more = Math.Min((end - start) / 64, 32 * samples);
        return surface.IsSheet && more >= 8 * samples && Of(table, start, end, box, degree, more) is { IsSheet: true } finer ? finer : surface;
    }

    /// <summary>Scales a polynomial so that its coefficients, but for the constant, make a unit vector.</summary>
    public static double[] Normalised(double[] polynomial)
    {
        Scales.Normalise(polynomial);
        double length = Math.Max(Vectors.Length(polynomial.AsSpan(1)), 1e-100);
        return Array.ConvertAll(polynomial, coefficient => coefficient / length);
    }

    private static Surface Of(PointTable table, int start, int end, Box box, int degree, int samples)
    {
        // The centre rounds, so the scale is measured from it. A power of two above a rounded reach is above the true one.
        int dimensions = table.Dimensions;
        double[] centre = [.. box.Sides.Select(side => (side.Least / 2) + (side.Greatest / 2))];
        double reach = box.Sides.Zip(centre, (side, middle) => Math.Max(side.Greatest - middle, middle - side.Least)).Max();
        double scale = Math.ScaleB(1, Math.ILogB(reach) + 1);
        double[][] sample = new double[samples][];
        for (int i = 0; i < sample.Length; i++)
        {
            int point = start + Samples.Place(i, end - start);
            sample[i] = new double[dimensions];
            for (int axis = 0; axis < dimensions; axis++)
            {
                sample[i][axis] = (table[axis, point] - centre[axis]) / scale;
            }
        }

        List<Layer> layers = Layers(sample, Thin * box.Extent / scale, degree);
        double ThicknessUpTo(int highest) =>
            layers.Find(layer => layer.Polynomial.Length <= Monomials.CountUpTo(highest, dimensions))?.Thickness * scale ?? double.PositiveInfinity;
        double[] data = LocalFrame.Pack(scale, centre, [.. layers.Select(layer => layer.Polynomial)]);
        return new(data, dimensions, ThicknessUpTo(degree), ThicknessUpTo(2), box.Extent);
    }

    private static List<Layer> Layers(double[][] sample, double thin, int degree)
    {
        int dimensions = sample[0].Length;
        (double[] mean, double[][] axes) = PrincipalAxes.Of(sample);
        Trimmed(Measure(Plane(mean, axes[^1]), sample), thin, inliers =>
        {
            (mean, axes) = PrincipalAxes.Of(inliers);
            return Measure(Plane(mean, axes[^1]), sample);
        });

        List<Layer> planes = [.. axes.Skip(1).Reverse().Take(LocalFrame.MaxPolynomials).Select(axis => Measure(Plane(mean, axis), sample)).TakeWhile(plane => plane.Thickness < thin)];

        // A piece of a curved surface is also near a plane, which gives way to a quadric but is kept beside any higher degree.
        List<Layer> curved = Curved(sample, mean, axes, thin, degree, planes.Count == 0 ? double.PositiveInfinity : planes[0].Thickness);
        if (curved.Count > 0)
        {
            return curved[^1].Polynomial.Length == Monomials.CountUpTo(2, dimensions) ? curved : [.. curved, .. planes.Take(1)];
        }

        // Within their planes, the points may follow a curve too.
        if (planes.Count is > 0 and < LocalFrame.MaxPolynomials && dimensions - planes.Count >= 2)
        {
            planes.AddRange(Curved(sample, mean, axes[..^planes.Count], thin / 4, degree, double.PositiveInfinity).Take(1));
        }

        return planes;
    }

    /// <summary>
    /// Gives the best cubic or quartic, and then the quadric, each if it is worth having. A higher degree wins only by a margin, since
    /// it fits noise better: the k-th power of a plane makes the plane's layer seem k times as thin.
    /// </summary>
    private static List<Layer> Curved(double[][] sample, double[] mean, double[][] axes, double thin, int highest, double toBeat)
    {
        List<Layer> layers = [];
        for (int degree = 2; degree <= highest && toBeat > Flawless; degree++)
        {
            Layer Fit(double[][] points) => Measure(ThinnestLiftedAxis(points, mean, axes, degree), sample);
            Layer layer = Trimmed(Fit(sample), thin, Fit);
            if (layer.Thickness < Math.Min(thin, toBeat / (2 * degree)))
            {
                layers.RemoveAll(cubic => cubic.Polynomial.Length > Monomials.CountUpTo(2, mean.Length));
                layers.Insert(0, layer);
                toBeat = layer.Thickness;
            }
        }

        return layers;
    }

    private static double[] Plane(double[] point, double[] normal) => [-Vectors.Dot(point, normal), .. normal];

    /// <summary>Fits a promising layer again without its outliers, for as long as that makes it much thinner.</summary>
    private static Layer Trimmed(Layer layer, double thin, Func<double[][], Layer> refit)
    {
        for (double bar = 2 * thin; layer.Thickness < bar; layer = refit(layer.Inliers))
        {
            bar = layer.Thickness * 0.75;
        }

        return layer;
    }

    /// <summary>Fits a polynomial in the coordinates along some axes. Each is scaled to its spread, or the powers of a short one would seem to vanish.</summary>
    private static double[] ThinnestLiftedAxis(double[][] points, double[] centre, double[][] axes, int degree)
    {
        double[][] variables = Array.ConvertAll(axes, axis =>
        {
            double[] plane = Plane(centre, axis);
            double spread = Math.Max(Math.Sqrt(points.Average(point => Math.Pow(ValueOf(plane, point), 2))), Flawless);
            return Array.ConvertAll(plane, coefficient => coefficient / (2 * spread));
        });

        var terms = Monomials.In(axes.Length);
        double[] along = new double[axes.Length];
        double[] lifted = new double[terms.CountUpTo(degree)];
        (double[] mean, double[][] liftedAxes) = PrincipalAxes.Of(Array.ConvertAll(points, point =>
        {
            for (int i = 0; i < along.Length; i++)
            {
                along[i] = ValueOf(variables[i], point);
            }

            terms.Lift(along, lifted);
            return lifted[1..];
        }));
        return Normalised(Monomials.In(centre.Length).Substitute(Plane(mean, liftedAxes[^1]), variables));
    }

    private static double ValueOf(double[] plane, double[] point) => plane[0] + Vectors.Dot(point, plane.AsSpan(1));

    /// <summary>A value over its slope is, to first order, the distance to the zero set.</summary>
    private static Layer Measure(double[] polynomial, double[][] sample)
    {
        var terms = Monomials.In(sample[0].Length);
        double[] distances = Array.ConvertAll(sample, point => terms.Measure(polynomial, point) is (var value, > 0 and var slope) ? Math.Abs(value) / slope : double.PositiveInfinity);
        double[][] nearest = [.. sample];
        Array.Sort(distances, nearest);
        int kept = (int)Math.Ceiling(Inliers * sample.Length);
        return new(polynomial, 2 * distances[kept - 1], nearest[..kept]);
    }

    private sealed record Layer(double[] Polynomial, double Thickness, double[][] Inliers);
}
