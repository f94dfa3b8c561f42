using System.Globalization;

namespace TypedRanges.Files.Text;

/// <summary>One of a file's first rows that is not blank, with its place.</summary>
internal sealed class SampleRow(long line, long start, long end, string[] cells)
{
    private const int MaxRows = 100;
    private const int MaxBytes = 1 << 20;
    private const int MaxComments = 1000;

    // A comma at a number's end shows that "1, 2" was split at its space.
    private readonly bool[] _isNumber = Array.ConvertAll(cells, cell => !cell.EndsWith(',') && NumberStyle.LooksNumeric(cell));

    public long Line => line;

    public long Start => start;

    /// <summary>Where the next line starts.</summary>
    public long End => end;

    public string[] Cells => cells;

    /// <summary>Its fields, less any empty ones at the end.</summary>
    public int Used { get; } = Cursor.Used(cells);

    public int Numbers => _isNumber.AsSpan().Count(true);

    /// <summary>Whether it starts with a comment's mark.</summary>
    public bool IsMarked { get; private init; }

    /// <summary>Whether its mark stands apart, so that it is most likely no row.</summary>
    public bool IsRemark { get; private init; }

    /// <summary>Whether it, and every row before it, has a mark.</summary>
    public bool IsComment { get; private init; }

    /// <summary>Its value, if it is a whole number alone.</summary>
    public long? Count => cells is [var only] && long.TryParse(only, NumberStyles.None, CultureInfo.InvariantCulture, out long count) ? count : null;

    /// <summary>A cell, which is empty past the row's end.</summary>
    public string this[int column] => column < cells.Length ? cells[column] : "";

    /// <summary>The rows before some line, and enough from there on to judge by.</summary>
    public static List<SampleRow> Read(Source source, Bytes text, byte delimiter, long firstLine)
    {
        List<SampleRow> rows = [];
        (long at, long line, int taken, int comments, long commentBytes) = (0, 1, 0, 0, 0);
        while (at < text.Length && taken < MaxRows && (taken < 3 || at - commentBytes < MaxBytes))
        {
            source.Options.CancellationToken.ThrowIfCancellationRequested();
            SampleRow? row = At(source, text, delimiter, at, line, isLeading: rows is [] or [.., { IsComment: true }], out long end);
            if (row is { Used: > 0 })
            {
                bool isAside = line >= firstLine && (row.IsRemark || row.IsComment);
                (comments, commentBytes) = isAside ? (comments + 1, commentBytes + end - at) : (comments, commentBytes);
                bool isOneTooMany = isAside && (comments > MaxComments || commentBytes > MaxBytes);
                if (isOneTooMany && row.IsRemark && rows is [_, .., { IsRemark: true }])
                {
                    // Of a long run of comments, only the last may be the header.
                    rows.RemoveAt(rows.Count - 1);
                }

                rows.Add(row);
                taken += line >= firstLine && (!isAside || (isOneTooMany && !row.IsRemark)) ? 1 : 0;
            }

            (line, at) = (line + Cursor.LinesIn(text, at, end), end);
        }

        return rows;
    }

    public bool IsNumber(int column) => column < cells.Length && _isNumber[column];

    public bool IsText(int column) => !IsNumber(column) && !NumberStyle.IsMissing(this[column]);

    private static SampleRow? At(Source source, Bytes text, byte delimiter, long start, long line, bool isLeading, out long end)
    {
        ReadOnlySpan<byte> rest = text.From(start);
        if (rest[0] is (byte)'\r' or (byte)'\n')
        {
            end = start + (rest.IndexOfAnyExcept("\r\n"u8) is >= 0 and int blank ? blank : rest.Length);
            return null;
        }

        end = Cursor.NextLine(text, start);
        if (end - start > Limits.LineLength)
        {
            throw new InvalidDataException(Complaints.OfLength(source, line));
        }

        // Programs write a header as "# x y z" or "//X Y Z", where the mark is no field.
        int mark = Comments.MarkEnd(rest, delimiter);
        bool standsApart = mark > 0 && Comments.StandsApart(rest[mark..]);
        var cursor = new Cursor(standsApart ? text.Slice(0, end) : text, delimiter, start + (delimiter == ' ' && (isLeading || standsApart) ? mark : 0));
        string[] cells = cursor.NextRow();

        // A quote that is broken spoils only its own line.
        if (cursor.MetBadQuote || cursor.Position - start > Limits.LineLength)
        {
            cells = [Encoding.UTF8.GetString(rest[..(int)(end - start)])];
        }
        else
        {
            end = cursor.Position;
        }

        return new(line, start, end, cells) { IsMarked = mark > 0, IsRemark = standsApart, IsComment = mark > 0 && isLeading };
    }
}
