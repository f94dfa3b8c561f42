namespace TypedRanges.Model;

/// <summary>
/// The spelling of a path into a point. A range's variable is held by an index exactly when the two spell the same
/// path, so the generator and the library both spell them here.
/// </summary>
internal static class PointPath
{
    /// <summary>The point itself, where it is a number.</summary>
    public const string Item = "item";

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

    private static string Escape(string name) => name == Item ? "@" + name : name;
}
