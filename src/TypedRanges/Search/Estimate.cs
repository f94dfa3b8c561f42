using System.Runtime.InteropServices;
using TypedRanges.Kernels;

namespace TypedRanges.Search;

/// <summary>A kernel's margins at one precision, for the scope that they were last measured in.</summary>
/// <param name="pass">The pass that writes them.</param>
internal struct Estimate(Pass pass)
{
    private float[] _margins = [];
    private int _scope;
    private bool _isSound;

    public readonly ref float FirstMargin => ref MemoryMarshal.GetArrayDataReference(_margins);

    /// <summary>The next scope is of another tree, or of another query.</summary>
    public void Forget() => _scope = 0;

    /// <summary>Whether every comparison has a margin in a scope. They are measured once for all its lists.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool IsSound(Kernel kernel, in Scope scope) => scope.Id != 0 && (scope.Id == _scope ? _isSound : Measure(kernel, in scope));

    [MethodImpl(AggressiveOptimization)]
    private bool Measure(Kernel kernel, in Scope scope)
    {
        (_scope, _isSound) = (scope.Id, kernel.Traits.HasEstimates);
        if (!_isSound)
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

        ref double box = ref MemoryMarshal.GetReference(scope.Extent);
        var sheet = new Sheet(ref box, stride: 0, gap: 0, ref MemoryMarshal.GetReference(kernel.Slots), ref FirstMargin);
        kernel.Run(pass, default, in sheet, [new(0, 1)]);
        foreach (float margin in margins)
        {
            _isSound &= !float.IsNaN(margin);
        }

        return _isSound;
    }
}
