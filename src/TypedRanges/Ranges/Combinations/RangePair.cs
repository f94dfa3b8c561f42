namespace TypedRanges;

/// <summary>The two operands of <c>And</c> or <c>Or</c>. The right one's slots follow the left one's.</summary>
internal readonly struct RangePair<T, TLeft, TRight>
    where TLeft : IRange<T>
    where TRight : IRange<T>
{
    private readonly TLeft _left;
    private readonly TRight _right;
    private readonly int _leftSlots;

    public RangePair(TLeft left, TRight right)
    {
        Argument.ThrowIfNull(left);
        Argument.ThrowIfNull(right);
        _left = left;
        _right = right;
        _leftSlots = left.SlotCount;
    }

    // A call on a readonly field of a type parameter would copy the whole range first.
    public ref TLeft Left => ref Unsafe.AsRef(in _left);

    public ref TRight Right => ref Unsafe.AsRef(in _right);

    /// <summary>A constant for a struct. For a boxed chain it is stored, since asking would walk the chain.</summary>
    public int LeftSlots
    {
        [MethodImpl(AggressiveInlining)]
        get => typeof(TLeft).IsValueType ? Left.SlotCount : _leftSlots;
    }

    public int SlotCount => LeftSlots + Right.SlotCount;

    public int Degree => Math.Max(Left.Degree, Right.Degree);

    public int InequalityCount => Left.InequalityCount + Right.InequalityCount;

    public IReadOnlyList<string> Variables => [.. Left.Variables.Union(Right.Variables)];

    public void Bind(SlotBinder binder)
    {
        // Every query binds first, so a chain too long for the stack fails here, with an exception.
        if (!typeof(TLeft).IsValueType || !typeof(TRight).IsValueType)
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
        }

        Left.Bind(binder);
        Right.Bind(binder.Skip(LeftSlots));
    }

    public void Expand(Expansion frame)
    {
        Left.Expand(frame);
        Right.Expand(frame.Skip(LeftSlots));
    }
}
