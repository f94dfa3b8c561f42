namespace TypedRanges.CompilerServices;

/// <summary>Matches a range's variables to an index's columns, once for each query.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct SlotBinder
{
    /// <summary>The slot of a variable that the index does not hold.</summary>
    internal const int NotHeld = -1;

    private readonly ReadOnlySpan<string> _columns;
    private readonly Span<int> _slots;

    /// <param name="columns">The columns' paths, interned.</param>
    /// <param name="slots">Receives each variable's offset within a tile.</param>
    internal SlotBinder(ReadOnlySpan<string> columns, Span<int> slots)
    {
        _columns = columns;
        _slots = slots;
    }

    /// <summary>Binds one slot to a path into the point, such as <c>Position.X</c>.</summary>
    public void Bind(int slot, string path)
    {
        // A literal and an interned path are nearly always one object, which spares the comparison of text.
        int column = 0;
        while (column < _columns.Length && !ReferenceEquals(_columns[column], path))
        {
            column++;
        }

        if (column == _columns.Length)
        {
            column = _columns.IndexOf(path);
        }

        _slots[slot] = column < 0 ? NotHeld : column * Lanes.PerTile;
    }

    internal SlotBinder Skip(int slots) => new(_columns, _slots[slots..]);
}
