using System.Linq.Expressions;
using System.Numerics;
using TypedRanges.Model;
using TypedRanges.Paths;

namespace TypedRanges.Lambdas;

/// <summary>Reads the <see cref="TreeShape"/> of a tree. Every interpreted query does this, so each thread keeps a spare reader.</summary>
internal sealed class ShapeReader : ExpressionVisitor, IDisposable
{
    /// <summary>A reader that a huge tree has grown is not kept.</summary>
    private const int MaxSpareTokens = 4096;

    /// <summary>No larger tree fits the model, so the rest of one is not read.</summary>
    private const int MaxNodes = 5 * Limits.Operations;

    [ThreadStatic]
    private static ShapeReader? _spare;

    private readonly List<ParameterExpression> _parameters = [];
    private ShapeToken[] _tokens = new ShapeToken[128];
    private List<object?> _constants = null!;
    private int _count;
    private uint _hash;
    private int _depth;

    public ReadOnlySpan<ShapeToken> Tokens => _tokens.AsSpan(0, _count);

    public int Hash => (int)_hash;

    /// <summary>False if the tree has a node that a C# lambda cannot, and whose details the shape may miss.</summary>
    public bool IsComplete { get; private set; }

    /// <summary>Whether the tree invokes a lambda or has a block, which an <see cref="Inliner"/> may remove.</summary>
    public bool HasBindings { get; private set; }

    /// <summary>The nodes that were read.</summary>
    public int Size { get; private set; }

    /// <summary>The longest path among them.</summary>
    public int Depth { get; private set; }

    /// <summary>Whether some were left unread.</summary>
    public bool IsTooLarge => Size > MaxNodes || Depth > Limits.Depth;

    /// <param name="tree">The tree.</param>
    /// <param name="constants">The constants that are numbered already. New ones are added.</param>
    public static ShapeReader Read(Expression tree, List<object?> constants)
    {
        ShapeReader reader = _spare ?? new();
        _spare = null;
        (reader._constants, reader._count, reader._hash, reader.IsComplete) = (constants, 0, 0, true);
        (reader.Size, reader.Depth, reader._depth, reader.HasBindings) = (0, 0, 0, false);
        reader.Visit(tree);
        return reader;
    }

    /// <summary>Finds a constant. Numbers that are the same to the bit are one, so that a product of equal factors is a square.</summary>
    public static int IndexOf(List<object?> constants, object? value)
    {
        for (int i = 0; i < constants.Count; i++)
        {
            object? known = constants[i];
            bool isSame = ReferenceEquals(known, value) || (known, value) switch
            {
                (double a, double b) => BitConverter.DoubleToInt64Bits(a) == BitConverter.DoubleToInt64Bits(b),
                (float a, float b) => BitConverter.SingleToInt32Bits(a) == BitConverter.SingleToInt32Bits(b),
                _ => known is int or long or uint or ulong && known.Equals(value),
            };
            if (isSame)
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>The value of an exponent or an element's key, which the program depends on, if it can be read now.</summary>
    public static object? Known(Expression expression)
    {
        if (expression is UnaryExpression { NodeType: ExpressionType.Convert, Method: null } cast && cast.Operand.Type == typeof(int))
        {
            expression = cast.Operand;
        }

        object? value = SelectorPath.Captured(expression);
        return value is int or float or double or string ? value : null;
    }

    public void Dispose()
    {
        _constants = null!;
        _parameters.Clear();
        _spare = _tokens.Length <= MaxSpareTokens ? this : null;
    }

    /// <summary>The commonest nodes are passed directly, which takes a third of the time that the base class does.</summary>
    public override Expression? Visit(Expression? node)
    {
        if (IsTooLarge)
        {
            return node;
        }

        (Size, Depth) = (Size + 1, Math.Max(Depth, ++_depth));
        ExpressionType kind = node?.NodeType ?? (ExpressionType)(-1);
        switch (kind)
        {
            case ExpressionType.MemberAccess when node is MemberExpression member:
                Add((int)kind, member.Member, RuntimeHelpers.GetHashCode(member.Member));
                Visit(member.Expression);
                break;
            case ExpressionType.Parameter when node is ParameterExpression parameter:
                Add(Numbered(kind, NumberOf(parameter)), parameter.Type);
                break;
            case ExpressionType.Constant when node is ConstantExpression constant:
                Add(Numbered(kind, NumberOf(constant.Value)), constant.Type);
                break;
            case not (ExpressionType.Coalesce or ExpressionType.ArrayIndex or ExpressionType.Power or >= ExpressionType.Assign)
                when node is BinaryExpression binary:
                Add((int)kind, binary.Type);
                if (binary.Method is { } method)
                {
                    Add(-2, method);
                }

                Visit(binary.Left);
                Visit(binary.Right);
                break;
            default:
                Add((int)kind, node?.Type);
                AddDetails(node);
                base.Visit(node);
                break;
        }

        _depth--;
        return node;
    }

    private static int Numbered(ExpressionType kind, int number) => (int)kind + ((number + 1) << 8);

    private void AddDetails(Expression? node)
    {
        HasBindings |= node is BlockExpression || Inliner.Invoked(node) is not null;
        switch (node)
        {
            case LambdaExpression lambda:
                // Its parameters are numbered before its body is read, so that their order counts.
                for (int i = 0; i < lambda.Parameters.Count; i++)
                {
                    NumberOf(lambda.Parameters[i]);
                }

                break;
            case BinaryExpression binary:
                Add(binary.Conversion is null ? 0 : 1, binary.Method);
                Add(0, binary.NodeType is ExpressionType.ArrayIndex or ExpressionType.Power ? Known(binary.Right) : null);
                break;
            case UnaryExpression unary:
                Add(0, unary.Method);
                break;
            case MethodCallExpression call:
                bool endsInKey = call.Method.Name is "Pow" or "get_Item" || FSharpOperators.NameOf(call.Method) == "Pow";
                object? known = endsInKey && call.Arguments.Count > 0 ? Known(call.Arguments[^1]) : null;
                Add(0, call.Method, RuntimeHelpers.GetHashCode(call.Method));
                Add(0, known, known?.GetHashCode() ?? 0);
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
    }

    [MethodImpl(AggressiveInlining)]
    private int NumberOf(ParameterExpression parameter)
    {
        for (int i = 0; i < _parameters.Count; i++)
        {
            if (_parameters[i] == parameter)
            {
                return i;
            }
        }

        _parameters.Add(parameter);
        return _parameters.Count - 1;
    }

    private int NumberOf(object? constant)
    {
        int known = IndexOf(_constants, constant);
        if (known < 0)
        {
            _constants.Add(constant);
        }

        return known < 0 ? _constants.Count - 1 : known;
    }

    /// <summary>Details are compared, but only those that often tell shapes apart are worth hashing.</summary>
    [MethodImpl(AggressiveInlining)]
    private void Add(int tag, object? detail, int hash = 0)
    {
        if (_count == _tokens.Length)
        {
            Array.Resize(ref _tokens, 2 * _count);
        }

        // The last tree was mostly of this shape too, and storing a reference costs more than comparing one.
        ref ShapeToken token = ref _tokens[_count++];
        if (token.Tag != tag || !ReferenceEquals(token.Detail, detail))
        {
            token = new(tag, detail);
        }

        _hash = (BitOperations.RotateLeft(_hash, 5) + _hash) ^ (uint)(tag + hash);
    }
}
