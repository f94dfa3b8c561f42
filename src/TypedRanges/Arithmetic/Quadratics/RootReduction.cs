using TypedRanges.Algebra;

namespace TypedRanges.CompilerServices;

/// <summary>
/// A part A + B·s that has a square root s. With D = A − c for some constant c, it is c + N / (D − B·s), where N = D² − B²·s² is a
/// polynomial. If the part is near c on the points' surface, N is near a multiple of that surface's polynomial.
/// </summary>
/// <remarks>docs/internals/crossing-test.md derives the bound and its error.</remarks>
internal sealed class RootReduction : IPartBounds
{
    /// <summary>32 unit roundoffs, for the few operations that put the four bounds together.</summary>
    private const double Rounding = 1.0 / (1L << 48);

    private readonly Reduction _norm = new();
    private readonly Reduction _plain = new();
    private readonly Reduction _factor = new();
    private readonly Reduction _radicand = new();
    private double? _constantFactor;
    private double _level;
    private double _error;

    public double Share => _norm.Share;

    public bool TrySet(Quadratic part, LocalFrame frame)
    {
        Quadratic plain = part.Plain;
        Quadratic rooted = part.RootFactor.Square() * part.Radicand;
        Quadratic norm = plain.Square() - rooted;
        _level = 0;
        if (!_norm.TrySet(norm, frame))
        {
            return false;
        }

        // The part is often compared with a constant that it does not hold. Any level is sound, so the better of two is taken.
        double level = LevelOf(plain, norm, frame);
        double share = _norm.Share;
        if (_norm.TrySet((plain - level).Square() - rooted, frame) && _norm.Share < share / 8)
        {
            _level = level;
        }
        else
        {
            _norm.TrySet(norm, frame);
        }

        _constantFactor = part.RootFactor.Coefficients is [var constant] ? constant : null;
        _error = (part.Error * (1 + Rounding)) + (Rounding * Math.Abs(_level)) + 1e-300;
        return _error < 1e280 && _plain.TrySet(plain - _level, frame) && _factor.TrySet(part.RootFactor, frame) && _radicand.TrySet(part.Radicand, frame);
    }

    /// <summary>As <see cref="Reduction.Bound"/>. An upper bound that is NaN says that the part may be, and a lower one that it is.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public void Bound<TLanes>(CellShapes<TLanes> cells, Rows<TLanes> results)
        where TLanes : struct, ILanes<TLanes>
    {
        _radicand.Bound(cells, results);
        if (_constantFactor is null)
        {
            _factor.Write(cells, 0);
        }

        BoundRooted(cells, results);
        _plain.Write(cells, 0);
        _norm.Write(cells, 1);
        Combine(cells, results);
    }

    /// <summary>Bounds B·s, given the bounds of s² and the form of B.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void BoundRooted<TLanes>(CellShapes<TLanes> cells, Rows<TLanes> squares)
        where TLanes : struct, ILanes<TLanes>
    {
        TLanes lowFactor = _constantFactor.GetValueOrDefault(), highFactor = lowFactor;
        for (nint lane = 0; lane < cells.Count; lane += TLanes.Count)
        {
            if (_constantFactor is null)
            {
                cells.Form(0, lane).Bound(cells.Reaches(lane), _factor.Axes, out lowFactor, out highFactor);
            }

            TLanes lowRoot = squares.From(0, lane)[0].Sqrt(), highRoot = squares.From(0, lane)[1].Sqrt();
            Rows<TLanes> rooted = cells.Spare(lane);
            rooted[0] = TLanes.Lesser(lowFactor * lowRoot, lowFactor * highRoot);
            rooted[1] = TLanes.Greater(highFactor * lowRoot, highFactor * highRoot);
        }
    }

