using Microsoft.CodeAnalysis.Text;

namespace TypedRanges.Generators.Lowering;

/// <summary>An <c>==</c> between numbers, and where its parts are written.</summary>
/// <param name="Node">The comparison.</param>
/// <param name="Place">All of it.</param>
/// <param name="Parts">Its sides, if they can be edited in place.</param>
/// <param name="IsFormula">Whether it is in a formula, and not in C#.</param>
internal sealed record Equality(Node Node, Location Place, (TextSpan Left, TextSpan Right)? Parts, bool IsFormula);

/// <summary>What a lowering notices on its way, beside the condition itself.</summary>
internal sealed class Remarks
{
    public List<Equality> Equalities { get; } = [];

    /// <summary>The conditions that were left to the predicate.</summary>
    public List<IOperation> OpaqueConditions { get; } = [];

    /// <summary>Whether it followed a call into a helper's body.</summary>
    public bool HasInlined { get; set; }

    /// <summary>The first use of a member that generated code could neither name nor follow.</summary>
    public SyntaxNode? OutOfReach { get; set; }

    /// <summary>The parameters that formulas name.</summary>
    public HashSet<ISymbol> NamedParameters { get; } = new(SymbolEqualityComparer.Default);
}
