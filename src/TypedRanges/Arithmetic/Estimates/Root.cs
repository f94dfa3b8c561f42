namespace TypedRanges.CompilerServices;

/// <summary>
/// What <see cref="Drift{TPrecision}"/> knows of the root of a sum of squares: a length. Near zero, the sum's own error would
/// give only its root. But a length changes no faster than its components do.
/// </summary>
/// <param name="Size">A bound on both versions of the root.</param>
/// <param name="Error">The most by which they differ. It is NaN if the value may be anything else than such a sum.</param>
[method: MethodImpl(AggressiveInlining)]
internal readonly record struct Root(double Size, double Error)
{
    /// <summary>Above the root of <see cref="Margins.LeastNormalSingle"/>.</summary>
    private const double Underflow = 2e-19;

    public static Root None
    {
        [MethodImpl(AggressiveInlining)]
        get => new(double.NaN, double.NaN);
    }

    /// <summary>The root of a sum is at most the sum of the roots, and so is its change.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Root operator +(Root a, Root b) => new(a.Size + b.Size, a.Error + b.Error);

    [MethodImpl(AggressiveInlining)]
    public static Root operator *(Root a, Root b) => new(a.Size * b.Size, (a.Size * b.Error) + (b.Size * a.Error));

    /// <summary>A negative constant has no root, and the NaN spreads to the error.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Root Of(double constant) => new(Math.Sqrt(constant), 0 * Math.Sqrt(constant));

    /// <summary>Lets the sum move by a share of itself, which moves its root by less, and by what underflow can lose.</summary>
    [MethodImpl(AggressiveInlining)]
    public Root Widen(double share)
    {
        double added = (share * Size) + Underflow;
        return new(Size + added, Error + added);
    }
}
