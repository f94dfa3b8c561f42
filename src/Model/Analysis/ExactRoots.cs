namespace TypedRanges.Model;

/// <summary>
/// Checks that one squaring removes the roots of an exact comparison. That is so if it has one root, however often
/// it is used, or if each side is a product or quotient of roots and of terms with none.
/// </summary>
internal static class ExactRoots
{
    public static void RequireOneSquaring(Node comparison)
    {
        Dictionary<Node, Shape> shapes = [];
        foreach (Node node in comparison.Closure())
        {
            Shape a = node.Operands.Count > 0 ? shapes[node[0]] : Shape.Rational;
            Shape b = node.Operands.Count > 1 ? shapes[node[1]] : Shape.Rational;
            shapes[node] = node.Op switch
            {
                _ when node.Kind != ValueKind.Real && node != comparison => Shape.Rational,
                Op.Sqrt => a == Shape.Rational ? new(node, IsProduct: true) : throw Refusal(),
                Op.Add or Op.Subtract => Sum(a, b) ?? throw Refusal(),
                _ when a.IsProduct && b.IsProduct => Sum(a, b) is { } one ? one with { IsProduct = true } : Shape.SeveralRoots(node),
                _ => Sum(a, b) ?? throw Refusal(),
            };
        }
    }

    private static Shape? Sum(Shape a, Shape b) =>
        a == Shape.Rational && b == Shape.Rational ? a
        : a.HasSeveralRoots || b.HasSeveralRoots || (a.Root is not null && b.Root is not null && a.Root != b.Root) ? null
        : new(a.Root ?? b.Root, IsProduct: false);

    private static RangeFaultException Refusal() => new(
        Fault.ExactRoot,
        "One squaring does not remove the square roots of this exact comparison. Use one root, or make each side a product of roots, or drop Exact.");

    /// <param name="Root">The one root that the value uses, or the node where several met, or null for none.</param>
    /// <param name="IsProduct">Whether the value's square is rational by its form.</param>
    private readonly record struct Shape(Node? Root, bool IsProduct)
    {
        public static Shape Rational => new(null, IsProduct: true);

        public bool HasSeveralRoots => Root is { Op: not Op.Sqrt };

        public static Shape SeveralRoots(Node node) => new(node, IsProduct: true);
    }
}
