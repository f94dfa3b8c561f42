using TypedRanges.Shapes;

namespace TypedRanges;

/// <summary>
/// A ready-made region. It has no item type: it tests the coordinates of the index that it is run on, in the order of
/// that index's selectors. Every shape holds its boundary, as far as double arithmetic can tell it.
/// </summary>
public partial class Shape
{
    private readonly string _name;

    /// <summary>A long chain's name is cut short, since each link would copy it.</summary>
    private Shape(string name, int dimensions, IRange<Coordinates> region) =>
        (_name, Dimensions, Region) = (name.Length > 200 ? "(many shapes)" : name, dimensions, region);

    /// <summary>The number of coordinates that an index must have.</summary>
    public int Dimensions { get; }

    internal IRange<Coordinates> Region { get; }

    /// <summary>Whether a point is inside: the answer that an index gives for an item with these coordinates.</summary>
    public bool Contains(params ReadOnlySpan<double> point)
    {
        Argument.RequireDimensions(point.Length, Dimensions, nameof(point));
        return Region.Contains(new(point, point.Length, 1));
    }

    /// <summary>The points in both shapes.</summary>
    public Shape And(Shape other) => new($"({this} and {other})", Dimensions, Region.And(Matching(other)));

    /// <summary>The points in either shape.</summary>
    public Shape Or(Shape other) => new($"({this} or {other})", Dimensions, Region.Or(Matching(other)));

    /// <summary>The points that are not in this shape.</summary>
    public Shape Not() => new($"not {this}", Dimensions, Region.Not());

    /// <summary>The items in this shape and in a range. Only an index can run the result; its <c>Contains</c> throws.</summary>
    public IRange<T> And<T>(IRange<T> other) => new AndRange<T, IRange<T>, IRange<T>>(new ShapeRange<T>(this), other);

    /// <summary>The items in this shape or in a range. Only an index can run the result; its <c>Contains</c> throws.</summary>
    public IRange<T> Or<T>(IRange<T> other) => new OrRange<T, IRange<T>, IRange<T>>(new ShapeRange<T>(this), other);

    /// <summary>The kind of shape, or the combination of kinds.</summary>
    public sealed override string ToString() => _name;

    private IRange<Coordinates> Matching(Shape other)
    {
        ArgumentNullException.ThrowIfNull(other);
        Argument.RequireDimensions(other.Dimensions, Dimensions, nameof(other));
        return other.Region;
    }
}

/// <summary>Combines any range with a <see cref="Shape"/>. Only an index can run the result; its <c>Contains</c> throws.</summary>
public static class ShapeCombinations
{
    /// <summary>The items in a range and in a shape.</summary>
    public static IRange<T> And<T>(this IRange<T> range, Shape shape) =>
        new AndRange<T, IRange<T>, IRange<T>>(range, new ShapeRange<T>(shape));

    /// <summary>The items in a range or in a shape.</summary>
    public static IRange<T> Or<T>(this IRange<T> range, Shape shape) =>
        new OrRange<T, IRange<T>, IRange<T>>(range, new ShapeRange<T>(shape));
}
