using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Disjoint sets of places, which any number of threads may join at once. A place's parent is never a later one, so there is no cycle.</summary>
internal sealed class Groups(int count)
{
    private readonly int[] _parents = [.. Enumerable.Range(0, count)];

    /// <summary>A race may only point a place at an ancestor that is no longer the nearest to the root.</summary>
    [MethodImpl(AggressiveInlining)]
    public int RootOf(int place)
    {
        int[] parents = _parents;
        for (int parent = parents[place], next; (next = parents[parent]) != parent; place = next, parent = parents[next])
        {
            parents[place] = next;
        }

        return parents[place];
    }

    /// <summary>Joins two groups.</summary>
    /// <param name="root">What was lately the root of one.</param>
    /// <param name="place">Any place in the other.</param>
    /// <returns>What was lately the root of both.</returns>
    [MethodImpl(AggressiveInlining)]
    public int Join(int root, int place)
    {
        while (_parents[place] != root && (place = RootOf(place)) != (root = RootOf(root)))
        {
            (root, place) = (Math.Min(root, place), Math.Max(root, place));
            Interlocked.CompareExchange(ref _parents[place], root, place);
        }

        return root;
    }

    /// <summary>For each position, the lowest in its group. All the threads must have finished.</summary>
    [MethodImpl(AggressiveOptimization)]
    public int[] Label<T>(IndexState<T> state)
    {
        using MappedFile.Lease lease = MappedFile.Hold(state.File);
        int[] lowest = new int[count];
        int[] labels = [.. Enumerable.Range(0, state.PositionCount)];
        Array.Fill(lowest, int.MaxValue);
        for (int pass = 0; pass < 2; pass++)
        {
            int place = 0;
            foreach (Part part in state.Parts)
            {
                ReadOnlySpan<int> positions = part.Tree.Positions.Span;
                for (int point = 0; point < part.Tree.Count; point++, place++)
                {
                    ref int least = ref lowest[RootOf(place)];
                    least = Math.Min(least, positions[point]);
                    if (pass == 1 && part.Holds(point))
                    {
                        labels[positions[point]] = least;
                    }
                }
            }
        }

        return labels;
    }
}
