using TypedRanges.CompilerServices;
using TypedRanges.Kernels;
using TypedRanges.Search;
using TypedRanges.Trees;

namespace TypedRanges.Tests;

/// <summary>Checks the bounds that a tree's frames give a range's parts against the values at each cell's points.</summary>
/// <param name="items">The points, in the order of the source.</param>
/// <param name="columns">The key of each of the tree's columns.</param>
/// <param name="tree">The tree.</param>
internal sealed class FramedCells<T>(T[] items, object[] columns, PartitionTree tree)
{
    /// <summary>As in a walk, one serves range after range, and holds what the last one left.</summary>
    private readonly PartBounds _bounds = new();

    /// <summary>Asserts that each cell's bounds hold the values at its points, at every vector width.</summary>
    /// <param name="parts">Formulas, each of which is one part. They are bounded together, as those of one range.</param>
    /// <returns>For each part, its leaves. One that got no bounds has none.</returns>
    public List<Leaf>[] Check(params string[] parts)
    {
        Formula<T> range = Formula.Parse<T>(string.Join(" and ", parts.Select(part => $"{part} <= 0")));
        var builder = new KernelBuilder();
        builder.Start(columns, unheld: null);
        builder.Include(ref range);
        Kernel kernel = builder.KernelAt(0);
        Assert.Equal(range.Variables.Count + parts.Length, kernel.Slots.Length);

        T[] points = Array.ConvertAll(tree.Positions.Span[..tree.Count].ToArray(), position => items[position]);
        double[][] values = Array.ConvertAll(parts, part => Array.ConvertAll(points, Formula.ParseValue<T>(part).Evaluate));
        List<Leaf>[] leaves = [.. parts.Select(_ => new List<Leaf>())];
        TreeNode[] nodes = tree.Nodes.Span.ToArray();
        foreach (IGrouping<int, int> sharing in Enumerable.Range(0, nodes.Length).GroupBy(index => nodes[index].Frame).Where(group => group.Key != 0))
        {
            LocalFrame frame = tree.FrameOf(in nodes[sharing.First()]);
            _bounds.Expand(kernel, frame);
            foreach ((int[] batch, VectorWidth width) in from batch in sharing.Chunk(Rows.Batch) from width in Enum.GetValues<VectorWidth>() select (batch, width))
            {
                _bounds.Write(width, tree, frame, [.. batch.Select(index => new Trial(index * TreeNode.FanOut, nodes[index].Cells))], []);
                foreach ((int slot, _) in _bounds.Parts.All)
                {
                    int part = slot - range.Variables.Count;
                    CheckBatch(Array.ConvertAll(batch, index => nodes[index]), slot, values[part], leaves[part], $"At {width}, {parts[part]}");
                }
            }
        }

        return leaves;
    }

    private void CheckBatch(TreeNode[] batch, int slot, double[] values, List<Leaf> leaves, string what)
    {
        foreach ((int at, TreeNode node) in batch.Index())
        {
            foreach (int cell in new SetBits(node.Cells))
            {
                (double low, double high) = _bounds.Sheet.BoundsOf((at * TreeNode.FanOut) + cell, slot);
                (double least, double greatest) = (double.PositiveInfinity, double.NegativeInfinity);
                foreach (double value in values.AsSpan(node.Starts[cell]..node.Starts[cell + 1]))
                {
                    // NaN counts as greater than every number.
                    if (double.IsNaN(value) ? !double.IsNaN(high) : !(low <= value) || value > high)
                    {
                        Assert.Fail($"{what} is {value} in a cell whose bounds are {low} and {high}.");
                    }

                    (least, greatest) = (Math.Min(least, value), Math.Max(greatest, value));
                }

                if ((node.Branches & (1 << cell)) == 0)
                {
                    leaves.Add(new(low, high, greatest - least));
                }
            }
        }
    }
}

/// <summary>A part's bounds on a leaf, and how far its values there do spread.</summary>
internal readonly record struct Leaf(double Low, double High, double Spread);
