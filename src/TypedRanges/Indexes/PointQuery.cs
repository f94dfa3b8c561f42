using System.Collections;
using TypedRanges.Traversal;

namespace TypedRanges;

/// <summary>The items of an index that are inside a range: a deferred query, which works with the rest of LINQ.</summary>
/// <typeparam name="T">The type of the items.</typeparam>
public abstract class PointQuery<T> : IEnumerable<T>
{
    private protected PointQuery()
    {
    }

    /// <summary>Counts the items without enumerating them.</summary>
    public abstract int Count();

    /// <summary>Whether there is any item.</summary>
    public abstract bool Any();

    /// <summary>Narrows the query to another range. The two are searched in one traversal.</summary>
    public abstract PointQuery<T> Where(IRange<T> range);

    /// <summary>Runs the search, and enumerates what it found.</summary>
    public abstract IEnumerator<T> GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

internal sealed class PointQuery<T, TRange>(PointIndex<T> index, TRange condition) : PointQuery<T>
    where TRange : IRange<T>
{
    public override int Count() => index.Count(condition);

    public override bool Any() => index.Any(condition);

    public override PointQuery<T> Where(IRange<T> range)
    {
        ArgumentNullException.ThrowIfNull(range);
        return index.Where(new AndRange<T, IRange<T>, IRange<T>>(condition, range));
    }

    public override IEnumerator<T> GetEnumerator()
    {
        T[] items = index.Search.Items;
        foreach ((int start, int end) in FindRuns())
        {
            for (int i = start; i < end; i++)
            {
                yield return items[i];
            }
        }
    }

    private List<(int Start, int End)> FindRuns()
    {
        List<(int, int)> runs = [];
        var sink = new RunSink(runs);
        TRange range = condition;
        index.Search.Run(ref range, ref sink);
        return runs;
    }
}
