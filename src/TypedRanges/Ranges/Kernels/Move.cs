namespace TypedRanges.Kernels;

/// <summary>
/// One move in the test of a list of trials. "a and b" is a's moves, <see cref="BeginAnd"/>, b's moves and <see cref="EndAnd"/>.
/// </summary>
internal enum Move : byte
{
    /// <summary>The next kernel tests the list.</summary>
    Test,

    /// <summary>All of the list is inside.</summary>
    Accept,

    /// <summary>Inside and outside change places.</summary>
    Negate,

    /// <summary>The list is set aside, and a new one holds what it has not ruled out.</summary>
    BeginAnd,

    /// <summary>The new list is joined to the one that was set aside.</summary>
    EndAnd,

    BeginOr,
    EndOr,
}
