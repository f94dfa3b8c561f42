using System.Collections.Concurrent;
using System.Globalization;
using TypedRanges.Formulas;
using TypedRanges.Programs;

namespace TypedRanges.Shapes;

/// <summary>
/// Writes a shape in the formula language, for any dimension. Every number is a parameter, so the text depends only on
/// the kind of shape and its dimension, and is parsed once.
/// </summary>
internal sealed class ShapeFormula
{
    private static readonly ConcurrentDictionary<string, ParsedFormula<Coordinates>> Parsed = new();

    private static readonly CoordinateNames<Coordinates> Axes =
        new([.. Enumerable.Range(0, Coordinates.Capacity).Select<int, (string, Func<Coordinates, double>)>(axis => (Name('x', axis), point => point[axis]))], Coordinates.Paths);

    private readonly List<double> _values = [];

    /// <summary>The point's coordinates.</summary>
    public static string[] Point(int dimensions) => [.. Enumerable.Range(0, dimensions).Select(axis => Name('x', axis))];

    public static string SumOfSquares(IEnumerable<string> terms) => $"({string.Join(" + ", terms.Select(term => term + "^2").DefaultIfEmpty("0"))})";

    public string Number(double value)
    {
        _values.Add(value);
        return Name('k', _values.Count - 1);
    }

    /// <summary>The point's coordinates, measured from an origin.</summary>
    public string[] From(ReadOnlySpan<double> origin) => [.. origin.ToArray().Select((value, axis) => $"({Name('x', axis)} - {Number(value)})")];

    public string Dot(string[] vector, double[] direction) => $"({string.Join(" + ", vector.Zip(direction, (part, weight) => $"{Number(weight)} * {part}"))})";

    public InterpretedRange<Coordinates> Parse(string text) => new Formula<Coordinates>(
        Parsed.GetOrAdd(text, static (text, count) => new(text, [.. Enumerable.Range(0, count).Select(i => Name('k', i))], Axes, exact: false), _values.Count),
        [.. _values]).Range;

    private static string Name(char letter, int number) => string.Create(CultureInfo.InvariantCulture, $"{letter}{number}");
}
