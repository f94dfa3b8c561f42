using System.Globalization;

namespace TypedRanges.Files.Records;

/// <summary>A column of binary numbers.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Type">The type of a number.</param>
/// <param name="Start">Where the first one is.</param>
/// <param name="Stride">The distance to the next.</param>
internal sealed record Field(string Name, FieldType Type, long Start, int Stride)
{
    /// <summary>So many values are still in the first cache when they are scaled.</summary>
    private const int Run = 1024;

    private readonly Scaling _scaling = Scaling.None;

    public bool IsBigEndian { get; init; }

    /// <summary>The bits of a byte that count, or zero for all.</summary>
    public byte Mask { get; init; }

    public double Scale { get; init => (field, _scaling) = (value, Scaling.Of(value, Offset, !ScalesAsFormat1)); } = 1;

    public double Offset { get; init => (field, _scaling) = (value, Scaling.Of(Scale, value, !ScalesAsFormat1)); }

    /// <summary>The index in a .tri file of format 1 holds values from before a scale like 0.006 was read as a decimal.</summary>
    public bool ScalesAsFormat1 { get; init => (field, _scaling) = (value, Scaling.Of(Scale, Offset, !value)); }

    /// <summary>The stored value that stands for a missing one.</summary>
    public double NoData { get; init; } = double.NaN;

    public int Size => FieldTypes.SizeOf(Type);

    public bool IsPlain => Scale == 1 && Offset == 0;

    public Scaling Scaling => _scaling;

    /// <summary>Reads the values of some rows that follow one another.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Read(Bytes data, int first, Span<double> values)
    {
        // A run's bytes must fit a span.
        int most = Stride < int.MaxValue / Run ? Run : 1;
        for (long row = first; !values.IsEmpty; row += most)
        {
            Span<double> run = values[..Math.Min(most, values.Length)];
            StoredNumbers.Load(this, At(data, row, run.Length), run);
            Interpret(run);
            values = values[run.Length..];
        }
    }

    /// <summary>Reads the values of some rows, in the order given.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Read(Bytes data, ReadOnlySpan<int> rows, Span<double> values)
    {
        for (int i = 0, length; i < rows.Length; i += length)
        {
            length = Runs.LengthOfFirst(rows[i..]);
            Read(data, rows[i], values.Slice(i, length));
        }
    }

    /// <summary>Text that reads back as the very value. The float nearest to 0.3 is greater than 0.3, so it has a double's digits.</summary>
    public string Text(Bytes data, int row)
    {
        double value = 0;
        Read(data, row, new(ref value));
        return double.IsNaN(value) ? "" : (IsPlain ? Type : FieldType.Double) switch
        {
            FieldType.UInt64 => StoredNumbers.One<ulong>(At(data, row, 1), IsBigEndian).ToString(CultureInfo.InvariantCulture),
            FieldType.Int64 => StoredNumbers.One<long>(At(data, row, 1), IsBigEndian).ToString(CultureInfo.InvariantCulture),
            FieldType.Single or FieldType.Double => ShortestText(value),
            _ => ((long)value).ToString(CultureInfo.InvariantCulture),
        };
    }

    /// <summary>Puts values in the first of some clear records, each as nearly as it can be stored. It overwrites the values.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Write(Span<byte> records, Span<double> values)
    {
        if (!IsPlain || !double.IsNaN(NoData))
        {
            foreach (ref double value in values)
            {
                value = double.IsNaN(value) ? NoData : IsPlain ? value : _scaling.Nearest(value);
            }
        }

        StoredNumbers.Store(this, records[(int)Start..], values);
    }

    /// <summary>The runtime's shortest text for some powers of two, like 2^-25, reads back as the double below.</summary>
    public static string ShortestText(double value)
    {
        string text = value.ToString(CultureInfo.InvariantCulture);
        bool isWrong = double.IsPow2(Math.Abs(value)) && double.Parse(text, CultureInfo.InvariantCulture) != value;
        return isWrong ? value.ToString("G17", CultureInfo.InvariantCulture) : text;
    }

    [MethodImpl(AggressiveInlining)]
    private ReadOnlySpan<byte> At(Bytes data, long row, int count) => data.Slice(Start + (row * Stride), ((count - 1L) * Stride) + Size).From(0);

    [MethodImpl(AggressiveOptimization)]
    private void Interpret(Span<double> stored)
    {
        double noData = NoData;
        if (!double.IsNaN(noData))
        {
            foreach (ref double value in stored)
            {
                value = value == noData ? double.NaN : value;
            }
        }

        if (!IsPlain)
        {
            _scaling.Apply(stored);
        }
    }
}
