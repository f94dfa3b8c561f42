using System.Globalization;
using System.Numerics;
using Parquet;
using Parquet.Schema;

namespace TypedRanges.Files.Parquet;

/// <summary>Writes a table as Parquet, compressed with Snappy, which every reader has.</summary>
internal static class ParquetFileWriter
{
    /// <summary>Parquet.Net makes one page of a group's column. This many doubles are the megabyte that a page usually has.</summary>
    private const int GroupRows = 1 << 17;

    private const int GroupCells = 1 << 23;
    private const int GroupCharacters = 1 << 25;

    public static void Write(Stream stream, Table table, Source destination)
    {
        int batch = Math.Clamp(GroupCells / Math.Max(1, table.Names.Length), 1, GroupRows);
        FieldType?[] types = ParquetTypes.Of(table, batch, destination);

        // On the pool, since waiting for a task that needs the caller's own context would never end.
        Task.Run(() => WriteAsync(stream, table, types, batch, destination)).GetAwaiter().GetResult();
    }

    private static async Task WriteAsync(Stream stream, Table table, FieldType?[] types, int batch, Source destination)
    {
        DataField[] fields = [.. NamesOf(table).Zip(types, (name, type) => new DataField(name, ClrType(type), isNullable: true))];
        int[] numeric = [.. Enumerable.Range(0, types.Length).Where(column => types[column] is not null)];
        int[] text = [.. Enumerable.Range(0, types.Length).Except(numeric)];
        IProgress<double>? bar = destination.Bar("Writing");

        // Disposing writes the footer, so a failure must not: what was written would pass for the whole table.
        ParquetWriter writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream, new() { CompressionMethod = CompressionMethod.Snappy });
        for (int first = 0; first < table.Count;)
        {
            destination.Options.CancellationToken.ThrowIfCancellationRequested();
            List<string?>[] cells = TextOf(table, text, first, Math.Min(batch, table.Count - first), out int count);
            Dictionary<int, Numbers> numbers = NumbersOf(table, numeric, types, first, count);
            ParquetRowGroupWriter group = writer.CreateRowGroup();
            for ((int column, int texts) = (0, 0); column < fields.Length; column++)
            {
                await (types[column] is { } type ? numbers[column].Write(group, fields[column], type) : group.WriteAsync(fields[column], cells[texts++]));
            }

            group.Dispose();
            first += count;
            bar?.Report((double)first / table.Count);
        }

        await writer.DisposeAsync();
    }

    /// <summary>The file's own names, but for those that are empty or shared.</summary>
    private static string[] NamesOf(Table table)
    {
        HashSet<string> kept = [.. table.Headers.CountBy(header => header).Where(name => name is { Key.Length: > 0, Value: 1 }).Select(name => name.Key)];
        HashSet<string> taken = [.. kept];
        string Unused(string name) => Enumerable.InfiniteSequence(1, 1).Select(n => n == 1 ? name : $"{name}_{n}").First(taken.Add);
        return [.. table.Headers.Zip(table.Names, (header, name) => kept.Contains(header) ? header : Unused(name))];
    }

    /// <summary>The cells of some columns, for as many rows as a group has room for.</summary>
    private static List<string?>[] TextOf(Table table, int[] columns, int first, int most, out int count)
    {
        List<string?>[] cells = Array.ConvertAll(columns, _ => new List<string?>(most));
        long characters = 0;
        for (count = 0; count < most && characters < GroupCharacters; count++)
        {
            string[]? row = columns.Length > 1 ? table.Row(first + count) : null;
            for (int i = 0; i < columns.Length; i++)
            {
                string cell = row?[columns[i]] ?? table.Cell(first + count, columns[i]);
                cells[i].Add(cell.Length == 0 ? null : cell);
                characters += cell.Length;
            }
        }

        return cells;
    }

    /// <summary>The values of some columns in a group's rows, by column.</summary>
    private static Dictionary<int, Numbers> NumbersOf(Table table, int[] columns, FieldType?[] types, int first, int count)
    {
        double[][] values = Table.ValuesOf(table.Read(columns, [.. Enumerable.Range(first, count)]));
        Dictionary<int, Numbers> numbers = columns.Zip(values).ToDictionary(pair => pair.First, pair => new Numbers(pair.Second.AsMemory(0, count)));
        int[] integers = Array.FindAll(columns, column => types[column] is FieldType.Int64 or FieldType.UInt64);
        foreach ((int row, int column, string cell) in ChosenCells.Of(table, first, count, integers, (row, column) => numbers[column].IsLarge(row - first)))
        {
            numbers[column].KeepDigits(row - first, cell);
        }

        return numbers;
    }

    private static Type ClrType(FieldType? type) => type switch
    {
        null => typeof(string),
        FieldType.Byte => typeof(byte),
        FieldType.SByte => typeof(sbyte),
        FieldType.UInt16 => typeof(ushort),
        FieldType.Int16 => typeof(short),
        FieldType.UInt32 => typeof(uint),
        FieldType.Int32 => typeof(int),
        FieldType.UInt64 => typeof(ulong),
        FieldType.Int64 => typeof(long),
        FieldType.Single => typeof(float),
        _ => typeof(double),
    };

    /// <summary>One column's values in one group.</summary>
    private sealed class Numbers(ReadOnlyMemory<double> values)
    {
        private Int128[]? _large;

        public bool IsLarge(int row) => ParquetTypes.IsLarge(values.Span[row]);

        /// <summary>Takes a large integer from its text. A column that has one such must be given them all.</summary>
        public void KeepDigits(int row, string cell)
        {
            _large ??= new Int128[values.Length];
            _large[row] = Int128.Parse(cell, NumberStyles.Float, CultureInfo.InvariantCulture);
        }

        public Task Write(ParquetRowGroupWriter group, DataField field, FieldType type) => type switch
        {
            FieldType.Byte => group.WriteAsync(field, As<byte>()),
            FieldType.SByte => group.WriteAsync(field, As<sbyte>()),
            FieldType.UInt16 => group.WriteAsync(field, As<ushort>()),
            FieldType.Int16 => group.WriteAsync(field, As<short>()),
            FieldType.UInt32 => group.WriteAsync(field, As<uint>()),
            FieldType.Int32 => group.WriteAsync(field, As<int>()),
            FieldType.UInt64 => group.WriteAsync(field, As<ulong>()),
            FieldType.Int64 => group.WriteAsync(field, As<long>()),
            FieldType.Single => group.WriteAsync(field, As<float>()),
            _ => group.WriteAsync(field, As<double>()),
        };

        private ReadOnlyMemory<T?> As<T>()
            where T : struct, INumber<T>
        {
            var typed = new T?[values.Length];
            for (int i = 0; i < typed.Length; i++)
            {
                double value = values.Span[i];
                typed[i] = double.IsNaN(value) ? null
                    : _large is not null && IsLarge(i) ? T.CreateChecked(_large[i])
                    : T.CreateChecked(value);
            }

            return typed;
        }
    }
}
