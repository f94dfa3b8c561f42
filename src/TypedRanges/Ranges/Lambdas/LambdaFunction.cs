using System.Linq.Expressions;
using TypedRanges.Functions;
using TypedRanges.Model;
using TypedRanges.Programs;

namespace TypedRanges.Lambdas;

/// <summary>Finds the function that a lambda means now, with its captured variables as they are now.</summary>
internal static class LambdaFunction
{
    public static ValueFunction<ValueTuple, T> Of<T>(Expression<Func<T, double>> value) => ValueOf(LambdaFunction<ValueTuple, T, double>.Of(value));

    public static ValueFunction<TLeft, TRight> Of<TLeft, TRight>(Expression<Func<TLeft, TRight, double>> value) =>
        ValueOf(LambdaFunction<TLeft, TRight, double>.Of(value));

    public static PairCondition<TLeft, TRight> Of<TLeft, TRight>(Expression<Func<TLeft, TRight, bool>> predicate)
    {
        (FunctionProgram? program, Interpreter code, Func<TLeft, TRight, bool> invoke) = LambdaFunction<TLeft, TRight, bool>.Of(predicate);
        return new InterpretedCondition<TLeft, TRight>(program, code, invoke);
    }

    private static InterpretedValue<TLeft, TRight> ValueOf<TLeft, TRight>(
        (FunctionProgram? Program, Interpreter Code, Func<TLeft, TRight, double> Invoke) parts) => new(parts.Program, parts.Code, parts.Invoke);
}

/// <summary>All that such lambdas of one shape share: their program, and the code for their parameters and for themselves.</summary>
internal sealed class LambdaFunction<TLeft, TRight, TResult>
{
    private readonly Lazy<Func<List<object?>, TLeft, TRight, TResult>> _invoke;
    private readonly LambdaParameters? _parameters;
    private readonly FunctionProgram? _program;

    /// <param name="lambda">The lambda.</param>
    /// <param name="constants">Its constants, or null if it is too large to read. The framework can compile one of any depth.</param>
    private LambdaFunction(LambdaExpression lambda, List<object?>? constants)
    {
        TreeTemplate? template = constants is null ? null : new(constants);
        ParameterExpression left = lambda.Parameters.Count == 2 ? lambda.Parameters[0] : Expression.Parameter(typeof(TLeft));
        _invoke = new(Expression.Lambda<Func<List<object?>, TLeft, TRight, TResult>>(
            template?.Visit(lambda.Body) ?? lambda.Body, TreeTemplate.Constants, left, lambda.Parameters[^1]).Compile);
        try
        {
            if (constants is not null)
            {
                var lowering = new TreeLowering(lambda, constants);
                _program = new(lowering.Graph, lowering.Root, lowering.Variables, lowering.Parameters.Count, isPair: lambda.Parameters.Count == 2);
                _parameters = new(lowering, template!);
            }
        }
        catch (Exception failure) when (failure is RangeFaultException or InsufficientExecutionStackException)
        {
            // The model cannot express the number, or the tree is too large for a program. It has only itself.
        }
    }

    public static (FunctionProgram? Program, Interpreter Code, Func<TLeft, TRight, TResult> Invoke) Of<TDelegate>(
        Expression<TDelegate> lambda, bool inlines = true)
    {
        List<object?> constants = [];
        using var shape = ShapeReader.Read(lambda, constants);
        if (inlines && shape.HasBindings && Inliner.Rewrite(lambda) is var inlined && inlined != lambda)
        {
            return Of(inlined, inlines: false);
        }

        LambdaFunction<TLeft, TRight, TResult> shared = shape.IsTooLarge
            ? new(lambda, null)
            : ShapeCache<LambdaFunction<TLeft, TRight, TResult>>.Find(shape) ?? ShapeCache<LambdaFunction<TLeft, TRight, TResult>>.Keep(shape, new(lambda, constants));
        TResult Invoke(TLeft left, TRight right) => shared._invoke.Value(constants, left, right);
        return shared._parameters?.Compute(constants) is { } values ? (shared._program, shared._program!.With(values), Invoke) : (null, default, Invoke);
    }
}
