namespace TypedRanges.Programs;

/// <summary>One interval rule, or its counterpart on points. Those that end in K take a constant as their second operand.</summary>
internal enum Step : byte
{
    Read,
    Constant,
    Add,
    AddK,
    Subtract,
    SubtractK,
    Multiply,
    MultiplyK,
    Square,
    Less,
    LessOrEqual,
    And,
    Or,
    Not,
    Divide,
    DivideK,
    Negate,
    Power,
    Sqrt,
    Abs,
    Min,
    Max,
    ToSingle,
    Select,
    Equal,
    Truth,

    // The steps from here on never give a reproducible value.
    Apart,
    ToReal,
    Outward,
    Truncate,
    Wrap,
    Pow,
    PowSingle,
    DotSingle,
    SquaresSingle,
    Undecided,
    Embedded,

    // These bound a polynomial part, and do nothing except on enclosed cells.
    Tighten,
    Bound,
    Merge,
}

/// <summary>A step, the register that it writes, those that it reads, and a slot, constant, exponent or kind.</summary>
internal readonly record struct Instruction(Step Step, short Target, short A, short B, short Argument);
