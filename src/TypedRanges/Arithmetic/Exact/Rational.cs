using System.Numerics;

namespace TypedRanges.CompilerServices;

/// <summary>
/// The number numerator · 2^exponent / denominator, with a positive denominator. Doubles and their sums and products
/// have a denominator of one, so nothing is ever reduced.
/// </summary>
internal readonly struct Rational(BigInteger numerator, BigInteger denominator, int exponent)
{
    private readonly BigInteger _numerator = numerator;
    private readonly BigInteger _denominator = denominator;
    private readonly int _exponent = exponent;

    public static Rational Zero => new(0, 1, 0);

    public static Rational One => new(1, 1, 0);

    public int Sign => _numerator.Sign;

    public static Rational operator -(Rational value) => new(-value._numerator, value._denominator, value._exponent);

    public static Rational operator +(Rational left, Rational right)
    {
        if (left.Sign == 0 || right.Sign == 0)
        {
            return left.Sign == 0 ? right : left;
        }

        int exponent = Math.Min(left._exponent, right._exponent);
        BigInteger first = (left._numerator * right._denominator) << (left._exponent - exponent);
        BigInteger second = (right._numerator * left._denominator) << (right._exponent - exponent);
        return new(first + second, left._denominator * right._denominator, exponent);
    }

    public static Rational operator -(Rational left, Rational right) => left + -right;

    public static Rational operator *(Rational left, Rational right) => left.Sign == 0 || right.Sign == 0
        ? Zero
        : new(left._numerator * right._numerator, left._denominator * right._denominator, checked(left._exponent + right._exponent));

    /// <summary>Gives the value of a finite double.</summary>
    public static Rational From(double value)
    {
        if (value == 0)
        {
            return Zero;
        }

        int exponent = Math.ILogB(value) - 52;
        long significand = (long)Math.ScaleB(value, -exponent);
        int zeros = BitOperations.TrailingZeroCount(significand);
        return new(significand >> zeros, 1, exponent + zeros);
    }

    /// <summary>Gives one over this number, which is not zero.</summary>
    public Rational Reciprocal() => new(_denominator * Sign, BigInteger.Abs(_numerator), -_exponent);
}
