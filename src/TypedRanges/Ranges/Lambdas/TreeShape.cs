using System.Linq.Expressions;

namespace TypedRanges.Lambdas;

/// <summary>One fact about a node of an expression tree.</summary>
internal readonly record struct ShapeToken(int Tag, object? Detail);

/// <summary>
/// An expression tree apart from its constants. Trees of one shape share a program. C# builds a new tree at each call,
/// around that call's closure, so the closure is one of the constants.
/// </summary>
internal sealed class TreeShape(ShapeReader reader) : IEquatable<TreeShape>
{
    private readonly ShapeToken[] _tokens = [.. reader.Tokens];
    private readonly int _hash = reader.Hash;

    /// <inheritdoc cref="ShapeReader.IsComplete"/>
    public bool IsComplete { get; } = reader.IsComplete;

    /// <inheritdoc cref="ShapeReader.Read"/>
    public static TreeShape Of(Expression tree, List<object?> constants)
    {
        using var reader = ShapeReader.Read(tree, constants);
        return new(reader);
    }

    public bool Equals(TreeShape? other) => other is not null && Matches(other._tokens);

    public override bool Equals(object? obj) => Equals(obj as TreeShape);

    public override int GetHashCode() => _hash;

    private bool Matches(ReadOnlySpan<ShapeToken> tokens)
    {
        if (tokens.Length != _tokens.Length)
        {
            return false;
        }

        for (int i = 0; i < tokens.Length; i++)
        {
            if (tokens[i].Tag != _tokens[i].Tag || !Equals(tokens[i].Detail, _tokens[i].Detail))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Lets a cache be searched by a reader, so that a tree whose shape is known makes no copy of it.</summary>
    internal sealed class Comparer : IEqualityComparer<TreeShape>, IAlternateEqualityComparer<ShapeReader, TreeShape>
    {
        public bool Equals(TreeShape? x, TreeShape? y) => object.Equals(x, y);

        public int GetHashCode(TreeShape obj) => obj._hash;

        public bool Equals(ShapeReader alternate, TreeShape other) => other.Matches(alternate.Tokens);

        public int GetHashCode(ShapeReader alternate) => alternate.Hash;

        public TreeShape Create(ShapeReader alternate) => new(alternate);
    }
}
