namespace TypedRanges.Model;

/// <summary>Whether a nullable value is there.</summary>
/// <param name="HasValue">The condition.</param>
/// <param name="IsImplied">Whether the value is a column, which holds NaN for null. Comparisons then need no other test.</param>
internal readonly record struct Presence(Node HasValue, bool IsImplied = false);

/// <summary>C#'s lifted operators.</summary>
internal static class Nullables
{
    /// <param name="graph">The range's graph.</param>
    /// <param name="column">A nullable member, as a double.</param>
    /// <param name="isNaN">If the member can itself be NaN, an opaque condition that tells that from null.</param>
    public static Presence PresenceIn(this ExpressionGraph graph, Node column, Node? isNaN) =>
        new(graph.Or(graph.Compare(Op.Equal, column, column), isNaN ?? graph.Truth(false)), IsImplied: true);

    /// <summary>A null is equal to another, and neither less nor greater than anything.</summary>
    /// <param name="graph">The range's graph.</param>
    /// <param name="op">The comparison.</param>
    /// <param name="ofValues">Its result where both values are there.</param>
    /// <param name="left">The first operand.</param>
    /// <param name="right">The second.</param>
    public static Node CompareLifted(this ExpressionGraph graph, Op op, Node ofValues, Presence left, Presence right)
    {
        Node Guard(Presence side) => side.IsImplied ? graph.Truth(true) : side.HasValue;
        Node Either() => graph.Or(left.HasValue, right.HasValue);
        Node both = graph.And(Guard(left), Guard(right));
        return op switch
        {
            Op.Equal => graph.Or(graph.And(both, ofValues), graph.Not(Either())),
            Op.NotEqual => graph.And(graph.Or(graph.Not(both), ofValues), Either()),
            _ => graph.And(both, ofValues),
        };
    }
}
