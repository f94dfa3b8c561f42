using TypedRanges.Model;

namespace TypedRanges.CompilerServices;

/// <summary>Matches a range's variables to an index's columns, once for each query.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct SlotBinder
{
    /// <summary>The slot of a variable that the index does not hold.</summary>
    internal const int NotHeld = -1;

    /// <summary>The slot of a polynomial part that has no bounds.</summary>
    internal const int Unbound = -2;

    private readonly ReadOnlySpan<object> _columns;
    private readonly Span<int> _slots;
    private readonly List<string>? _unheld;

    /// <param name="columns">Each column's key.</param>
    /// <param name="slots">Receives each variable's offset within a tile.</param>
    /// <param name="unheld">Receives the variables that no column holds, if they are wanted.</param>
    internal SlotBinder(ReadOnlySpan<object> columns, Span<int> slots, List<string>? unheld)
    {
        _columns = columns;
        _slots = slots;
        _unheld = unheld;
    }

    /// <summary>Binds one slot to a path into the point, such as <c>Position.X</c>.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Bind(int slot, string path) => Bind(slot, path, path);

    [MethodImpl(AggressiveInlining)]
    internal void Bind(int slot, string name, object key)
    {
        // A literal and an interned path are nearly always one object, and ranges mostly name the columns in order.
        _slots[slot] = (uint)slot < _columns.Length && ReferenceEquals(_columns[slot], key) ? slot * Lanes.PerTile : Search(name, key);
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private int Search(string name, object key)
    {
        int column = 0;
        while (column < _columns.Length && !ReferenceEquals(_columns[column], key))
        {
            column++;
        }

        if (column == _columns.Length && (column = Find(key)) < 0)
        {
            _unheld?.Add(name);
        }

        return column < 0 ? NotHeld : column * Lanes.PerTile;
    }

    private int Find(object key)
    {
        int found = _columns.IndexOf(key);
        for (int column = 0; found < 0 && column < _columns.Length; column++)
        {
            found = key is string path && _columns[column] is string held && PointPath.AreOneNumber(path, held) ? column : -1;
        }

        return found;
    }
}
