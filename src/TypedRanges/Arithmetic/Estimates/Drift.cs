namespace TypedRanges.CompilerServices;

/// <summary>
/// Bounds how far a kernel in floats can drift from the same kernel in doubles, anywhere in a box. Running a kernel on
/// this type yields the margin by which its float comparisons must hold.
/// </summary>
/// <remarks>
/// Both versions of a value lie within a radius of a centre, and within an error of each other. Each operation carries
/// those through, and adds its two roundings. An operation with no bound here makes the margin infinite.
/// It also notes the axes that each value depends on, to tell whether <see cref="Slopes"/> would bound it better.
/// </remarks>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Drift(double centre, double radius, double error, long axes) : ILanes<Drift>
{
    /// <summary>A float's unit roundoff, and a hundredth more, which covers the double's and this type's own.</summary>
    private const double Roundoff = 1.01 / (1 << 24);

    /// <summary>Well below the greatest float, so that nothing overflows.</summary>
    private const double MaxSize = 1e30;

    // Among a value's axes: that one of them repeats in it, and that it has an operation which Slopes lacks.
    private const long Repeats = 1 << 8;
    private const long Rough = 1 << 9;

    // A kernel runs no code of the user's, so one margin for each thread is enough.
    [ThreadStatic]
    private static (double Margin, long Axes) _found;

    private readonly double _centre = centre;
    private readonly double _radius = radius;
    private readonly double _error = error;
    private readonly long _axes = axes;

    static int ILanes<Drift>.Count => Lanes.PerTile;

    static int ILanes<Drift>.Size => Lanes.PerTile;

    private double Magnitude => Math.Abs(_centre) + _radius;

    [MethodImpl(AggressiveInlining)]
    static implicit ILanes<Drift>.operator Drift(double value) => Rounded(value, 0, 0, 0);

    [MethodImpl(AggressiveInlining)]
    static Drift ILanes<Drift>.operator -(Drift value) => new(-value._centre, value._radius, value._error, value._axes);

    [MethodImpl(AggressiveInlining)]
    static Drift ILanes<Drift>.operator +(Drift left, Drift right) => Rounded(left._centre + right._centre, left._radius + right._radius, left._error + right._error, Join(left, right));

    [MethodImpl(AggressiveInlining)]
    static Drift ILanes<Drift>.operator -(Drift left, Drift right) => Rounded(left._centre - right._centre, left._radius + right._radius, left._error + right._error, Join(left, right));

    [MethodImpl(AggressiveInlining)]
    static Drift ILanes<Drift>.operator *(Drift left, Drift right) => Product(left, right, Join(left, right));

    /// <summary>Within half of c, the reciprocal is within 2ρ/c² of 1/c, and its slope is at most 4/c².</summary>
    static Drift ILanes<Drift>.operator /(Drift left, Drift right) => right._radius < Math.Abs(right._centre) / 2
        ? Product(left, new(1 / right._centre, 2 * right._radius / (right._centre * right._centre), 4 * right._error / (right._centre * right._centre), 0), right._axes == 0 ? left._axes : Rough)
        : Refuse();

    [MethodImpl(AggressiveInlining)]
    static Verdict ILanes<Drift>.operator <(Drift left, Drift right) => Compare(left, right);

    [MethodImpl(AggressiveInlining)]
    static Verdict ILanes<Drift>.operator <=(Drift left, Drift right) => Compare(left, right);

    [MethodImpl(AggressiveInlining)]
    static Verdict ILanes<Drift>.operator >(Drift left, Drift right) => Compare(left, right);

    [MethodImpl(AggressiveInlining)]
    static Verdict ILanes<Drift>.operator >=(Drift left, Drift right) => Compare(left, right);

    /// <summary>A coordinate between two bounds, once it is rounded to a float.</summary>
    public static Drift Between(double least, double greatest, int axis) => Rounded((least / 2) + (greatest / 2), (greatest / 2) - (least / 2), 0, 1L << axis);

    /// <summary>Gives the margin for a kernel, or infinity if it cannot run in floats; and whether to try slopes.</summary>
    /// <param name="kernel">The kernel.</param>
    /// <param name="box">A tile whose every column holds one stored <see cref="Drift"/>.</param>
    [MethodImpl(AggressiveInlining)]
    public static (float Margin, bool WantsSlopes) MarginOf<TKernel>(ref TKernel kernel, PointBlock box)
        where TKernel : IRangeKernel
    {
        _found = default;
        Verdict verdict = kernel.TestPoints<Drift>(box);
        (double margin, long axes) = _found;
        return (((verdict.True | verdict.False) & 1) != 0 ? (float)margin : float.PositiveInfinity, (axes & (Repeats | Rough)) == Repeats);
    }

    /// <summary>The answer of a kernel that will not run in floats.</summary>
    public static Verdict Refusal()
    {
        Refuse();
        return default;
    }

    public static void Store(Drift value, ref double destination) => Unsafe.As<double, Drift>(ref destination) = value;

    Verdict ILanes<Drift>.IsEqualTo(Drift other) => Compare(this, other);

    [MethodImpl(AggressiveInlining)]
    Drift ILanes<Drift>.Square() => Product(this, this, _axes);

    Drift ILanes<Drift>.Power(int exponent) => Lanes.Power(this, exponent) is var power ? new(power._centre, power._radius, power._error, _axes) : default;

    Drift ILanes<Drift>.Sqrt() => Refuse();

    Drift ILanes<Drift>.Abs() => new(Math.Abs(_centre), _radius, _error, _axes);

    Drift ILanes<Drift>.Min(Drift other) => new(Math.Min(_centre, other._centre), Math.Max(_radius, other._radius), Math.Max(_error, other._error), Rough);

    Drift ILanes<Drift>.Max(Drift other) => new(Math.Max(_centre, other._centre), Math.Max(_radius, other._radius), Math.Max(_error, other._error), Rough);

    Drift ILanes<Drift>.ToSingle() => Rounded(_centre, _radius, _error, _axes);

    Interval<Drift> ILanes<Drift>.ToInterval() => Interval<Drift>.FromBounds(Refuse(), this);

    [MethodImpl(AggressiveInlining)]
    static Drift ILanes<Drift>.Load(ref readonly double source, int margin) => Unsafe.As<double, Drift>(ref Unsafe.AsRef(in source));

    static Drift ILanes<Drift>.Truncate(Drift value) => Refuse();

    static Drift ILanes<Drift>.Lesser(Drift left, Drift right) => Refuse();

    static Drift ILanes<Drift>.Greater(Drift left, Drift right) => Refuse();

    // Only intervals ask for these masks.
    static uint ILanes<Drift>.Less(Drift left, Drift right) => Refusal().True;

    static uint ILanes<Drift>.LessOrEqual(Drift left, Drift right) => Refusal().True;

    static uint ILanes<Drift>.Equal(Drift left, Drift right) => Refusal().True;

    static Drift ILanes<Drift>.Select(uint mask, Drift whereSet, Drift whereClear) => Refuse();

    [MethodImpl(AggressiveInlining)]
    private static Drift Product(Drift a, Drift b, long axes) =>
        Rounded(a._centre * b._centre, (Math.Abs(a._centre) * b._radius) + (a._radius * b.Magnitude), (a.Magnitude * b._error) + (b.Magnitude * a._error), axes);

    [MethodImpl(AggressiveInlining)]
    private static long Join(Drift a, Drift b) => a._axes | b._axes | ((a._axes & b._axes) == 0 ? 0 : Repeats);

    [MethodImpl(AggressiveInlining)]
    private static Drift Rounded(double centre, double radius, double error, long axes)
    {
        // The last term is zero up to the greatest size. Beyond it the product overflows, and the term is NaN.
        double size = Math.Abs(centre) + radius;
        double rounding = (Roundoff * size) + Margins.LeastNormalSingle + (size * (double.MaxValue / MaxSize) * 0);
        return new(centre, radius + rounding, error + rounding, axes);
    }

    /// <summary>The margin covers both sides' errors, the rounding of adding it to one, and its own rounding to a float.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Verdict Compare(Drift left, Drift right)
    {
        double needed = 1.01 * (left._error + right._error + (Roundoff * (left.Magnitude + right.Magnitude)));
        ref (double Margin, long Axes) found = ref _found;
        found = (needed < MaxSize ? double.MaxNative(needed, found.Margin) : double.PositiveInfinity, found.Axes | Join(left, right));
        return Verdict.FromMask(0);
    }

    private static Drift Refuse()
    {
        _found.Margin = double.PositiveInfinity;
        return default;
    }
}
