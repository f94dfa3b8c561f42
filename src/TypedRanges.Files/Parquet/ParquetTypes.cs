using System.Globalization;
using System.Numerics;
using TypedRanges.Files.Text;

namespace TypedRanges.Files.Parquet;

/// <summary>Chooses a type for each column that is written. Parquet needs it before the first row, so this takes a pass over the table.</summary>
internal static class ParquetTypes
{
    /// <summary>From here up, a double stands for more than one integer.</summary>
    private const double ExactLimit = 1L << 53;

    /// <summary>A type that loses nothing, for each column. Null stands for text.</summary>
    public static FieldType?[] Of(Table table, int batch, Source destination)
    {
        FieldType?[] types = [.. table.IsNumeric.Select((isNumeric, column) => isNumeric ? table.TypeOf(column) : (FieldType?)null)];
        bool[] isRounded = new bool[types.Length];
        for (long first = 0; first < table.Count; first += batch)
        {
            destination.Options.CancellationToken.ThrowIfCancellationRequested();
            int[] rows = [.. Enumerable.Range((int)first, (int)Math.Min(batch, table.Count - first))];
            int[] columns = [.. Enumerable.Range(0, types.Length).Where(column => types[column] is not null)];
            double[][] values = new double[types.Length][];
            foreach ((int column, Column read) in columns.Zip(table.Read(columns, rows)))
            {
                values[column] = read.Values;
                if (read.Fault is not null)
                {
                    types[column] = null;
                    destination.Note($"Column {table.Names[column]} is written as text, since some of its cells are not numbers.");
                }
            }

            bool IsInDoubt(int column) => types[column] == FieldType.Double && !isRounded[column] && Array.Exists(values[column], IsLarge);
            MarkRounded(table, rows, Array.FindAll(columns, IsInDoubt), values, isRounded);
        }

        int[] rounded = [.. Enumerable.Range(0, types.Length).Where(column => types[column] is not null && isRounded[column])];
        ChooseIntegers(table, rounded, types, destination);
        return types;
    }

    /// <summary>Whether a value's cell may have digits that the value lacks.</summary>
    public static bool IsLarge(double value) => Math.Abs(value) >= ExactLimit && double.IsFinite(value);

    private static bool TryParse<T>(string cell, out T value)
        where T : struct, IBinaryInteger<T> => T.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    /// <summary>Marks those of some columns in which a double rounds an integer, within some rows that follow one another.</summary>
    private static void MarkRounded(Table table, int[] rows, int[] columns, double[][] values, bool[] isRounded)
    {
        double ValueAt(int row, int column) => values[column][row - rows[0]];
        bool MayBeFirst(int row, int column) => !isRounded[column] && IsLarge(ValueAt(row, column));
        foreach ((int row, int column, string cell) in ChosenCells.Of(table, rows[0], rows.Length, columns, MayBeFirst))
        {
            isRounded[column] = BigInteger.TryParse(cell, CultureInfo.InvariantCulture, out BigInteger whole) && whole != new BigInteger(ValueAt(row, column));
        }
    }

    /// <summary>Gives each of some columns a type of 64 bits that holds all its cells, or else makes it text.</summary>
    private static void ChooseIntegers(Table table, int[] columns, FieldType?[] types, Source destination)
    {
        (bool[] exceedsSigned, bool[] exceedsUnsigned) = (new bool[types.Length], new bool[types.Length]);
        bool MayFit(int column) => !exceedsSigned[column] || !exceedsUnsigned[column];
        foreach ((_, int column, string cell) in ChosenCells.Of(table, 0, table.Count, columns, (_, column) => MayFit(column)))
        {
            destination.Options.CancellationToken.ThrowIfCancellationRequested();
            if (!NumberStyle.IsMissing(cell))
            {
                exceedsSigned[column] = exceedsSigned[column] || !TryParse(cell, out long _);
                exceedsUnsigned[column] = exceedsUnsigned[column] || !TryParse(cell, out ulong _);
            }
        }

        foreach (int column in columns)
        {
            types[column] = !MayFit(column) ? null : exceedsSigned[column] ? FieldType.UInt64 : FieldType.Int64;
            if (types[column] is null)
            {
                destination.Note($"Column {table.Names[column]} is written as text, since no type of number holds all of its digits.");
            }
        }
    }
}
