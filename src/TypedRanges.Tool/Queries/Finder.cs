namespace TypedRanges.Tool.Queries;

/// <summary>Finds the rows that match: through an index, or with none by a scan, which is sooner done for one formula.</summary>
/// <param name="data">The rows, with all that the formulas read loaded.</param>
/// <param name="index">Their index, if any.</param>
/// <param name="required">The coordinates that a row must have, besides a formula's own.</param>
internal sealed class Finder(Dataset data, PointIndex<int>? index, int[] required)
{
    private const int Batch = 1 << 14;

    private int[] _buffer = [];

    public IRange<int> RangeOf(Question question) => data.Requiring(question.Formula, Needed(question));

    public int Count(Question question) => index?.Count(RangeOf(question)) ?? Scan(question).Sum(rows => rows.Length);

    /// <summary>In the file's order.</summary>
    public int[] Rows(Question question)
    {
        if (index is null)
        {
            return [.. Scan(question).SelectMany(rows => rows)];
        }

        _buffer = _buffer.Length == data.Table.Count ? _buffer : GC.AllocateUninitializedArray<int>(data.Table.Count);
        int[] rows = _buffer[..index.CopyIndicesTo(RangeOf(question), _buffer)];
        Array.Sort(rows);
        return rows;
    }

    [MethodImpl(AggressiveOptimization)]
    private int[] Scan(Formula<int> formula, int[] gaps, int start, int end)
    {
        Span<int> found = stackalloc int[Batch];
        int count = 0;
        for (int row = start; row < end; row++)
        {
            found[count] = row;
            count += formula.Contains(row) && (gaps.Length == 0 || data.IsComplete(row, gaps)) ? 1 : 0;
        }

        return [.. found[..count]];
    }

    private int[][] Scan(Question question)
    {
        (int[] gaps, int count) = (data.WithGaps(Needed(question)), data.Table.Count);
        int[][] batches = new int[(count + (Batch - 1L)) / Batch][];
        Parallel.For(0, batches.Length, i => batches[i] = Scan(question.Formula, gaps, i * Batch, (int)Math.Min(count, (i + 1L) * Batch)));
        return batches;
    }

    private int[] Needed(Question question) => [.. required, .. data.VariablesOf(question.Formula)];
}
