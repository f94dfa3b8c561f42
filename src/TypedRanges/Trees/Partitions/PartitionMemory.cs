using System.Numerics;
using TypedRanges.Trees;

namespace TypedRanges.Partitions;

/// <summary>
/// The arrays in which a set is partitioned, each with a vector's room past the set's end. A tree's partitions use the same ones
/// in turn, since new memory costs more than the arithmetic does.
/// </summary>
/// <param name="capacity">The most points in a set.</param>
/// <param name="dimensions">Their coordinates.</param>
internal sealed class PartitionMemory(int capacity, int dimensions)
{
    /// <summary>The set's coordinates, which a chart replaces with its own.</summary>
    public double[][] Columns { get; } = [.. Enumerable.Range(0, dimensions).Select(_ => Pages.Allocate<double>(capacity + Vector<double>.Count))];

    /// <summary>A factor's value at each point.</summary>
    public double[] Values { get; } = Pages.Allocate<double>(capacity + Vector<double>.Count);

    /// <summary>For each position in the columns, where the point was at the start.</summary>
    public int[] Order { get; } = Pages.Allocate<int>(capacity);

    public static PartitionMemory Of(IReadOnlyList<double[]> points)
    {
        var memory = new PartitionMemory(points.Count, points[0].Length);
        for (int point = 0; point < points.Count; point++)
        {
            for (int axis = 0; axis < memory.Columns.Length; axis++)
            {
                memory.Columns[axis][point] = points[point][axis];
            }
        }

        return memory;
    }
}
