namespace TypedRanges.Files.Parquet;

/// <summary>A column of the table. The coordinates of a point share their stored one.</summary>
internal sealed record ParquetColumn(string Name, StoredColumn Stored, Meaning Meaning);

/// <summary>The columns of a Parquet file, decoded a page at a time as they are asked for.</summary>
internal sealed class ParquetTable(Source source, int count, ParquetColumn[] all, CoordinateSystem? system)
    : Table(source, Array.ConvertAll(all, column => column.Name), Array.ConvertAll(all, column => column.Meaning.Type is not null))
{
    public override string Format => "Parquet";

    public override CoordinateSystem? CoordinateSystem => system;

    public override int Count => count;

    public override FieldType TypeOf(int column) => all[column].Meaning.Type ?? FieldType.Double;

    public override Column[] Read(int[] columns)
    {
        // The pages come first, since they must bear out the count before memory is taken for it.
        (Page Page, int[] Places)[] steps =
        [
            .. Enumerable.Range(0, columns.Length).GroupBy(place => all[columns[place]].Stored, (stored, places) => (stored.Pages, Places: places.ToArray()))
                .SelectMany(shared => shared.Pages.Select(page => (page, shared.Places))),
        ];
        double[][] values = Array.ConvertAll(columns, _ => GC.AllocateUninitializedArray<double>(count));
        var faults = new (int Row, string? Text)[columns.Length];
        Source.For(steps.Length, "Reading", step =>
        {
            (Page page, int[] places) = steps[step];
            Cells cells = all[columns[places[0]]].Stored.Decode(page);
            foreach (int place in places)
            {
                string? fault = Read(columns[place], cells, page.First, values[place].AsSpan(page.First, page.Count));
                lock (faults)
                {
                    // The same cell is reported whichever thread comes first.
                    bool isFirst = fault is not null && (faults[place].Text is null || page.First < faults[place].Row);
                    faults[place] = isFirst ? (page.First, fault) : faults[place];
                }
            }
        });
        return [.. values.Zip(faults, (numbers, fault) => new Column(numbers, fault.Text))];
    }

    public override Column[] Read(int[] columns, int[] rows) => Array.ConvertAll(columns, column =>
    {
        (double[] values, string? fault) = (new double[rows.Length], null);
        for (int i = 0, length; i < rows.Length && fault is null; i += length)
        {
            Cells cells = CellsAt(rows[i], column);
            int leftInPage = cells.First + cells.Count - rows[i];
            length = Runs.LengthOfFirst(rows.AsSpan(i, Math.Min(rows.Length - i, leftInPage)));
            fault = Read(column, cells, rows[i], values.AsSpan(i, length));
        }

        return new Column(values, fault);
    });

    public override string[] Row(int row)
    {
        string[] cells = new string[all.Length];
        for (int column = 0; column < cells.Length; column++)
        {
            cells[column] = Cell(row, column);
        }

        return cells;
    }

    public override string Cell(int row, int column)
    {
        Cells cells = CellsAt(row, column);
        try
        {
            return all[column].Meaning.TextOf(cells, row);
        }
        catch (InvalidDataException fault)
        {
            throw Faults.At(Source, all[column].Stored.Leaf, fault);
        }
    }

    private Cells CellsAt(int row, int column) => (uint)row < (uint)count ? all[column].Stored.At(row) : throw new ArgumentOutOfRangeException(nameof(row));

    /// <summary>Gives what is wrong with the cells, if they are not numbers.</summary>
    private string? Read(int column, Cells cells, int first, Span<double> values)
    {
        try
        {
            all[column].Meaning.Read(cells, first, values);
            return null;
        }
        catch (FormatException fault)
        {
            values.Fill(double.NaN);
            return $"{Source}, column {column + 1} ({Names[column]}): {fault.Message}";
        }
        catch (InvalidDataException fault)
        {
            throw Faults.At(Source, all[column].Stored.Leaf, fault);
        }
    }
}
