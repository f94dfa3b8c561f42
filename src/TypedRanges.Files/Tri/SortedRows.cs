using System.Numerics;
using System.Runtime.InteropServices;
using TypedRanges.Files.Views;
using TypedRanges.Kernels;
using TypedRanges.Search;
using static System.Buffers.Binary.BinaryPrimitives;

namespace TypedRanges.Files.Tri;

/// <summary>A .tri file's rows as it keeps them: in the order of a tree's leaves, with a box around each block of them.</summary>
internal sealed class SortedRows : Table
{
    private const int Batch = 1 << 16;

    private readonly int[] _starts;
    private readonly BoxTree _boxes;

    public SortedRows(Source source, CheckedBytes data, Description description)
        : base(source, Array.ConvertAll(description.Columns, column => column.Header), Array.ConvertAll(description.Columns, column => column.IsNumeric))
    {
        (Data, Saved, _starts) = (data, description, Starts.Of(Array.ConvertAll(description.Parts, part => part.Count)));
        _boxes = Description.TreeOf(Count, Indexing);
        LasFiles = Array.TrueForAll(Saved.Parts, part => part.Las is not null) ? Array.ConvertAll(Saved.Parts, part => part.Las!) : [];
    }

    public CheckedBytes Data { get; }

    public Description Saved { get; }

    public override string Format => $".tri, version {TriFile.Version}";

    public override CoordinateSystem? CoordinateSystem => Saved.System;

    public override Indexing Indexing => Saved.Indexing;

    public override int Count => _starts[^1];

    public override LasFile[] LasFiles { get; }

    /// <summary>The blocks that a range may meet.</summary>
    /// <param name="range">The range.</param>
    /// <param name="variables">What it reads the columns by.</param>
    /// <param name="work">Receives what had to be tested, if that is wanted.</param>
    public List<LeafRun> Search(IRange<int> range, Variables variables, Work? work = null) => _boxes.Search(
        range,
        Array.ConvertAll(Indexing.Coordinates, object (column) => variables.Named[column].Read),
        Globe.Of(Array.ConvertAll(Indexing.Coordinates, column => Names[column])),
        Node,
        work);

    /// <summary>The least and greatest of a coordinate, by its position among them. The greatest is NaN if a value is missing. There must be rows.</summary>
    public (double Least, double Greatest) RangeOf(int coordinate) => _boxes.RangeOf(Node, coordinate);

    /// <summary>A row's number in the table that was saved.</summary>
    public int PositionOf(int row) => ReadInt32LittleEndian(Record(row).From(Saved.Stride - sizeof(int))) is var position && (uint)position < Count ? position : throw TriFile.Damaged(Source);

    /// <summary>Puts some rows in the order of the table that was saved.</summary>
    public void Sort(int[] rows) => Array.Sort(Array.ConvertAll(rows, PositionOf), rows);

    /// <summary>The number of rows that lack a value in any of some columns, which all have gaps.</summary>
    public int CountGaps(int[] columns)
    {
        ulong[] bits = new ulong[Description.GapsSize(Count) / sizeof(ulong)];
        foreach (int column in columns)
        {
            ReadOnlySpan<ulong> own = MemoryMarshal.Cast<byte, ulong>(Data.Slice(Saved.Columns[column].Gaps, Description.GapsSize(Count)).From(0));
            for (int i = 0; i < bits.Length; i++)
            {
                bits[i] |= own[i];
            }
        }

        return bits.Sum(BitOperations.PopCount);
    }

    public Bytes Record(int row) => Records(row, 1);

    public override ReadOnlySpan<byte> LasRecord(int row, out LasFile file)
    {
        SavedPart part = PartOf(row);
        file = part.Las!;
        return Record(row).From(0)[..part.Size];
    }

    public override FieldType TypeOf(int column) => Saved.Columns[column].Type;

    /// <summary>Reads a column that holds only numbers, from a row on.</summary>
    public void Read(int column, int first, Span<double> values)
    {
        Bytes records = Records(first, values.Length);
        if (Saved.Parts is [var only])
        {
            only.Fields[column].Read(records, 0, values);
            return;
        }

        for (int i = 0; i < values.Length; i++)
        {
            PartOf(first + i).Fields[column].Read(records, i, values.Slice(i, 1));
        }
    }

    public override Column[] Read(int[] columns) => Read(columns, Count, Read);

    public override Column[] Read(int[] columns, int[] rows) => Read(columns, rows.Length, (column, first, values) =>
    {
        for (int i = 0, length; i < values.Length; i += length)
        {
            length = Runs.LengthOfFirst(rows.AsSpan(first + i, values.Length - i));
            Read(column, rows[first + i], values.Slice(i, length));
        }
    });

    public override string[] Row(int row)
    {
        Bytes record = Record(row);
        if (!Saved.HasText)
        {
            return Array.ConvertAll(PartOf(row).Fields, field => field.Text(record, 0));
        }

        long text = ReadInt64LittleEndian(record.From(Saved.Stride - Description.Trailer(hasText: true)));
        using var cells = new BinaryReader(Data.Slice(text + sizeof(int), ReadInt32LittleEndian(Data.Slice(text, sizeof(int)).From(0))).Open());
        return TriFile.Guard(Source, () => Array.ConvertAll(Names, _ => cells.ReadString()));
    }

    public override string Cell(int row, int column) => Saved.HasText ? Row(row)[column] : PartOf(row).Fields[column].Text(Record(row), 0);

    private Column[] Read(int[] columns, int count, Action<int, int, Span<double>> read)
    {
        Column[] all = Array.ConvertAll(columns, column => Saved.Columns[column].Fault is [_, ..] fault ? new([], fault) : new Column(GC.AllocateUninitializedArray<double>(count)));
        Source.For((int)((count + (Batch - 1L)) / Batch), count > 16 * Batch ? "Reading" : null, batch =>
        {
            for (int i = 0; i < columns.Length; i++)
            {
                if (all[i].Fault is null)
                {
                    read(columns[i], batch * Batch, all[i].Values.AsSpan(batch * Batch, Math.Min(Batch, count - (batch * Batch))));
                }
            }
        });
        return all;
    }

    private Bytes Records(int first, int count) => Data.Slice(Saved.Records + ((long)first * Saved.Stride), (long)count * Saved.Stride);

    private SavedPart PartOf(int row) => Saved.Parts[Saved.Parts.Length == 1 ? 0 : Starts.Locate(_starts, PositionOf(row)).Part];

    private ReadOnlySpan<double> Node(int node) =>
        MemoryMarshal.Cast<byte, double>(Data.Slice(Saved.Boxes + ((long)node * _boxes.NodeSize * sizeof(double)), _boxes.NodeSize * sizeof(double)).From(0));
}
