using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using TypedRanges.Lambdas;

namespace TypedRanges;

// Each call that takes a range, for a lambda. Visual Basic would not look past those for an extension method.
public partial class PointQuery<T>
{
    /// <summary>Narrows the query to the items that meet a predicate. Its geometry prunes, and the rest runs on what survives.</summary>
    public PointQuery<T> Where(Expression<Func<T, bool>> predicate)
    {
        ArgumentNullException.ThrowIfNull(predicate);
        return Narrow(() => LambdaRange.Of(predicate));
    }

    /// <summary>Counts the items that meet a predicate.</summary>
    public int Count(Expression<Func<T, bool>> predicate) => Count(LambdaRange.Of(predicate));

    /// <summary>Whether any item meets a predicate.</summary>
    public bool Any(Expression<Func<T, bool>> predicate) => Any(LambdaRange.Of(predicate));

    /// <summary>Counts the items that meet a predicate, and says how much had to be tested.</summary>
    public QueryStats Explain(Expression<Func<T, bool>> predicate) => Explain(LambdaRange.Of(predicate));

    /// <summary>Copies the positions, in the index's source, of the items that meet a predicate.</summary>
    /// <inheritdoc cref="CopyIndicesTo(Span{int})" path="/returns"/>
    public int CopyIndicesTo(Expression<Func<T, bool>> predicate, Span<int> destination) =>
        CopyIndicesTo(LambdaRange.Of(predicate), destination);

    /// <inheritdoc cref="CountEach{TRange}"/>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "A list of any one type fits only one overload.")]
    [OverloadResolutionPriority(-1)]
    public int[] CountEach(IReadOnlyList<Expression<Func<T, bool>>> ranges, CancellationToken cancellationToken = default) =>
        InParallel(ranges, i => LambdaRange.Of(ranges[i]), cancellationToken);
}
