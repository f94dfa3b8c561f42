namespace TypedRanges.Model;

/// <summary>The sizes past which a range is refused. They lie well above real use, and keep every analysis quick.</summary>
internal static class Limits
{
    /// <summary>The degree of an inequality, and so any exponent.</summary>
    public const int Degree = 64;

    /// <summary>The distinct operations of a range.</summary>
    public const int Operations = 4000;

    /// <summary>The terms of one sum, the factors of one product, or the conditions that one connective joins.</summary>
    public const int Chain = 500;

    /// <summary>Operations of any kind, each an operand of the next. That leaves a full chain room for what is in and around it.</summary>
    public const int Depth = 600;

    /// <summary>The degree of an exact comparison in all its numbers, constants too. Its digits grow in proportion.</summary>
    public const int ExactDegree = 8192;

    /// <summary>Parentheses, calls and signs inside one another.</summary>
    public const int Nesting = 100;

    /// <summary>The characters of a formula.</summary>
    public const int FormulaLength = 20_000;
}
