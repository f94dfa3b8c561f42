using System.Linq.Expressions;
using TypedRanges.Paths;

namespace TypedRanges.Lambdas;

/// <summary>
/// An expression tree apart from its constants. Trees of one shape share a program. C# builds a new tree at each call,
/// around that call's closure, so the closure is one of the constants.
/// </summary>
internal sealed class TreeShape : ExpressionVisitor, IEquatable<TreeShape>
{
    private readonly List<(int Tag, object? Detail)> _tokens = new(64);
    private readonly List<ParameterExpression> _parameters = [];
    private HashCode _hash;

    /// <param name="tree">The tree.</param>
    /// <param name="constants">The constants that are numbered already. New ones are added.</param>
    public TreeShape(Expression tree, List<object?> constants)
    {
        Constants = constants;
        Visit(tree);
        Constants = [];
    }

    /// <summary>False if the tree has a node that a C# lambda cannot, and whose details the shape may miss.</summary>
    public bool IsComplete { get; private set; } = true;

    /// <summary>Emptied once the shape is read, so that a cached shape keeps no closure alive.</summary>
    private List<object?> Constants { get; }

    /// <summary>Finds a constant. Numbers that are the same to the bit are one, so that a product of equal factors is a square.</summary>
    public static int IndexOf(List<object?> constants, object? value) => constants.FindIndex(known => ReferenceEquals(known, value) || (known, value) switch
    {
        (double a, double b) => BitConverter.DoubleToInt64Bits(a) == BitConverter.DoubleToInt64Bits(b),
        (float a, float b) => BitConverter.SingleToInt32Bits(a) == BitConverter.SingleToInt32Bits(b),
        _ => known is int or long or uint or ulong && known.Equals(value),
    });

    /// <summary>The value of an exponent or an element's key, which the program depends on, if it can be read now.</summary>
    public static object? Known(Expression expression) =>
        SelectorPath.Captured(expression is UnaryExpression { NodeType: ExpressionType.Convert } cast && cast.Operand.Type == typeof(int) ? cast.Operand : expression) switch
        {
            (int or float or double or string) and var value => value,
            _ => null,
        };

    public bool Equals(TreeShape? other) => other is not null && _tokens.SequenceEqual(other._tokens);

    public override bool Equals(object? obj) => Equals(obj as TreeShape);

    public override int GetHashCode() => _hash.ToHashCode();

    public override Expression? Visit(Expression? node)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Add(node is null ? -1 : (int)node.NodeType, node?.Type);
        switch (node)
        {
            case ConstantExpression { Value: var value }:
                int index = IndexOf(Constants, value);
                Constants.AddRange(index < 0 ? [value] : []);
                Add(index < 0 ? Constants.Count - 1 : index, null);
                break;
            case ParameterExpression parameter:
                _parameters.AddRange(_parameters.Contains(parameter) ? [] : [parameter]);
                Add(_parameters.IndexOf(parameter), null);
                break;
            case LambdaExpression lambda:
                _parameters.AddRange(lambda.Parameters.Except(_parameters).ToList());
                break;
            case MemberExpression member:
                Add(0, member.Member);
                break;
            case BinaryExpression binary:
                Add(binary.Conversion is null ? 0 : 1, binary.NodeType == ExpressionType.ArrayIndex ? Known(binary.Right) : binary.Method);
                break;
            case UnaryExpression unary:
                Add(0, unary.Method);
                break;
            case MethodCallExpression call:
                Add(0, call.Method);
                Add(0, call.Method.Name is "Pow" or "get_Item" && call.Arguments.Count > 0 ? Known(call.Arguments[^1]) : null);
                break;
            case NewExpression creation:
                Add(0, creation.Constructor);
                break;
            case NewArrayExpression array:
                Add(array.Expressions.Count, null);
                break;
            case TypeBinaryExpression test:
                Add(0, test.TypeOperand);
                break;
            case not (null or ConditionalExpression or InvocationExpression or DefaultExpression):
                IsComplete = false;
                break;
        }

        return base.Visit(node);
    }

    private void Add(int tag, object? detail)
    {
        _tokens.Add((tag, detail));
        _hash.Add(tag);
        _hash.Add(detail);
    }
}
