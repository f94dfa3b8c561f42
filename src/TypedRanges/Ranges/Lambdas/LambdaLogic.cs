using TypedRanges.Kernels;
using TypedRanges.Model;
using TypedRanges.Programs;

namespace TypedRanges.Lambdas;

/// <summary>
/// A lambda's condition as programs, and as the other ranges that it asks about the point. Those add their own kernels to
/// the query, so the condition is cut at each "and", "or" and "not" that leads to one. Most lambdas are one program.
/// </summary>
internal sealed class LambdaLogic
{
    private readonly Node _root;
    private readonly List<Node> _embedded;
    private readonly Dictionary<Node, RangeProgram> _programs = [];
    private readonly RangeProgram? _whole;

    /// <param name="root">The condition.</param>
    /// <param name="variables">By <see cref="Node.Index"/>.</param>
    /// <param name="embedded">The opaque conditions that stand for other ranges.</param>
    public LambdaLogic(Node root, IReadOnlyList<Variable> variables, IEnumerable<Node> embedded)
    {
        (_root, _embedded) = (root, [.. embedded]);

        // A condition that is used twice is cut twice. Where that would multiply the pieces past all use, it stays whole.
        Dictionary<Node, double> pieces = _embedded.ToDictionary(node => node, _ => 1.0);
        foreach (Node node in root.Closure().Where(node => node.Op is Op.And or Op.Or or Op.Not && node.Operands.Any(pieces.ContainsKey)))
        {
            pieces[node] = node.Operands.Sum(operand => pieces.GetValueOrDefault(operand, 1));
        }

        if (pieces.GetValueOrDefault(root) is 0 or > Limits.Operations)
        {
            _whole = new(root, variables);
            return;
        }

        foreach (Node node in pieces.Keys.SelectMany(node => node.Operands).Distinct().Where(node => !pieces.ContainsKey(node)))
        {
            _programs[node] = new(node, variables);
        }
    }

    /// <param name="builder">The query.</param>
    /// <param name="parameters">By <see cref="Node.Index"/>.</param>
    /// <param name="ranges">The other ranges, in the order of their conditions.</param>
    public void AddTo(KernelBuilder builder, double[] parameters, IRangeKernel[] ranges)
    {
        if (_whole is not null)
        {
            _whole.AddTo(builder, _whole.Constants(parameters));
        }
        else
        {
            Add(_root, builder, parameters, ranges);
        }
    }

    private void Add(Node node, KernelBuilder builder, double[] parameters, IRangeKernel[] ranges)
    {
        if (_programs.TryGetValue(node, out RangeProgram? program))
        {
            program.AddTo(builder, program.Constants(parameters));
        }
        else if (node.Op == Op.Opaque)
        {
            builder.Include(ref ranges[_embedded.IndexOf(node)]);
        }
        else if (node.Op == Op.Not)
        {
            Add(node[0], builder, parameters, ranges);
            builder.Add(Move.Negate);
        }
        else
        {
            Add(node[0], builder, parameters, ranges);
            builder.Add(node.Op == Op.And ? Move.BeginAnd : Move.BeginOr);
            Add(node[1], builder, parameters, ranges);
            builder.Add(node.Op == Op.And ? Move.EndAnd : Move.EndOr);
        }
    }
}
