using System.Linq.Expressions;
using TypedRanges.Model;
using TypedRanges.Paths;

namespace TypedRanges.Lambdas;

// The types of System.Numerics.
internal sealed partial class TreeLowering
{
    /// <summary>The components of a call's result, or null if it is not a call of one of those types.</summary>
    private Node[]? VectorCall(Expression call)
    {
        if (Operation(call) is not ({ DeclaringType: { } type } method, var operands) || !VectorCalls.HasFunctions(VectorFields.NameOf(type)))
        {
            return null;
        }

        var lowered = new Node[]?[operands.Length];
        Node[] Operand(int i) => lowered[i] ??= Vector(operands[i], VectorFields.SizeOf(type));
        return _graph.VectorCall(type.Name, method.Name, operands.Length, Operand) ?? throw Unknown();
    }

    /// <summary>The floats of a vector, a matrix, a plane or a quaternion; or copies of one float.</summary>
    private Node[] Vector(Expression value, int copies) => VectorFields.Of(value) switch
    {
        [] => value.Type == typeof(float) ? [.. Enumerable.Repeat(Scalar(value), copies)] : throw Unknown(),
        var fields when !_uses.Depends(value) => [.. fields.Select(field => Parameter(field, ValueKind.Single))],
        var fields when _uses.MemberOf(value) is not null =>
            [.. fields.Select(field => Variable(_uses.MemberOf(field)!, ValueKind.Single))],
        _ when value is NewExpression { Arguments: var parts } && VectorFields.SizeOf(value.Type) is > 0 and var size =>
            [.. parts.SelectMany(part => Vector(part, parts.Count == 1 ? size : 1))],
        _ => VectorCall(value) ?? throw Unknown(),
    };
}
