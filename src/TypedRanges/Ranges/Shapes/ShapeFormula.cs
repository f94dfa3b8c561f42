using System.Diagnostics;
using System.Globalization;
using TypedRanges.Formulas;

namespace TypedRanges.Shapes;

/// <summary>
/// A kind of shape in the formula language. Every number is a parameter, so the text is written and parsed once for each
/// dimension, and making a shape only fills in its numbers.
/// </summary>
/// <param name="write">Gives the text. It asks the writer for its numbers in the order in which <see cref="With"/> gets them.</param>
internal sealed class ShapeFormula(Func<ShapeFormula.Writer, string> write)
{
    private static readonly CoordinateNames<Coordinates> Axes = new([.. Enumerable.Range(0, Coordinates.Capacity).Select(Axis)], Coordinates.Paths);

    private readonly ParsedFormula<Coordinates>?[] _parsed = new ParsedFormula<Coordinates>?[Coordinates.Capacity + 1];

    public static string SumOfSquares(IEnumerable<string> terms) => $"({string.Join(" + ", terms.Select(term => term + "^2").DefaultIfEmpty("0"))})";

    public static string Dot(string[] weights, string[] vector) => $"({string.Join(" + ", weights.Zip(vector, (a, b) => $"{a} * {b}"))})";

    public Formula<Coordinates> With(int dimensions, double[] numbers)
    {
        ParsedFormula<Coordinates> parsed = _parsed[dimensions] ??= Parse(dimensions);
        Debug.Assert(numbers.Length == parsed.Parameters.Length, "A shape gives each number that its text asks for.");
        return new(parsed, numbers);
    }

    private static (string, Func<Coordinates, double>) Axis(int axis) => (Name('x', axis), point => point[axis]);

    private static string Name(char letter, int number) => string.Create(CultureInfo.InvariantCulture, $"{letter}{number}");

    private ParsedFormula<Coordinates> Parse(int dimensions)
    {
        var writer = new Writer(dimensions);
        string text = write(writer);
        return new(text, [.. writer.Parameters], Axes, exact: false);
    }

    /// <summary>Names a shape's coordinates and numbers.</summary>
    internal sealed class Writer(int dimensions)
    {
        public List<string> Parameters { get; } = [];

        /// <summary>The point's coordinates.</summary>
        public string[] Point { get; } = [.. Enumerable.Range(0, dimensions).Select(axis => Name('x', axis))];

        /// <summary>Takes the next number.</summary>
        public string Number()
        {
            Parameters.Add(Name('k', Parameters.Count));
            return Parameters[^1];
        }

        /// <summary>Takes a number for each dimension.</summary>
        public string[] Vector() => Array.ConvertAll(Point, _ => Number());

        /// <summary>Takes a vector, and gives the point's coordinates as measured from it.</summary>
        public string[] Offset() => Array.ConvertAll(Point, x => $"({x} - {Number()})");

        /// <summary>Takes some directions, and gives an offset's length along each.</summary>
        public string[] Along(string[] offset, int directions) => [.. Enumerable.Range(0, directions).Select(_ => Dot(Vector(), offset))];
    }
}
