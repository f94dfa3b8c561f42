using System.Collections.Concurrent;
using System.Linq.Expressions;
using TypedRanges.Kernels;

namespace TypedRanges.Paths;

/// <summary>An index's coordinates: what each is called, what a range must name to prune by it, and how it is read.</summary>
internal sealed class Selectors<T>
{
    private const int MaxKnown = 256;

    /// <summary>Compiling a reader takes longer than indexing thousands of items.</summary>
    private static readonly ConcurrentDictionary<SelectorKey, Selectors<T>> Known = [];

    private Selectors(LambdaExpression[] coordinates)
    {
        Column<T>[] columns = [.. coordinates.SelectMany((selector, i) => selector is null
            ? throw new ArgumentException($"Selector {i + 1} is null. Pass a lambda such as p => p.X.", nameof(coordinates))
            : Column<T>.Of(selector, nameof(coordinates)))];
        RequireCount(columns);
        Names = Array.ConvertAll(columns, column => column.Name);
        RequireDistinct(Names, nameof(coordinates));
        Keys = [.. Names];
        BareNames = Array.ConvertAll(columns, column => column.BareName);
        Read = TileReaders<T>.Of(Array.ConvertAll(columns, column => column.Read));
        Numbers = (uint)columns.Select((column, i) => column.IsLength ? 1 << i : 0).Sum();
        AreSingles = Array.TrueForAll(columns, column => column.IsSingle);
        (Globe, Spatial, Radii) = (Globe.Of(Names), CoordinateNames.Spatial(Names), CoordinateNames.Radii(Names));
    }

    private Selectors((string Name, Func<T, double> Read)[] coordinates)
    {
        RequireCount(coordinates);
        RequireNamed(coordinates);
        BareNames = Names = Array.ConvertAll(coordinates, coordinate => coordinate.Name);
        Func<T, double>[] functions = Array.ConvertAll(coordinates, coordinate => coordinate.Read);
        (Keys, Read, Numbers) = ([.. functions], TileReaders<T>.Of(functions), uint.MaxValue);
        (Globe, Spatial, Radii) = (Globe.Of(Names), CoordinateNames.Spatial(Names), CoordinateNames.Radii(Names));
    }

    public string[] Names { get; }

    /// <summary>Each column's <see cref="Column{T}.BareName"/>.</summary>
    public string[] BareNames { get; }

    /// <summary>A bit for each coordinate that <see cref="Column{T}.IsLength"/> by its type.</summary>
    public uint Numbers { get; }

    /// <summary>A bit for each that is one by its name.</summary>
    public uint Spatial { get; }

    /// <inheritdoc cref="CoordinateNames.Radii"/>
    public uint Radii { get; }

    /// <summary>Whether floats hold them all exactly.</summary>
    public bool AreSingles { get; }

    public Globe Globe { get; }

    /// <summary>An interned path, or a named coordinate's function: a name alone would not say that two values are one.</summary>
    public object[] Keys { get; }

    public TileReader<T> Read { get; }

    /// <summary>Paths may be read on several threads at once. A user's functions may not.</summary>
    public bool ArePaths => Keys[0] is string;

    /// <param name="coordinates">Lambdas from an item to a member of any type.</param>
    public static Selectors<T> Of(LambdaExpression[] coordinates)
    {
        RequireCount(coordinates);
        if (SelectorKey.Of(coordinates) is not { } key)
        {
            return new(coordinates);
        }

        if (!Known.TryGetValue(key, out Selectors<T>? known))
        {
            if (Known.Count >= MaxKnown)
            {
                Known.Clear();
            }

            Known[key] = known = new(coordinates);
        }

        return known;
    }

    public static Selectors<T> Of((string Name, Func<T, double> Read)[] coordinates) => new(coordinates);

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
