using System.Linq.Expressions;

namespace TypedRanges.Paths;

/// <summary>An index's coordinates: what each is called, what a range must name to prune by it, and how it is read.</summary>
internal sealed class Selectors<T>
{
    /// <param name="coordinates">Lambdas from an item to a member of any type.</param>
    public Selectors(LambdaExpression[] coordinates)
    {
        RequireCount(coordinates);
        Column<T>[] columns = [.. coordinates.SelectMany((selector, i) => selector is null
            ? throw new ArgumentException($"Selector {i + 1} is null. Pass a lambda such as p => p.X.", nameof(coordinates))
            : Column<T>.Of(selector, nameof(coordinates)))];
        RequireCount(columns);
        Names = Array.ConvertAll(columns, column => column.Name);
        RequireDistinct(Names, nameof(coordinates));
        Keys = [.. Names];
        BareNames = Array.ConvertAll(columns, column => column.BareName);
        Readers = Array.ConvertAll(columns, column => column.Read);
        MixesUnits = !Array.TrueForAll(columns, column => column.IsLength);
    }

    public Selectors((string Name, Func<T, double> Read)[] coordinates)
    {
        RequireCount(coordinates);
        RequireNamed(coordinates);
        BareNames = Names = Array.ConvertAll(coordinates, coordinate => coordinate.Name);
        Readers = Array.ConvertAll(coordinates, coordinate => coordinate.Read);
        Keys = [.. Readers];
    }

    public string[] Names { get; }

    /// <summary>Each column's <see cref="Column{T}.BareName"/>.</summary>
    public string[] BareNames { get; }

    /// <summary>Whether some coordinate is not a length, so that distances among them mean nothing.</summary>
    public bool MixesUnits { get; }

    /// <summary>An interned path, or a named coordinate's function: a name alone would not say that two values are one.</summary>
    public object[] Keys { get; }

    public Func<T, double>[] Readers { get; }

    /// <summary>Paths may be read on several threads at once. A user's functions may not.</summary>
    public bool ArePaths => Keys[0] is string;

    public static void RequireNamed(IReadOnlyList<(string Name, Func<T, double> Read)> coordinates)
    {
        ArgumentNullException.ThrowIfNull(coordinates);
        if (coordinates.Any(coordinate => string.IsNullOrEmpty(coordinate.Name) || coordinate.Read is null))
        {
            throw new ArgumentException("Give every coordinate a name and a function.", nameof(coordinates));
        }

        RequireDistinct(coordinates.Select(coordinate => coordinate.Name), nameof(coordinates));
    }

    private static void RequireCount(Array coordinates)
    {
        ArgumentNullException.ThrowIfNull(coordinates);
        if (coordinates.Length is 0 or > Coordinates.Capacity)
        {
            throw new ArgumentException(
                $"An index takes 1 to {Coordinates.Capacity} coordinates, but {coordinates.Length} were given. Pass a selector for each member that your ranges "
                + "constrain most, as in ToPointIndex(p => p.X, p => p.Y). A vector counts once for each component. "
                + "A range may still use other members.",
                nameof(coordinates));
        }
    }

    private static void RequireDistinct(IEnumerable<string> names, string parameter)
    {
        if (names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw new ArgumentException($"The coordinate '{repeated}' is given twice. Name each coordinate once.", parameter);
        }
    }
}
