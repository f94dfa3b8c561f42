namespace TypedRanges.Generators.Ranges;

/// <summary>A member of the point that a range reads.</summary>
/// <param name="Path">Its path, spelled as the index spells it.</param>
/// <param name="Display">How a formula shows it.</param>
/// <param name="Read">C# that reads it, as a double, from the declaration's point parameter.</param>
/// <param name="MayThrow">Whether it is reached through an element or a reference that may not be there.</param>
/// <param name="IsLeft">Whether it is of the first of two items.</param>
internal sealed record RangeVariable(string Path, string Display, Code Read, bool MayThrow, bool IsLeft);

/// <summary>A double or a bool that does not depend on the point.</summary>
/// <param name="Display">How a formula shows it.</param>
/// <param name="Computed">C# that gives it in the constructor, after the preamble.</param>
/// <param name="Read">C# that gives it in a formula's own method.</param>
internal sealed record RangeParameter(Code Display, Code Computed, Code Read);

/// <summary>A condition that compares by its structure.</summary>
internal sealed record RangeCondition(Node Root)
{
    public bool Equals(RangeCondition? other) => other is not null && Keys().SequenceEqual(other.Keys());

    public override int GetHashCode() => Root.Id;

    private IEnumerable<NodeKey> Keys() => Root.Closure().Select(NodeKey.Of);
}

/// <summary>What a declaration means. It holds no compiler object, so it can be cached between edits.</summary>
internal sealed record RangeBody
{
    public required RangeCondition Condition { get; init; }

    /// <summary>By <see cref="Node.Index"/>. The condition may not use them all; the same goes for the next two.</summary>
    public required EquatableArray<RangeVariable> Variables { get; init; }

    public required EquatableArray<RangeParameter> Parameters { get; init; }

    public required EquatableArray<Code> OpaqueConditions { get; init; }

    /// <summary>The statements with which the constructor computes the parameters.</summary>
    public required EquatableArray<string> Preamble { get; init; }

    /// <summary>The names that are in use in the constructor after the preamble.</summary>
    public required EquatableArray<string> TakenNames { get; init; }

    public required bool PreambleMayThrow { get; init; }

    /// <summary>The using directives that bring the user's extension methods into scope.</summary>
    public required EquatableArray<string> Usings { get; init; }

    /// <summary>A lambda's body, with its names fully qualified.</summary>
    public required string? LambdaBody { get; init; }
}
