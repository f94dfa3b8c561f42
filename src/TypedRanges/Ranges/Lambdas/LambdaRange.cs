using System.Linq.Expressions;
using TypedRanges.Model;

namespace TypedRanges.Lambdas;

/// <summary>Finds the range that a lambda means now, with its captured variables as they are now.</summary>
internal static class LambdaRange
{
    /// <summary>Past these, conditions that are joined by "and" and "or" become ranges of their own.</summary>
    private const int MaxJoinedDepth = 128;
    private const int MaxJoinedSize = 2000;

    public static IRange<T> Of<T>(Expression<Func<T, bool>> predicate) =>
        Of(predicate ?? throw new ArgumentNullException(nameof(predicate)), inlines: true);

    private static IRange<T> Of<T>(Expression<Func<T, bool>> lambda, bool inlines)
    {
        List<object?> constants = [];
        using var shape = ShapeReader.Read(lambda, constants);
        if (inlines && shape.HasBindings && Inliner.Rewrite(lambda) is var inlined && inlined != lambda)
        {
            return Of(inlined, inlines: false);
        }

        if ((shape.Depth > MaxJoinedDepth || shape.Size > MaxJoinedSize) && IsConnective(lambda.Body))
        {
            return Split(lambda);
        }

        return new LambdaRange<T>(lambda, constants, shape.IsTooLarge ? new(lambda) : LambdaProgram<T>.For(lambda, constants, shape));
    }

    private static bool IsConnective(Expression node) => node.Type == typeof(bool) && node
        is UnaryExpression { NodeType: ExpressionType.Not, Method: null }
        or BinaryExpression { NodeType: ExpressionType.AndAlso or ExpressionType.OrElse or ExpressionType.And or ExpressionType.Or, Method: null };

    /// <summary>A tree that was built in a loop is as deep as it is long. Its pieces have few shapes, so they share their programs.</summary>
    private static IRange<T> Split<T>(Expression<Func<T, bool>> lambda)
    {
        Stack<(Expression Node, bool HasOperands)> pending = new([(lambda.Body, false)]);
        Stack<IRange<T>> done = new();
        for (int pieces = 0; pending.TryPop(out (Expression Node, bool HasOperands) next);)
        {
            if (next.HasOperands)
            {
                IRange<T> last = done.Pop();
                done.Push(next.Node.NodeType switch
                {
                    ExpressionType.Not => last.Not(),
                    ExpressionType.AndAlso or ExpressionType.And => done.Pop().And(last),
                    _ => done.Pop().Or(last),
                });
            }
            else if (IsConnective(next.Node))
            {
                pending.Push((next.Node, true));
                Expression[] operands = next.Node is BinaryExpression pair ? [pair.Right, pair.Left] : [((UnaryExpression)next.Node).Operand];
                Array.ForEach(operands, operand => pending.Push((operand, false)));
            }
            else
            {
                // A piece that writes may change what a later one captures.
                done.Push(Of(lambda.Update(next.Node, lambda.Parameters)));
                if (++pieces > Chain.MaxSize || done.Peek() is LambdaRange<T> { MayWrite: true })
                {
                    return new LambdaRange<T>(lambda, [], new(lambda));
                }
            }
        }

        return done.Pop();
    }
}

/// <summary>A lambda's program, with that tree's constants.</summary>
internal sealed class LambdaRange<T>(Expression<Func<T, bool>> lambda, List<object?> constants, LambdaProgram<T> program) : IRange<T>
{
    public bool MayWrite => program.MayWrite;

    public int Degree => program.Root is { } root ? Degrees.Of(root) : 0;

    public int InequalityCount => program.Root?.CountInequalities() ?? 0;

    public IReadOnlyList<string> Variables => [.. program.Variables.Select(variable => variable.Name)];

    public bool Contains(T point) => program.Predicate(constants, point);

    public bool Decide(T item, in Coordinates coordinates) => Contains(item);

    public bool AddTo(KernelBuilder builder)
    {
        program.AddTo(builder, constants);
        return true;
    }

    public override string ToString() => lambda.ToString();
}
