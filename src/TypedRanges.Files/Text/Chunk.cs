using System.Globalization;

namespace TypedRanges.Files.Text;

/// <summary>A line that says how many rows follow it, and how many of its chunk's rows came before it.</summary>
internal readonly record struct ScanCount(long Start, long Value, int RowsBefore);

/// <summary>One thread's parsing of some rows, and what it met there.</summary>
/// <param name="text">The text.</param>
/// <param name="dialect">Its dialect.</param>
/// <param name="values">For each column, where its values go, or null.</param>
internal sealed class Chunk(Bytes text, Dialect dialect, double[]?[] values)
{
    // A mark that is unknown, or is the delimiter too, is one that no byte equals.
    private readonly char _mark = dialect.Numbers.Mark is { } known && known != dialect.Delimiter ? known : char.MaxValue;

    public int Rows { get; private set; }

    /// <summary>Where its last row ended. That is past its own end if a quoted field runs on into the next chunk.</summary>
    public long Reached { get; private set; }

    /// <summary>The start of a row that cannot be split into the table's columns.</summary>
    public long? Broken { get; private set; }

    /// <summary>For each column with bad cells, their rows.</summary>
    public Dictionary<int, Tally> Faults { get; } = [];

    public Tally ShortRows { get; } = new();

    public Tally CommentLines { get; } = new();

    public List<ScanCount> Counts { get; } = [];

    /// <summary>Parses the rows that start in a stretch.</summary>
    /// <param name="from">The start of the first row.</param>
    /// <param name="end">The stretch's end.</param>
    /// <param name="first">Where in the arrays the first row goes.</param>
    /// <param name="rowStarts">Where the rows' starts go, or null.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Parse(long from, long end, int first, long[]? rowStarts)
    {
        var cursor = new Cursor(text, dialect.Delimiter, from);
        (int row, int width, int least) = (first, values.Length, dialect.LeastFields);
        while (cursor.Position < end)
        {
            long start = cursor.Position;
            if (Comments.MayBeAtStartOf(text.From(start)) && dialect.IsFreeForm && Comments.IsAt(text, start, dialect))
            {
                CommentLines.Add(start);
                cursor = new(text, dialect.Delimiter, Cursor.NextLine(text, start));
                continue;
            }

            (int fields, int used) = Take(ref cursor, row);
            bool isSound = !cursor.MetBadQuote && used <= width && cursor.Position - start <= Limits.LineLength;
            bool isRow = used > 0 ? fields >= least : fields == 1 && cursor.WasQuoted && dialect.HasEmptyRows;
            if (isSound && isRow)
            {
                if (fields < width)
                {
                    ShortRows.Add(start);
                    FillRest(fields, row);
                }

                rowStarts?[row] = start;
                row++;
            }
            else if (!isSound || (used > 0 && !(fields == 1 && TryAddCount(start, row - first))))
            {
                Broken = start;
                break;
            }
        }

        (Rows, Reached) = (row - first, cursor.Position);
    }

    /// <summary>Parses chosen rows, which were found to be sound before.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Pick(ReadOnlySpan<int> rows, int first, long[] rowStarts)
    {
        for (int i = 0; i < rows.Length; i++)
        {
            var cursor = new Cursor(text, dialect.Delimiter, rowStarts[rows[i]]);
            FillRest(Take(ref cursor, first + i).Fields, first + i);
        }
    }

    /// <summary>Takes a row, and gives its number of fields, with and without any empty ones at its end.</summary>
    [MethodImpl(AggressiveInlining)]
    private (int Fields, int Used) Take(ref Cursor cursor, int row)
    {
        (double[]?[] columns, char mark, long start, int fields, int used) = (values, _mark, cursor.Position, 0, 0);
        do
        {
            double[]? column = fields < columns.Length ? columns[fields] : null;
            if (column is null ? cursor.TrySkip() : cursor.TryTakeNumber(mark, out column[row]))
            {
                used = ++fields;
                continue;
            }

            ReadOnlySpan<byte> cell = cursor.Next();
            if (column is not null && !dialect.Numbers.TryRead(cell, out column[row]))
            {
                AddFault(fields, start);
            }

            fields++;
            used = cell.IsEmpty ? used : fields;
        }
        while (!cursor.EndedRow);
        return (fields, used);
    }

    private void FillRest(int fields, int row)
    {
        for (int i = fields; i < values.Length; i++)
        {
            values[i]?[row] = double.NaN;
        }
    }

    private bool TryAddCount(long start, int rowsBefore)
    {
        if (!dialect.HasCounts || !long.TryParse(new Cursor(text, dialect.Delimiter, start).Next(), NumberStyles.None, CultureInfo.InvariantCulture, out long count))
        {
            return false;
        }

        Counts.Add(new(start, count, rowsBefore));
        return true;
    }

    private void AddFault(int column, long rowStart)
    {
        if (!Faults.TryGetValue(column, out Tally? tally))
        {
            Faults[column] = tally = new();
        }

        tally.Add(rowStart);
    }
}
