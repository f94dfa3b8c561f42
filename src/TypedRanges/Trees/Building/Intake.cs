namespace TypedRanges.Building;

/// <summary>Takes in a user's items.</summary>
internal static class Intake
{
    /// <summary>Enumerates a source once, and refuses null items and too many. An array is returned as it is.</summary>
    public static T[] Read<T>(IEnumerable<T> source, int room, CancellationToken cancellation, [CallerArgumentExpression(nameof(source))] string parameter = "")
    {
        ArgumentNullException.ThrowIfNull(source, parameter);
        RequireRoom(source.TryGetNonEnumeratedCount(out int count) ? count : 0, room, parameter);
        T[] items = source switch
        {
            T[] array => array,
            ICollection<T> => [.. source],
            _ => Enumerate(source, count, room, parameter, cancellation),
        };

        for (int i = 0; i < items.Length && (!typeof(T).IsValueType || default(T) is null); i++)
        {
            if (items[i] is null)
            {
                throw new ArgumentException($"The item at position {i} is null, so it has no coordinates. Filter out null items first.", parameter);
            }
        }

        return items;
    }

    public static void RequireRoom(long count, int room, string parameter)
    {
        if (count > room)
        {
            throw new ArgumentException($"The index has room for {room} items with this many coordinates, and there are more. Split them over several indexes.", parameter);
        }
    }

    private static T[] Enumerate<T>(IEnumerable<T> source, int expected, int room, string parameter, CancellationToken cancellation)
    {
        var items = new T[expected];
        int count = 0;
        foreach (T item in source)
        {
            cancellation.ThrowIfCancellationRequested();
            if (count == items.Length)
            {
                RequireRoom(count + 1L, room, parameter);
                Array.Resize(ref items, (int)Math.Min(room, (2L * count) + 16));
            }

            items[count++] = item;
        }

        Array.Resize(ref items, count);
        return items;
    }
}
