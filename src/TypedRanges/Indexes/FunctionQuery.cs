using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using TypedRanges.Functions;
using TypedRanges.Lambdas;

namespace TypedRanges.CompilerServices;

/// <summary>
/// Runs a ranking or a join for a lambda, with the function that was generated for it or with the interpreter. Each method stands for
/// the query's own of that name, and takes last the code that makes the function from the lambda's captured values.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class FunctionQuery
{
    /// <summary>Finds the least.</summary>
    public static IReadOnlyList<Hit<T>> Smallest<T, TFunction>(
        PointQuery<T> source, int k, Expression<Func<T, double>> value, Func<Captures, TFunction> create)
        where TFunction : struct, IFunction<ValueTuple, T, double>, IValueRoutine => source.Best(k, ValueOf(value, create), sign: 1);

    /// <summary>Finds the greatest.</summary>
    public static IReadOnlyList<Hit<T>> Largest<T, TFunction>(
        PointQuery<T> source, int k, Expression<Func<T, double>> value, Func<Captures, TFunction> create)
        where TFunction : struct, IFunction<ValueTuple, T, double>, IValueRoutine => source.Best(k, ValueOf(value, create), sign: -1);

    /// <summary>Enumerates from the least up.</summary>
    public static IEnumerable<Hit<T>> Ascending<T, TFunction>(PointQuery<T> source, Expression<Func<T, double>> value, Func<Captures, TFunction> create)
        where TFunction : struct, IFunction<ValueTuple, T, double>, IValueRoutine => source.InOrder(() => ValueOf(value, create), sign: 1);

    /// <summary>Enumerates from the greatest down.</summary>
    public static IEnumerable<Hit<T>> Descending<T, TFunction>(PointQuery<T> source, Expression<Func<T, double>> value, Func<Captures, TFunction> create)
        where TFunction : struct, IFunction<ValueTuple, T, double>, IValueRoutine => source.InOrder(() => ValueOf(value, create), sign: -1);

    /// <summary>The pairs within one index.</summary>
    public static PairQuery<T, T> Pairs<T, TFunction>(PointQuery<T> source, Expression<Func<T, T, bool>> predicate, Func<Captures, TFunction> create)
        where TFunction : struct, IFunction<T, T, bool>, IPairRoutine
    {
        ArgumentNullException.ThrowIfNull(source);
        return new(source, null, () => ConditionOf(predicate, create));
    }

    /// <summary>The pairs of two indexes.</summary>
    public static PairQuery<T, TOther> Pairs<T, TOther, TFunction>(
        PointQuery<T> source, PointQuery<TOther> other, Expression<Func<T, TOther, bool>> predicate, Func<Captures, TFunction> create)
        where TFunction : struct, IFunction<T, TOther, bool>, IPairRoutine
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(other);
        return new(source, other, () => ConditionOf(predicate, create));
    }

    /// <summary>Counts pairs by a number.</summary>
    [SuppressMessage("Design", "CA1068", Justification = "Generated code passes the call's own arguments first.")]
    public static long[] Histogram<TLeft, TRight, TFunction>(
        PairQuery<TLeft, TRight> source,
        Expression<Func<TLeft, TRight, double>> value,
        ReadOnlySpan<double> edges,
        CancellationToken cancellationToken,
        Func<Captures, TFunction> create)
        where TFunction : struct, IFunction<TLeft, TRight, double>, IValueRoutine => source.Histogram(
        TryCreate(value, create, out TFunction function) ? new CompiledValue<TLeft, TRight, TFunction>(function) : LambdaFunction.Of(value),
        edges,
        cancellationToken);

    private static ValueFunction<ValueTuple, T> ValueOf<T, TFunction>(Expression<Func<T, double>> value, Func<Captures, TFunction> create)
        where TFunction : struct, IFunction<ValueTuple, T, double>, IValueRoutine =>
        TryCreate(value, create, out TFunction function) ? new CompiledValue<ValueTuple, T, TFunction>(function) : LambdaFunction.Of(value);

    private static PairCondition<TLeft, TRight> ConditionOf<TLeft, TRight, TFunction>(
        Expression<Func<TLeft, TRight, bool>> predicate, Func<Captures, TFunction> create)
        where TFunction : struct, IFunction<TLeft, TRight, bool>, IPairRoutine =>
        TryCreate(predicate, create, out TFunction function) ? new CompiledCondition<TLeft, TRight, TFunction>(function) : LambdaFunction.Of(predicate);

    private static bool TryCreate<TFunction>(LambdaExpression lambda, Func<Captures, TFunction> create, out TFunction function)
    {
        var captures = new Captures(lambda);
        function = create(captures);
        return captures.IsComplete;
    }
}
