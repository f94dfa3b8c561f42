namespace TypedRanges.Model;

/// <summary>How a name in a formula finds its meaning.</summary>
internal static class NameLookup
{
    /// <summary>Searches some scopes in order for a match to the letter, and then for one in another case.</summary>
    /// <param name="step">The name.</param>
    /// <param name="scopes">What it may mean.</param>
    /// <param name="nameOf">Gives a candidate's name.</param>
    /// <param name="expected">Completes "'x' is not ...".</param>
    public static TMeaning Find<TMeaning>(NameStep step, IReadOnlyList<IEnumerable<TMeaning>> scopes, Func<TMeaning, string> nameOf, string expected)
    {
        foreach (StringComparison comparison in (StringComparison[])[StringComparison.Ordinal, StringComparison.OrdinalIgnoreCase])
        {
            foreach (IEnumerable<TMeaning> scope in scopes)
            {
                TMeaning[] matches = [.. scope.Where(meaning => string.Equals(nameOf(meaning), step.Member, comparison))];
                if (matches.Length > 0)
                {
                    return matches.Length == 1
                        ? matches[0]
                        : throw Wrong(step, $"'{step.Member}' could be {string.Join(" or ", matches.Select(match => $"'{nameOf(match)}'"))}. Match the letter case of the one you mean.");
                }
            }
        }

        string[] known = [.. scopes.SelectMany(scope => scope).Select(nameOf)];
        throw Wrong(step, $"'{step.Member}' is not {expected}. The names there are: {string.Join(", ", known.Take(20))}.");
    }

    public static RangeFaultException Wrong(NameStep step, string message) => new(Fault.Name, message) { Span = (step.Start, step.Length) };
}
