using System.Linq.Expressions;

namespace TypedRanges.Coordinates;

/// <summary>An index's coordinates: the path that each names, and the function that reads it.</summary>
internal sealed class Selectors<T>
{
    public const int MaxDimensions = 8;

    public Selectors(Expression<Func<T, double>>[] coordinates)
    {
        ArgumentNullException.ThrowIfNull(coordinates);
        if (coordinates.Length is 0 or > MaxDimensions)
        {
            throw new ArgumentException(
                $"An index takes 1 to {MaxDimensions} coordinates, but {coordinates.Length} were given. Pass a selector for each member that your ranges "
                + "constrain most, as in ToPointIndex(p => p.X, p => p.Y). A range may still use other members.",
                nameof(coordinates));
        }

        Paths = new string[coordinates.Length];
        Readers = new Func<T, double>[coordinates.Length];
        for (int i = 0; i < coordinates.Length; i++)
        {
            Expression<Func<T, double>> selector = coordinates[i]
                ?? throw new ArgumentException($"Selector {i + 1} is null. Pass a lambda such as p => p.X.", nameof(coordinates));
            string path = SelectorPath.Of(selector) ?? throw new ArgumentException(
                $"The selector '{selector}' does not name a member of the item. Use a path such as p => p.X, p => p.Position.X or p => p[0]. "
                + "To index a computed value, give the item a property for it, and use that property in your ranges.",
                nameof(coordinates));
            if (Paths.Contains(path))
            {
                throw new ArgumentException($"The selector '{selector}' repeats an earlier one. Name each coordinate once.", nameof(coordinates));
            }

            Paths[i] = string.Intern(path);
            Readers[i] = selector.Compile();
        }
    }

    public string[] Paths { get; }

    public Func<T, double>[] Readers { get; }
}
