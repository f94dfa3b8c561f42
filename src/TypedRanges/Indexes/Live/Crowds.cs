using System.Runtime.InteropServices;
using TypedRanges.Trees;

namespace TypedRanges.Live;

/// <summary>
/// Finds the entry for an item that is to be removed. Where many different items share its coordinates, comparing it with each
/// would make their removal quadratic, so they are hashed. A hash is only a hint, since an item may have changed since.
/// </summary>
internal sealed class Crowds<T>
{
    /// <summary>How many other items at one place make a crowd. A tail has no more, and so is never hashed.</summary>
    private const int LeastCrowd = Tail<T>.Capacity;

    /// <summary>A struct with no equality of its own may be hashed by its first field alone, so it goes by its bytes.</summary>
    private static readonly bool HashesBytes =
        !RuntimeHelpers.IsReferenceOrContainsReferences<T>() && !typeof(IEquatable<T>).IsAssignableFrom(typeof(T));

    private readonly ConditionalWeakTable<PartitionTree, Table> _tables = [];

    /// <returns>A point of minus one if there is no such entry.</returns>
    [MethodImpl(AggressiveOptimization)]
    public (int Part, int Point) Find(Part<T>[] parts, T item, ReadOnlySpan<double> coordinates)
    {
        bool isCrowded = false;
        for (int i = 0; i < parts.Length; i++)
        {
            var search = new Search(parts[i], item, LeastCrowd);
            int point = Locator.Find(parts[i], coordinates, ref search);
            isCrowded |= search.HasGivenUp;
            if ((search.HasGivenUp ? FindByHash(parts[i], item, coordinates) : point) is >= 0 and int found)
            {
                return (i, found);
            }
        }

        for (int i = 0; isCrowded && i < parts.Length; i++)
        {
            var search = new Search(parts[i], item, int.MaxValue);
            if (Locator.Find(parts[i], coordinates, ref search) is >= 0 and int found)
            {
                return (i, found);
            }
        }

        return (0, -1);
    }

    private static int HashOf(T item)
    {
        if (!HashesBytes)
        {
            return EqualityComparer<T>.Default.GetHashCode(item!);
        }

        HashCode hash = default;
        hash.AddBytes(MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<T, byte>(ref item), Unsafe.SizeOf<T>()));
        return hash.ToHashCode();
    }

    private int FindByHash(Part<T> part, T item, ReadOnlySpan<double> coordinates)
    {
        Table table = _tables.GetOrAdd(part.Tree, static _ => new());
        string place = new(MemoryMarshal.Cast<double, char>(coordinates));
        if (!table.TryGetValue(place, out Dictionary<int, List<int>>? crowd))
        {
            var census = new Census(part, crowd = []);
            Locator.Find(part, coordinates, ref census);
            table[place] = crowd;
        }

        List<int> points = crowd.GetValueOrDefault(HashOf(item)) ?? [];
        for (int i = points.Count - 1; i >= 0; i--)
        {
            if (!part.Holds(points[i]))
            {
                points.RemoveAt(i);
            }
            else if (EqualityComparer<T>.Default.Equals(part.Items.Span[points[i]], item))
            {
                return points[i];
            }
        }

        return -1;
    }

    /// <summary>The points of one tree, by the bytes of their coordinates and then by their items' hashes.</summary>
    private sealed class Table : Dictionary<string, Dictionary<int, List<int>>>;

    /// <summary>Stops at an equal item, or once it has seen too many others.</summary>
    private struct Search(Part<T> part, T item, int patience) : IPointTest
    {
        private int _others;

        public readonly bool HasGivenUp => _others > patience;

        public bool Accepts(int point) => EqualityComparer<T>.Default.Equals(part.Items.Span[point], item) || ++_others > patience;
    }

    private readonly struct Census(Part<T> part, Dictionary<int, List<int>> crowd) : IPointTest
    {
        public bool Accepts(int point)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(crowd, HashOf(part.Items.Span[point]), out _) ??= []).Add(point);
            return false;
        }
    }
}
