using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Which of the pairs of two parts a join is about.</summary>
internal enum PairOrder
{
    /// <summary>All of them. The parts are of two indexes, or two of one index whose predicate is symmetric.</summary>
    Any,

    /// <summary>The parts are one, and the predicate is symmetric: those whose outer point is earlier in the tree.</summary>
    ByPlace,

    /// <summary>The parts are of one index, and the predicate may not be symmetric: those whose outer point has the lower position.</summary>
    ByPosition,
}

/// <summary>Two parts that a join pairs. As in a nested loop, each cell or point of the outer one is tested against the inner one's tree.</summary>
/// <param name="Outer">The outer part.</param>
/// <param name="OuterOffset">The place of its first point.</param>
/// <param name="Inner">The inner part.</param>
/// <param name="InnerOffset">The place of its first point.</param>
/// <param name="Order">Which pairs count.</param>
/// <param name="IsWithin">Whether both are of one index. The left item of a pair is then the one with the lower position.</param>
/// <param name="OuterIsLeft">Whether routines take the outer point first.</param>
internal sealed record Meeting(Part Outer, int OuterOffset, Part Inner, int InnerOffset, PairOrder Order, bool IsWithin, bool OuterIsLeft)
{
    /// <summary>The items of a pair of points, in the order that the user's code takes them.</summary>
    [MethodImpl(AggressiveInlining)]
    public (TLeft Left, TRight Right) ItemsOf<TLeft, TRight>(int outer, int inner)
    {
        // Within one index the two types are one, so either part will do for either.
        bool isLeft = IsWithin ? Unsafe.Add(ref Outer.Tree.Positions.First, outer) < Unsafe.Add(ref Inner.Tree.Positions.First, inner) : OuterIsLeft;
        return (
            Unsafe.As<Part<TLeft>>(isLeft ? Outer : Inner).Items.Span[isLeft ? outer : inner],
            Unsafe.As<Part<TRight>>(isLeft ? Inner : Outer).Items.Span[isLeft ? inner : outer]);
    }
}

/// <summary>A cell's points, or one point.</summary>
/// <param name="Start">The first.</param>
/// <param name="End">The one after the last.</param>
/// <param name="Count">How many of them have not been removed.</param>
internal readonly record struct Run(int Start, int End, int Count)
{
    [MethodImpl(AggressiveInlining)]
    public static Run Of(Part part, in TreeNode node, int cell)
    {
        (int start, int end) = (node.Starts[cell], node.Starts[cell + 1]);
        return new(start, end, end - start - (part.Removed?.CountIn(start, end) ?? 0));
    }
}

/// <summary>Outer points and an inner cell, neither empty, between which every pair meets the predicate.</summary>
/// <param name="Outer">The outer points.</param>
/// <param name="Inner">The inner ones.</param>
/// <param name="IsTriangle">Whether the two are one cell, whose pairs count once each.</param>
/// <param name="Cell">The inner cell's number.</param>
/// <param name="Trial">Its trial, among those that the partner has owners for.</param>
internal readonly record struct PairBlock(Run Outer, Run Inner, bool IsTriangle, int Cell, int Trial)
{
    /// <summary>Its pairs, unless their positions decide which count.</summary>
    public long Count => IsTriangle ? Outer.Count * (Outer.Count - 1L) / 2 : (long)Outer.Count * Inner.Count;
}
