using System.Globalization;

namespace TypedRanges.Generators.Syntax;

internal static class StableHash
{
    /// <summary>Twelve hexadecimal digits that are the same in every process: the top of the text's FNV-1a hash, mixed once more.</summary>
    public static string Of(string text)
    {
        ulong hash = text.Aggregate(14695981039346656037, (state, c) => unchecked((state ^ c) * 1099511628211));
        return (unchecked((hash ^ (hash >> 32)) * 0x9E37_79B9_7F4A_7C15) >> 16).ToString("x12", CultureInfo.InvariantCulture);
    }
}
