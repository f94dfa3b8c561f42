using System.Linq.Expressions;
using TypedRanges.Lambdas;

namespace TypedRanges;

/// <summary>
/// LINQ's filters for indexes and their queries. The geometry in a predicate prunes, and the rest runs on the items that
/// survive. A lambda that is written at the call is compiled there; any other tree is interpreted.
/// </summary>
public static class PointQuery
{
    /// <summary>Narrows a query to the items that meet a predicate.</summary>
    public static PointQuery<T> Where<T>(this PointQuery<T> source, Expression<Func<T, bool>> predicate)
    {
        ArgumentNullException.ThrowIfNull(source);
        return source.Where(predicate);
    }

    /// <summary>Counts the items that meet a predicate.</summary>
    public static int Count<T>(this PointQuery<T> source, Expression<Func<T, bool>> predicate) => Where(source, predicate).Count();

    /// <summary>Whether any item meets a predicate.</summary>
    public static bool Any<T>(this PointQuery<T> source, Expression<Func<T, bool>> predicate) => Where(source, predicate).Any();

    /// <summary>Whether every item meets a predicate.</summary>
    public static bool All<T>(this PointQuery<T> source, Expression<Func<T, bool>> predicate)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(predicate);
        return !source.Any(new NotRange<T, IRange<T>>(LambdaRange.Of(predicate)));
    }

    /// <summary>Gives any one item that meets a predicate, or the default if there is none.</summary>
    public static T? FirstOrDefault<T>(this PointQuery<T> source, Expression<Func<T, bool>> predicate) =>
        Where(source, predicate).FirstOrDefault();
}
