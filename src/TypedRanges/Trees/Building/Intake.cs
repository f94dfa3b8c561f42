using TypedRanges.Trees;

namespace TypedRanges.Building;

/// <summary>Takes in a user's items.</summary>
internal static class Intake
{
    /// <summary>Enumerates a source once, and refuses null items and too many. An array or a list is read where it is.</summary>
    public static Source<T> Read<T>(
        IEnumerable<T> source,
        int room,
        CancellationToken cancellation,
        Workspace? memory = null,
        [CallerArgumentExpression(nameof(source))] string parameter = "")
    {
        ArgumentNullException.ThrowIfNull(source, parameter);
        RequireRoom(source.TryGetNonEnumeratedCount(out int count) ? count : 0, room, parameter);
        Source<T> read = source switch
        {
            T[] array => new(array),
            List<T> list when list.GetType() == typeof(List<T>) => new(list),
            _ => Enumerate(source, count, room, memory ?? Workspace.None, parameter, cancellation),
        };

        ReadOnlySpan<T> items = read.Span;
        for (int i = 0; i < items.Length && (!typeof(T).IsValueType || default(T) is null); i++)
        {
            if (items[i] is null)
            {
                throw new ArgumentException($"The item at position {i} is null, so it has no coordinates. Filter out null items first.", parameter);
            }
        }

        return read;
    }

    public static void RequireRoom(long count, int room, string parameter)
    {
        if (count > room)
        {
            throw new ArgumentException($"The index has room for {room} items with this many coordinates, and there are more. Split them over several indexes.", parameter);
        }
    }

    private static Source<T> Enumerate<T>(
        IEnumerable<T> source, int expected, int room, Workspace memory, string parameter, CancellationToken cancellation)
    {
        T[] items = memory.Take<T>(expected);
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

        items.AsSpan(count).Clear();
        return new(items, count);
    }
}
