using TypedRanges.Algebra;
using TypedRanges.Partitions;

namespace TypedRanges;

/// <summary>
/// An r-partitioning polynomial for a set of n points, built as in Theorem 1.1 of Agarwal, Matoušek and Sharir, "On
/// Range Searching with Semialgebraic Sets II". Every point is in one cell or in the exceptional set, and no cell has
/// more than n / r points.
/// </summary>
public sealed class PolynomialPartition
{
    private PolynomialPartition(PartitionFactor[] factors, IReadOnlyList<int>[] cells, int[] exceptionalSet)
    {
        Factors = factors.AsReadOnly();
        Cells = cells.AsReadOnly();
        ExceptionalSet = exceptionalSet.AsReadOnly();
    }

    /// <summary>The polynomial's factors, in the order that they were found.</summary>
    public IReadOnlyList<PartitionFactor> Factors { get; }

    /// <summary>The degree of the product of the factors.</summary>
    public int Degree => Factors.Sum(factor => factor.Degree);

    /// <summary>The positions of each cell's points. For any two cells, some factor is positive on one and negative on the other.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Cells { get; }

    /// <summary>The positions of the points that lie on the zero set of the factor that split their set, or too near it to sign.</summary>
    public IReadOnlyList<int> ExceptionalSet { get; }

    /// <summary>Partitions a set of points, in expected time O(nr + r³).</summary>
    /// <param name="points">The points: finite, and each with the same one to eight coordinates.</param>
    /// <param name="r">No cell may have more than one in this many of the points. It is from 1 to their number.</param>
    /// <param name="seed">Fixes the random choices.</param>
    /// <returns>The partition, which knows each point by its position in the list, counted from zero.</returns>
    /// <exception cref="ArgumentNullException">The list is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="r"/> is less than 1, or more than the number of points.</exception>
    /// <exception cref="ArgumentException">A point is null, is not finite, or has the wrong number of coordinates.</exception>
    public static PolynomialPartition Create(IReadOnlyList<double[]> points, int r, int seed = 0)
    {
        ArgumentNullException.ThrowIfNull(points);
        if (r < 1 || r > points.Count)
        {
            throw new ArgumentOutOfRangeException(nameof(r), r, $"Choose r from 1 to the number of points, which is {points.Count}.");
        }

        int dimensions = points[0]?.Length ?? 0;
        for (int i = 0; i < points.Count; i++)
        {
            if (dimensions is < 1 or > 8 || points[i]?.Length != dimensions || !points[i].All(double.IsFinite))
            {
                throw new ArgumentException($"Point {i} cannot be partitioned. Give every point the same number of coordinates, from 1 to 8, and only finite ones.", nameof(points));
            }
        }

        var chart = new Chart(PartitionMemory.Of(points), points.Count, Vectors.Identity(dimensions), dropsFlatAxes: false);
        var dissection = new Dissection(chart, r, new(Candidates: 1, BreaksTies: false), new Random(seed));
        Func<double[], double[]> map = chart.Map();
        return new(
            [.. dissection.Factors.Select(factor => new PartitionFactor(factor, map, dimensions))],
            [.. dissection.Root.Cells.Select(cell => dissection.Order[cell.Start..cell.End].AsReadOnly())],
            [.. dissection.Factors.SelectMany(factor => factor.Zeros).Select(position => dissection.Order[position])]);
    }
}
