using System.Linq.Expressions;
using TypedRanges.Model;

namespace TypedRanges.Lambdas;

/// <summary>The range that a lambda means now, with its captured variables as they are now.</summary>
internal sealed class LambdaRange<T> : IRange<T>
{
    private readonly Expression<Func<T, bool>> _lambda;
    private readonly List<object?> _constants = [];
    private readonly LambdaProgram<T> _program;

    public LambdaRange(Expression<Func<T, bool>> lambda)
    {
        _lambda = lambda;
        _program = LambdaProgram<T>.For(lambda, _constants);
    }

    public int Degree => _program.Root is { } root ? Degrees.Of(root) : 0;

    public int InequalityCount => _program.Root?.Closure().Count(node => node.IsComparison && node.DependsOnPoint) ?? 0;

    public IReadOnlyList<string> Variables => [.. _program.Variables.Select(variable => variable.Name)];

    public bool Contains(T point) => _program.Predicate(_constants, point);

    public bool Decide(T item, in Coordinates coordinates) => Contains(item);

    public bool AddTo(KernelBuilder builder)
    {
        _program.AddTo(builder, _constants);
        return true;
    }

    public override string ToString() => _lambda.ToString();
}
