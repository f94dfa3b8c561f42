namespace TypedRanges.Model;

/// <summary>
/// Proves that what a routine says of two items holds with their places exchanged. It numbers each value so that those which are
/// equal to the bit, but for the sign of a NaN, get one number; and does so again with the sides exchanged.
/// </summary>
/// <remarks>
/// It knows that sums and products of two commute, and that a difference's size does not depend on its order. A library call
/// need not be symmetric to the bit, since a routine only encloses it. All opaque conditions
/// get one number: a routine leaves them undecided either way, and the predicate is always asked in the right order.
/// </remarks>
internal sealed class Symmetry
{
    private readonly Dictionary<(Op Op, ValueKind Kind, object? Detail, string Operands), int> _numbers = [];

    /// <param name="root">A condition or a number.</param>
    /// <param name="variable">For a <see cref="Node.Index"/>, what tells its member from the others, and whether it is the first item's.</param>
    public static bool Holds(Node root, Func<int, (object Member, bool IsLeft)> variable)
    {
        var symmetry = new Symmetry();
        return symmetry.NumberOf(root, variable) == symmetry.NumberOf(root, index => (variable(index).Member, !variable(index).IsLeft));
    }

    private static bool IsFloating(Node node) => !node.Kind.IsInteger();

    private int NumberOf(Node root, Func<int, (object, bool)> variable)
    {
        Dictionary<Node, (int Value, int Size, int[] Terms)> known = [];
        foreach (Node node in root.Closure())
        {
            int[] values = [.. node.Operands.Select(operand => known[operand].Value)];
            int[] sizes = [.. node.Operands.Select(operand => known[operand].Size)];
            int Plain(Op op, IEnumerable<int> operands) => Number(op, node.Kind, node.Index, operands);

            // A chain of "and" or of "or" is the set of its terms.
            int[] terms = node.Op is Op.And or Op.Or
                ? [.. node.Operands.SelectMany(operand => operand.Op == node.Op ? known[operand].Terms : [known[operand].Value]).Distinct().OrderBy(term => term)]
                : [];
            int value = node.Op switch
            {
                _ when !node.DependsOnPoint => Number(Op.Parameter, node.Kind, node, []),
                Op.Variable => Number(node.Op, node.Kind, variable(node.Index), []),
                Op.Opaque => Number(node.Op, node.Kind, null, []),
                Op.And or Op.Or => Plain(node.Op, terms),

                // In (c * s) * s, as people write a haversine, the signs of s cancel.
                Op.Multiply when IsFloating(node) && node[0] is { Op: Op.Multiply } first && first[1] == node[1] =>
                    Number(Op.Power, node.Kind, nameof(first), [known[first[0]].Value, sizes[1]]),
                Op.Call when node.Index == (int)MathFunction.Cos => Plain(node.Op, sizes),
                Op.Call when node.Index == (int)MathFunction.Hypot => Plain(node.Op, sizes.OrderBy(operand => operand)),
                Op.Add or Op.Multiply or Op.Min or Op.Max or Op.Equal or Op.NotEqual => Plain(node.Op, values.OrderBy(operand => operand)),
                Op.Greater => Plain(Op.Less, [values[1], values[0]]),
                Op.GreaterOrEqual => Plain(Op.LessOrEqual, [values[1], values[0]]),
                Op.Abs => Plain(node.Op, sizes),
                Op.Power or Op.LibraryPower when node.Index % 2 == 0 => Plain(node.Op, sizes),
                _ => Plain(node.Op, values),
            };

            // An integer that wraps may lose its sign, and then its size, in a later step. A signed difference does so both ways alike.
            bool isFloating = IsFloating(node);
            int SizeOf(IEnumerable<int> operands) => Number(node.Op, node.Kind, nameof(sizes), operands);
            int size = node.Op switch
            {
                Op.Negate when isFloating => sizes[0],
                Op.Subtract when isFloating || node.Kind.Bounds().Least < 0 => SizeOf(values.OrderBy(operand => operand)),
                Op.Multiply when isFloating => SizeOf(sizes.OrderBy(operand => operand)),
                Op.Call when node.Index == (int)MathFunction.Sin => SizeOf(sizes),
                Op.Divide or Op.Convert when isFloating => SizeOf(sizes),
                _ => value,
            };
            known[node] = (value, size, terms);
        }

        return known[root].Value;
    }

    private int Number(Op op, ValueKind kind, object? detail, IEnumerable<int> operands)
    {
        (Op, ValueKind, object?, string) key = (op, kind, detail, string.Join(",", operands));
        return _numbers.TryGetValue(key, out int number) ? number : _numbers[key] = _numbers.Count;
    }
}
