using System.Numerics;
using TypedRanges.Trees;

namespace TypedRanges.Live;

/// <summary>
/// Finds the entry for an object by its identity, which no change to its members affects. A tree's objects are hashed when one
/// is first looked for in it.
/// </summary>
internal sealed class Identities<T>
{
    private readonly ConditionalWeakTable<PartitionTree, Table> _tables = [];

    /// <returns>A point of minus one if there is no such entry, as there never is for a value.</returns>
    [MethodImpl(AggressiveOptimization)]
    public (int Part, int Point) Find(Part<T>[] parts, T item)
    {
        for (int i = 0; i < parts.Length && !typeof(T).IsValueType; i++)
        {
            // The tail is a new tree after each change, so it is not worth a table.
            int point = parts[i].Tree.Count <= Tail<T>.Capacity
                ? Search(parts[i], item)
                : _tables.GetOrAdd(parts[i].Tree, static (_, part) => new(part), parts[i]).Find(parts[i], item);
            if (point >= 0)
            {
                return (i, point);
            }
        }

        return (0, -1);
    }

    private static int Search(Part<T> part, T item)
    {
        ReadOnlySpan<T> items = part.Items.Span[..part.Tree.Count];
        for (int point = 0; point < items.Length; point++)
        {
            if (ReferenceEquals(items[point], item) && part.Holds(point))
            {
                return point;
            }
        }

        return -1;
    }

    /// <summary>A chain of points for each hash. Links count from one, so that zero ends a chain.</summary>
    private sealed class Table
    {
        private readonly int[] _first;
        private readonly int[] _next;

        public Table(Part<T> part)
        {
            ReadOnlySpan<T> items = part.Items.Span[..part.Tree.Count];
            (_first, _next) = (new int[1 << BitOperations.Log2((uint)items.Length)], new int[items.Length]);
            for (int point = 0; point < items.Length; point++)
            {
                ref int first = ref FirstFor(items[point]);
                (_next[point], first) = (first, point + 1);
            }
        }

        /// <summary>
        /// It unlinks the object's entries that earlier changes removed, since one object may have any number. The entry that it
        /// finds stays linked, in case this change throws.
        /// </summary>
        public int Find(Part<T> part, T item)
        {
            ref int link = ref FirstFor(item);
            while (link > 0)
            {
                int point = link - 1;
                if (!ReferenceEquals(part.Items.Span[point], item))
                {
                    link = ref _next[point];
                }
                else if (part.Holds(point))
                {
                    return point;
                }
                else
                {
                    link = _next[point];
                }
            }

            return -1;
        }

        private ref int FirstFor(T item) => ref _first[RuntimeHelpers.GetHashCode(item) & (_first.Length - 1)];
    }
}
