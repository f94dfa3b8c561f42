namespace TypedRanges.Shapes;

/// <summary>A shape, as a range over the items of whatever index runs it.</summary>
internal readonly struct ShapeRange<T> : IRange<T>
{
    private readonly Shape _shape;

    public ShapeRange(Shape shape)
    {
        ArgumentNullException.ThrowIfNull(shape);
        _shape = shape;
    }

    public int Degree => _shape.Region.Degree;

    public int InequalityCount => _shape.Region.InequalityCount;

    public IReadOnlyList<string> Variables => [];

    public bool Contains(T point) => throw new InvalidOperationException(
        $"The shape {_shape} takes its meaning from an index. Query one, or call Shape.Contains with the item's coordinates.");

    public bool Decide(T item, in Coordinates coordinates) => _shape.Region.Contains(coordinates);

    public bool AddTo(KernelBuilder builder)
    {
        if (!_shape.Fits(builder.Dimensions))
        {
            throw new ArgumentException(
                $"The shape {_shape} has {_shape.Dimensions} dimensions, but the index has {builder.Dimensions} coordinates. "
                + "Give the shape one for each, in the order of the selectors, or choose some with On.");
        }

        builder.IncludeByPosition(_shape.Region);
        return true;
    }

    public override string ToString() => _shape.ToString();
}
