namespace TypedRanges.Files.Parquet;

/// <summary>Gets the text of many cells, row by row. In text, finding one cell means passing all those before it in its row.</summary>
internal static class ChosenCells
{
    /// <summary>Up to this many of a row's cells are found one by one, which spares making text of all the others.</summary>
    private const int Few = 4;

    /// <param name="table">The table.</param>
    /// <param name="first">The first row.</param>
    /// <param name="count">The number of rows.</param>
    /// <param name="columns">The columns to choose from.</param>
    /// <param name="isChosen">Takes a row and a column. It is asked about a row only once those before it have been given.</param>
    public static IEnumerable<(int Row, int Column, string Text)> Of(Table table, int first, int count, int[] columns, Func<int, int, bool> isChosen)
    {
        List<int> chosen = [];
        for (int row = first; row < first + count && columns.Length > 0; row++)
        {
            chosen.Clear();
            foreach (int column in columns)
            {
                if (isChosen(row, column))
                {
                    chosen.Add(column);
                }
            }

            string[]? whole = chosen.Count > Few ? table.Row(row) : null;
            foreach (int column in chosen)
            {
                yield return (row, column, whole?[column] ?? table.Cell(row, column));
            }
        }
    }
}
