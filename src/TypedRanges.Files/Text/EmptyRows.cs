namespace TypedRanges.Files.Text;

/// <summary>Finds the rows of "" that a table of one column starts with. Its sample leaves them out, since they say nothing of the dialect.</summary>
internal static class EmptyRows
{
    /// <summary>The first of them, if there is any.</summary>
    /// <param name="start">Where the first row that is not empty starts, or the text's end.</param>
    /// <param name="text">The text.</param>
    /// <param name="sample">Its first rows.</param>
    /// <param name="options">The settings.</param>
    public static (long Start, long Line)? FirstBefore(long start, Bytes text, Sample sample, PointTableOptions options)
    {
        SampleRow? above = sample.Rows.FindLast(row => row.Start < start);
        (long at, long line) = above is null ? (0, 1) : (above.End, above.Line + Cursor.LinesIn(text, above.Start, above.End));

        // With nothing above it, the first is the header of a column that has no name.
        bool awaitsHeader = above is null && options is { HeaderLine: null, FirstRowLine: null };
        for (; at < start; at = Cursor.NextLine(text, at), line++)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            var cursor = new Cursor(text, (byte)sample.Delimiter, at);
            if (line >= (options.FirstRowLine ?? 1) && cursor.Next().IsEmpty && cursor is { WasQuoted: true, EndedRow: true })
            {
                if (!awaitsHeader)
                {
                    return (at, line);
                }

                awaitsHeader = false;
            }
        }

        return null;
    }
}
