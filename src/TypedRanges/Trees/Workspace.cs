namespace TypedRanges.Trees;

/// <summary>Hands out the large arrays of a build. One that is kept gives the same ones to a later build, where they are large enough.</summary>
internal sealed class Workspace
{
    /// <summary>In the order in which they were asked for, which is the same in each build. Null if none is kept.</summary>
    private readonly List<Array?>? _kept;
    private int _taken;

    private Workspace(List<Array?>? kept) => _kept = kept;

    /// <summary>Allocates each array anew.</summary>
    public static Workspace None { get; } = new(null);

    public static Workspace Kept() => new([]);

    /// <summary>Starts another build. Nothing may read the last one's arrays any more.</summary>
    public void Restart() => _taken = 0;

    /// <summary>Gives an array of at least some length, with any contents.</summary>
    public TElement[] Take<TElement>(int length)
    {
        if (_kept is null)
        {
            return Pages.Allocate<TElement>(length);
        }

        if (_taken == _kept.Count)
        {
            _kept.Add(null);
        }

        // The spare eighth lets a set grow a little without a new array.
        Array? last = _kept[_taken];
        TElement[] array = last?.GetType() == typeof(TElement[]) && length <= last.Length && length >= last.Length / 4
            ? (TElement[])last
            : Pages.Allocate<TElement>((int)Math.Max(length, Math.Min(length * 9L / 8, Array.MaxLength)));
        _kept[_taken++] = array;
        return array;
    }
}
