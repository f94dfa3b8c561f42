using System.Runtime.InteropServices;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>
/// Tests the cells that their boxes left undecided by their polynomials. The search goes depth first, so it meets the
/// nodes of a frame together, and the range is expanded once for them all.
/// </summary>
internal struct CrossingTest(PartitionTree tree) : IDisposable
{
    private readonly bool _always = tree.AlwaysEncloses;
    private QuadraticStore? _store;
    private int _frame;
    private bool _helps;

    /// <summary>
    /// An expansion costs as much as some dozens of box tests. So unless the tree says otherwise, it waits for the sign
    /// of a range that runs along the points' surface: a node of eight subtrees, none of which the boxes could decide.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public readonly bool Applies(in TreeNode node, Verdict byBoxes)
    {
        if (node.Frame == 0)
        {
            return false;
        }

        uint crossed = node.Cells & ~(byBoxes.True | byBoxes.False);
        return crossed != 0 && (node.Frame == _frame ? _helps : _always || (crossed & node.Branches) == byte.MaxValue);
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    public Verdict Run<TKernel, TLanes>(ref TKernel kernel, int index, Span<int> slots)
        where TKernel : IRangeKernel
        where TLanes : struct, ILanes<TLanes>
    {
        ref readonly TreeNode node = ref tree.Nodes.Span[index];
        _store ??= QuadraticStore.Rent();
        if (node.Frame != _frame)
        {
            _store.Reset(tree.Dimensions);
            kernel.Expand(new Expansion(_store, tree.FrameOf(in node), slots));
            (_frame, _helps) = (node.Frame, _always || _store.FollowsSurface);
        }

        return _helps ? KernelCalls<TKernel, TLanes>.TestEnclosedCells(ref kernel, tree, index, _store, ref MemoryMarshal.GetReference(slots)) : default;
    }

    public readonly bool IsHelpedBy(int frame) => frame == _frame && _helps;

    public readonly void Dispose() => _store?.Return();
}
