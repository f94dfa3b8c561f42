using System.Linq.Expressions;
using TypedRanges.Lambdas;

namespace TypedRanges.CompilerServices;

/// <summary>Runs a query for a lambda, with the range that was generated for it or with the interpreter.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class LambdaQuery
{
    /// <summary>Pairs a lambda with the code that makes its range from its captured values.</summary>
    public static LambdaQuery<T, TRange> Compiled<T, TRange>(PointQuery<T> source, Expression<Func<T, bool>> predicate, Func<Captures, TRange> create)
        where TRange : struct, IRange<T> => new(source, predicate, create);

    /// <summary>The range that a lambda means now, for any other call that takes one.</summary>
    public static IRange<T> Range<T, TRange>(Expression<Func<T, bool>> predicate, Func<Captures, TRange> create)
        where TRange : struct, IRange<T>
    {
        var captures = new Captures(predicate);
        TRange range = create(captures);
        return captures.IsComplete ? range : LambdaRange.Of(predicate);
    }
}

/// <summary>A query and a lambda. Each method stands for the one of that name in <see cref="PointQuery"/>.</summary>
/// <typeparam name="T">The type of the items.</typeparam>
/// <typeparam name="TRange">The lambda's generated range.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct LambdaQuery<T, TRange>
    where TRange : struct, IRange<T>
{
    private readonly PointQuery<T> _source;
    private readonly Expression<Func<T, bool>> _predicate;
    private readonly Func<Captures, TRange> _create;

    internal LambdaQuery(PointQuery<T> source, Expression<Func<T, bool>> predicate, Func<Captures, TRange> create)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(predicate);
        (_source, _predicate, _create) = (source, predicate, create);
    }

    private IRange<T> Interpreted => LambdaRange.Of(_predicate);

    /// <summary>Narrows the query.</summary>
    public PointQuery<T> Where()
    {
        LambdaQuery<T, TRange> site = this;
        return _source.Narrow(() => LambdaQuery.Range(site._predicate, site._create));
    }

    /// <summary>Counts the matches.</summary>
    public int Count() => TryCreate(out TRange range) ? _source.Count(range) : _source.Count(Interpreted);

    /// <summary>Whether there is a match.</summary>
    public bool Any() => TryCreate(out TRange range) ? _source.Any(range) : _source.Any(Interpreted);

    /// <summary>Whether every item matches.</summary>
    public bool All() => TryCreate(out TRange range) ? !_source.Any(new NotRange<T, TRange>(range)) : PointQuery.All(_source, _predicate);

    /// <summary>Gives a match, or the default.</summary>
    public T? FirstOrDefault() => TryCreate(out TRange range) ? _source.FirstInside(range) : _source.FirstInside(Interpreted);

    private bool TryCreate(out TRange range)
    {
        var captures = new Captures(_predicate);
        range = _create(captures);
        return captures.IsComplete;
    }
}
