using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Emission;

/// <summary>Writes reproducible nodes as plain C# on doubles, and real ones on exact numbers.</summary>
/// <param name="leaf">Gives the code of a variable or a parameter, and null for any other node.</param>
/// <param name="writer">Receives locals. Without it the result is one expression, which short-circuits.</param>
/// <param name="names">Names the locals.</param>
/// <param name="roots">All that will be printed.</param>
internal sealed class ScalarPrinter(Func<Node, Code?> leaf, CodeWriter? writer = null, NameScope? names = null, IEnumerable<Node>? roots = null)
    : NodePrinter(writer, names, roots ?? [])
{
    private const string Support = CodeWriter.Runtime + "::RangeSupport";
    private const string Exact = CodeWriter.Runtime + "::ExactNumber.Of";

    protected override Code Compose(Node node)
    {
        if (leaf(node) is { } known)
        {
            return known;
        }

        Code[] operands = [.. node.Operands.Select(Print)];
        bool isReal = node.Kind == ValueKind.Real || (node.IsComparison && node[0].Kind == ValueKind.Real);
        Code code = node.Op switch
        {
            Op.Constant => isReal ? Code.Call(Exact, Literal(node)) : Literal(node),
            Op.Convert => isReal ? Code.Call(Exact, operands) : operands[0],
            Op.Negate => Code.Prefix("-", operands[0]),
            Op.Not => Code.Prefix("!", operands[0]),
            Op.Select => Code.Conditional(operands[0], operands[1], operands[2]),
            Op.Power when isReal => operands[0].Method("Power", NumberText.Of(node.Index)),
            Op.Power => node.Index == 2 ? Code.Call($"{Support}.Square", operands) : Code.Call($"{Support}.Power", operands[0], NumberText.Of(node.Index)),
            Op.Sqrt or Op.Abs or Op.Min or Op.Max => isReal ? operands[0].Method(node.Op.ToString(), [.. operands.Skip(1)]) : Code.Call($"global::System.Math.{node.Op}", operands),
            Op.Call => Code.Call($"global::System.{(node.Index == (int)MathFunction.Hypot ? "Double" : "Math")}.{(MathFunction)node.Index}", operands),
            Op.Equal when isReal => operands[0].Method("IsEqualTo", operands[1]),
            Op.NotEqual when isReal => operands[0].Method("IsApartFrom", operands[1]),
            _ => Code.Infix(node.Op, operands[0], operands[1]),
        };
        return node.Kind == ValueKind.Single && node.Op != Op.Constant ? CSharpText.Cast("double", CSharpText.Cast("float", code)) : code;
    }
}
