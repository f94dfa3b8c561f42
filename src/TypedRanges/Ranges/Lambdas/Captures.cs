using System.Linq.Expressions;
using System.Reflection;

namespace TypedRanges.CompilerServices;

/// <summary>
/// Reads what a lambda captured from its expression tree, for an interceptor. In a tree, a local or parameter is a
/// field of a closure with the variable's name, and a member of <c>this</c> is that member of a constant.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Captures
{
    private readonly Finder _finder = new();

    internal Captures(LambdaExpression lambda) => _finder.Visit(lambda.Body);

    /// <summary>False if some value could not be read. The lambda then goes to the interpreter.</summary>
    internal bool IsComplete { get; private set; } = true;

    /// <summary>Reads the current value of a variable, or of a field or property of <c>this</c> or its class.</summary>
    public TValue Read<TValue>(string name, bool isStatic = false)
    {
        MemberExpression? found = null;
        foreach (MemberExpression member in _finder.Members)
        {
            // A primary constructor's parameter has a field such as <r>P, and a switch section's variable one such as <r>5__2.
            ReadOnlySpan<char> own = member.Member.Name;
            own = own is ['<', .., '>', 'P'] || own.Contains(">5__", StringComparison.Ordinal) ? own[1..own.IndexOf('>')] : own;
            if (member.Type == typeof(TValue) && member.Expression is null == isStatic && own.SequenceEqual(name))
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

    private static object? Evaluate(Expression? node) => node switch
    {
        MemberExpression { Member: FieldInfo field } member => field.GetValue(Evaluate(member.Expression)),
        MemberExpression member => ((PropertyInfo)member.Member).GetValue(Evaluate(member.Expression)),
        _ => (node as ConstantExpression)?.Value,
    };

    private sealed class Finder : ExpressionVisitor
    {
        public List<MemberExpression> Members { get; } = new(8);

        protected override Expression VisitMember(MemberExpression node)
        {
            if (!IsScope(node.Expression))
            {
                return base.VisitMember(node);
            }

            Members.Add(node);
            return node;
        }

        /// <summary>A class, a closure or <c>this</c>. Closures refer to outer ones, and to <c>this</c>, by names that C# cannot spell.</summary>
        private static bool IsScope(Expression? owner) => owner is null or ConstantExpression
            || (owner is MemberExpression link && link.Member.Name.Contains("<>", StringComparison.Ordinal) && IsScope(link.Expression));
    }
}
