using TypedRanges.Kernels;

namespace TypedRanges;

/// <summary>The two operands of <c>And</c> or <c>Or</c>.</summary>
internal readonly struct RangePair<T, TLeft, TRight>
    where TLeft : IRange<T>
    where TRight : IRange<T>
{
    private readonly TLeft _left;
    private readonly TRight _right;

    public RangePair(TLeft left, TRight right)
    {
        Argument.ThrowIfNull(left);
        Argument.ThrowIfNull(right);
        _left = left;
        _right = right;
    }

    // A call on a readonly field of a type parameter would copy the whole range first.
    public ref TLeft Left => ref Unsafe.AsRef(in _left);

    public ref TRight Right => ref Unsafe.AsRef(in _right);

    public int Degree => Math.Max(Left.Degree, Right.Degree);

    public int InequalityCount => Left.InequalityCount + Right.InequalityCount;

    public IReadOnlyList<string> Variables => [.. Left.Variables.Union(Right.Variables)];

    public bool AddTo(KernelBuilder builder, Move begin, Move end)
    {
        // Every query starts here, so a chain too long for the stack fails with an exception.
        RuntimeHelpers.EnsureSufficientExecutionStack();
        builder.Include(ref Left);
        builder.Add(begin);
        builder.Include(ref Right);
        builder.Add(end);
        return true;
    }
}
