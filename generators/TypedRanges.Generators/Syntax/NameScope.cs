namespace TypedRanges.Generators.Syntax;

/// <summary>Hands out identifiers that differ from the user's and from each other.</summary>
internal sealed class NameScope(IEnumerable<string> taken)
{
    private readonly HashSet<string> _taken = [.. taken];
    private readonly Dictionary<string, int> _counts = [];

    public IEnumerable<string> Taken => _taken.OrderBy(name => name, StringComparer.Ordinal);

    /// <summary>Gives the name itself if it is free, and otherwise numbers it.</summary>
    public string Take(string name) => _taken.Add(name) ? CSharpText.Identifier(name) : Next(name);

    /// <summary>Gives the prefix with the next free number.</summary>
    public string Next(string prefix)
    {
        _counts.TryGetValue(prefix, out int count);
        string name;
        do
        {
            name = prefix + NumberText.Of(++count);
        }
        while (!_taken.Add(name));
        _counts[prefix] = count;
        return name;
    }
}
