namespace TypedRanges.Model;

/// <summary>
/// Finds the variables of a condition on pairs that it reads only in their difference, as a distance reads <c>a.X</c> and <c>b.X</c>.
/// Moving both by the same amount changes nothing, so an estimate may measure them from a nearby origin.
/// </summary>
internal static class Twins
{
    private const int Bits = 4;
    private const int MaxSlots = (1 << Bits) - 1;

    /// <summary>Gives a digit for each slot: one more than its twin's, or zero for none.</summary>
    public static ulong Of(Node root, Func<Node, int> slotOf)
    {
        Dictionary<int, int> twins = [];
        foreach (Node node in root.Closure().Where(node => node.Op != Op.Opaque))
        {
            // A column has only the rounded value of a long or a decimal, and that rounding does not shrink with the origin.
            bool isDifference = node is { Op: Op.Subtract, Operands: [{ Op: Op.Variable }, { Op: Op.Variable }], Kind: ValueKind.Double or ValueKind.Single };
            for (int at = 0; at < node.Operands.Count; at++)
            {
                if (node[at].Op == Op.Variable)
                {
                    (int slot, int other) = (slotOf(node[at]), isDifference ? slotOf(node[1 - at]) : -1);
                    twins[slot] = !twins.TryGetValue(slot, out int known) || known == other ? other : -1;
                }
            }
        }

        return twins.Where(pair => pair is { Key: < MaxSlots, Value: >= 0 and < MaxSlots } && twins[pair.Value] == pair.Key)
            .Aggregate(0ul, (digits, pair) => digits | ((ulong)(pair.Value + 1) << (Bits * pair.Key)));
    }

    /// <returns>The slot's twin, or -1.</returns>
    public static int In(ulong digits, int slot) => slot < MaxSlots ? (int)((digits >> (Bits * slot)) & MaxSlots) - 1 : -1;
}