    /// <summary>Writes the part's bounds over those of s², given those of B·s and the forms of D and N.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void Combine<TLanes>(CellShapes<TLanes> cells, Rows<TLanes> results)
        where TLanes : struct, ILanes<TLanes>
    {
        for (nint lane = 0, axes = _norm.Axes; lane < cells.Count; lane += TLanes.Count)
        {
            TaylorForm<TLanes> plain = cells.Form(0, lane);
            TaylorForm<TLanes> norm = cells.Form(1, lane);
            plain.Bound(cells.Reaches(lane), axes, out TLanes lowPlain, out TLanes highPlain);
            TLanes lowRooted = cells.Spare(lane)[0], highRooted = cells.Spare(lane)[1];
            TLanes margin = TLanes.MultiplyAdd(TLanes.Greater(-lowPlain, highPlain) + TLanes.Greater(-lowRooted, highRooted), Rounding, 1e-300);
            TLanes low = lowPlain + lowRooted - margin, high = highPlain + highRooted + margin;

            // Each cell moves the level by its own guess at the quotient. The divisor's spread then multiplies only what that guess missed.
            TLanes guess = TLanes.Lesser(TLanes.Greater(norm.Value / TLanes.MultiplyAdd(lowRooted + highRooted, -0.5, plain.Value), low), high);
            TLanes first = lowPlain - highRooted - margin, last = highPlain - lowRooted + margin;
            TLanes radius = SizeOfMovedNorm(norm, plain, cells.Reaches(lane), axes, guess) / TLanes.Greater(TLanes.Greater(first - guess, guess - last), 0);

            // The quotient is used only within the direct bounds, so their margin covers its rounding. A NaN leaves those as they are.
            margin += _error;
            low = TLanes.Greater(guess - radius, low) - margin + _level;
            high = TLanes.Lesser(guess + radius, high) + margin + _level;
            Rows<TLanes> bounds = results.From(0, lane);
            uint isNumber = TLanes.LessOrEqual(0, bounds[0]);
            if (isNumber != (1u << TLanes.Count) - 1)
            {
                low = TLanes.Select(isNumber, low, TLanes.Select(TLanes.Less(bounds[1], 0), double.NaN, double.NegativeInfinity));
                high = TLanes.Select(isNumber, high, double.NaN);
            }

            bounds[0] = low;
            bounds[1] = high;
        }
    }

    /// <summary>Bounds the size of N − 2μ·D + μ², which is the N of a level that is higher by a step μ.</summary>
    [MethodImpl(AggressiveInlining)]
    private static TLanes SizeOfMovedNorm<TLanes>(TaylorForm<TLanes> norm, TaylorForm<TLanes> plain, Rows<TLanes> reaches, nint axes, TLanes step)
        where TLanes : struct, ILanes<TLanes>
    {
        TLanes weight = step * -2, square = step.Square();
        TLanes size = (TLanes.MultiplyAdd(weight, plain.Value, norm.Value) + square).Abs()
            + TLanes.MultiplyAdd(square, Rounding, TLanes.MultiplyAdd(weight.Abs(), plain.Remainder, norm.Remainder));
        for (nint axis = 0; axis < axes; axis++)
        {
            size = TLanes.MultiplyAdd(TLanes.MultiplyAdd(weight, plain.Slopes[axis], norm.Slopes[axis]).Abs(), reaches[axis], size);
        }

        return size;
    }

    /// <summary>The c that leaves the least of N = A² − B²·s² − 2c·A + c² beside the frame's first polynomial, constants apart.</summary>
    private static double LevelOf(Quadratic plain, Quadratic norm, LocalFrame frame)
    {
        ReadOnlySpan<double> surface = frame.PolynomialCount == 0 ? [0] : frame.Polynomial(0);
        double along = Overlap(plain.Coefficients, surface);
        double level = (Overlap(plain.Coefficients, norm.Coefficients) - (along * Overlap(norm.Coefficients, surface)))
            / (2 * (Overlap(plain.Coefficients, plain.Coefficients) - (along * along)));
        return double.IsFinite(level) ? level : 0;
    }

    private static double Overlap(ReadOnlySpan<double> a, ReadOnlySpan<double> b) => Vectors.Dot(a[1..Math.Min(a.Length, b.Length)], b[1..]);
}
