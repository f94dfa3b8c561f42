namespace TypedRanges.Tests;

/// <summary>Compares joins with the nested loop.</summary>
public static class NestedLoop
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    /// <summary>Asserts that every call on the pairs within each view gives what the loop gives.</summary>
    /// <returns>The work on the first view.</returns>
    public static PairStats Agrees<T>(this View<T>[] views, Func<T, T, bool> predicate, params Func<PointQuery<T>, PairQuery<T, T>>[] spellings)
    {
        foreach (IGrouping<(T Item, int Index)[], View<T>> alike in views.GroupBy(view => view.Present))
        {
            (int I, int J)[] expected = Pairs(alike.Key, alike.Key, predicate, isWithin: true);
            int[] labels = Labels(alike.First().Positions, expected);
            foreach ((View<T> view, PairQuery<T, T> query) in alike.SelectMany(_ => spellings, (view, spell) => (view, spell(view.Query))))
            {
                Agrees(view, view, query, expected, expected.SelectMany(pair => new[] { pair.I, pair.J }));
                Assert.True(labels.AsSpan().SequenceEqual(query.Components(Token)), $"{view.Name} has other components.");
            }
        }

        return spellings[0](views[0].Query).Explain(Token);
    }

    public static void Agrees<TLeft, TRight>(View<TLeft> left, View<TRight> right, Func<TLeft, TRight, bool> predicate, params PairQuery<TLeft, TRight>[] spellings)
    {
        (int I, int J)[] expected = Pairs(left.Present, right.Present, predicate, isWithin: false);
        Array.ForEach(spellings, query => Agrees(left, right, query, expected, expected.Select(pair => pair.I)));
    }

    public static (int I, int J)[] Pairs<TLeft, TRight>((TLeft Item, int Index)[] left, (TRight Item, int Index)[] right, Func<TLeft, TRight, bool> predicate, bool isWithin)
    {
        List<(int, int)> pairs = [];
        for (int i = 0; i < left.Length; i++)
        {
            for (int j = isWithin ? i + 1 : 0; j < right.Length; j++)
            {
                if (predicate(left[i].Item, right[j].Item))
                {
                    pairs.Add((left[i].Index, right[j].Index));
                }
            }
        }

        return [.. pairs];
    }

    private static void Agrees<TLeft, TRight>(View<TLeft> left, View<TRight> right, PairQuery<TLeft, TRight> query, (int I, int J)[] expected, IEnumerable<int> counted)
    {
        string what = $"{left.Name} with {right.Name}";
        List<long> found = [];
        query.ForEachIndex((i, j) => found.Add(((long)i << 32) | (uint)j), Token);
        found.Sort();
        Assert.True(found.SequenceEqual(expected.Select(pair => ((long)pair.I << 32) | (uint)pair.J)), $"{what} found {found.Count} pairs, and the loop {expected.Length}.");
        Assert.Equal((what, expected.Length, expected.Length > 0), (what, query.LongCount(Token), query.Any(Token)));

        int[] each = new int[left.Positions];
        foreach (int position in counted)
        {
            each[position]++;
        }

        Assert.True(each.AsSpan().SequenceEqual(query.CountEach(Token)), $"{what} has other counts.");

        (Dictionary<int, long> lefts, Dictionary<int, long> rights) = (Hashes(left), Hashes(right));
        Assert.Equal(
            expected.Aggregate(0L, (sum, pair) => sum + ((lefts[pair.I] * 31) ^ rights[pair.J])),
            query.Aggregate(0L, (sum, pair) => sum + ((pair.Left!.GetHashCode() * 31L) ^ pair.Right!.GetHashCode())));
    }

    private static Dictionary<int, long> Hashes<T>(View<T> view) => view.Present.ToDictionary(entry => entry.Index, entry => (long)entry.Item!.GetHashCode());

    private static int[] Labels(int count, (int I, int J)[] pairs)
    {
        int[] labels = [.. Enumerable.Range(0, count)];
        for (bool hasChanged = true; hasChanged;)
        {
            hasChanged = false;
            foreach ((int i, int j) in pairs)
            {
                hasChanged |= labels[i] != labels[j];
                labels[i] = labels[j] = Math.Min(labels[i], labels[j]);
            }
        }

        return labels;
    }
}
