using TypedRanges.Search;
using TypedRanges.Shapes;

namespace TypedRanges;

/// <summary>
/// A ready-made region. It has no item type: it tests the coordinates of the index that it is run on, in the order of
/// that index's selectors. Every shape holds its boundary, as far as double arithmetic can tell it.
/// </summary>
public abstract partial class Shape
{
    private readonly string _name;

    private protected Shape(string name, int dimensions) => (_name, Dimensions) = (name, dimensions);

    /// <summary>The number of coordinates that an index must have.</summary>
    public int Dimensions { get; }

    private protected abstract IRange<Coordinates> Region { get; }

    /// <summary>Whether a point is inside: the answer that an index gives for an item with these coordinates.</summary>
    public bool Contains(params ReadOnlySpan<double> point)
    {
        Argument.RequireDimensions(point.Length, Dimensions, nameof(point));
        return Region.Contains(new(point, point.Length, 1));
    }

    /// <summary>The points in both shapes.</summary>
    public Shape And(Shape other) => Of($"({this} and {other})", Dimensions, Region.And(Matching(other)));

    /// <summary>The points in either shape.</summary>
    public Shape Or(Shape other) => Of($"({this} or {other})", Dimensions, Region.Or(Matching(other)));

    /// <summary>The points that are not in this shape.</summary>
    public Shape Not() => Of($"not {this}", Dimensions, Region.Not());

    /// <summary>The items in this shape and in a range. Only an index can run the result; its <c>Contains</c> throws.</summary>
    public IRange<T> And<T>(IRange<T> other) => On<T>().And(other);

    /// <summary>The items in this shape or in a range. Only an index can run the result; its <c>Contains</c> throws.</summary>
    public IRange<T> Or<T>(IRange<T> other) => On<T>().Or(other);

    /// <summary>The kind of shape, or the combination of kinds.</summary>
    public sealed override string ToString() => _name;

    internal abstract IRange<T> On<T>();

    internal abstract Work Run<T, TWalk>(IndexState<T> search, scoped ref TWalk walk)
        where TWalk : struct, IWalk, allows ref struct;

    /// <summary>A long chain's name is cut short, since each link would copy it.</summary>
    private static Typed<TRegion> Of<TRegion>(string name, int dimensions, TRegion region)
        where TRegion : IRange<Coordinates> => new(name.Length > 200 ? "(many shapes)" : name, dimensions, region);

    private IRange<Coordinates> Matching(Shape other)
    {
        ArgumentNullException.ThrowIfNull(other);
        Argument.RequireDimensions(other.Dimensions, Dimensions, nameof(other));
        return other.Region;
    }

    private sealed class Typed<TRegion>(string name, int dimensions, TRegion region) : Shape(name, dimensions)
        where TRegion : IRange<Coordinates>
    {
        private protected override IRange<Coordinates> Region => region;

        internal override IRange<T> On<T>() => new ShapeRange<T, TRegion>(region, _name, Dimensions);

        internal override Work Run<T, TWalk>(IndexState<T> search, scoped ref TWalk walk)
        {
            var range = new ShapeRange<T, TRegion>(region, _name, Dimensions);
            return search.Run(ref range, ref walk);
        }
    }
}

/// <summary>Combines any range with a <see cref="Shape"/>. Only an index can run the result; its <c>Contains</c> throws.</summary>
public static class ShapeCombinations
{
    /// <summary>The items in a range and in a shape.</summary>
    public static IRange<T> And<T>(this IRange<T> range, Shape shape) => new AndRange<T, IRange<T>, IRange<T>>(range, On<T>(shape));

    /// <summary>The items in a range or in a shape.</summary>
    public static IRange<T> Or<T>(this IRange<T> range, Shape shape) => new OrRange<T, IRange<T>, IRange<T>>(range, On<T>(shape));

    private static IRange<T> On<T>(Shape shape)
    {
        ArgumentNullException.ThrowIfNull(shape);
        return shape.On<T>();
    }
}
