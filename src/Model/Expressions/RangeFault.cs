namespace TypedRanges.Model;

/// <summary>Why a range cannot be compiled.</summary>
internal enum Fault
{
    Syntax,
    Name,
    NotSemialgebraic,
    Declaration,
    Limit,
    Clash,
    ExactRoot,
    Unsupported,
    DoesNotBind,
    Internal,
}

/// <summary>Stops the analysis of a range. The front end that catches it knows, or is told, where the cause is.</summary>
internal sealed class RangeFaultException(Fault fault, string message) : Exception(message)
{
    public Fault Fault { get; } = fault;

    /// <summary>The cause within a formula's text, if it is in one.</summary>
    public (int Start, int Length)? Span { get; init; }

    /// <summary>What might be meant in place of that text.</summary>
    public IReadOnlyList<string> Replacements { get; init; } = [];
}
