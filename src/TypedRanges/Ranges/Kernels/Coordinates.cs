using TypedRanges.Kernels;

namespace TypedRanges.CompilerServices;

/// <summary>One point's coordinates, in the order of its index's selectors.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Coordinates
{
    internal const int Capacity = 8;

    private readonly Values _values;

    /// <param name="values">The coordinates, at every <paramref name="stride"/>-th place.</param>
    /// <param name="count">Their number.</param>
    /// <param name="stride">The distance between two.</param>
    /// <param name="globe">Which are longitude and latitude.</param>
    internal Coordinates(ReadOnlySpan<double> values, int count, int stride, Globe globe = default)
    {
        Globe = globe;
        for (int axis = 0; axis < count; axis++)
        {
            _values[axis] = values[axis * stride];
        }
    }

    /// <summary>The path of each, as a range on this type names it.</summary>
    internal static string[] Paths { get; } = ["[0]", "[1]", "[2]", "[3]", "[4]", "[5]", "[6]", "[7]"];

    internal Globe Globe { get; }

    internal double this[int axis] => _values[axis];

    [InlineArray(Capacity)]
    private struct Values
    {
        private double _first;
    }
}
