namespace TypedRanges.Model;

/// <summary>
/// The spelling of a path into a point. A range's variable is held by an index exactly when the two spell the same
/// path, so the generator and the library both spell them here.
/// </summary>
internal static class PointPath
{
    /// <summary>The point itself, where it is a number.</summary>
    public const string Item = "item";

    /// <summary>The steps from a nullable to its value, and from a date or a time to its number.</summary>
    private static readonly string[] Unwrappings = ["Value", "Ticks", "DayNumber", "Value.Ticks", "Value.DayNumber"];

    /// <summary>
    /// Whether two paths that both give a coordinate give the same one. If a path with such a step is a coordinate both before and
    /// after it, its type is one of those, and not the user's own.
    /// </summary>
    public static bool AreOneNumber(string first, string second) => Unwraps(first, second) || Unwraps(second, first);

    public static string Member(string owner, string name) => owner == Item ? Escape(name) : $"{owner}.{name}";

    /// <summary>A type may implement an interface's member apart from its own of that name, so the two differ.</summary>
    public static string InterfaceMember(string owner, string contract, string name) => Member(owner, $"{contract}:{name}");

    /// <summary>
    /// A type in full. A path needs that only where the bare name of an interface or a base class does not say which of the
    /// owner's it is.
    /// </summary>
    public static string FullName(string? space, IEnumerable<string> nesting, IEnumerable<string> arguments) =>
        (string.IsNullOrEmpty(space) ? "" : space + ".") + string.Join("+", nesting) + (arguments.Any() ? $"<{string.Join(",", arguments)}>" : "");

    public static string Element(string owner, string key) => owner == Item ? $"[{key}]" : $"{owner}[{key}]";

    private static bool Unwraps(string owner, string path)
    {
        int start = owner == Item ? 0 : owner.Length + 1;
        if (start > 0 && !(path.Length > start && path[owner.Length] == '.' && path.StartsWith(owner, StringComparison.Ordinal)))
        {
            return false;
        }

        foreach (string steps in Unwrappings)
        {
            if (path.Length == start + steps.Length && path.EndsWith(steps, StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }

    private static string Escape(string name) => name == Item ? "@" + name : name;
}
