using System.Linq.Expressions;
using TypedRanges.Model;
using TypedRanges.Programs;

namespace TypedRanges.Lambdas;

/// <summary>All that lambdas of one shape share: their program, and the code for their parameters and their predicate.</summary>
internal sealed class LambdaProgram<T>
{
    private readonly Lazy<Func<List<object?>, T, bool>> _predicate;
    private readonly LambdaLogic? _logic;
    private readonly LambdaParameters? _parameters;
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
        Expression AsRange(Expression range) => Expression.Convert(template.Visit(range)!, typeof(IRangeKernel));
        try
        {
            var lowering = new TreeLowering(lambda, constants);
            _parameters = new(lowering, template);
            _embedded = [.. lowering.Embedded.Select(range => (LambdaParameters.Compile<IRangeKernel>(AsRange(range.Range)), range.Guard))];
            _logic = new(lowering.Root, lowering.Variables, lowering.Embedded.Select(range => range.Node));
            (Root, Variables, MayWrite) = (lowering.Root, lowering.Variables, lowering.Writes);
        }
        catch (Exception failure) when (failure is RangeFaultException or InsufficientExecutionStackException)
        {
            // The tree is too large for a program, so it has only its predicate.
        }
    }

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
    public static LambdaProgram<T> For(Expression<Func<T, bool>> lambda, List<object?> constants, ShapeReader shape) =>
        ShapeCache<LambdaProgram<T>>.Find(shape) ?? ShapeCache<LambdaProgram<T>>.Keep(shape, new(lambda, constants));

    /// <summary>Computes the parameters from a tree's constants, and adds what can prune to a query.</summary>
    public void AddTo(KernelBuilder builder, List<object?> constants)
    {
        if (_logic is null || _parameters!.Compute(constants) is not { } values)
        {
            return;
        }

        IRangeKernel[] ranges = _embedded.Length == 0 ? [] : new IRangeKernel[_embedded.Length];
        try
        {
            for (int i = 0; i < ranges.Length; i++)
            {
                ranges[i] = LambdaParameters.IsReached(_embedded[i].Guard, values) ? _embedded[i].Create(constants) : Everything<T>.Instance;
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
}
