namespace TypedRanges;

internal enum Connective
{
    And,
    Or,
    Not,
}

/// <summary>A range that is made of others.</summary>
internal interface ICombination
{
    /// <summary>The simple ranges in it and the times that it uses <c>Not</c>, up to one more than <see cref="Chain.MaxSize"/>.</summary>
    int Size { get; }
}

/// <summary>Lets a <see cref="Chain"/> take a combination apart.</summary>
internal interface ICombination<T> : ICombination
{
    Connective Connective { get; }

    IRange<T> Left { get; }

    /// <summary>Null for <see cref="Connective.Not"/>.</summary>
    IRange<T>? Right { get; }
}
