using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Tests cells by their polynomials. A walk meets the nodes of a frame together, so the kernel is expanded once for them all.</summary>
internal sealed class CrossingTest
{
    private const int FiveCells = 0b11111;

    private readonly PartBounds _bounds = new();

    /// <summary>The frame that the kernel was last expanded in, or zero.</summary>
    public int Frame { get; private set; }

    /// <summary>Whether the range runs so closely along that frame's surface that no other test of its cells is worth making.</summary>
    public bool OnlyFollowsSurface { get; private set; }

    /// <summary>The next node is of another tree, or of another query.</summary>
    public void Forget() => (Frame, OnlyFollowsSurface) = (0, false);

    /// <summary>Tests some nodes that share a frame, if that is likely to help.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Run(Kernel kernel, VectorWidth width, PartitionTree tree, Span<Trial> cells)
    {
        ref readonly TreeNode first = ref tree.Nodes.Span[cells[0].First / TreeNode.FanOut];
        if (first.Frame != Frame && DefeatBoxes(tree, cells))
        {
            _bounds.Expand(kernel, tree.FrameOf(in first));
            (Frame, OnlyFollowsSurface) = (first.Frame, _bounds.Parts.OnlyFollowsSurface);
        }

        if (first.Frame != Frame || !_bounds.Parts.FollowsSurface)
        {
            return;
        }

        Span<Trial> copies = stackalloc Trial[Rows.Batch];
        Sheet sheet = _bounds.Sheet;
        var view = new TreeView(tree);
        foreach (ref readonly Trial trial in cells[..Math.Min(Rows.Batch, cells.Length)])
        {
            PartBounds.Fetch(in view, ref tree.Enclosures.First, trial);
        }

        for (int next = 0; next < cells.Length;)
        {
            Span<Trial> batch = cells[next..Math.Min(next + Rows.Batch, cells.Length)];
            next += batch.Length;
            _bounds.Write(width, tree, tree.FrameOf(in first), batch, cells[next..]);
            for (int i = 0; i < batch.Length; i++)
            {
                copies[i] = new(i * TreeNode.FanOut, batch[i].Open);
            }

            kernel.Run(Pass.Intervals, width, in sheet, copies[..batch.Length]);
            for (int i = 0; i < batch.Length; i++)
            {
                batch[i].Settle(copies[i].Inside, copies[i].Outside);
            }
        }
    }

    /// <summary>
    /// An expansion costs as much as some dozens of box tests. So it waits for the sign of a range that runs along the points'
    /// surface: a node of five or more subtrees, none of which the boxes could decide.
    /// </summary>
    private static bool DefeatBoxes(PartitionTree tree, ReadOnlySpan<Trial> cells)
    {
        foreach (ref readonly Trial trial in cells)
        {
            ref readonly TreeNode node = ref tree.Nodes.Span[trial.First / TreeNode.FanOut];
            if ((trial.Open & node.Branches) == node.Cells && node.Cells >= FiveCells)
            {
                return true;
            }
        }

        return false;
    }
}
