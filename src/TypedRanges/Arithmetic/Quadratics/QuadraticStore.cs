namespace TypedRanges.CompilerServices;

/// <summary>The memory of one expansion. Each thread keeps a spare, so that queries allocate nothing.</summary>
internal sealed class QuadraticStore
{
    [ThreadStatic]
    private static QuadraticStore? _spare;

    private double[] _values = new double[1024];
    private int _used;
    private int _terms;

    public int Dimensions { get; private set; }

    /// <summary>Whether some part of the range runs close to one of the frame's surfaces.</summary>
    public bool FollowsSurface { get; set; }

    /// <summary>Takes the spare, so that a predicate which itself runs a query gets another store.</summary>
    public static QuadraticStore Rent()
    {
        QuadraticStore store = _spare ?? new();
        _spare = null;
        return store;
    }

    public void Return() => _spare = this;

    public void Reset(int dimensions) => (Dimensions, _terms, _used, FollowsSurface) = (dimensions, LocalFrame.TermsIn(dimensions), 0, false);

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
