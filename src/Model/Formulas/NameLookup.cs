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
                        : throw Wrong(step, $"'{step.Member}' could be {string.Join(" or ", matches.Select(match => $"'{nameOf(match)}'"))}. Match the letter case of the one you mean.", [.. matches.Select(nameOf)]);
                }
            }
        }

        string[] known = [.. scopes.SelectMany(scope => scope).Select(nameOf)];
        string[] nearest = [.. known.Select(name => (Name: name, Distance: Distance(name.ToUpperInvariant(), step.Member.ToUpperInvariant())))
            .Where(name => name.Distance <= Math.Max(1, step.Member.Length / 3) && name.Distance < Math.Max(name.Name.Length, step.Member.Length))
            .OrderBy(name => name.Distance).Take(1).Select(name => name.Name)];
        string hint = nearest.Length > 0 ? $" Did you mean '{nearest[0]}'?" : "";
        throw Wrong(step, $"'{step.Member}' is not {expected}.{hint} The names there are: {string.Join(", ", known.Take(20))}.", nearest);
    }

    public static RangeFaultException Wrong(NameStep step, string message, params string[] replacements) =>
        new(Fault.Name, message) { Span = (step.Start, step.Length), Replacements = replacements };

    /// <summary>The fewest insertions, deletions, changes and swaps of neighbours that make one name the other.</summary>
    private static int Distance(string a, string b)
    {
        int[][] cost = [.. Enumerable.Range(0, a.Length + 1).Select(i => Enumerable.Range(i, b.Length + 1).ToArray())];
        for (int i = 1; i <= a.Length; i++)
        {
            for (int j = 1; j <= b.Length; j++)
            {
                bool isSwap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                cost[i][j] = Math.Min(Math.Min(cost[i - 1][j], cost[i][j - 1]) + 1, isSwap ? cost[i - 2][j - 2] + 1 : cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
            }
        }

        return cost[a.Length][b.Length];
    }
}
