using System.Runtime.CompilerServices;
using TypedRanges.Algebra;
using TypedRanges.Partitions;

namespace TypedRanges.Tests;

/// <summary>A tree's partitions are all made in the same arrays.</summary>
public class PartitionMemoryTests
{
    private const int Count = 1003;

    [Theory]
    [InlineData(Count, true)]
    [InlineData(Count, false)]
    [InlineData(2 * Count, true)]
    [InlineData(2 * Count, false)]
    public void What_the_arrays_held_before_changes_no_partition(int capacity, bool breaksTies)
    {
        int[] Order(double stale)
        {
            var dissection = new Dissection(ChartIn(Memory(capacity, stale)), 32, new(Candidates: 6, breaksTies), new(1));
            return dissection.Order[..Count];
        }

        int[] expected = Order(0);

        Assert.Equal(Enumerable.Range(0, Count), expected.Order());
        Assert.NotEqual(Enumerable.Range(0, Count), expected);
        Assert.All([double.NaN, double.NegativeInfinity, 1e300], stale => Assert.Equal(expected, Order(stale)));
    }

    [Fact]
    public void The_map_that_an_index_keeps_lets_go_of_the_arrays()
    {
        (Func<double[], double[]> map, WeakReference column) = MapAndColumn();

        GC.Collect();

        Assert.False(column.IsAlive);
        Assert.All(map([0.5, 0.5, 0.5]), x => Assert.InRange(x, -1, 1));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (Func<double[], double[]> Map, WeakReference Column) MapAndColumn()
    {
        Chart chart = ChartIn(Memory(Count, 0));
        return (chart.Map(), new(chart.Columns[0]));
    }

    private static Chart ChartIn(PartitionMemory memory) => new(memory, Count, Vectors.Identity(3), dropsFlatAxes: false);

    private static PartitionMemory Memory(int capacity, double stale)
    {
        (var memory, var random) = (new PartitionMemory(capacity, 3), new Random(2));
        Array.Fill(memory.Values, stale);
        Array.Fill(memory.Order, -1);
        foreach (double[] column in memory.Columns)
        {
            for (int point = 0; point < column.Length; point++)
            {
                column[point] = point < Count ? random.NextDouble() : stale;
            }
        }

        return memory;
    }
}
