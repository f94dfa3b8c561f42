using System.Linq.Expressions;
using System.Reflection;
using TypedRanges.Lambdas;

namespace TypedRanges.CompilerServices;

/// <summary>
/// Reads what a lambda captured from its expression tree, for an interceptor. In a tree, a local or parameter is a
/// field of a closure with the variable's name, and a member of <c>this</c> is that member of a constant.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Captures
{
    private readonly Finder _finder = new();
    private readonly LambdaExpression _lambda;

    internal Captures(LambdaExpression lambda)
    {
        _lambda = lambda;
        _finder.Visit(lambda.Body);
    }

    /// <summary>False if some value could not be read. The lambda then goes to the interpreter.</summary>
    internal bool IsComplete { get; private set; } = true;

    /// <summary>Reads the current value of a variable, or of a field or property of <c>this</c> or its class.</summary>
    public TValue Read<TValue>(string name, bool isStatic = false)
    {
        MemberExpression? found = null;
        foreach (MemberExpression member in _finder.Members)
        {
            if (IsNamed(member.Member.Name, name) && member.Type == typeof(TValue) && member.Expression is null == isStatic)
            {
                IsComplete &= found is null || found.Member == member.Member;
                found = member;
            }
        }

        try
        {
            IsComplete &= found is not null;
            return found is null ? default! : (TValue)Evaluate(found)!;
        }
        catch (Exception error) when (error is TargetInvocationException or TargetException)
        {
            // A guard may keep the predicate from this getter. The interpreter respects guards.
            IsComplete = false;
            return default!;
        }
    }

    /// <summary>The lambda itself, for a range that cannot hold a copy. It is compiled only if it is asked about an item.</summary>
    public Func<T, bool> Predicate<T>()
    {
        IRange<T>? range = null;
        return item => (range ??= LambdaRange.Of((Expression<Func<T, bool>>)_lambda)).Contains(item);
    }

    /// <summary>As <see cref="Predicate"/>, for a number of one item.</summary>
    public Func<T, double> Value<T>()
    {
        Func<ValueTuple, T, double>? value = null;
        return item => (value ??= LambdaFunction<ValueTuple, T, double>.Of((Expression<Func<T, double>>)_lambda).Invoke)(default, item);
    }

    /// <summary>As <see cref="Predicate"/>, for a lambda of two items.</summary>
    public Func<TLeft, TRight, TResult> Pair<TLeft, TRight, TResult>()
    {
        Func<TLeft, TRight, TResult>? pair = null;
        return (left, right) => (pair ??= LambdaFunction<TLeft, TRight, TResult>.Of((Expression<Func<TLeft, TRight, TResult>>)_lambda).Invoke)(left, right);
    }

    /// <summary>A primary constructor's parameter has a field such as &lt;r&gt;P, and a switch section's variable one such as &lt;r&gt;5__2.</summary>
    [MethodImpl(AggressiveInlining)]
    private static bool IsNamed(string member, string name) => member is ['<', ..]
        ? (member is [.., '>', 'P'] || member.Contains(">5__", StringComparison.Ordinal)) && member.AsSpan(1..member.IndexOf('>')).SequenceEqual(name)
        : member == name;

    private static object? Evaluate(Expression? node) => node switch
    {
        MemberExpression { Member: FieldInfo field } member => field.GetValue(Evaluate(member.Expression)),
        MemberExpression member => ((PropertyInfo)member.Member).GetValue(Evaluate(member.Expression)),
        _ => (node as ConstantExpression)?.Value,
    };

    private sealed class Finder : ExpressionVisitor
    {
        /// <summary>Each member of a scope, once.</summary>
        public List<MemberExpression> Members { get; } = new(8);

        /// <summary>The commonest nodes are passed directly, which takes a third of the time that the base class does.</summary>
        public override Expression? Visit(Expression? node)
        {
            switch (node?.NodeType)
            {
                case null or ExpressionType.Parameter or ExpressionType.Constant:
                    break;
                case ExpressionType.MemberAccess when node is MemberExpression member:
                    if (IsScope(member.Expression))
                    {
                        Add(member);
                    }
                    else
                    {
                        Visit(member.Expression);
                    }

                    break;
                case not ExpressionType.Coalesce when node is BinaryExpression binary:
                    Visit(binary.Left);
                    Visit(binary.Right);
                    break;
                default:
                    base.Visit(node);
                    break;
            }

            return node;
        }

        [MethodImpl(AggressiveInlining)]
        private void Add(MemberExpression member)
        {
            foreach (MemberExpression known in Members)
            {
                if (ReferenceEquals(known.Member, member.Member))
                {
                    return;
                }
            }

            Members.Add(member);
        }

        /// <summary>A class, a closure or <c>this</c>. Closures refer to outer ones, and to <c>this</c>, by names that C# cannot spell.</summary>
        private static bool IsScope(Expression? owner) => owner?.NodeType switch
        {
            null or ExpressionType.Constant => true,
            ExpressionType.MemberAccess =>
                owner is MemberExpression link && link.Member.Name.Contains("<>", StringComparison.Ordinal) && IsScope(link.Expression),
            _ => false,
        };
    }
}
