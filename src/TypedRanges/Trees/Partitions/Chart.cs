using System.Numerics;
using TypedRanges.Algebra;

namespace TypedRanges.Partitions;

/// <summary>
/// Coordinates for partitioning a set: along its principal axes within some subspace, each scaled to [−1, 1]. An
/// affine change of coordinates keeps every degree, so this changes only the conditioning.
/// </summary>
internal sealed class Chart
{
    private const int SampleSize = 64;

    /// <summary>A set is flat along an axis if its extent there is within this many roundings of its coordinates.</summary>
    private const double FlatRoundings = 4096;

    private readonly double[] _centre;
    private readonly double _scale;
    private readonly double[] _middles;

    /// <param name="points">The set's finite coordinates, by column.</param>
    /// <param name="space">Orthonormal directions that span the subspace onto which the set is projected.</param>
    /// <param name="dropsFlatAxes">Whether to leave out the axes along which the set does not extend.</param>
    public Chart(double[][] points, IReadOnlyList<double[]> space, bool dropsFlatAxes)
    {
        int count = points[0].Length;
        (double Least, double Greatest)[] box = [.. points.Select(column => Extremes(column))];
        _centre = [.. box.Select(side => (side.Least / 2) + (side.Greatest / 2))];
        _scale = Math.Max(box.Max(side => (side.Greatest / 2) - (side.Least / 2)), double.Epsilon);
        double rounding = Math.Clamp(_centre.Max(Math.Abs) / _scale, 1, 1e300) / (1L << 52);

        double[][] local = [.. points.Select((column, axis) => Array.ConvertAll(column, x => (x - _centre[axis]) / _scale))];
        int samples = Math.Min(count, SampleSize);
        double[][] sample = new double[samples][];
        for (int i = 0; i < samples; i++)
        {
            double[] point = Row(local, (int)((long)i * count / samples));
            sample[i] = [.. space.Select(direction => Vectors.Dot(direction, point))];
        }

        List<(double[] Axis, double[] Column, double Middle, double Reach)> axes = [];
        foreach (double[] weights in PrincipalAxes.Of(sample).Axes)
        {
            double[] axis = Vectors.Combine(space, weights);
            double[] column = new double[count + Vector<double>.Count];
            for (int i = 0; i < local.Length; i++)
            {
                Vectors.AddScaled(column.AsSpan(0, count), local[i], axis[i]);
            }

            (double least, double greatest) = Extremes(column.AsSpan(0, count));
            bool isFlat = (greatest - least) / 2 <= FlatRoundings * rounding;
            if (!isFlat || !dropsFlatAxes || axes.Count == 0)
            {
                // Stretching a flat axis would make a shape out of rounding errors.
                axes.Add((axis, column, (least + greatest) / 2, isFlat ? Math.Max(1, (greatest - least) / 2) : (greatest - least) / 2));
            }
        }

        (Axes, Columns) = ([.. axes.Select(a => a.Axis)], [.. axes.Select(a => a.Column)]);
        (_middles, Reaches) = ([.. axes.Select(a => a.Middle)], [.. axes.Select(a => a.Reach)]);
        Noise = Math.Min(rounding / Reaches.Min(), 1 / FlatRoundings);
        foreach ((_, double[] column, double middle, double reach) in axes)
        {
            foreach (ref double value in column.AsSpan(0, count))
            {
                value = (value - middle) / reach;
            }
        }
    }

    /// <summary>The direction of each coordinate, in the original space.</summary>
    public double[][] Axes { get; }

    /// <summary>How long a unit of each coordinate is, on one common scale.</summary>
    public double[] Reaches { get; }

    /// <summary>The set in these coordinates, by column, with a vector's room at the end.</summary>
    public double[][] Columns { get; }

    /// <summary>About how far the rounding of the original coordinates moves a point, in these.</summary>
    public double Noise { get; }

    public static double[] Row(double[][] columns, int point) => Array.ConvertAll(columns, column => column[point]);

    /// <summary>Makes the function that maps any point as the set was mapped, to the bit. It does not keep the set.</summary>
    public Func<double[], double[]> Map()
    {
        (double[] centre, double scale, double[][] axes, double[] middles, double[] reaches) = (_centre, _scale, Axes, _middles, Reaches);
        return point =>
        {
            double[] local = [.. point.Select((x, axis) => (x - centre[axis]) / scale)];
            return [.. axes.Select((axis, i) => (Vectors.Dot(local, axis) - middles[i]) / reaches[i])];
        };
    }

    /// <summary>The subspace of the coordinates that do not change along a direction, which is given in this chart.</summary>
    public List<double[]> Across(double[] direction)
    {
        List<double[]> space = [];
        double[] around = new double[direction.Length * direction.Length];
        Vectors.BasisAround(direction, around);
        foreach (double[] weights in around.Chunk(direction.Length).Skip(1))
        {
            Vectors.TryExtend(space, Vectors.Combine(Axes, [.. weights.Zip(Reaches, (weight, reach) => weight / reach)]));
        }

        return space;
    }

    [MethodImpl(AggressiveOptimization)]
    private static (double Least, double Greatest) Extremes(ReadOnlySpan<double> values)
    {
        (double least, double greatest) = (values[0], values[0]);
        foreach (double value in values)
        {
            (least, greatest) = (double.MinNative(least, value), double.MaxNative(greatest, value));
        }

        return (least, greatest);
    }
}
