namespace TypedRanges.Model;

/// <summary>
/// Finds the parts of a range that are worth bounding by a cell's polynomials as well as by its box.
/// </summary>
/// <remarks>
/// A part is a greatest polynomial subexpression, such as the radicand in <c>abs(sqrt(...) - r) &lt;= t</c>. The
/// interval rules carry its tighter bounds through whatever surrounds it. Where both sides of a comparison are
/// polynomials in the point, the part is the comparison, and stands for their difference. A polynomial may also use
/// one square root of another, as <c>(sqrt(x^2 + y^2) - R)^2 + z^2</c> does, if the point appears outside that root too.
/// </remarks>
internal static class PolynomialParts
{
    private const int NoVariable = -1;
    private const int SeveralVariables = -2;

    public static IReadOnlyList<Node> Of(Node condition)
    {
        IReadOnlyList<Node> nodes = condition.Closure();
        Dictionary<Node, Form> polynomials = [];
        Dictionary<Node, int> variables = [];
        foreach (Node node in nodes)
        {
            variables.Add(node, VariableOf(node, variables));
            if (FormOf(node, polynomials) is { } form)
            {
                polynomials.Add(node, form);
            }
        }

        HashSet<Node> reached = [condition];
        List<Node> parts = [];
        foreach (Node node in nodes.Reverse().Where(node => node.DependsOnPoint && reached.Contains(node)))
        {
            Form? form = node.IsComparison ? (node.Operands.All(side => side.DependsOnPoint) ? Join(node.Operands, polynomials) : null)
                : !IsWrapper(node) && polynomials.TryGetValue(node, out Form own) ? own : null;
            if (form is not { HasBareVariable: true })
            {
                reached.UnionWith(node.Op == Op.Opaque ? [] : node.Operands);
            }
            else if (variables[node] == SeveralVariables)
            {
                // In one variable, a box says all that a cell's polynomials could.
                parts.Add(node);
            }
        }

        parts.Reverse();
        return parts;
    }

    /// <summary>The index of the one variable that a node reads, or <see cref="NoVariable"/>, or <see cref="SeveralVariables"/>.</summary>
    private static int VariableOf(Node node, Dictionary<Node, int> variables)
    {
        int found = node.Op == Op.Variable ? node.Index : NoVariable;
        foreach (Node operand in node.Operands)
        {
            int next = variables[operand];
            if (next != NoVariable && next != found)
            {
                found = found == NoVariable ? next : SeveralVariables;
            }
        }

        return found;
    }

    /// <summary>An outermost power, as in <c>(...)^2 &lt;= t^2</c>, is bounded best from its base.</summary>
    private static bool IsWrapper(Node node) => node.Op is Op.Power or Op.LibraryPower;

    /// <summary>Null if a node is no polynomial.</summary>
    private static Form? FormOf(Node node, Dictionary<Node, Form> polynomials)
    {
        if (node.Kind is ValueKind.Boolean or ValueKind.Decimal)
        {
            return null;
        }

        // Integer arithmetic wraps and truncates, so only an integer member itself counts.
        return !node.DependsOnPoint || node.Op == Op.Variable ? new(null, node.DependsOnPoint) : node.Kind.IsInteger() ? null : node.Op switch
        {
            Op.Convert or Op.Negate or Op.Add or Op.Subtract or Op.Multiply => Join(node.Operands, polynomials),
            Op.Divide when !node[1].DependsOnPoint => Join([node[0]], polynomials),
            Op.Power or Op.LibraryPower when node.Index > 0 => Join([node[0]], polynomials),
            Op.Dot => Join([node[0]], polynomials),
            Op.Sqrt when Join([node[0]], polynomials) is { Root: null } => new(node, HasBareVariable: false),
            _ => null,
        };
    }

    /// <summary>Null unless all are polynomials, with no two different roots among them.</summary>
    private static Form? Join(IEnumerable<Node> operands, Dictionary<Node, Form> polynomials)
    {
        Form joined = default;
        foreach (Node operand in operands)
        {
            if (!polynomials.TryGetValue(operand, out Form form) || (form.Root is not null && joined.Root is not null && form.Root != joined.Root))
            {
                return null;
            }

            joined = new(joined.Root ?? form.Root, joined.HasBareVariable || form.HasBareVariable);
        }

        return joined;
    }

    /// <param name="Root">The square root that a polynomial uses, if any.</param>
    /// <param name="HasBareVariable">Whether it reads the point outside that root.</param>
    private readonly record struct Form(Node? Root, bool HasBareVariable);
}
