using System.Collections.Concurrent;
using System.Linq.Expressions;
using TypedRanges.Model;
using TypedRanges.Paths;
using TypedRanges.Programs;

namespace TypedRanges.Lambdas;

/// <summary>All that lambdas of one shape share: their program, and the code for their parameters and their predicate.</summary>
internal sealed class LambdaProgram<T>
{
    /// <summary>A program that builds trees of ever new shapes would otherwise fill the memory.</summary>
    private const int MaxCached = 1024;

    private static readonly ConcurrentDictionary<TreeShape, LambdaProgram<T>>.AlternateLookup<ShapeReader> Cache =
        new ConcurrentDictionary<TreeShape, LambdaProgram<T>>(new TreeShape.Comparer()).GetAlternateLookup<ShapeReader>();

    private readonly Lazy<Func<List<object?>, T, bool>> _predicate;
    private readonly LambdaLogic? _logic;
    private readonly (Func<List<object?>, double> Compute, Node? Guard)[] _parameters = [];
    private readonly (Func<List<object?>, IRangeKernel> Create, Node Guard)[] _embedded = [];

    /// <summary>For a tree that is too large to read. The framework can compile one of any depth.</summary>
    public LambdaProgram(Expression<Func<T, bool>> lambda) => _predicate = new(() =>
    {
        Func<T, bool> plain = lambda.Compile();
        return (_, item) => plain(item);
    });

    private LambdaProgram(Expression<Func<T, bool>> lambda, List<object?> constants)
    {
        var template = new TreeTemplate(constants);
        Expression body = template.Visit(lambda.Body)!;
        _predicate = new(Expression.Lambda<Func<List<object?>, T, bool>>(body, TreeTemplate.Constants, lambda.Parameters[0]).Compile);
        Func<List<object?>, TResult> Compile<TResult>(Expression value) =>
            Expression.Lambda<Func<List<object?>, TResult>>(value, TreeTemplate.Constants).Compile();
        Expression AsRange(Expression range) => Expression.Convert(template.Visit(range)!, typeof(IRangeKernel));
        try
        {
            var lowering = new TreeLowering(lambda, constants);
            _parameters = [.. lowering.Parameters.Select(known => (Compile<double>(Numbers.AsDouble(template.Visit(known.Value)!)), known.Guard))];
            _embedded = [.. lowering.Embedded.Select(range => (Compile<IRangeKernel>(AsRange(range.Range)), range.Guard))];
            _logic = new(lowering.Root, lowering.Variables, lowering.Embedded.Select(range => range.Node));
            (Root, Variables, MayWrite) = (lowering.Root, lowering.Variables, lowering.Writes);
        }
        catch (Exception failure) when (failure is RangeFaultException or InsufficientExecutionStackException)
        {
            // The tree is too large for a program, so it has only its predicate.
        }
    }

    public static int CachedShapes => Cache.Dictionary.Count;

    /// <summary>The condition, or null if the tree is past the model's limits.</summary>
    public Node? Root { get; }

    public IReadOnlyList<Variable> Variables { get; } = [];

    /// <summary>False if the tree is known to assign nothing.</summary>
    public bool MayWrite { get; } = true;

    /// <summary>Takes a tree's constants and an item.</summary>
    public Func<List<object?>, T, bool> Predicate => _predicate.Value;

    /// <param name="lambda">The lambda.</param>
    /// <param name="constants">Its constants.</param>
    /// <param name="shape">The reader that found those.</param>
    public static LambdaProgram<T> For(Expression<Func<T, bool>> lambda, List<object?> constants, ShapeReader shape)
    {
        if (shape.IsComplete && Cache.TryGetValue(shape, out LambdaProgram<T>? known))
        {
            return known;
        }

        var program = new LambdaProgram<T>(lambda, constants);
        if (CachedShapes >= MaxCached)
        {
            Cache.Dictionary.Clear();
        }

        if (shape.IsComplete)
        {
            Cache.TryAdd(shape, program);
        }

        return program;
    }

    /// <summary>Computes the parameters from a tree's constants, and adds what can prune to a query.</summary>
    public void AddTo(KernelBuilder builder, List<object?> constants)
    {
        if (_logic is null)
        {
            return;
        }

        double[] values = new double[_parameters.Length];
        IRangeKernel[] ranges = _embedded.Length == 0 ? [] : new IRangeKernel[_embedded.Length];
        try
        {
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = IsReached(_parameters[i].Guard, values) ? _parameters[i].Compute(constants) : 0;
            }

            for (int i = 0; i < ranges.Length; i++)
            {
                ranges[i] = IsReached(_embedded[i].Guard, values) ? _embedded[i].Create(constants) : Everything<T>.Instance;
            }
        }
        catch (Exception)
        {
            // The predicate may never compute that value. It decides every point, and throws if it does.
            return;
        }

        if (Array.TrueForAll(ranges, range => range is not null))
        {
            _logic.AddTo(builder, values, ranges);
        }
    }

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
}
