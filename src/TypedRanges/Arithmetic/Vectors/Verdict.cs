namespace TypedRanges.CompilerServices;

/// <summary>
/// What a kernel knows of a condition in each lane: true for every point of the lane, false for every point, or
/// undecided. The default value is undecided everywhere, which is always safe.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Verdict
{
    [MethodImpl(AggressiveInlining)]
    internal Verdict(uint whereTrue, uint whereFalse)
    {
        True = whereTrue;
        False = whereFalse;
    }

    /// <summary>Bit i is set if the condition holds throughout lane i. Bits past the last lane mean nothing.</summary>
    internal uint True { get; }

    /// <summary>Bit i is set if the condition fails throughout lane i. Bits past the last lane mean nothing.</summary>
    internal uint False { get; }

    /// <summary>Gives the same truth value in every lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Verdict Of(bool value) => FromMask(value ? uint.MaxValue : 0);

    /// <summary>Three-valued "and".</summary>
    [MethodImpl(AggressiveInlining)]
    public static Verdict operator &(Verdict left, Verdict right) => new(left.True & right.True, left.False | right.False);

    /// <summary>Three-valued "or".</summary>
    [MethodImpl(AggressiveInlining)]
    public static Verdict operator |(Verdict left, Verdict right) => new(left.True | right.True, left.False & right.False);

    /// <summary>Three-valued "not".</summary>
    [MethodImpl(AggressiveInlining)]
    public static Verdict operator !(Verdict value) => new(value.False, value.True);

    /// <summary>Joins what two tests of one condition found.</summary>
    [MethodImpl(AggressiveInlining)]
    public Verdict With(Verdict other) => new(True | other.True, False | other.False);

    /// <summary>The conditional operator, for a verdict that is decided in every lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public TLanes Select<TLanes>(TLanes whenTrue, TLanes whenFalse)
        where TLanes : struct, ILanes<TLanes> => TLanes.Select(True, whenTrue, whenFalse);

    /// <summary>The conditional operator on intervals. An undecided lane encloses both branches.</summary>
    [MethodImpl(AggressiveInlining)]
    public Interval<TLanes> Enclose<TLanes>(Interval<TLanes> whenTrue, Interval<TLanes> whenFalse)
        where TLanes : struct, ILanes<TLanes> => Interval<TLanes>.Select(this, whenTrue, whenFalse);

    [MethodImpl(AggressiveInlining)]
    internal static Verdict FromMask(uint mask) => new(mask, ~mask);
}
