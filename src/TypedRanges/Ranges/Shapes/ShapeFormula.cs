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

    private readonly Variants?[] _byDimension = new Variants?[2 * (Coordinates.Capacity + 1)];

    public static string SumOfSquares(IEnumerable<string> terms) => $"({string.Join(" + ", terms.Select(term => term + "^2").DefaultIfEmpty("0"))})";

    public static string Dot(string[] weights, string[] vector) => $"({string.Join(" + ", weights.Zip(vector, (a, b) => $"{a} * {b}"))})";

    /// <param name="dimensions">The number of coordinates.</param>
    /// <param name="numbers">The shape's numbers. Its lengths have been multiplied by the scale.</param>
    /// <param name="scale">What each offset is multiplied by.</param>
    public Formula<Coordinates> With(int dimensions, double[] numbers, double scale = 1)
    {
        bool isScaled = scale != 1;
        numbers = isScaled ? [.. numbers, scale] : numbers;
        ParsedFormula<Coordinates> parsed = (_byDimension[(2 * dimensions) + (isScaled ? 1 : 0)] ??= new(write, dimensions, isScaled)).For(numbers);
        Debug.Assert(numbers.Length == parsed.Parameters.Length, "A shape gives each number that its text asks for.");
        return new(parsed, numbers);
    }

    private static (string, Func<Coordinates, double>) Axis(int axis) => (Name('x', axis), point => point[axis]);

    private static string Name(char letter, int number) => string.Create(CultureInfo.InvariantCulture, $"{letter}{number}");

    /// <summary>
    /// The formula for each choice of the weights that are zero. A shape along the axes has many. Without their terms no
    /// variable repeats, and the shape is as quick as one that was declared for just that direction.
    /// </summary>
    private sealed class Variants
    {
        /// <summary>That of a basis in three dimensions. More would have too many choices to keep.</summary>
        private const int MaxWeights = 9;

        private readonly Func<Writer, string> _write;
        private readonly int _dimensions;
        private readonly bool _isScaled;
        private readonly int[] _weights;
        private readonly ParsedFormula<Coordinates>?[] _parsed;

        public Variants(Func<Writer, string> write, int dimensions, bool isScaled)
        {
            var writer = new Writer(dimensions, zeros: 0, isScaled);
            write(writer);
            (_write, _dimensions, _isScaled) = (write, dimensions, isScaled);
            _weights = writer.Weights.Count <= MaxWeights ? [.. writer.Weights] : [];
            _parsed = new ParsedFormula<Coordinates>?[1 << _weights.Length];
        }

        public ParsedFormula<Coordinates> For(double[] numbers)
        {
            int zeros = 0;
            for (int i = 0; i < _weights.Length; i++)
            {
                zeros |= (numbers[_weights[i]] == 0 ? 1 : 0) << i;
            }

            return _parsed[zeros] ??= Parse(new(_dimensions, zeros, _isScaled));
        }

        private ParsedFormula<Coordinates> Parse(Writer writer)
        {
            string text = _write(writer);
            return new(text, _isScaled ? [.. writer.Parameters, "scale"] : [.. writer.Parameters], Axes, exact: false);
        }
    }

    /// <summary>Names a shape's coordinates and numbers.</summary>
    /// <param name="dimensions">The number of its coordinates.</param>
    /// <param name="zeros">Bit i is set if weight i is zero.</param>
    /// <param name="isScaled">Whether offsets are multiplied by a scale.</param>
    internal sealed class Writer(int dimensions, int zeros, bool isScaled)
    {
        /// <summary>Which of the parameters are the weights of <see cref="Along(string[])"/>.</summary>
        public List<int> Weights { get; } = [];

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
        public string[] Offset() => Array.ConvertAll(Point, x => isScaled ? $"(({x} - {Number()}) * scale)" : $"({x} - {Number()})");

        /// <summary>Takes a direction, which is not zero, and gives an offset's length along it.</summary>
        public string Along(string[] offset)
        {
            List<string> terms = [];
            foreach (string part in offset)
            {
                bool isZero = ((zeros >> Weights.Count) & 1) != 0;
                Weights.Add(Parameters.Count);
                string weight = Number();
                if (!isZero)
                {
                    terms.Add($"{weight} * {part}");
                }
            }

            return $"({string.Join(" + ", terms)})";
        }

        /// <summary>Likewise for some directions.</summary>
        public string[] Along(string[] offset, int directions) => [.. Enumerable.Range(0, directions).Select(_ => Along(offset))];
    }
}
