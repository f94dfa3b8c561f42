namespace TypedRanges.CompilerServices;

/// <summary>One part of a range, made ready to be bounded on the cells of a frame.</summary>
internal interface IPartBounds
{
    /// <summary>What is left of the part once the frame's polynomials are taken out, with its error, as a share of how much it varies.</summary>
    double Share { get; }

    /// <returns>False if the part has no bounds in the frame.</returns>
    bool TrySet(Quadratic part, LocalFrame frame);
}
