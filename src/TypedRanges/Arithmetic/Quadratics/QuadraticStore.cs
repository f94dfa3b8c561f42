namespace TypedRanges.CompilerServices;

/// <summary>The memory of some quadratics in one frame. It is used again and again, so that queries allocate nothing.</summary>
internal sealed class QuadraticStore
{
    private double[] _values = [];
    private int _used;
    private int _terms;

    public int Dimensions { get; private set; }

    /// <summary>Whether some part of the range runs close to one of the frame's surfaces.</summary>
    public bool FollowsSurface { get; set; }

    /// <summary>The polynomial parts that have bounds in the frame: each one's slot, and where it is kept.</summary>
    public List<(int Slot, int Offset)> Parts { get; } = [];

    public void Reset(int dimensions)
    {
        (Dimensions, _terms, _used, FollowsSurface) = (dimensions, LocalFrame.TermsIn(dimensions), 0, false);
        Parts.Clear();
    }

    /// <summary>Makes room for an error, coefficients, and a weight for each polynomial of a frame. Spans taken before are void.</summary>
    public int Allocate()
    {
        int offset = _used;
        _used += 1 + _terms + LocalFrame.MaxPolynomials;
        if (_used > _values.Length)
        {
            Array.Resize(ref _values, 2 * _used);
        }

        return offset;
    }

    public ref double ErrorAt(int offset) => ref _values[offset];

    public Span<double> CoefficientsAt(int offset) => _values.AsSpan(offset + 1, _terms);

    public Span<double> WeightsAt(int offset) => _values.AsSpan(offset + 1 + _terms, LocalFrame.MaxPolynomials);
}
