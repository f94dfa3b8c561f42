namespace TypedRanges.Files.Text;

/// <summary>Finds how a text file is written from its first rows, or says which option would settle it.</summary>
internal static class DialectFinder
{
    public static Dialect Find(Source source, Bytes text)
    {
        // Excel reads a first line like "sep=;" as the delimiter.
        PointTableOptions options = source.Options;
        char? declared = text.From(0) is [(byte)'s', (byte)'e', (byte)'p', (byte)'=', var sep, (byte)'\r' or (byte)'\n', ..]
            && PointTableOptions.IsDelimiter((char)sep) ? (char)sep : null;
        int topLine = declared is null ? 1 : 2;
        long firstLine = options.FirstRowLine ?? (options.HeaderLine > 0 ? options.HeaderLine.Value + 1L : topLine);
        Sample sample = Best(source, text, (options.Delimiter ?? declared) is { } given ? [given] : ['\t', ';', ',', '|', ' '], firstLine);
        RequireRows(source, sample);

        SampleRow? header = HeaderFinder.Find(source, text, sample, topLine);
        SampleRow? first = FirstRow(options, sample, header);
        List<SampleRow> above = sample.Rows.FindAll(row => row.Line >= topLine && row.Line < (first?.Line ?? long.MaxValue) && row != header && !row.IsRemark);
        bool hasCounts = sample.LeastFields > 1 && (first?.Count is not null || above.Exists(row => row.Count is not null));
        long? firstCount = hasCounts && header is null && options.FirstRowLine is null ? above.LastOrDefault()?.Count : null;
        if (above.Count - (firstCount is null ? 0 : 1) is > 0 and int skipped && options is { FirstRowLine: null, HeaderLine: null or 0 })
        {
            source.Note(
                $"{source}: {Advice.Counted(skipped, "line")} above the table skipped. "
                + $"If that is wrong, name the header with {Advice.Header(source)}, or the first row with {Advice.FirstRow(source)}.");
        }

        long start = first?.Start ?? text.Length;
        bool[] isNumeric = Kinds(source, text, sample, header, start);
        NumberStyle numbers = options.DecimalMark is { } mark ? new(mark, IsCertain: true) : new(MarkOf(sample));
        int marked = sample.Data.Count(row => row.IsMarked && !row.IsRemark);
        string[] headers = ColumnNaming.Headers(source, sample, header, isNumeric.Length);
        (long Start, long Line)? empty = headers.Length == 1 ? EmptyRows.FirstBefore(start, text, sample, options) : null;
        return new((byte)sample.Delimiter, numbers, headers, isNumeric, empty?.Start ?? start, empty?.Line ?? first?.Line ?? 1)
        {
            IsFreeForm = true,
            HeaderLine = header?.Line ?? 0,
            LeastFields = Math.Clamp(sample.LeastFields, 1, isNumeric.Length),
            HasMarkedNames = marked > 0 && (marked == sample.Data.Count || (header is not null && 2 * marked > sample.Data.Count)),
            StartsWithCoordinate = HeaderFinder.IsCoordinate(headers[0])
                && !sample.Data.Exists(row => row.IsText(0) && row.Numbers > 0 && !NumberStyle.LooksNumeric(row[0].TrimStart('#', '/'))),
            HasCounts = hasCounts,
            FirstCount = firstCount,
        };
    }

    private static void RequireRows(Source source, Sample sample)
    {
        PointTableOptions options = source.Options;
        if (sample.Rows.Count == 0)
        {
            throw new InvalidDataException(options.FooterLines > 0 ? $"{source} is empty above its footer." : $"{source} is empty.");
        }

        if (sample.Rows.Exists(row => row.Cells.Length > Limits.Columns))
        {
            throw new InvalidDataException($"{source} has more than {Limits.Columns} columns, which is the most that can be read.");
        }

        if (options.FirstRowLine <= options.HeaderLine)
        {
            throw new SettingException($"{Advice.FirstRow(source)} must come after {Advice.Header(source)}.");
        }

        if (options.FirstRowLine > sample.Rows[^1].Line)
        {
            throw new SettingException(
                $"{Advice.FirstRow(source)} names line {options.FirstRowLine}, but the last row of {source} is on line {sample.Rows[^1].Line}.");
        }
    }

    private static SampleRow? FirstRow(PointTableOptions options, Sample sample, SampleRow? header)
    {
        if (options.FirstRowLine is not null || header is not null)
        {
            return sample.Rows.Find(row => row.Line >= (options.FirstRowLine ?? header!.Line + 1));
        }

        // Where no numbers set a header apart, the sample takes the first row for one.
        bool isUnclear = sample.Data.Count == 0 || !sample.IsNumeric.Contains(true);
        return (options.HeaderLine == 0 && isUnclear ? sample.Usual : sample.Data).FirstOrDefault();
    }

