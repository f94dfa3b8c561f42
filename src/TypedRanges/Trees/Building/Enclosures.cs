using System.Runtime.Intrinsics;
using TypedRanges.Trees;

namespace TypedRanges.Building;

/// <summary>Measures each frame's polynomials on the true points of each cell.</summary>
internal static class Enclosures
{
    public static void Measure(PartitionTree tree)
    {
        ReadOnlySpan<TreeNode> nodes = tree.Nodes.Span;
        for (int index = nodes.Length - 1; index >= 0 && tree.Enclosures.Length > 0; index--)
        {
            ref readonly TreeNode node = ref nodes[index];
            for (int polynomial = 0; node.Frame != 0 && polynomial < tree.FrameOf(in node).PolynomialCount; polynomial++)
            {
                int first = 2 * polynomial * Lanes.PerTile;
                Span<double> bounds = tree.EnclosuresOf(in node)[first..];
                foreach (int cell in new SetBits(node.Cells))
                {
                    bool sharesFrame = (node.Branches & (1 << cell)) != 0 && nodes[node.ChildOf(cell)].Frame == node.Frame;
                    (bounds[cell], bounds[Lanes.PerTile + cell]) = sharesFrame
                        ? Union(tree.EnclosuresOf(in nodes[node.ChildOf(cell)])[first..], nodes[node.ChildOf(cell)].Cells)
                        : Range(tree, tree.FrameOf(in node), polynomial, node.Starts[cell], node.Starts[cell + 1]);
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

    /// <summary>Bounds a polynomial's real values at a run of points.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static (double Least, double Greatest) Range(PartitionTree tree, LocalFrame frame, int index, int start, int end)
    {
        ReadOnlySpan<double> polynomial = frame.Polynomial(index);
        Span<Vector512<double>> u = stackalloc Vector512<double>[frame.Dimensions];
        var least = Vector512.Create(double.PositiveInfinity);
        Vector512<double> greatest = -least;
        for (int first = start & ~7; first < end; first += Lanes.PerTile)
        {
            for (int axis = 0; axis < u.Length; axis++)
            {
                u[axis] = (tree.ColumnOf(first, axis) - Vector512.Create(frame.Centre[axis])) * (1 / frame.Scale);
            }

            var value = Vector512.Create(polynomial[0]);
            for (int i = 0, term = u.Length + 1; i < u.Length; i++)
            {
                var row = Vector512.Create(polynomial[1 + i]);
                for (int j = i; j < u.Length; j++)
                {
                    row += u[j] * polynomial[term++];
                }

                value += row * u[i];
            }

            Vector512<double> points = Vector512<double>.Indices + Vector512.Create((double)first);
            Vector512<double> inRun = Vector512.GreaterThanOrEqual(points, Vector512.Create((double)start)) & Vector512.LessThan(points, Vector512.Create((double)end));
            least = Vector512.ConditionalSelect(inRun, Vector512.MinNative(least, value), least);
            greatest = Vector512.ConditionalSelect(inRun, Vector512.MaxNative(greatest, value), greatest);
        }

        (double low, double high) = (double.PositiveInfinity, double.NegativeInfinity);
        for (int lane = 0; lane < Lanes.PerTile; lane++)
        {
            (low, high) = (double.MinNative(low, least[lane]), double.MaxNative(high, greatest[lane]));
        }

        double error = LocalFrame.EvaluationError * LocalFrame.SizeOf(polynomial);
        return (low - error, high + error);
    }
}
