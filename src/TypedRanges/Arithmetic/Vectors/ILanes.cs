namespace TypedRanges.CompilerServices;

/// <summary>
/// A vector of doubles of one width. Intervals are generic over it, so one source serves every width. Each public
/// operation gives, lane by lane, the very result of its scalar C# counterpart.
/// </summary>
/// <typeparam name="TSelf">The implementing type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ILanes<TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    internal static abstract int Count { get; }

    /// <summary>Puts a value in every lane.</summary>
    static abstract implicit operator TSelf(double value);

    /// <summary>Negates each lane.</summary>
    static abstract TSelf operator -(TSelf value);

    /// <summary>Adds lane by lane.</summary>
    static abstract TSelf operator +(TSelf left, TSelf right);

    /// <summary>Subtracts lane by lane.</summary>
    static abstract TSelf operator -(TSelf left, TSelf right);

    /// <summary>Multiplies lane by lane.</summary>
    static abstract TSelf operator *(TSelf left, TSelf right);

    /// <summary>Divides lane by lane.</summary>
    static abstract TSelf operator /(TSelf left, TSelf right);

    /// <summary>Compares lane by lane.</summary>
    [MethodImpl(AggressiveInlining)]
    static virtual Verdict operator <(TSelf left, TSelf right) => Verdict.FromMask(TSelf.Less(left, right));

    /// <summary>Compares lane by lane.</summary>
    [MethodImpl(AggressiveInlining)]
    static virtual Verdict operator >(TSelf left, TSelf right) => Verdict.FromMask(TSelf.Less(right, left));

    /// <summary>Compares lane by lane.</summary>
    [MethodImpl(AggressiveInlining)]
    static virtual Verdict operator <=(TSelf left, TSelf right) => Verdict.FromMask(TSelf.LessOrEqual(left, right));

    /// <summary>Compares lane by lane.</summary>
    [MethodImpl(AggressiveInlining)]
    static virtual Verdict operator >=(TSelf left, TSelf right) => Verdict.FromMask(TSelf.LessOrEqual(right, left));

    /// <summary>Compares lane by lane, as <c>==</c> does.</summary>
    Verdict IsEqualTo(TSelf other);

    /// <summary>Multiplies each lane by itself.</summary>
    TSelf Square();

    /// <summary>Raises each lane to a positive power, multiplying left to right.</summary>
    TSelf Power(int exponent);

    /// <summary>As <see cref="Math.Sqrt"/>.</summary>
    TSelf Sqrt();

    /// <summary>As <see cref="Math.Abs(double)"/>.</summary>
    TSelf Abs();

    /// <summary>As <see cref="Math.Min(double, double)"/>.</summary>
    TSelf Min(TSelf other);

    /// <summary>As <see cref="Math.Max(double, double)"/>.</summary>
    TSelf Max(TSelf other);

    /// <summary>
    /// Rounds each lane to <see cref="float"/>. After <c>+ - * /</c> or a root of floats this gives the float
    /// operation's own result: a double has more than twice a float's digits, so rounding twice is harmless.
    /// </summary>
    TSelf ToSingle();

    /// <summary>Gives the intervals that hold just these values.</summary>
    Interval<TSelf> ToInterval();

    internal static abstract TSelf Load(ref readonly double source);

    internal static abstract void Store(TSelf value, ref double destination);

    /// <summary><c>left * right + addend</c>, rounded once where the hardware can, and otherwise twice.</summary>
    internal static abstract TSelf MultiplyAdd(TSelf left, TSelf right, TSelf addend);

    internal static abstract TSelf Truncate(TSelf value);

    /// <summary><c>left &lt; right ? left : right</c>, so a NaN on the left yields the right.</summary>
    internal static abstract TSelf Lesser(TSelf left, TSelf right);

    /// <summary><c>left &gt; right ? left : right</c>, so a NaN on the left yields the right.</summary>
    internal static abstract TSelf Greater(TSelf left, TSelf right);

    // In a mask, bit i stands for lane i.
    internal static abstract uint Less(TSelf left, TSelf right);

    internal static abstract uint LessOrEqual(TSelf left, TSelf right);

    internal static abstract uint Equal(TSelf left, TSelf right);

    internal static abstract TSelf Select(uint mask, TSelf whereSet, TSelf whereClear);
}
