using TypedRanges.Algebra;

namespace TypedRanges.CompilerServices;

/// <summary>
/// An expanded part, written as Σ weight·f over a frame's polynomials f, plus a residue r. That is the reduction modulo f of the
/// paper's Lemma 6.3. Any weights would be sound; projecting on each f leaves the least residue.
/// </summary>
/// <remarks>docs/internals/crossing-test.md derives the bound and its error.</remarks>
internal sealed class Reduction : IPartBounds
{
    /// <summary>
    /// 4,096 unit roundoffs. No term passes through more than 100 roundings, and the terms of Taylor's form of a residue
    /// of degree four add up to at most fifteen times its size.
    /// </summary>
    private const double BoundingError = 1.0 / (1L << 41);

    private readonly double[] _weights = new double[LocalFrame.MaxPolynomials];
    private readonly Residue _residue = new();
    private double _error;

    public int Axes => _residue.Axes;

    public double Share { get; private set; }

    [MethodImpl(AggressiveOptimization)]
    public bool TrySet(Quadratic part, LocalFrame frame)
    {
        Monomials terms = frame.Terms;
        Span<double> residue = stackalloc double[terms.CountUpTo(Math.Max(part.Degree, 2))];
        residue.Clear();
        part.Coefficients.CopyTo(residue);
        double variation = Polynomials.SizeOf(residue[1..]);
        double size = Math.Abs(residue[0]) + variation;
        _weights.AsSpan().Clear();
        for (int index = 0; index < frame.PolynomialCount; index++)
        {
            ReadOnlySpan<double> polynomial = frame.Polynomial(index);
            if (polynomial.Length <= residue.Length)
            {
                _weights[index] = Vectors.Dot(polynomial[1..], residue[1..]);
                Vectors.AddScaled(residue[..polynomial.Length], polynomial, -_weights[index]);
                size += 2 * Math.Abs(_weights[index]) * Polynomials.SizeOf(polynomial);
            }
        }

        // The last term covers underflow while a cell is bounded.
        _error = part.Error + (BoundingError * (size + part.Error)) + 1e-300;
        Share = (Polynomials.SizeOf(residue[1..]) + _error) / variation;
        _residue.Set(terms, residue);
        return _error < 1e280;
    }

    /// <summary>Writes the part as one of some cells' forms: that of the residue, with Σ weight·f bounded by the cells' intervals for each f.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public void Write<TLanes>(CellShapes<TLanes> cells, int index)
        where TLanes : struct, ILanes<TLanes>
    {
        _residue.Write(cells, index, _error);
        for (int polynomial = 0; polynomial < _weights.Length; polynomial++)
        {
            // A polynomial that the frame lacks has no weight either, and its rows must not be read.
            if (_weights[polynomial] == 0)
            {
                continue;
            }

            TLanes weight = _weights[polynomial];
            for (nint lane = 0; lane < cells.Count; lane += TLanes.Count)
            {
                TaylorForm<TLanes> form = cells.Form(index, lane);
                Rows<TLanes> interval = cells.Enclosures(lane).From(2 * polynomial);
                form.Value = TLanes.MultiplyAdd(interval[0], weight, form.Value);
                form.Remainder = TLanes.MultiplyAdd(interval[1], weight.Abs(), form.Remainder);
            }
        }
    }

    /// <summary>Writes the part's least values on some cells in one row, and its greatest in the next.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public void Bound<TLanes>(CellShapes<TLanes> cells, Rows<TLanes> results)
        where TLanes : struct, ILanes<TLanes>
    {
        Write(cells, 0);
        for (nint lane = 0, axes = Axes; lane < cells.Count; lane += TLanes.Count)
        {
            cells.Form(0, lane).Bound(cells.Reaches(lane), axes, out TLanes least, out TLanes greatest);
            Rows<TLanes> bounds = results.From(0, lane);
            bounds[0] = least;
            bounds[1] = greatest;
        }
    }
}
