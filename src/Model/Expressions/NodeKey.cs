namespace TypedRanges.Model;

/// <summary>A node as a value, with its operands by id. Zeros of either sign differ.</summary>
internal readonly record struct NodeKey(Op Op, ValueKind Kind, int First, int Second, int Third, int Index, long Bits)
{
    /// <remarks>Only an opaque condition has more than three operands, and its index alone identifies it.</remarks>
    public static NodeKey Of(Op op, ValueKind kind, IReadOnlyList<Node> operands, int index, double value)
    {
        int Id(int operand) => operand < operands.Count ? operands[operand].Id : -1;
        return new(op, kind, Id(0), Id(1), Id(2), index, BitConverter.DoubleToInt64Bits(value));
    }

    public static NodeKey Of(Node node) => Of(node.Op, node.Kind, node.Operands, node.Index, node.Value);
}
