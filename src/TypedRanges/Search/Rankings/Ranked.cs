using System.Buffers;

namespace TypedRanges.Search;

/// <summary>A point in a ranking. The lesser value comes first, and of equal values the lower position.</summary>
/// <param name="Value">Never NaN.</param>
/// <param name="Position">Its position in the source.</param>
/// <param name="Place">Its place in the index.</param>
internal readonly record struct Ranked(double Value, int Position, int Place) : IComparable<Ranked>
{
    /// <summary>Sorts entries that are nearly in order.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static void Mend(Span<Ranked> entries)
    {
        for (int next = 1; next < entries.Length; next++)
        {
            for (int at = next; at > 0 && entries[at].Precedes(entries[at - 1]); at--)
            {
                (entries[at], entries[at - 1]) = (entries[at - 1], entries[at]);
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    public bool Precedes(in Ranked other) => Value < other.Value || (Value == other.Value && Position < other.Position);

    [MethodImpl(AggressiveInlining)]
    public int CompareTo(Ranked other) => Precedes(other) ? -1 : other.Precedes(this) ? 1 : 0;
}

/// <summary>Room for the results of a ranking: on the caller's stack, or borrowed if that is too small.</summary>
internal readonly ref struct RankingRoom
{
    public const int OnStack = 64;

    private readonly Ranked[]? _borrowed;

    /// <param name="stack">Of the length <see cref="OnStack"/>.</param>
    /// <param name="wanted">The number of results.</param>
    [MethodImpl(AggressiveInlining)]
    public RankingRoom(Span<Ranked> stack, int wanted)
    {
        _borrowed = wanted > stack.Length ? ArrayPool<Ranked>.Shared.Rent(wanted) : null;
        Entries = _borrowed is null ? stack : _borrowed;
        Wanted = wanted;
    }

    /// <summary>It may be longer than is wanted, and a search may use the rest.</summary>
    public Span<Ranked> Entries { get; }

    public int Wanted { get; }

    [MethodImpl(AggressiveInlining)]
    public void Dispose()
    {
        if (_borrowed is not null)
        {
            ArrayPool<Ranked>.Shared.Return(_borrowed);
        }
    }
}
