using TypedRanges.Model;

namespace TypedRanges.Programs;

/// <summary>Evaluates reproducible nodes as plain C# would, and real ones exactly. Conditions short-circuit.</summary>
/// <param name="parameters">By <see cref="Node.Index"/>; for a condition, one or zero.</param>
/// <param name="variable">Reads a variable, if the nodes have any.</param>
internal readonly struct ScalarEvaluator(double[] parameters, Func<int, double>? variable)
{
    public bool Test(Node node) => node.Op switch
    {
        Op.Constant => node.IsTrue,
        Op.Parameter => parameters[node.Index] != 0,
        Op.And => Test(node[0]) && Test(node[1]),
        Op.Or => Test(node[0]) || Test(node[1]),
        Op.Not => !Test(node[0]),
        _ => node[0].Kind == ValueKind.Real ? TestExactly(node) : Compare(node.Op, Number(node[0]), Number(node[1])),
    };

    public double Number(Node node)
    {
        double value = node.Op switch
        {
            Op.Constant => node.Value,
            Op.Parameter => parameters[node.Index],
            Op.Variable => variable!(node.Index),
            Op.Convert => Number(node[0]),
            Op.Negate => -Number(node[0]),
            Op.Add => Number(node[0]) + Number(node[1]),
            Op.Subtract => Number(node[0]) - Number(node[1]),
            Op.Multiply => Number(node[0]) * Number(node[1]),
            Op.Divide => Number(node[0]) / Number(node[1]),
            Op.Power => RangeSupport.Power(Number(node[0]), node.Index),
            Op.Sqrt => Math.Sqrt(Number(node[0])),
            Op.Abs => Math.Abs(Number(node[0])),
            Op.Min => Math.Min(Number(node[0]), Number(node[1])),
            Op.Max => Math.Max(Number(node[0]), Number(node[1])),
            Op.Call => Reach.Call((MathFunction)node.Index, Number(node[0]), node.Operands.Count > 1 ? Number(node[1]) : 0),
            _ => Number(node[Test(node[0]) ? 1 : 2]),
        };
        return node.Kind == ValueKind.Single ? (float)value : value;
    }

    [MethodImpl(AggressiveInlining)]
    public static bool Compare(Op op, double a, double b) =>
        op switch { Op.Less => a < b, Op.LessOrEqual => a <= b, Op.Greater => a > b, Op.GreaterOrEqual => a >= b, Op.Equal => a == b, _ => a != b };

    private static bool Compare(Op op, ExactNumber a, ExactNumber b) =>
        op switch { Op.Less => a < b, Op.LessOrEqual => a <= b, Op.Greater => a > b, Op.GreaterOrEqual => a >= b, Op.Equal => a.IsEqualTo(b), _ => a.IsApartFrom(b) };

    /// <summary>An exact number is large, so none may be in a frame that recurses.</summary>
    [MethodImpl(NoInlining)]
    private bool TestExactly(Node comparison)
    {
        Dictionary<Node, ExactNumber> values = [];
        foreach (Node node in comparison.Closure().Where(node => node.Kind == ValueKind.Real))
        {
            values[node] = node.Op is Op.Constant or Op.Convert
                ? ExactNumber.Of(node.Op == Op.Constant ? node.Value : Number(node[0]))
                : Apply(node, values[node[0]], values[node.Operands[^1]]);
        }

        return Compare(comparison.Op, values[comparison[0]], values[comparison[1]]);
    }

    private static ExactNumber Apply(Node node, in ExactNumber a, in ExactNumber b) => node.Op switch
    {
        Op.Negate => -a,
        Op.Add => a + b,
        Op.Subtract => a - b,
        Op.Multiply => a * b,
        Op.Divide => a / b,
        Op.Power => a.Power(node.Index),
        Op.Sqrt => a.Sqrt(),
        Op.Abs => a.Abs(),
        Op.Min => a.Min(b),
        _ => a.Max(b),
    };
}
