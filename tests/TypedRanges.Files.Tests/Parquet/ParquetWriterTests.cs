using System.IO.Compression;
using TypedRanges.Files.Parquet;

namespace TypedRanges.Tests;

public sealed class ParquetWriterTests : FileTest
{
    [Fact]
    public void Each_type_comes_back_as_it_was()
    {
        Table table = Open(File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Parquet", "Samples", "types.parquet")));
        Table back = RoundTrip(table);
        int[] same = [.. Enumerable.Range(0, table.Names.Length).Where(column => table.Names[column] is not ("d9" or "d18" or "d50"))];
        IEnumerable<string> Described(Table of) => same.Select(i => $"{of.Headers[i]} {of.IsNumeric[i]} {of.TypeOf(i)} {of.Cell(0, i)} {of.Cell(1, i)} {of.Cell(2, i)}");

        Assert.Equal(Described(table), Described(back));
        Assert.Equal(Read(table, "d9", "d18", "d50"), Read(back, "d9", "d18", "d50"));
    }

    [Theory]
    [InlineData("1.5", "", "Double")]
    [InlineData("0.5", "1E+300", "Double")]
    [InlineData("-1", "9007199254740993", "Int64")]
    [InlineData("", "18446744073709551615", "UInt64")]
    [InlineData("-1", "18446744073709551615", null)]
    [InlineData("0.5", "9007199254740993", null)]
    [InlineData("1", "123456789012345678901234567891", null)]
    [InlineData("1.50", "unknown", null)]
    public void A_column_of_numbers_loses_nothing(string first, string last, string? type)
    {
        Table back = RoundTrip(Open($"n,v\n0,{first}\n{string.Concat(Enumerable.Repeat("1,2\n", 50))}2,{last}\n"));

        Assert.Equal(type, back.IsNumeric[1] ? $"{back.TypeOf(1)}" : null);
        Assert.Equal([first, "2", last], [back.Cell(0, 1), back.Cell(1, 1), back.Cell(51, 1)]);
    }

    [Fact]
    public void Many_columns_of_large_integers_take_a_few_passes_over_each_row()
    {
        // Signed, unsigned, text, and doubles that lose nothing. The first row shows none of that.
        string[] kinds = ["-9007199254740993", "18446744073709551615", "123456789012345678901234567891", "1E+300"];
        string CellAt(int row, int column) => row == 0 ? "1" : (row + column) % 7 == 0 ? "" : kinds[column % 4];
        string[][] rows = [.. Enumerable.Range(0, 10).Select(row => Enumerable.Range(0, 200).Select(column => CellAt(row, column)).ToArray())];
        string header = string.Join(',', Enumerable.Range(0, 200).Select(column => $"c{column}"));
        var table = new Counted(Open(string.Join('\n', rows.Select(row => string.Join(',', row)).Prepend(header))));

        Table back = RoundTrip(table);

        Assert.Equal(rows, Enumerable.Range(0, back.Count).Select(back.Row));
        Assert.Equal([FieldType.Int64, FieldType.UInt64, FieldType.Double], [back.TypeOf(196), back.TypeOf(197), back.TypeOf(199)]);
        Assert.False(back.IsNumeric[198]);
        Assert.InRange(table.FieldsPassed, 1, 5 * 10 * 200);
    }

    [Fact]
    public void Large_integers_keep_their_rows_in_every_group()
    {
        string[] cells = [.. Enumerable.Range(0, 140_000).Select(i => $"{(i < 135_000 ? i : (1L << 60) + i)}")];
        Table back = RoundTrip(Open($"n\n{string.Join('\n', cells)}\n"));

        Assert.Equal(cells, Enumerable.Range(0, back.Count).Select(row => back.Cell(row, 0)));
    }

    [Fact]
    public void Names_are_kept_unless_they_are_shared_or_empty() =>
        Assert.Equal(["Height (m)", "a_2", "a_3", "c4", "a_1", "p.q"], RoundTrip(Open("Height (m),a,a,,a_1,p.q\n1,2,3,4,5,6\n")).Headers);

    [Fact]
    public void A_table_may_have_no_rows()
    {
        Table back = RoundTrip(Open("FIELDS x y\nPOINTS 0\nDATA binary\n"));

        Assert.Equal((0, "x y"), (back.Count, string.Join(' ', back.Names)));
    }

    [Fact]
    public void A_long_table_is_written_in_groups()
    {
        Table table = Open("n,name\n" + string.Concat(Enumerable.Range(0, 140_000).Select(i => $"{i},p{i % 1000}\n")));
        byte[] file = Written(table);
        Source source = NewSource();
        Table back = Open(file);

        Assert.Equal([131_072, 8_928], Footer.Of(source, ContentOf(source, file).Bytes).Columns[0].Pages.Select(page => page.Count));
        Assert.Equal(Read(table, "n"), Read(back, "n"));
        Assert.Equal(["139999", "p999"], back.Row(139_999));
    }

    [Fact]
    public void The_stream_need_not_seek_and_stays_open()
    {
        using var packed = new MemoryStream();
        using (var stream = new GZipStream(packed, CompressionLevel.Fastest))
        {
            ParquetFileWriter.Write(stream, Open(Towns), NewSource());
            Assert.True(stream.CanWrite);
        }

        Assert.Equal(["Bern, BE", "-3.5", "4.125", "30"], Open(packed.ToArray()).Row(1));
    }

    [Fact]
    public void Writing_can_be_cancelled() =>
        Assert.ThrowsAny<OperationCanceledException>(() => ParquetFileWriter.Write(Stream.Null, Open(Towns), NewSource(new() { CancellationToken = new(true) })));

    private byte[] Written(Table table)
    {
        using var stream = new MemoryStream();
        ParquetFileWriter.Write(stream, table, NewSource());
        return stream.ToArray();
    }

    private Table RoundTrip(Table table) => Open(Written(table));

    /// <summary>Counts the fields that text must pass to give the cells that are asked for.</summary>
    private sealed class Counted(Table table) : Table(table.Source, table.Headers, table.IsNumeric)
    {
        public long FieldsPassed { get; private set; }

        public override string Format => table.Format;

        public override int Count => table.Count;

        public override Column[] Read(int[] columns) => table.Read(columns);

        public override string[] Row(int row)
        {
            FieldsPassed += Names.Length;
            return table.Row(row);
        }

        public override string Cell(int row, int column)
        {
            FieldsPassed += column + 1;
            return table.Cell(row, column);
        }
    }
}
