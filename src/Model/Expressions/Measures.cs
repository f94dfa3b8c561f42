namespace TypedRanges.Model;

/// <summary>
/// The framework's types that have no arithmetic in the model, but that compare just as some number does: dates and times as a
/// count, and the rest as themselves. Each goes by its name within <c>System</c>.
/// </summary>
internal static class Measures
{
    /// <summary>The kind of a type's number, or null if it is not such a type.</summary>
    public static ValueKind? KindOf(string type) => type switch
    {
        "Half" => ValueKind.Double,
        "IntPtr" => ValueKind.Int64,
        "UIntPtr" => ValueKind.UInt64,
        _ => CounterOf(type) is null ? null : ValueKind.Int64,
    };

    /// <summary>The property that holds a date's or a time's number.</summary>
    public static string? CounterOf(string type) => type switch
    {
        "DateTime" or "TimeOnly" or "TimeSpan" => "Ticks",
        "DateTimeOffset" => "UtcTicks",
        "DateOnly" => "DayNumber",
        _ => null,
    };

    /// <summary>Whether a type's own operator does the same to its numbers. A time of day wraps, so it only compares.</summary>
    public static bool Keeps(string type, Op op) =>
        op is >= Op.Less and <= Op.NotEqual || (op is Op.Add or Op.Subtract && type is "DateTime" or "DateTimeOffset" or "TimeSpan");

    /// <summary>
    /// The path of a member's number. That is the member's own, which <see cref="PointPath.AreOneNumber"/> matches with its
    /// <c>Ticks</c>. But those of a <c>DateTimeOffset</c> are not what it compares by.
    /// </summary>
    public static string PathOf(string path, string type, bool isNullable) =>
        type == "DateTimeOffset" ? PointPath.Member(isNullable ? PointPath.Member(path, "Value") : path, "UtcTicks") : path;
}
