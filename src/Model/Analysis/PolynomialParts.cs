namespace TypedRanges.Model;

/// <summary>
/// Finds the parts of a range that are worth bounding by a cell's polynomials as well as by its box.
/// </summary>
/// <remarks>
/// A part is a greatest polynomial subexpression, such as the radicand in <c>abs(sqrt(...) - r) &lt;= t</c>. The
/// interval rules carry its tighter bounds through whatever surrounds it. Where both sides of a comparison are
/// polynomials in the point, the part is the comparison, and stands for their difference.
/// </remarks>
internal static class PolynomialParts
{
    public static IReadOnlyList<Node> Of(Node condition)
    {
        IReadOnlyList<Node> nodes = condition.Closure();
        HashSet<Node> polynomials = [];
        foreach (Node node in nodes.Where(node => IsPolynomial(node, polynomials)))
        {
            polynomials.Add(node);
        }

        HashSet<Node> reached = [condition];
        List<Node> parts = [];
        foreach (Node node in nodes.Reverse().Where(node => node.DependsOnPoint && reached.Contains(node)))
        {
            bool isPart = node.IsComparison
                ? node.Operands.All(side => side.DependsOnPoint && polynomials.Contains(side))
                : polynomials.Contains(node) && !IsWrapper(node);
            if (!isPart)
            {
                reached.UnionWith(node.Op == Op.Opaque ? [] : node.Operands);
            }
            else if (node.Closure().Where(inner => inner.Op == Op.Variable).Select(variable => variable.Index).Distinct().Skip(1).Any())
            {
                // In one variable, a box says all that a cell's polynomials could.
                parts.Insert(0, node);
            }
        }

        return parts;
    }

    /// <summary>An outermost power, as in <c>(...)^2 &lt;= t^2</c>, is bounded best from its base.</summary>
    private static bool IsWrapper(Node node) => node.Op is Op.Power or Op.LibraryPower;

    private static bool IsPolynomial(Node node, HashSet<Node> polynomials)
    {
        if (node.Kind is ValueKind.Boolean or ValueKind.Decimal)
        {
            return false;
        }

        // Integer arithmetic wraps and truncates, so only an integer member itself counts.
        return !node.DependsOnPoint || node.Op == Op.Variable || (!node.Kind.IsInteger() && node.Op switch
        {
            Op.Convert or Op.Negate or Op.Add or Op.Subtract or Op.Multiply => node.Operands.All(polynomials.Contains),
            Op.Divide => polynomials.Contains(node[0]) && !node[1].DependsOnPoint,
            Op.Power or Op.LibraryPower => polynomials.Contains(node[0]) && node.Index > 0,
            Op.Dot => polynomials.Contains(node[0]),
            _ => false,
        });
    }
}
