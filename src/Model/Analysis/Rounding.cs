namespace TypedRanges.Model;

/// <summary>
/// What a kernel, which computes in doubles, must do after an operation to match the arithmetic of the node's kind.
/// Generated code and the interpreter both take these steps, in this order.
/// </summary>
/// <param name="ToSingle">Round to a float.</param>
/// <param name="ToDecimal">Allow for a decimal's own rounding, and for its conversion to a double.</param>
/// <param name="Outward">Widen by this many roundings, if any: a real or a long has digits that a double lacks.</param>
/// <param name="Truncates">Drop the fraction of a quotient.</param>
/// <param name="Wraps">Allow for integer overflow.</param>
internal readonly record struct Rounding(bool ToSingle, bool ToDecimal, int? Outward, bool Truncates, bool Wraps)
{
    public static Rounding After(Node node)
    {
        bool isArithmetic = node.Op is Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Power or Op.Sqrt;
        bool isInexact = (node.Kind == ValueKind.Real && isArithmetic) || (node.Kind.IsLong() && (isArithmetic || (node.Operands.Count == 0 && !node.IsReproducible)));
        return new(
            node.Kind == ValueKind.Single && (isArithmetic || node.Op == Op.Convert),
            node.Op == Op.Convert ? node[0].Kind == ValueKind.Decimal : node.Kind == ValueKind.Decimal && (isArithmetic || node.Operands.Count == 0),
            !isInexact ? null : node.Op == Op.Power ? node.Index : 1,
            node.Kind.IsInteger() && node.Op == Op.Divide,
            node.Kind.IsInteger() && (isArithmetic || node.Op is Op.Negate or Op.Abs || (node.Op == Op.Convert && !node.Kind.Holds(node[0].Kind))));
    }
}
