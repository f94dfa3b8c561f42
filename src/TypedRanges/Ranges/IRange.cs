using System.Diagnostics.CodeAnalysis;

namespace TypedRanges;

/// <summary>
/// A region of space, as a Boolean combination of polynomial inequalities in the members of a point. Declare one with
/// <see cref="InequalityAttribute"/> or <see cref="GeneratedRangeAttribute"/>; it is not for implementing by hand.
/// </summary>
/// <typeparam name="T">The type of the points.</typeparam>
[SuppressMessage("Naming", "CA1716", Justification = "And, Or and Not are the set operations' names.")]
public interface IRange<T> : IRangeKernel<T>
{
    /// <summary>
    /// The highest degree in the point among the inequalities. Where roots, quotients, <c>abs</c>, <c>min</c>,
    /// <c>max</c> or conditionals must be cleared first, it is an upper bound. A range that applies a function such as
    /// <c>Sin</c>, <c>Exp</c> or <c>Floor</c> to the point has no degree, and gives <see cref="int.MaxValue"/>.
    /// </summary>
    int Degree { get; }

    /// <summary>The number of comparisons that depend on the point.</summary>
    int InequalityCount { get; }

    /// <summary>The paths into the point that the range reads, such as <c>X</c>, <c>Position.X</c> or <c>[0]</c>.</summary>
    IReadOnlyList<string> Variables { get; }

    /// <summary>Whether a point is inside: the declared predicate itself.</summary>
    bool Contains(T point);

    /// <summary>The points in both ranges.</summary>
    sealed IRange<T> And(IRange<T> other) => new AndRange<T, IRange<T>, IRange<T>>(this, other);

    /// <summary>The points in either range.</summary>
    sealed IRange<T> Or(IRange<T> other) => new OrRange<T, IRange<T>, IRange<T>>(this, other);

    /// <summary>The points that are not in this range.</summary>
    sealed IRange<T> Not() => new NotRange<T, IRange<T>>(this);
}
