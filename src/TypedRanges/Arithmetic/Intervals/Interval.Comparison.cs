namespace TypedRanges.CompilerServices;

// NaN fails every comparison here. So it cannot spoil a "false", and "true" needs both sides free of it.
public readonly partial struct Interval<TLanes>
{
    /// <summary>Decides the comparison where the bounds allow.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Verdict operator <(Interval<TLanes> left, Interval<TLanes> right) =>
        Decide(TLanes.Less(left.High, right.Low), TLanes.LessOrEqual(right.High, left.Low), left, right);

    /// <summary>Decides the comparison where the bounds allow.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Verdict operator <=(Interval<TLanes> left, Interval<TLanes> right) =>
        Decide(TLanes.LessOrEqual(left.High, right.Low), TLanes.Less(right.High, left.Low), left, right);

    /// <summary>Decides the comparison where the bounds allow.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Verdict operator >(Interval<TLanes> left, Interval<TLanes> right) => right < left;

    /// <summary>Decides the comparison where the bounds allow.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Verdict operator >=(Interval<TLanes> left, Interval<TLanes> right) => right <= left;

    /// <summary>Decides <c>==</c> where the bounds allow.</summary>
    [MethodImpl(AggressiveInlining)]
    public Verdict IsEqualTo(Interval<TLanes> other) => (this <= other) & (other <= this);

    /// <summary>Decides the exact <c>!=</c>, which unlike C#'s is false for an undefined value.</summary>
    [MethodImpl(AggressiveInlining)]
    public Verdict IsApartFrom(Interval<TLanes> other) => (this < other) | (other < this);

    [MethodImpl(AggressiveInlining)]
    private static Verdict Decide(uint always, uint never, Interval<TLanes> left, Interval<TLanes> right) =>
        new(always & ~(left.MayBeNaN | right.MayBeNaN), never | left.IsNaN | right.IsNaN);
}
