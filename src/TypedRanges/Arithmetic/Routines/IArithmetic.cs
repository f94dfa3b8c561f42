using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace TypedRanges.CompilerServices;

/// <summary>
/// A kind of value on which an <see cref="IRoutine"/> can run: a vector of points, of intervals, of centred forms, or an error
/// bound. Each operation stands for the one of that name on <see cref="Interval{TLanes}"/>.
/// </summary>
/// <remarks>
/// The default members suit an <i>estimate</i>: plain arithmetic that ignores how the predicate rounds, and whose comparisons
/// count only if they hold by a margin.
/// </remarks>
/// <typeparam name="TSelf">The implementing type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls the static members.")]
[SuppressMessage("Naming", "CA1716", Justification = "Only the library implements this.")]
public interface IArithmetic<TSelf>
    where TSelf : struct, IArithmetic<TSelf>
{
    /// <summary>The lanes of one value.</summary>
    internal static abstract int Count { get; }

    /// <summary>The size of one lane's number in memory.</summary>
    internal static abstract int LaneBytes { get; }

    /// <summary>The points or cells in one tile of what it reads.</summary>
    internal static virtual int PerTile => Lanes.PerTile;

    /// <summary>False if it only ever tests the eight cells of a node.</summary>
    internal static virtual bool TestsPoints => false;

    /// <summary>Whether it can use the bounds that a cell's polynomials give.</summary>
    internal static virtual bool IsInterval => false;

    /// <summary>Negates.</summary>
    static abstract TSelf operator -(TSelf value);

    /// <summary>Adds.</summary>
    static abstract TSelf operator +(TSelf left, TSelf right);

    /// <summary>Subtracts.</summary>
    static abstract TSelf operator -(TSelf left, TSelf right);

    /// <summary>Multiplies.</summary>
    static abstract TSelf operator *(TSelf left, TSelf right);

    /// <summary>Divides.</summary>
    static abstract TSelf operator /(TSelf left, TSelf right);

    /// <summary>Adds a parameter.</summary>
    static abstract TSelf operator +(TSelf left, double right);

    /// <summary>Subtracts a parameter.</summary>
    static abstract TSelf operator -(TSelf left, double right);

    /// <summary>Multiplies by a parameter.</summary>
    static abstract TSelf operator *(TSelf left, double right);

    /// <summary>Divides by a parameter.</summary>
    [MethodImpl(AggressiveInlining)]
    static virtual TSelf operator /(TSelf left, double right) => left * (1 / right);

    /// <summary>Puts a parameter in every lane.</summary>
    static abstract TSelf Of(double value);

    /// <summary>Puts a parameter that is known to within an interval in every lane.</summary>
    [MethodImpl(AggressiveInlining)]
    static virtual TSelf Of(in Interval<Lanes128> value) => TSelf.Of(value.Low.First);

    /// <summary>The conditional operator. The condition may be undecided.</summary>
    static abstract TSelf Select(Verdict condition, TSelf whenTrue, TSelf whenFalse);

    /// <summary>Raises to a power from zero up, multiplying left to right.</summary>
    [MethodImpl(AggressiveInlining)]
    static virtual TSelf Power(TSelf value, int exponent) => Powers.Natural(value, exponent);

    /// <inheritdoc cref="Interval{TLanes}.Pow"/>
    [MethodImpl(AggressiveInlining)]
    static virtual TSelf Pow(TSelf value, int exponent) => Powers.Whole(value, exponent);

    /// <inheritdoc cref="Interval{TLanes}.PowSingle"/>
    [MethodImpl(AggressiveInlining)]
    static virtual TSelf PowSingle(TSelf value, int exponent) => Powers.Whole(value, exponent);

    /// <inheritdoc cref="Interval{TLanes}.ToSingle"/>
    static virtual TSelf ToSingle(TSelf value) => value;

    /// <inheritdoc cref="Interval{TLanes}.ToDecimal"/>
    static virtual TSelf ToDecimal(TSelf value) => value;

    /// <inheritdoc cref="Interval{TLanes}.ToReal"/>
    static virtual TSelf ToReal(TSelf value) => value;

    /// <summary>Allows for the digits that some roundings to a double have lost.</summary>
    static virtual TSelf Outward(TSelf value, int roundings) => value;

    /// <summary>Drops the fraction of an integer quotient.</summary>
    static virtual TSelf Truncate(TSelf value) => value;

    /// <summary>Allows for the overflow of an integer type, which has the values from one bound up to the other.</summary>
    static virtual TSelf Wrap(TSelf value, double least, double limit) => value;

    /// <summary>Allows for a float dot product, given the sum of its terms and the sum of their sizes.</summary>
    static virtual TSelf DotSingle(TSelf value, TSelf magnitude) => value;

    /// <summary>As <see cref="DotSingle"/>, for a sum of squares.</summary>
    static virtual TSelf SquaresSingle(TSelf value) => value;

    /// <summary>Applies one of the functions of <see cref="Math"/> or <see cref="MathF"/>, by the generator's number for it.</summary>
    /// <remarks>No estimate of a routine that has one is ever run, since it has no margins.</remarks>
    static virtual TSelf Call(TSelf value, TSelf other, int function) => value;

    /// <summary>Multiplies the value by itself.</summary>
    TSelf Square();

    /// <summary>As <see cref="Math.Sqrt"/>.</summary>
    TSelf Sqrt();

    /// <summary>As <see cref="Math.Abs(double)"/>.</summary>
    TSelf Abs();

    /// <summary>As <see cref="Math.Min(double, double)"/>.</summary>
    TSelf Min(TSelf other);

    /// <summary>As <see cref="Math.Max(double, double)"/>.</summary>
    TSelf Max(TSelf other);

    /// <summary>Reads a variable.</summary>
    /// <param name="least">The first lane's place in the first column.</param>
    /// <param name="gap">The doubles from a cell's least coordinate to its greatest.</param>
    /// <param name="offset">The doubles to the variable's column. Only intervals and error bounds are given a negative one, for none.</param>
    /// <param name="slot">The variable's number.</param>
    internal static abstract TSelf Load(ref double least, nint gap, int offset, int slot);

    internal static abstract Verdict Less(TSelf left, TSelf right, ref float margin);

    /// <summary>An estimate cannot tell this from <see cref="Less"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static virtual Verdict LessOrEqual(TSelf left, TSelf right, ref float margin) => TSelf.Less(left, right, ref margin);

    /// <summary>Writes out the very values, as lows, or bounds on them. No estimate can.</summary>
    /// <returns>For bounds, whether the values are numbers and not NaN.</returns>
    internal static virtual Verdict Store(TSelf value, ref double lows, ref double highs) => throw new UnreachableException();

    /// <summary>Joins two enclosures of one value.</summary>
    internal static virtual TSelf Intersect(TSelf value, TSelf other) => value;
}
