namespace TypedRanges.Files.Text;

/// <summary>How a text file's table is written, and where its rows start. By default, each line that is not blank is a whole row.</summary>
internal sealed record Dialect(byte Delimiter, NumberStyle Numbers, string[] Headers, bool[] IsNumeric, long Start, long FirstLine)
{
    /// <summary>False for the body of a format like PLY, which has no comments, and which no setting changes.</summary>
    public bool IsFreeForm { get; init; }

    /// <summary>The header's line, or 0.</summary>
    public long HeaderLine { get; init; }

    /// <summary>The fields that every row must have. It may lack those after them.</summary>
    public int LeastFields { get; init; } = Headers.Length;

    /// <summary>Whether the first column's values start with a comment's mark, as #ff0000 does.</summary>
    public bool HasMarkedNames { get; init; }

    /// <summary>Whether the first column is surely a coordinate, so that a row like #4,5,6 was commented out.</summary>
    public bool StartsWithCoordinate { get; init; }

    /// <summary>Whether a whole number alone on a line is the count of the rows that follow, as in PTS.</summary>
    public bool HasCounts { get; init; }

    /// <summary>Such a count just before <see cref="Start"/>, if any.</summary>
    public long? FirstCount { get; init; }

    /// <summary>Whether "" alone on a line is a row. That is how a table of one column tells a missing value from a blank line.</summary>
    public bool HasEmptyRows => IsFreeForm && Headers.Length == 1;

    /// <summary>Whether some cells have a number where one belongs.</summary>
    public bool HasNumber(string[] cells) => cells.Take(IsNumeric.Length).Where((_, i) => IsNumeric[i]).Any(NumberStyle.LooksNumeric);

    /// <summary>Whether some cells may be a row of data, if a faulty one.</summary>
    public bool MayBeRow(string[] cells) => cells.Length >= LeastFields && (HasNumber(cells) || !IsNumeric.Contains(true));
}
