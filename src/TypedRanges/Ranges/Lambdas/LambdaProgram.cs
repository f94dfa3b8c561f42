using System.Collections.Concurrent;
using System.Linq.Expressions;
using TypedRanges.Model;
using TypedRanges.Programs;
using TypedRanges.Search;

namespace TypedRanges.Lambdas;

/// <summary>All that lambdas of one shape share: their program, and the code for their parameters and their predicate.</summary>
internal sealed class LambdaProgram<T>
{
    /// <summary>A program that builds trees of ever new shapes would otherwise fill the memory.</summary>
    private const int MaxCached = 1024;

    private static readonly ConcurrentDictionary<TreeShape, LambdaProgram<T>> Cache = new();

    /// <summary>Leaves every point to the predicate.</summary>
    private static readonly Interpreter Undecided = new(new(new ExpressionGraph().Opaque(0, []), [], []), []);

    private readonly Lazy<Func<List<object?>, T, bool>> _predicate;
    private readonly RangeProgram? _program;
    private readonly (Func<List<object?>, double> Compute, Node? Guard)[] _parameters = [];
    private readonly (Func<List<object?>, IRangeKernel> Create, Node Guard)[] _embedded = [];

    private LambdaProgram(Expression<Func<T, bool>> lambda, List<object?> constants)
    {
        var template = new TreeTemplate(constants);
        _predicate = new(Expression.Lambda<Func<List<object?>, T, bool>>(template.Visit(lambda.Body)!, TreeTemplate.Constants, lambda.Parameters[0]).Compile);
        Func<List<object?>, TResult> Compile<TResult>(Expression value) => Expression.Lambda<Func<List<object?>, TResult>>(value, TreeTemplate.Constants).Compile();
        try
        {
            var lowering = new TreeLowering(lambda, constants);
            _parameters = [.. lowering.Parameters.Select(parameter => (Compile<double>(AsDouble(template.Visit(parameter.Value)!)), parameter.Guard))];
            _embedded = [.. lowering.Embedded.Select(range => (Compile<IRangeKernel>(Expression.Convert(template.Visit(range.Range)!, typeof(IRangeKernel))), range.Guard))];
            _program = new(lowering.Root, lowering.Variables, lowering.Embedded.Select(range => range.Node));
        }
        catch (RangeFaultException)
        {
            // The tree is too large for a program, so it has only its predicate.
        }
    }

    public static int CachedShapes => Cache.Count;

    /// <summary>Makes the range that a lambda means now, with its captured variables as they are now.</summary>
    public static InterpretedRange<T> Bind(Expression<Func<T, bool>> lambda)
    {
        List<object?> constants = [];
        var shape = new TreeShape(lambda, constants);
        if (!shape.IsComplete || !Cache.TryGetValue(shape, out LambdaProgram<T>? program))
        {
            program = new(lambda, constants);
            if (Cache.Count >= MaxCached)
            {
                Cache.Clear();
            }

            if (shape.IsComplete)
            {
                Cache[shape] = program;
            }
        }

        return new(program.Interpret(constants) ?? Undecided, new Predicate(program, constants, lambda));
    }

    private static Expression AsDouble(Expression value) => value.Type == typeof(bool)
        ? Expression.Condition(value, Expression.Constant(1.0), Expression.Constant(0.0))
        : Expression.Convert(value.Type.IsEnum ? Expression.Convert(value, Enum.GetUnderlyingType(value.Type)) : value, typeof(double));

    /// <summary>Whether the parameters computed so far allow a condition to have an outcome for some point.</summary>
    private static bool IsPossible(Node condition, bool outcome, double[] parameters, ref int budget) => --budget < 0 || condition.Op switch
    {
        Op.Parameter => parameters[condition.Index] != 0 == outcome,
        Op.Not => IsPossible(condition[0], !outcome, parameters, ref budget),
        Op.And or Op.Or => (condition.Op == Op.And) == outcome
            ? IsPossible(condition[0], outcome, parameters, ref budget) && IsPossible(condition[1], outcome, parameters, ref budget)
            : IsPossible(condition[0], outcome, parameters, ref budget) || IsPossible(condition[1], outcome, parameters, ref budget),
        _ => true,
    };

    /// <summary>Shared conditions could make the search exponential. Past the budget, all is taken to be possible.</summary>
    private static bool IsReached(Node? guard, double[] parameters)
    {
        int budget = 2 * Limits.Operations;
        return guard is null || IsPossible(guard, true, parameters, ref budget);
    }

    private Interpreter? Interpret(List<object?> constants)
    {
        if (_program is null)
        {
            return null;
        }

        try
        {
            double[] values = new double[_parameters.Length];
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = IsReached(_parameters[i].Guard, values) ? _parameters[i].Compute(constants) : 0;
            }

            return new(_program, values, Array.ConvertAll(_embedded, range => IsReached(range.Guard, values) ? range.Create(constants) : default(Everything<T>)));
        }
        catch (Exception)
        {
            // The predicate may never compute that value. It decides every point, and throws if it does.
            return null;
        }
    }

    private sealed class Predicate(LambdaProgram<T> program, List<object?> constants, Expression source) : IPredicate<T>
    {
        public bool Contains(T item) => program._predicate.Value(constants, item);

        public override string ToString() => source.ToString();
    }
}
