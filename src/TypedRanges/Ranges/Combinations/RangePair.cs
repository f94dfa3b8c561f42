namespace TypedRanges;

/// <summary>The two operands of <c>And</c> or <c>Or</c>.</summary>
internal readonly struct RangePair<T, TLeft, TRight>
    where TLeft : IRange<T>
    where TRight : IRange<T>
{
    private readonly TLeft _left;
    private readonly TRight _right;

    [MethodImpl(AggressiveInlining)]
    public RangePair(TLeft left, TRight right)
    {
        Argument.ThrowIfNull(left);
        Argument.ThrowIfNull(right);
        _left = left;
        _right = right;
        Size = Chain.SizeOf(Chain.SizeOf(in left), Chain.SizeOf(in right));
    }

    // A call on a readonly field of a type parameter would copy the whole range first.
    public ref TLeft Left => ref Unsafe.AsRef(in _left);

    public ref TRight Right => ref Unsafe.AsRef(in _right);

    /// <inheritdoc cref="ICombination.Size"/>
    public int Size { get; }

    public bool IsLong => Size > Chain.MaxShort;
}
