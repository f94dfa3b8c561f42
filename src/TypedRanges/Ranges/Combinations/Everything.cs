using TypedRanges.Kernels;

namespace TypedRanges;

/// <summary>The range of a query that has no condition.</summary>
internal sealed class Everything<T> : IRange<T>
{
    public static readonly Everything<T> Instance = new();

    public int Degree => 0;

    public int InequalityCount => 0;

    public IReadOnlyList<string> Variables => [];

    public bool Contains(T point) => true;

    public bool Decide(T item, in Coordinates coordinates) => true;

    public bool AddTo(KernelBuilder builder)
    {
        builder.Add(Move.Accept);
        return true;
    }
}
