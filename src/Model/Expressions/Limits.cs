namespace TypedRanges.Model;

/// <summary>The sizes past which a range is refused. They lie well above real use, and keep every analysis quick.</summary>
internal static class Limits
{
    /// <summary>The degree of an inequality, and so any exponent.</summary>
    public const int Degree = 64;

    /// <summary>The distinct operations of a range.</summary>
    public const int Operations = 4000;

    /// <summary>The longest chain of operations, each an operand of the next. A sum of n terms is a chain of n.</summary>
    public const int Depth = 500;

    /// <summary>Parentheses, calls and signs inside one another.</summary>
    public const int Nesting = 100;

    /// <summary>The characters of a formula.</summary>
    public const int FormulaLength = 20_000;
}
