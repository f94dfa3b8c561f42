namespace TypedRanges.Model;

/// <summary>The degree of a range in the point.</summary>
internal static class Degrees
{
    /// <summary>That of a range which no polynomials describe. It is above every other, so a combination has it too.</summary>
    public const int None = int.MaxValue;

    /// <summary>The highest degree among a condition's comparisons: exact for polynomials, and otherwise an upper bound.</summary>
    public static int Of(Node condition) =>
        condition.Closure().Where(node => node.IsComparison && node.DependsOnPoint).Select(OfComparison).DefaultIfEmpty().Max();

    /// <summary>Checks the degree as written, before any root is cleared.</summary>
    public static void RequireWithinLimit(Node comparison)
    {
        if (Measure(comparison.Closure()).AsWritten > Limits.Degree)
        {
            throw new RangeFaultException(Fault.Limit, $"The degree of this inequality is above the limit of {Limits.Degree}. Write it with lower powers.");
        }
    }

    /// <summary>Bounds the work of an exact comparison, in which a power of a constant costs as much as one of the point.</summary>
    public static void RequireFewDigits(Node comparison)
    {
        if (Measure(comparison.Closure(), countsConstants: true).AsWritten > Limits.ExactDegree)
        {
            throw new RangeFaultException(
                Fault.Limit,
                $"The powers in this exact inequality multiply to more than the limit of {Limits.ExactDegree}. "
                + "Pass a large constant as a parameter.");
        }
    }

    private static int OfComparison(Node comparison)
    {
        IReadOnlyList<Node> nodes = comparison.Closure();
        if (nodes.Any(node => node is { Op: Op.Call, DependsOnPoint: true }))
        {
            return None;
        }

        if (CancelledDegree.TryFind(nodes, out int degree))
        {
            return degree;
        }

        // Multiplying by its conjugate removes a root and at most doubles the degree.
        int roots = nodes.Count(node => node.Op == Op.Sqrt && node.DependsOnPoint);
        return (int)Math.Min(int.MaxValue, Math.Ceiling(Measure(nodes).OfSigns * Math.Pow(2, Math.Min(roots, 64))));
    }

    /// <summary>
    /// Reads each value as a quotient, in which a root has half the degree of its radicand. Clearing a quotient, a root,
    /// an <c>abs</c>, a <c>min</c> or a <c>max</c> goes by cases on a sign, and those inequalities count too.
    /// </summary>
    /// <returns>The highest degree of any value, and of any whose sign is tested.</returns>
    private static (double AsWritten, double OfSigns) Measure(IReadOnlyList<Node> nodes, bool countsConstants = false)
    {
        Dictionary<Node, (double Above, double Below)> quotients = [];
        double highest = 0;
        double signs = 0;
        foreach (Node node in nodes.Where(node => node.DependsOnPoint || countsConstants))
        {
            (double Above, double Below) Operand(int i) =>
                i < node.Operands.Count && quotients.TryGetValue(node[i], out (double, double) quotient) ? quotient : default;
            (double Above, double Below) a = Operand(0), b = Operand(1), c = Operand(2);
            double difference = Math.Max(a.Above + b.Below, b.Above + a.Below);
            (double Above, double Below) result = node.Op switch
            {
                Op.Variable or Op.Parameter or Op.Constant or Op.Call => (1, 0),
                Op.Add or Op.Subtract => (difference, a.Below + b.Below),
                Op.Multiply => (a.Above + b.Above, a.Below + b.Below),
                Op.Divide => (a.Above + b.Below, a.Below + b.Above),
                Op.Power or Op.LibraryPower when node.Index < 0 => (a.Below * -node.Index, a.Above * -node.Index),
                Op.Power or Op.LibraryPower => node.Index == 0 ? default : (a.Above * node.Index, a.Below * node.Index),
                Op.Sqrt => ((a.Above + a.Below) / 2, a.Below),
                Op.Min or Op.Max => (Math.Max(a.Above, b.Above), Math.Max(a.Below, b.Below)),
                Op.Select => (Math.Max(b.Above, c.Above), Math.Max(b.Below, c.Below)),
                _ => node.Kind == ValueKind.Boolean ? default : a,
            };
            quotients[node] = result;
            highest = Math.Max(highest, Math.Max(result.Above, result.Below));
            signs = Math.Max(signs, node.IsComparison || node.Op is Op.Min or Op.Max ? difference : node.Op is Op.Abs or Op.Sqrt ? result.Above : 0);
            signs = Math.Max(signs, result.Below);
        }

        return (Math.Max(highest, signs), signs);
    }
}
