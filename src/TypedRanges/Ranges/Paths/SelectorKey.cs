using System.Linq.Expressions;

namespace TypedRanges.Paths;

/// <summary>All that decides what some selectors read. C# builds their trees anew at each call, but they have equal keys.</summary>
internal sealed class SelectorKey : IEquatable<SelectorKey>
{
    /// <summary>No path of use is longer, and so no stack overflows.</summary>
    private const int MaxSteps = 256;

    private readonly List<(ExpressionType Kind, Type Type, object? Detail)> _steps = new(8);
    private int _hash;

    /// <returns>Null if a selector is of a form that is not worth remembering, or is no path at all.</returns>
    public static SelectorKey? Of(LambdaExpression?[] selectors)
    {
        var key = new SelectorKey();
        return Array.TrueForAll(selectors, selector => selector is not null && key.TryAdd(selector.Body, selector.Parameters[0])) ? key : null;
    }

    public bool Equals(SelectorKey? other) => other is not null && _steps.SequenceEqual(other._steps);

    public override bool Equals(object? obj) => Equals(obj as SelectorKey);

    public override int GetHashCode() => _hash;

    private static object? KeyIn(Expression argument) => SelectorPath.Captured(argument) is var key && key is int or string ? key : null;

    private bool TryAdd(Expression? step, ParameterExpression item)
    {
        while (step is not null && _steps.Count < MaxSteps)
        {
            (Expression? owner, object? detail) = step switch
            {
                MemberExpression member => (member.Expression, member.Member),
                UnaryExpression cast => (cast.Operand, cast.Method),
                BinaryExpression { NodeType: ExpressionType.ArrayIndex } element when KeyIn(element.Right) is { } key => (element.Left, key),
                MethodCallExpression { Arguments: [var argument] } call when KeyIn(argument) is { } key => (call.Object, (call.Method, key)),
                _ => default((Expression?, object?)),
            };
            _steps.Add((step.NodeType, step.Type, detail));
            _hash = HashCode.Combine(_hash, detail);
            if (step == item)
            {
                return true;
            }

            step = owner;
        }

        return false;
    }
}
