using System.Numerics;
using System.Runtime.InteropServices;
using TypedRanges.Algebra;

namespace TypedRanges.Partitions;

/// <summary>
/// Coordinates for partitioning a set: along its principal axes within some subspace, each scaled to [−1, 1]. An
/// affine change of coordinates keeps every degree, so this changes only the conditioning.
/// </summary>
internal sealed class Chart
{
    private const int SampleSize = 64;

    /// <summary>This many points are turned at a time, within the nearest cache.</summary>
    private const int Block = 256;

    /// <summary>A set is flat along an axis if its extent there is within this many roundings of its coordinates.</summary>
    private const double FlatRoundings = 4096;

    private readonly double[] _centre;
    private readonly double _scale;
    private readonly double[] _middles;

    /// <param name="memory">Holds the set's finite coordinates, which are written over.</param>
    /// <param name="count">Its points.</param>
    /// <param name="space">Orthonormal directions that span the subspace onto which the set is projected.</param>
    /// <param name="dropsFlatAxes">Whether to leave out the axes along which the set does not extend.</param>
    public Chart(PartitionMemory memory, int count, IReadOnlyList<double[]> space, bool dropsFlatAxes)
    {
        (Memory, Count) = (memory, count);
        double[][] columns = memory.Columns;
        (double Least, double Greatest)[] box = [.. columns.Select(column => Extremes(column.AsSpan(0, count)))];
        _centre = [.. box.Select(side => (side.Least / 2) + (side.Greatest / 2))];
        _scale = Math.Max(box.Max(side => (side.Greatest / 2) - (side.Least / 2)), double.Epsilon);
        double rounding = Math.Clamp(_centre.Max(Math.Abs) / _scale, 1, 1e300) / (1L << 52);
        for (int axis = 0; axis < columns.Length; axis++)
        {
            Rescale(columns[axis], _centre[axis], _scale);
        }

        int samples = Math.Min(count, SampleSize);
        double[][] sample = new double[samples][];
        for (int i = 0; i < samples; i++)
        {
            double[] point = Row(columns, (int)((long)i * count / samples));
            sample[i] = [.. space.Select(direction => Vectors.Dot(direction, point))];
        }

        double[][] directions = [.. PrincipalAxes.Of(sample).Axes.Select(weights => Vectors.Combine(space, weights))];
        Project(columns, directions);
        List<(double[] Axis, double[] Column, double Middle, double Reach)> axes = [];
        foreach ((double[] axis, double[] column) in directions.Zip(columns))
        {
            (double least, double greatest) = Extremes(column.AsSpan(0, count));
            bool isFlat = (greatest - least) / 2 <= FlatRoundings * rounding;
            if (!isFlat || !dropsFlatAxes || axes.Count == 0)
            {
                // Stretching a flat axis would make a shape out of rounding errors.
                axes.Add((axis, column, (least + greatest) / 2, isFlat ? Math.Max(1, (greatest - least) / 2) : (greatest - least) / 2));
                Rescale(column, axes[^1].Middle, axes[^1].Reach);
            }
        }

        (Axes, Columns) = ([.. axes.Select(a => a.Axis)], [.. axes.Select(a => a.Column)]);
        (_middles, Reaches) = ([.. axes.Select(a => a.Middle)], [.. axes.Select(a => a.Reach)]);
        Noise = Math.Min(rounding / Reaches.Min(), 1 / FlatRoundings);
    }

    public PartitionMemory Memory { get; }

    public int Count { get; }

    /// <summary>The direction of each coordinate, in the original space.</summary>
    public double[][] Axes { get; }

    /// <summary>How long a unit of each coordinate is, on one common scale.</summary>
    public double[] Reaches { get; }

    /// <summary>The set in these coordinates, by column. Each column has at least a vector's room past it.</summary>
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
        ReadOnlySpan<Vector<double>> whole = MemoryMarshal.Cast<double, Vector<double>>(values);
        (Vector<double> lows, Vector<double> highs) = (new(values[0]), new(values[0]));
        foreach (Vector<double> next in whole)
        {
            (lows, highs) = (Vector.MinNative(lows, next), Vector.MaxNative(highs, next));
        }

        (double least, double greatest) = (values[0], values[0]);
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            (least, greatest) = (Math.Min(least, lows[lane]), Math.Max(greatest, highs[lane]));
        }

        foreach (double value in values[(whole.Length * Vector<double>.Count)..])
        {
            (least, greatest) = (Math.Min(least, value), Math.Max(greatest, value));
        }

        return (least, greatest);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Rescale(double[] column, double middle, double reach)
    {
        foreach (ref Vector<double> values in MemoryMarshal.Cast<double, Vector<double>>(column.AsSpan(0, Count + Vector<double>.Count - 1)))
        {
            values = (values - new Vector<double>(middle)) / new Vector<double>(reach);
        }
    }

    /// <summary>Writes the set's coordinates along some directions over its first columns.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Project(double[][] columns, double[][] directions)
    {
        Span<double> sums = stackalloc double[directions.Length * Block];
        for (int start = 0; start < Count; start += Block)
        {
            int length = Math.Min(Block, Count - start);
            sums.Clear();
            for (int i = 0; i < directions.Length; i++)
            {
                for (int axis = 0; axis < columns.Length; axis++)
                {
                    Vectors.AddScaled(sums.Slice(i * Block, length), columns[axis].AsSpan(start, length), directions[i][axis]);
                }
            }

            for (int i = 0; i < directions.Length; i++)
            {
                sums.Slice(i * Block, length).CopyTo(columns[i].AsSpan(start));
            }
        }
    }
}
