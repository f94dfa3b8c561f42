namespace TypedRanges.Kernels;

/// <summary>Which leaves a pass over a list fetches ahead of their tests, by their places in the list. By default none.</summary>
/// <param name="First">The first. Those before it are on their way already.</param>
/// <param name="End">The one after the last. It is past the list's end where that is a stretch of a longer one.</param>
internal readonly record struct Fetching(int First, int End)
{
    /// <summary>A leaf is fetched this many leaves before its test.</summary>
    public const int Lead = 12;

    public static Fetching All(int length) => new(0, length);

    /// <summary>For one of the stretches in which a list is tested, in order.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Fetching Stretch(int start, int length, int total) => new(start == 0 ? 0 : Lead, Math.Min(length + Lead, total - start));
}
