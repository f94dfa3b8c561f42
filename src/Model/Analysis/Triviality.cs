namespace TypedRanges.Model;

/// <summary>Proves, where it can, that a condition has the same outcome for every point and all parameters.</summary>
/// <remarks>
/// Each comparison sets one <i>term</i> against a constant: a value, or the difference of two. The constants cut a term's
/// possible values into a few cases. If the outcome is the same in every combination of cases, it is fixed. Terms are
/// taken to be independent, which only adds combinations, so a proof is never wrong.
/// </remarks>
internal static class Triviality
{
    private const int MaxCombinations = 4096;

    public static bool? Of(Node condition)
    {
        IReadOnlyList<Node> nodes = condition.Closure();
        Dictionary<Node, Atom> atoms = nodes.Where(node => node.Kind == ValueKind.Boolean && node.Op is not (Op.And or Op.Or or Op.Not or Op.Constant)).ToDictionary(node => node, AtomOf);
        Dictionary<Node, (double Low, double High)> bounds = Bounds(nodes);
        (Node, Node?)[] terms = [.. atoms.Values.Select(atom => atom.Term).Distinct()];
        double[][] cases = [.. terms.Select(term => Cases(atoms.Values.Where(atom => atom.Term == term).Select(atom => atom.Constant), term is (var only, null) ? bounds[only] : Whole))];

        bool Never(bool outcome, bool withNaN)
        {
            double[][] values = withNaN ? [.. cases.Select(some => (double[])[.. some, double.NaN])] : cases;
            double combinations = values.Aggregate(1.0, (product, some) => product * some.Length);
            return combinations <= MaxCombinations && Enumerable.Range(0, (int)combinations).All(combination =>
            {
                Dictionary<(Node, Node?), double> chosen = [];
                for (int i = 0; i < terms.Length; combination /= values[i++].Length)
                {
                    chosen[terms[i]] = values[i][combination % values[i].Length];
                }

                return Evaluate(nodes, node => atoms[node].Holds(chosen[atoms[node].Term])) != outcome;
            });
        }

        // A range that leaves out only NaN is everything, unless that is its purpose: a test of a domain, or for NaN itself.
        bool testsForNaN = nodes.Any(node => node.Op is Op.Sqrt or Op.Divide or Op.LibraryPower or Op.Call || node.Kind == ValueKind.Real || (node.Op == Op.Constant && !(Math.Abs(node.Value) < float.MaxValue)));
        return Never(true, withNaN: true) ? false : Never(false, testsForNaN) ? true : null;
    }

    private static (double Low, double High) Whole => (double.NegativeInfinity, double.PositiveInfinity);

    private static Atom AtomOf(Node node)
    {
        bool IsPlain(Node side) => side is { Op: Op.Constant, IsReproducible: true } && !double.IsNaN(side.Value);
        return !node.IsComparison ? new((node, null), Op.Greater, 0, IsExact: false)
            : IsPlain(node[1]) ? new((node[0], null), node.Op, node[1].Value, node[0].Kind == ValueKind.Real)
            : IsPlain(node[0]) ? new((node[1], null), Mirror(node.Op), node[0].Value, node[0].Kind == ValueKind.Real)
            : node[0].Id < node[1].Id ? new((node[0], node[1]), node.Op, 0, node[0].Kind == ValueKind.Real)
            : new((node[1], node[0]), Mirror(node.Op), 0, node[0].Kind == ValueKind.Real);
    }

    private static Op Mirror(Op op) => op switch { Op.Less => Op.Greater, Op.LessOrEqual => Op.GreaterOrEqual, Op.Greater => Op.Less, Op.GreaterOrEqual => Op.LessOrEqual, _ => op };

    /// <summary>Each constant and bound that lies within the bounds, and a value between each two.</summary>
    private static double[] Cases(IEnumerable<double> constants, (double Low, double High) bounds)
    {
        double[] marks = [.. constants.Where(value => value > bounds.Low && value < bounds.High).Append(bounds.Low).Append(bounds.High).Distinct().OrderBy(value => value)];
        return [.. marks, .. marks.Zip(marks.Skip(1), (a, b) => (Math.Max(a, double.MinValue) / 2) + (Math.Min(b, double.MaxValue) / 2))];
    }

    private static bool Evaluate(IReadOnlyList<Node> nodes, Func<Node, bool> atom)
    {
        Dictionary<Node, bool> truth = [];
        foreach (Node node in nodes.Where(node => node.Kind == ValueKind.Boolean))
        {
            truth[node] = node.Op switch
            {
                Op.Constant => node.IsTrue,
                Op.And => truth[node[0]] && truth[node[1]],
                Op.Or => truth[node[0]] || truth[node[1]],
                Op.Not => !truth[node[0]],
                _ => atom(node),
            };
        }

        return truth[nodes[nodes.Count - 1]];
    }

    /// <summary>What the form of a value says of its sign. Integers wrap, so nothing is known of them.</summary>
    private static Dictionary<Node, (double Low, double High)> Bounds(IReadOnlyList<Node> nodes)
    {
        Dictionary<Node, (double Low, double High)> bounds = [];
        foreach (Node node in nodes)
        {
            (double Low, double High) a = node.Operands.Count > 0 ? bounds[node[0]] : Whole, b = node.Operands.Count > 1 ? bounds[node[1]] : Whole;
            (double Low, double High) positive = (0, double.PositiveInfinity);

            // A sum is at least its greater term if the other is not negative, whatever the rounding.
            static (double, double) Sum((double Low, double High) x, (double Low, double High) y) =>
                (x.Low >= 0 && y.Low >= 0 ? Math.Max(x.Low, y.Low) : double.NegativeInfinity, x.High <= 0 && y.High <= 0 ? Math.Min(x.High, y.High) : double.PositiveInfinity);
            bounds[node] = node.Op switch
            {
                _ when node.Kind.IsInteger() || node.Kind == ValueKind.Boolean => Whole,
                Op.Constant when !double.IsNaN(node.Value) => (node.Value, node.Value),
                Op.Abs or Op.Sqrt => positive,
                Op.Power or Op.LibraryPower when node.Index % 2 == 0 => positive,
                Op.Convert or Op.Dot when a.Low >= 0 => positive,
                Op.Multiply when a.Low >= 0 && b.Low >= 0 => positive,
                Op.Negate => (-a.High, -a.Low),
                Op.Add => Sum(a, b),
                Op.Subtract => Sum(a, (-b.High, -b.Low)),
                _ => Whole,
            };
        }

        return bounds;
    }

    private readonly record struct Atom((Node, Node?) Term, Op Op, double Constant, bool IsExact)
    {
        public bool Holds(double value) => Op switch
        {
            Op.Less => value < Constant,
            Op.LessOrEqual => value <= Constant,
            Op.Greater => value > Constant,
            Op.GreaterOrEqual => value >= Constant,
            Op.Equal => value == Constant,
            _ => value != Constant && !(IsExact && double.IsNaN(value)),
        };
    }
}
