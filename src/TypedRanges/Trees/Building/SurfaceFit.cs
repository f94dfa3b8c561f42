using TypedRanges.Algebra;

namespace TypedRanges.Building;

/// <summary>
/// Finds the planes and quadrics that a run of points follows: the thinnest principal axes of a sample, and of the
/// sample lifted to degree two. A poor fit costs only time, since enclosures are measured on every point.
/// </summary>
internal static class SurfaceFit
{
    /// <summary>The share of the sample that a fit must explain. The rest may be outliers.</summary>
    private const double Inliers = 0.85;

    /// <summary>A polynomial is kept if its layer is thinner than this share of the points' extent.</summary>
    private const double Thin = 1.0 / 16;

    /// <summary>Gives a frame for a run, or null if its box is not finite, or is too large or small to square.</summary>
    /// <param name="table">The points.</param>
    /// <param name="start">The run's start.</param>
    /// <param name="end">Its end.</param>
    /// <param name="box">Its box.</param>
    /// <param name="triesQuadrics">Whether the run is large enough to pay for the lifted fit.</param>
    public static Surface? Of(PointTable table, int start, int end, Box box, bool triesQuadrics)
    {
        int dimensions = table.Dimensions;
        if (box.Extent is not (> 1e-150 and < 1e150))
        {
            return null;
        }

        // The centre rounds, so the scale is measured from it. A power of two above a rounded reach is above the true one.
        double[] centre = [.. box.Sides.Select(side => (side.Least / 2) + (side.Greatest / 2))];
        double reach = box.Sides.Zip(centre, (side, middle) => Math.Max(side.Greatest - middle, middle - side.Least)).Max();
        double scale = Math.ScaleB(1, Math.ILogB(reach) + 1);
        double[][] sample = new double[Math.Min(end - start, (triesQuadrics ? 8 * LocalFrame.TermsIn(dimensions) : 8 * dimensions) + 8)][];
        for (int i = 0; i < sample.Length; i++)
        {
            int point = start + (int)((long)i * (end - start) / sample.Length);
            sample[i] = new double[dimensions];
            for (int axis = 0; axis < dimensions; axis++)
            {
                sample[i][axis] = (table[axis, point] - centre[axis]) / scale;
            }
        }

        List<Layer> layers = Layers(sample, Thin * box.Extent / scale, triesQuadrics);
        double thickness = layers.Count == 0 ? double.PositiveInfinity : layers[0].Thickness * scale;
        return new(LocalFrame.Pack(scale, centre, [.. layers.Select(layer => layer.Polynomial)]), dimensions, thickness, box.Extent);
    }

    private static List<Layer> Layers(double[][] sample, double thin, bool triesQuadrics)
    {
        int dimensions = sample[0].Length;
        (double[] mean, double[][] axes) = PrincipalAxes.Of(sample);
        Trimmed(Measure(Plane(mean, axes[^1]), sample), thin, inliers =>
        {
            (mean, axes) = PrincipalAxes.Of(inliers);
            return Measure(Plane(mean, axes[^1]), sample);
        });

        List<Layer> layers = [.. axes.Skip(1).Reverse().Take(LocalFrame.MaxPolynomials).Select(axis => Measure(Plane(mean, axis), sample)).TakeWhile(plane => plane.Thickness < thin)];
        if (!triesQuadrics)
        {
            return layers;
        }

        // A piece of a curved surface is also near a plane. The quadric wins only by a margin, since it fits noise better.
        Layer quadric = Quadric(sample, axes, thin);
        if (quadric.Thickness < Math.Min(thin, layers.Count == 0 ? thin : layers[0].Thickness / 4) && (layers.Count == 0 || layers[0].Thickness > 1e-12))
        {
            return [quadric];
        }

        // Within their planes, the points may follow a curve too.
        if (layers.Count is > 0 and < LocalFrame.MaxPolynomials && dimensions - layers.Count >= 2 && Quadric(sample, axes[..^layers.Count], thin) is var curve && curve.Thickness < thin / 4)
        {
            layers.Add(curve);
        }

        return layers;
    }

    private static double[] Plane(double[] point, double[] normal) => [-Vectors.Dot(point, normal), .. normal, .. new double[LocalFrame.TermsIn(normal.Length) - normal.Length - 1]];

    /// <summary>Fits a quadric in the coordinates along some axes.</summary>
    private static Layer Quadric(double[][] sample, double[][] axes, double thin) =>
        Trimmed(Measure(ThinnestLiftedAxis(sample, axes), sample), thin, inliers => Measure(ThinnestLiftedAxis(inliers, axes), sample));

    /// <summary>Fits a promising layer again without its outliers, for as long as that makes it much thinner.</summary>
    private static Layer Trimmed(Layer layer, double thin, Func<double[][], Layer> refit)
    {
        for (double bar = 2 * thin; layer.Thickness < bar; layer = refit(layer.Inliers))
        {
            bar = layer.Thickness * 0.75;
        }

        return layer;
    }

    private static double[] ThinnestLiftedAxis(double[][] sample, double[][] axes)
    {
        double[] along = new double[axes.Length];
        double[] terms = new double[LocalFrame.TermsIn(axes.Length)];
        (double[] mean, double[][] liftedAxes) = PrincipalAxes.Of(Array.ConvertAll(sample, point =>
        {
            for (int i = 0; i < along.Length; i++)
            {
                along[i] = Vectors.Dot(axes[i], point);
            }

            Surface.Lift(along, terms);
            return terms[1..];
        }));

        // Write it in the frame's own coordinates again.
        double[] weights = liftedAxes[^1];
        int dimensions = axes[0].Length;
        double[] polynomial = Plane(new double[dimensions], Vectors.Combine(axes, weights.AsSpan(0, axes.Length)));
        polynomial[0] = -Vectors.Dot(mean, weights);
        for (int a = 0, weight = axes.Length; a < axes.Length; a++)
        {
            for (int b = a; b < axes.Length; b++, weight++)
            {
                for (int i = 0, term = dimensions + 1; i < dimensions; i++)
                {
                    for (int j = i; j < dimensions; j++, term++)
                    {
                        polynomial[term] += weights[weight] * ((axes[a][i] * axes[b][j]) + (i == j ? 0 : axes[a][j] * axes[b][i]));
                    }
                }
            }
        }

        double length = Vectors.Length(polynomial.AsSpan(1));
        return Array.ConvertAll(polynomial, coefficient => coefficient / length);
    }

    /// <summary>A value over its slope is, to first order, the distance to the zero set.</summary>
    private static Layer Measure(double[] polynomial, double[][] sample)
    {
        double[] distances = Array.ConvertAll(sample, point => Surface.Measure(polynomial, point) is (var value, > 0 and var slope) ? Math.Abs(value) / slope : double.PositiveInfinity);
        double[][] nearest = [.. sample];
        Array.Sort(distances, nearest);
        int kept = (int)Math.Ceiling(Inliers * sample.Length);
        return new(polynomial, 2 * distances[kept - 1], nearest[..kept]);
    }

    private sealed record Layer(double[] Polynomial, double Thickness, double[][] Inliers);
}
