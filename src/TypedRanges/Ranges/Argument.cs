namespace TypedRanges;

internal static class Argument
{
    /// <summary>As <see cref="ArgumentNullException.ThrowIfNull(object?, string?)"/>, but never boxes a struct.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void ThrowIfNull<TValue>(TValue value, [CallerArgumentExpression(nameof(value))] string? name = null)
    {
        if (!typeof(TValue).IsValueType)
        {
            ArgumentNullException.ThrowIfNull(value, name);
        }
    }
}
