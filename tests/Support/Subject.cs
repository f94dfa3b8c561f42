using System.Linq.Expressions;

namespace TypedRanges.Tests;

/// <summary>Some items, indexed in every setup, whose queries are compared with the LINQ scan.</summary>
public sealed class Subject<T>
{
    private readonly (PointIndexOptions Options, PointIndex<T> Index, PointSummary<T, long> Summary, PointSums<T> Sums)[] _indexes;

    public Subject(IEnumerable<T> items, params Expression<Func<T, double>>[] coordinates)
    {
        Items = [.. items];
        _indexes = [.. Setups.All.Select(options =>
        {
            PointIndex<T> index = Items.ToPointIndex(options, coordinates);
            TreeValidator.Check(index);
            return (options, index, index.Summarize(Weight, (a, b) => a + b), index.Summarize(item => Weight(item)));
        })];
    }

    public T[] Items { get; }

    public IEnumerable<PointIndex<T>> Indexes => _indexes.Select(entry => entry.Index);

    public PointIndex<T> this[Partitioning partitioning] => _indexes.First(entry => entry.Options.Partitioning == partitioning).Index;

    /// <summary>Asserts that every query gives what the scan gives.</summary>
    /// <param name="range">The range.</param>
    /// <param name="predicate">Its meaning in plain C#; by default its own <c>Contains</c>.</param>
    /// <returns>The work of the setup that tested the most points.</returns>
    public QueryStats Agrees<TRange>(TRange range, Func<T, bool>? predicate = null)
        where TRange : IRange<T>
    {
        int[] expected = [.. Enumerable.Range(0, Items.Length).Where(i => predicate?.Invoke(Items[i]) ?? range.Contains(Items[i]))];
        if (predicate is not null)
        {
            AssertSame(expected, [.. Enumerable.Range(0, Items.Length).Where(i => range.Contains(Items[i]))], $"Contains of {range}");
        }

        long weight = expected.Sum(i => Weight(Items[i]));
        List<QueryStats> work = [];
        foreach ((PointIndexOptions options, PointIndex<T> index, PointSummary<T, long> summary, PointSums<T> sums) in _indexes)
        {
            int[] found = new int[Items.Length];
            Array.Resize(ref found, index.CopyIndicesTo(range, found));
            Array.Sort(found);
            AssertSame(expected, found, $"{options.Partitioning} at {options.VectorWidth} on {range}");

            Assert.Equal(expected.Length, index.Count(range));
            Assert.Equal(expected.Length > 0, index.Any(range));
            Assert.Equal((expected.Length, weight), index.Where(range).Aggregate((0, 0L), (total, item) => (total.Item1 + 1, total.Item2 + Weight(item))));
            Assert.Equal((expected.Length > 0, weight), (summary.TryFold(range, out long folded), folded));
            Assert.Equal((expected.Length > 0, (double)weight), (sums.TryFold(range, out double sum), sum));
            work.Add(index.Explain(range));
            Assert.Equal(expected.Length, work[^1].Count);
        }

        return work.MaxBy(stats => stats.PointsTested)!;
    }

    /// <summary>Asserts that a query on one of the indexes holds the items that the scan gives.</summary>
    public QueryStats Agrees(PointQuery<T> query, Func<T, bool> predicate)
    {
        int[] found = new int[Items.Length];
        Array.Resize(ref found, query.CopyIndicesTo(Formula.Parse<T>("0 < 1"), found));
        Array.Sort(found);
        AssertSame([.. Enumerable.Range(0, Items.Length).Where(i => predicate(Items[i]))], found, "The query");
        QueryStats stats = query.Explain();
        Assert.Equal((found.Length, found.Sum(i => Weight(Items[i]))), (stats.Count, query.Sum(Weight)));
        return stats;
    }

    private static long Weight(T item) => item!.GetHashCode();

    private void AssertSame(int[] expected, int[] found, string what)
    {
        if (!expected.AsSpan().SequenceEqual(found))
        {
            string Some(IEnumerable<int> positions) => string.Join("; ", positions.Take(3).Select(i => Items[i]));
            Assert.Fail($"{what} found {found.Length}, not {expected.Length}.\nMissed: {Some(expected.Except(found))}\nWrongly found: {Some(found.Except(expected))}");
        }
    }
}
