using System.Runtime.InteropServices;
using TypedRanges.Kernels;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>A kernel's margins at one precision, for the box that they were last measured in.</summary>
/// <param name="pass">The pass that writes them.</param>
internal sealed class Estimate(Pass pass)
{
    /// <summary>In place of a subtree's <see cref="TreeNode.Extent"/>, the box of the whole tree.</summary>
    public const int WholeTree = -1;

    private float[] _margins = [];

    /// <summary>The box, or zero for none.</summary>
    public int Extent { get; set; }

    /// <summary>Whether every comparison has a margin there.</summary>
    public bool IsSound { get; private set; }

    public ref float FirstMargin => ref MemoryMarshal.GetArrayDataReference(_margins);

    /// <returns><see cref="IsSound"/>.</returns>
    [MethodImpl(AggressiveOptimization)]
    public bool Measure(Kernel kernel, PartitionTree tree, int extent)
    {
        (Extent, IsSound) = (extent, kernel.Traits.HasEstimates);
        if (!IsSound)
        {
            return false;
        }

        int count = kernel.Traits.Comparisons;
        if (_margins.Length < count)
        {
            _margins = new float[count];
        }

        // A comparison of parameters alone is settled before any routine runs, and writes no margin.
        Span<float> margins = _margins.AsSpan(0, count);
        foreach (ref float margin in margins)
        {
            margin = 0;
        }

        ref double box = ref extent == WholeTree ? ref tree.WholeExtent[0] : ref tree.Narrow!.Extents.Span[(extent - 1) * tree.TileSize];
        var sheet = new Sheet(ref box, stride: 0, gap: 0, ref MemoryMarshal.GetReference(kernel.Slots), ref FirstMargin);
        kernel.Run(pass, default, in sheet, [new(0, 1)]);
        foreach (float margin in margins)
        {
            IsSound &= !float.IsNaN(margin);
        }

        return IsSound;
    }
}
