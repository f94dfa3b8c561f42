using System.Numerics;

namespace TypedRanges.Tests;

/// <summary>Textbook rational arithmetic: the oracle for exact ranges. It shares nothing with the library's own.</summary>
/// <param name="Above">The numerator.</param>
/// <param name="Below">The denominator: positive, or zero for an undefined value.</param>
public readonly record struct Fraction(BigInteger Above, BigInteger Below)
{
    public bool IsDefined => !Below.IsZero;

    public static implicit operator Fraction(double value)
    {
        if (!double.IsFinite(value))
        {
            return default;
        }

        // Doubling is exact, and makes any double whole in the end.
        int doublings = 0;
        for (; !double.IsInteger(value); value *= 2)
        {
            doublings++;
        }

        return new(new BigInteger(value), BigInteger.One << doublings);
    }

    public static Fraction operator -(Fraction a) => new(-a.Above, a.Below);

    public static Fraction operator +(Fraction a, Fraction b) => new((a.Above * b.Below) + (b.Above * a.Below), a.Below * b.Below);

    public static Fraction operator -(Fraction a, Fraction b) => a + -b;

    public static Fraction operator *(Fraction a, Fraction b) => new(a.Above * b.Above, a.Below * b.Below);

    public static Fraction operator /(Fraction a, Fraction b) => b.IsDefined ? a * new Fraction(b.Below * b.Above.Sign, BigInteger.Abs(b.Above)) : default;

    public static bool operator <(Fraction a, Fraction b) => (a - b).Sign() < 0;

    public static bool operator <=(Fraction a, Fraction b) => (a - b).Sign() <= 0;

    public static bool operator >(Fraction a, Fraction b) => b < a;

    public static bool operator >=(Fraction a, Fraction b) => b <= a;

    public static Fraction Abs(Fraction a) => new(BigInteger.Abs(a.Above), a.Below);

    public static Fraction Min(Fraction a, Fraction b) => a <= b ? a : b <= a ? b : default;

    public static Fraction Max(Fraction a, Fraction b) => -Min(-a, -b);

    public int? Sign() => IsDefined ? Above.Sign : null;
}
