namespace TypedRanges.CompilerServices;

/// <summary>
/// A real number a + b√c with rational a, b and c, or undefined. It settles the points of an exact range that the
/// floating-point filter cannot. The default value is undefined, and fails every comparison.
/// </summary>
/// <remarks>
/// The generator admits only formulas that stay in this form: numbers with different roots are multiplied, divided or
/// compared only where a is zero in both, and are never added.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ExactNumber
{
    private readonly Rational _whole;
    private readonly Rational _factor;
    private readonly Rational _radicand;
    private readonly bool _isDefined;

    private ExactNumber(Rational whole, Rational factor, Rational radicand)
    {
        _whole = whole;
        _factor = radicand.Sign == 0 ? Rational.Zero : factor;
        _radicand = radicand;
        _isDefined = true;
    }

    private ExactNumber(Rational value)
        : this(value, Rational.Zero, Rational.Zero)
    {
    }

    private bool HasRoot => _factor.Sign != 0;

    /// <summary>a² − b²c, whose sign says which of the two terms is the larger in size.</summary>
    private Rational Norm => (_whole * _whole) - (_factor * _factor * _radicand);

    private int Sign => _whole.Sign * _factor.Sign < 0 ? _whole.Sign * Norm.Sign : Math.Sign(_whole.Sign + _factor.Sign);

    /// <summary>Gives the value of a double, or undefined if it is not finite.</summary>
    public static ExactNumber Of(double value) => double.IsFinite(value) ? new(Rational.From(value)) : default;

    /// <summary>Negates exactly.</summary>
    public static ExactNumber operator -(ExactNumber value) => value._isDefined ? new(-value._whole, -value._factor, value._radicand) : default;

    /// <summary>Adds exactly.</summary>
    public static ExactNumber operator +(ExactNumber left, ExactNumber right)
    {
        if (!left._isDefined || !right._isDefined)
        {
            return default;
        }

        return TryShareRoot(left, right, out Rational radicand)
            ? new(left._whole + right._whole, left._factor + right._factor, radicand)
            : throw TooManyRoots();
    }

    /// <summary>Subtracts exactly.</summary>
    public static ExactNumber operator -(ExactNumber left, ExactNumber right) => left + -right;

    /// <summary>Multiplies exactly.</summary>
    public static ExactNumber operator *(ExactNumber left, ExactNumber right)
    {
        if (!left._isDefined || !right._isDefined)
        {
            return default;
        }

        if (TryShareRoot(left, right, out Rational radicand))
        {
            return new(
                (left._whole * right._whole) + (left._factor * right._factor * radicand),
                (left._whole * right._factor) + (left._factor * right._whole),
                radicand);
        }

        RequireBareRoots(left, right);
        return new(Rational.Zero, left._factor * right._factor, left._radicand * right._radicand);
    }

    /// <summary>Divides exactly. A zero divisor gives undefined.</summary>
    public static ExactNumber operator /(ExactNumber left, ExactNumber right) => left * right.Reciprocal();

    /// <summary>Compares exactly.</summary>
    public static bool operator <(ExactNumber left, ExactNumber right) => Compare(left, right) < 0;

    /// <summary>Compares exactly.</summary>
    public static bool operator <=(ExactNumber left, ExactNumber right) => Compare(left, right) <= 0;

    /// <summary>Compares exactly.</summary>
    public static bool operator >(ExactNumber left, ExactNumber right) => Compare(left, right) > 0;

    /// <summary>Compares exactly.</summary>
    public static bool operator >=(ExactNumber left, ExactNumber right) => Compare(left, right) >= 0;

    /// <summary>Whether both numbers are defined and equal.</summary>
    public bool IsEqualTo(ExactNumber other) => Compare(this, other) is 0;

    /// <summary>Whether both numbers are defined and differ.</summary>
    public bool IsApartFrom(ExactNumber other) => Compare(this, other) is < 0 or > 0;

    /// <summary>Raises to a power from zero up.</summary>
    public ExactNumber Power(int exponent)
    {
        ExactNumber product = _isDefined ? new(Rational.One) : default;
        for (int i = 0; i < exponent; i++)
        {
            product *= this;
        }

        return product;
    }

    /// <summary>Takes the square root. The root of a negative is undefined.</summary>
    public ExactNumber Sqrt()
    {
        if (HasRoot)
        {
            throw TooManyRoots();
        }

        return _isDefined && _whole.Sign >= 0 ? new(Rational.Zero, Rational.One, _whole) : default;
    }

    /// <summary>Gives the absolute value.</summary>
    public ExactNumber Abs() => Sign < 0 ? -this : this;

    /// <summary>Gives the lesser number, or undefined if either is.</summary>
    public ExactNumber Min(ExactNumber other) => Compare(this, other) switch { null => default, <= 0 => this, _ => other };

    /// <summary>Gives the greater number, or undefined if either is.</summary>
    public ExactNumber Max(ExactNumber other) => -(-this).Min(-other);

    private static int? Compare(ExactNumber left, ExactNumber right)
    {
        if (!left._isDefined || !right._isDefined)
        {
            return null;
        }

        if (TryShareRoot(left, right, out _))
        {
            return (left - right).Sign;
        }

        RequireBareRoots(left, right);
        return left.Sign == right.Sign ? left.Sign * (right.Norm - left.Norm).Sign : left.Sign;
    }

    private static bool TryShareRoot(ExactNumber left, ExactNumber right, out Rational radicand)
    {
        radicand = left.HasRoot ? left._radicand : right._radicand;
        return !left.HasRoot || !right.HasRoot || (left._radicand - right._radicand).Sign == 0;
    }

    private static void RequireBareRoots(ExactNumber left, ExactNumber right)
    {
        if (left._whole.Sign != 0 || right._whole.Sign != 0)
        {
            throw TooManyRoots();
        }
    }

    private static InvalidOperationException TooManyRoots() => new("An exact comparison has square roots that one squaring does not remove.");

    private ExactNumber Reciprocal()
    {
        if (!_isDefined || Sign == 0)
        {
            return default;
        }

        // The conjugate is zero if a = b√c, and then the number is 2a.
        Rational norm = Norm;
        return norm.Sign == 0
            ? new((_whole + _whole).Reciprocal())
            : new(_whole * norm.Reciprocal(), -_factor * norm.Reciprocal(), _radicand);
    }
}