    /// <summary>For each of the table's columns, whether it holds numbers. One that is empty so far may.</summary>
    private static bool[] Kinds(Source source, Bytes text, Sample sample, SampleRow? header, long start)
    {
        int width = header is null ? Math.Max(1, sample.Width) : sample.Data.Select(row => Math.Min(row.Used, header.Cells.Length)).Append(header.Used).Max();
        int named = source.Options.ColumnNames?.Count ?? 0;

        // Only a search of all the rows shows the columns that the first ones lack.
        string[] widest = Math.Max(width, named) > sample.Width || named > width ? WidestRow.From(source, text, (byte)sample.Delimiter, start) : [];
        if (named > Math.Max(width, widest.Length))
        {
            throw new SettingException($"{Advice.Names(source)} gives {named} names, but {source} has {Advice.Counted(Math.Max(width, widest.Length), "column")}.");
        }

        Limits.RequireColumns(source, named);
        bool HoldsNumbers(int i) => i < sample.Width
            ? sample.IsNumeric[i] || sample.Data.TrueForAll(row => !row.IsText(i))
            : i >= widest.Length || NumberStyle.LooksNumeric(widest[i]) || NumberStyle.IsMissing(widest[i]);
        return [.. Enumerable.Range(0, Math.Max(width, named)).Select(HoldsNumbers)];
    }

    /// <summary>The delimiter that finds the most numbers. Of those that tie, one with a header wins, and then the one with more columns.</summary>
    private static Sample Best(Source source, Bytes text, char[] delimiters, long firstLine)
    {
        // Those that do not occur all split the text alike, so one stands for the rest. Comments at the top may be long.
        long end = 0;
        while (end < text.Length && Comments.MarkEnd(text.From(end), (byte)',') > 0 && end < Limits.LineLength)
        {
            end = Cursor.NextLine(text, end);
        }

        bool Occurs(char delimiter) => text.From(0)[..(int)Math.Min(text.Length, Math.Min(end, Limits.LineLength) + (1 << 16))].Contains((byte)delimiter);
        char[] present = Array.FindAll(delimiters, Occurs);
        char[] tried = [.. present, .. delimiters.Except(present).Where(delimiter => delimiter != ' ').Take(1)];
        List<Sample> samples = [.. (tried.Length == 0 ? delimiters : tried).Select(delimiter => new Sample(source, text, delimiter, firstLine))];
        double best = samples.Max(sample => sample.UsualWidth > 1 ? sample.Score : 0);

        // Any text splits into one column, which is no rival if only its counts are numbers.
        samples.RemoveAll(sample => sample.Score < 0.75 * best || (best > 0 && sample.UsualWidth == 1 && 2 * sample.Score < sample.Data.Count));

        // A wrong delimiter may make a header of what a better one reads as a row. Spaces may, of any title.
        bool IsRow(SampleRow heading, Sample sample) => samples.Exists(other =>
            other.UsualWidth > 1 && other.Score > (sample.UsualWidth > 1 ? sample.Score : 0) && other.Data.Exists(row => row.Line == heading.Line && !other.HasWords(row)));
        bool HasHeader(Sample sample) => sample.Headings.Exists(heading =>
            (sample.Delimiter != ' ' || heading.Used <= sample.UsualWidth || HeaderFinder.NamesCoordinate(heading))
            && !HeaderFinder.IsProse(heading, sample) && !IsRow(heading, sample));
        return samples.MaxBy(sample => (HasHeader(sample) ? 1e9 : 0) + (sample.UsualWidth > 1 ? 1e6 : 0) + sample.Score + (sample.Data.Count / 1e3))!;
    }

    /// <summary>A comma is the decimal mark only where it is not the delimiter, and some number proves it. Beside semicolons, so is a point.</summary>
    private static char? MarkOf(Sample sample)
    {
        string[] numbers = [.. sample.Data.SelectMany(row => row.Cells.Where((_, i) => i < sample.Width && sample.IsNumeric[i] && row.IsNumber(i)))];
        bool Proves(char mark) => numbers.Any(cell => new NumberStyle(mark).Plain(cell) is not null && cell.Contains(mark) && !NumberStyle.IsAmbiguous(cell));
        return sample.Delimiter == ',' || Proves('.') ? '.' : Proves(',') ? ',' : sample.Delimiter == ';' && numbers.Any(NumberStyle.IsAmbiguous) ? null : '.';
    }
}
