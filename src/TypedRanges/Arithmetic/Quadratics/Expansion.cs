namespace TypedRanges.CompilerServices;

/// <summary>Takes a range's polynomial parts, expanded in one frame, and writes them in the frame's own polynomials.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct Expansion
{
    /// <summary>For the steps on the way. No code of the user's runs during an expansion, so one for each thread is enough.</summary>
    [ThreadStatic]
    private static QuadraticStore? _spare;

    private readonly QuadraticStore _scratch;
    private readonly QuadraticStore _store;
    private readonly LocalFrame _frame;
    private readonly ReadOnlySpan<int> _slots;

    /// <param name="store">Is cleared, and receives the parts.</param>
    /// <param name="frame">The frame.</param>
    /// <param name="slots">Each variable's offset within a tile, which is negative if no column holds it.</param>
    internal Expansion(QuadraticStore store, LocalFrame frame, ReadOnlySpan<int> slots)
    {
        _scratch = _spare ??= new();
        _store = store;
        _frame = frame;
        _slots = slots;
        _scratch.Reset(frame.Dimensions);
        _store.Reset(frame.Dimensions);
    }

    /// <summary>Expands a variable: its centre plus the scale times one local coordinate, with no error.</summary>
    public Quadratic Read(int slot)
    {
        if (_slots[slot] < 0)
        {
            return Quadratic.Constant(_scratch, 0, double.PositiveInfinity);
        }

        int column = _slots[slot] / Lanes.PerTile;
        var variable = Quadratic.Constant(_scratch, _frame.Centre[column], 0);
        variable.Coefficients[1 + column] = _frame.Scale;
        return variable;
    }

    /// <summary>Expands a parameter.</summary>
    public Quadratic Of(double value) => Quadratic.Constant(_scratch, value, 0);

    /// <summary>Expands a parameter that is known to within an interval.</summary>
    public Quadratic Of(in Interval<Lanes128> value) => Quadratic.Constant(
        _scratch, value.Low.First, (value.MayBeNaN & 1) == 0 ? 2 * (value.High.First - value.Low.First) : double.PositiveInfinity);

    /// <summary>
    /// Keeps a part q in a slot, as Σ weight·g over the frame's polynomials g, plus a residue. Any weights would be
    /// sound; projecting q on each g leaves the least residue.
    /// </summary>
    public void Keep(int slot, Quadratic part)
    {
        int offset = _store.Allocate();
        Span<double> residue = _store.CoefficientsAt(offset);
        part.Coefficients.CopyTo(residue);
        double variation = LocalFrame.SizeOf(residue[1..]);
        double size = Math.Abs(residue[0]) + variation;
        for (int index = 0; index < _frame.PolynomialCount; index++)
        {
            ReadOnlySpan<double> polynomial = _frame.Polynomial(index);
            double weight = 0;
            for (int term = 1; term < residue.Length; term++)
            {
                weight += residue[term] * polynomial[term];
            }

            for (int term = 0; term < residue.Length; term++)
            {
                residue[term] -= weight * polynomial[term];
            }

            _store.WeightsAt(offset)[index] = weight;
            size += 2 * Math.Abs(weight) * LocalFrame.SizeOf(polynomial);
        }

        // The last term covers underflow while a cell is bounded.
        double error = part.Error + (LocalFrame.EvaluationError * (size + part.Error)) + 1e-300;
        if (error < 1e280)
        {
            _store.ErrorAt(offset) = error;
            _store.FollowsSurface |= LocalFrame.SizeOf(residue[1..]) + error < variation / 2;
            _store.Parts.Add((slot, offset));
        }
    }
}
