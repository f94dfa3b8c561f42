namespace TypedRanges;

/// <summary>Checks of arguments, with messages that say what to change.</summary>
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

    /// <summary>Requires a number of coordinates, or with null any number that an index can have.</summary>
    public static void RequireDimensions(int count, int? dimensions, string? name)
    {
        if (count is < 1 or > Coordinates.Capacity || count != (dimensions ?? count))
        {
            throw new ArgumentException($"This has {count} dimensions, but {(dimensions is null ? "1 to 8" : $"{dimensions}")} are needed here. Give one value for each coordinate.", name);
        }
    }

    public static void RequirePoint(ReadOnlySpan<double> point, int? dimensions = null, [CallerArgumentExpression(nameof(point))] string? name = null)
    {
        RequireDimensions(point.Length, dimensions, name);
        foreach (double value in point)
        {
            if (!double.IsFinite(value))
            {
                throw new ArgumentException($"A coordinate is {value}. Give finite numbers.", name);
            }
        }
    }

    public static void RequireLength(double length, [CallerArgumentExpression(nameof(length))] string? name = null)
    {
        if (!(length >= 0))
        {
            throw new ArgumentOutOfRangeException(name, length, "Give a length from zero up. It is a distance, not a squared one.");
        }
    }

    public static void RequireOrder(double low, double high, [CallerArgumentExpression(nameof(low))] string? lowName = null, [CallerArgumentExpression(nameof(high))] string? name = null)
    {
        if (!(low <= high))
        {
            throw new ArgumentOutOfRangeException(name, high, double.IsNaN(high) ? "Give a number, not NaN." : $"This must be at least '{lowName}', which is {low}.");
        }
    }
}
