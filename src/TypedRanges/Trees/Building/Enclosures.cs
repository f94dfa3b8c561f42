using System.Runtime.Intrinsics;
using TypedRanges.Trees;

namespace TypedRanges.Building;

/// <summary>Measures each frame's polynomials on the true points of each cell.</summary>
internal static class Enclosures
{
    public static void Measure(PartitionTree tree, Workers workers)
    {
        if (tree.Enclosures.Length > 0)
        {
            workers.ForRuns(tree.Nodes.Length, (first, end) => Measure(tree, first, end, fromPoints: true), grain: 32);
            Measure(tree, 0, tree.Nodes.Length, fromPoints: false);
        }
    }

    /// <summary>Measures some nodes' cells: those whose bounds come from their points, or those whose nodes share their frame.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void Measure(PartitionTree tree, int firstNode, int endNode, bool fromPoints)
    {
        ReadOnlySpan<TreeNode> nodes = tree.Nodes.Span;
        for (int index = endNode - 1; index >= firstNode; index--)
        {
            ref readonly TreeNode node = ref nodes[index];
            for (int polynomial = 0; node.Frame != 0 && polynomial < tree.FrameOf(in node).PolynomialCount; polynomial++)
            {
                int first = 2 * polynomial * Lanes.PerTile;
                Span<double> bounds = tree.EnclosuresOf(in node)[first..];
                LocalFrame frame = tree.FrameOf(in node);
                double error = LocalFrame.EvaluationError * LocalFrame.SizeOf(frame.Polynomial(polynomial));
                bool isCurved = frame.Polynomial(polynomial)[(1 + tree.Dimensions)..].ContainsAnyExcept(0);
                foreach (int cell in new SetBits(node.Cells))
                {
                    bool sharesFrame = (node.Branches & (1 << cell)) != 0 && nodes[node.ChildOf(cell)].Frame == node.Frame;
                    if (fromPoints && !sharesFrame)
                    {
                        (double low, double high) = Range(tree, frame, polynomial, isCurved, node.Starts[cell], node.Starts[cell + 1]);
                        (bounds[cell], bounds[Lanes.PerTile + cell]) = (low - error, high + error);
                    }
                    else if (!fromPoints && sharesFrame)
                    {
                        ref readonly TreeNode child = ref nodes[node.ChildOf(cell)];
                        (bounds[cell], bounds[Lanes.PerTile + cell]) = Union(tree.EnclosuresOf(in child)[first..], child.Cells);
                    }
                }
            }
        }
    }

    private static (double Least, double Greatest) Union(ReadOnlySpan<double> bounds, uint cells)
    {
        (double least, double greatest) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (int cell in new SetBits(cells))
        {
            (least, greatest) = (Math.Min(least, bounds[cell]), Math.Max(greatest, bounds[Lanes.PerTile + cell]));
        }

        return (least, greatest);
    }

    /// <summary>Bounds a polynomial's computed values at a run of points.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static (double Least, double Greatest) Range(PartitionTree tree, LocalFrame frame, int index, bool isCurved, int start, int end)
    {
        ReadOnlySpan<double> polynomial = frame.Polynomial(index);
        ReadOnlySpan<double> centre = frame.Centre;
        Span<Vector512<double>> u = (stackalloc Vector512<double>[Coordinates.Capacity])[..centre.Length];
        double shrink = 1 / frame.Scale;
        var least = Vector512.Create(double.PositiveInfinity);
        Vector512<double> greatest = -least;
        for (int first = start & ~7; first < end; first += Lanes.PerTile)
        {
            for (int axis = 0; axis < u.Length; axis++)
            {
                u[axis] = (tree.ColumnOf(first, axis) - Vector512.Create(centre[axis])) * shrink;
            }

            var value = Vector512.Create(polynomial[0]);
            for (int i = 0, term = u.Length + 1; i < u.Length; i++)
            {
                var row = Vector512.Create(polynomial[1 + i]);
                for (int j = i; isCurved && j < u.Length; j++)
                {
                    row += u[j] * polynomial[term++];
                }

                value += row * u[i];
            }

            Vector512<long> points = Vector512<long>.Indices + Vector512.Create<long>(first - start);
            Vector512<double> inRun = Vector512.LessThan(points.AsUInt64(), Vector512.Create((ulong)(end - start))).AsDouble();
            least = Vector512.ConditionalSelect(inRun, Vector512.MinNative(least, value), least);
            greatest = Vector512.ConditionalSelect(inRun, Vector512.MaxNative(greatest, value), greatest);
        }

        (long low, long high) = Keys<long>.Extremes(Keys<long>.From(least.AsInt64()), Keys<long>.From(greatest.AsInt64()));
        return (SortKey.ToDouble(low), SortKey.ToDouble(high));
    }
}
