namespace TypedRanges.Files.Tables;

/// <summary>Finds the rows in a list that follow one another, and so can be read at once.</summary>
internal static class Runs
{
    /// <summary>The length of the run that some rows start with. There must be a row.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int LengthOfFirst(ReadOnlySpan<int> rows)
    {
        int length = 1;
        while (length < rows.Length && rows[length] == rows[0] + length)
        {
            length++;
        }

        return length;
    }
}
