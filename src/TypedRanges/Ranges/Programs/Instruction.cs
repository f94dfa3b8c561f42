namespace TypedRanges.Programs;

/// <summary>
/// One call that a routine makes of <see cref="IArithmetic{TSelf}"/>, <see cref="Block{TValue}"/> or <see cref="Verdict"/>, named
/// as that is. Those that end in K take a constant as their second operand.
/// </summary>
internal enum Step : byte
{
    // These give a value.
    Read,
    ReadLeft,
    Constant,
    Negate,
    Add,
    AddK,
    Subtract,
    SubtractK,
    Multiply,
    MultiplyK,
    Divide,
    DivideK,
    Square,
    Power,
    Sqrt,
    Abs,
    Min,
    Max,
    Select,
    Pow,
    PowSingle,
    DotSingle,
    SquaresSingle,
    Call,
    ToSingle,
    ToDecimal,
    ToReal,
    Outward,
    Truncate,
    Wrap,
    Tighten,

    // These give a verdict.
    Less,
    LessOrEqual,
    And,
    Or,
    Not,
    With,
    Truth,
    Undecided,
}

/// <summary>A step, and the earlier instructions whose results are its operands.</summary>
/// <param name="Step">The step.</param>
/// <param name="Argument">A slot, a constant's number, a comparison's number, an exponent or a kind.</param>
/// <param name="A">The first operand, or <see cref="None"/>.</param>
/// <param name="B">The second.</param>
/// <param name="C">The third.</param>
internal readonly record struct Instruction(Step Step, int Argument, int A = -1, int B = -1, int C = -1)
{
    public const int None = -1;

    public IEnumerable<int> Operands => new[] { A, B, C }.Where(operand => operand != None);
}
