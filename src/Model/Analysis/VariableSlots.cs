namespace TypedRanges.Model;

/// <summary>The order in which a routine numbers its variables.</summary>
internal static class VariableSlots
{
    /// <summary>
    /// Gives the <see cref="Node.Index"/> in each slot. Centred forms follow only the first few, so those of the first of two items
    /// come last: it is mostly one point, against the other's cells.
    /// </summary>
    public static IEnumerable<int> Of(IEnumerable<Node> nodes, Func<int, bool> isLeft) =>
        nodes.Where(node => node.Op == Op.Variable).Select(node => node.Index).Distinct().OrderBy(index => (isLeft(index) ? 1 << 30 : 0) + index);
}
