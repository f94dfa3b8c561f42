namespace TypedRanges.Model;

/// <summary>One step of a name in a formula: a member, or with a <paramref name="Position"/> an element.</summary>
internal readonly record struct NameStep(string Member, int? Position, int Start, int Length);

/// <summary>Gives the value of a name such as <c>r</c>, <c>centre.x</c> or <c>p[0]</c>, as a double.</summary>
/// <exception cref="RangeFaultException">The name is unknown, ambiguous or not a number.</exception>
internal delegate Node NameResolver(IReadOnlyList<NameStep> name);

/// <summary>Is told of each <c>==</c> in a formula, where its sides are written, and whether it is part of a chain.</summary>
internal delegate void EqualityObserver(Node equality, (int Start, int Length) left, (int Start, int Length) right, bool isChained);
