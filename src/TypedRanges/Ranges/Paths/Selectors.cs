using System.Linq.Expressions;

namespace TypedRanges.Paths;

/// <summary>An index's coordinates: what each is called, what a range must name to prune by it, and how it is read.</summary>
internal sealed class Selectors<T>
{
    public Selectors(Expression<Func<T, double>>[] coordinates)
    {
        RequireCount(coordinates);
        Names = [.. coordinates.Select((selector, i) => selector is null
            ? throw new ArgumentException($"Selector {i + 1} is null. Pass a lambda such as p => p.X.", nameof(coordinates))
            : string.Intern(SelectorPath.Of(selector) ?? throw new ArgumentException(
                $"The selector '{selector}' does not name a member of the item. Use a path such as p => p.X, p => p.Position.X or p => p[0]. To index a computed "
                + "value, give the item a property for it, or pass each coordinate as a name and a function.",
                nameof(coordinates))))];
        RequireDistinct(Names, nameof(coordinates));
        Keys = [.. Names];
        BareNames = [.. coordinates.Select(selector => SelectorPath.Of(selector, isBare: true)!)];
        Readers = Array.ConvertAll(coordinates, selector => selector.Update(SelectorPath.Pinned(selector.Body), selector.Parameters).Compile());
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

    /// <summary>The names as release 0.1.0 saved them, which may not tell two interfaces apart.</summary>
    public string[] BareNames { get; }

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
                + "constrain most, as in ToPointIndex(p => p.X, p => p.Y). A range may still use other members.",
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
