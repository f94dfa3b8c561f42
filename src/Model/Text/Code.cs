namespace TypedRanges.Model;

/// <summary>How tightly an expression binds, loosest first.</summary>
internal enum Precedence
{
    Conditional,
    Or,
    And,
    Comparison,
    Additive,
    Multiplicative,
    Unary,
    Power,
    Primary,
}

/// <summary>The text of an expression. All parentheses are placed here, and they keep the grouping as it was.</summary>
internal readonly record struct Code(string Text, Precedence Precedence = Precedence.Primary)
{
    public static Code Infix(Op op, Code left, Code right) => op switch
    {
        Op.Add => Infix(left, "+", right, Precedence.Additive),
        Op.Subtract => Infix(left, "-", right, Precedence.Additive),
        Op.Multiply => Infix(left, "*", right, Precedence.Multiplicative),
        Op.Divide => Infix(left, "/", right, Precedence.Multiplicative),
        Op.Less => Infix(left, "<", right, Precedence.Comparison),
        Op.LessOrEqual => Infix(left, "<=", right, Precedence.Comparison),
        Op.Greater => Infix(left, ">", right, Precedence.Comparison),
        Op.GreaterOrEqual => Infix(left, ">=", right, Precedence.Comparison),
        Op.Equal => Infix(left, "==", right, Precedence.Comparison),
        Op.NotEqual => Infix(left, "!=", right, Precedence.Comparison),
        Op.And => Infix(left, "&&", right, Precedence.And),
        Op.Or => Infix(left, "||", right, Precedence.Or),
        _ => throw new ArgumentOutOfRangeException(nameof(op), op, "Not an infix operator."),
    };

    public static Code Infix(Code left, string symbol, Code right, Precedence precedence) =>
        new($"{left.AtLeast(precedence)} {symbol} {right.AtLeast(precedence + 1)}", precedence);

    public static Code Prefix(string symbol, Code operand) => new(symbol + operand.AtLeast(Precedence.Power), Precedence.Unary);

    public static Code Conditional(Code condition, Code whenTrue, Code whenFalse) =>
        new($"{condition.AtLeast(Precedence.Or)} ? {whenTrue.AtLeast(Precedence.Or)} : {whenFalse}", Precedence.Conditional);

    public static Code Call(string function, params Code[] arguments) => new($"{function}({string.Join(", ", arguments)})");

    public Code Method(string name, params Code[] arguments) => Call($"{AtLeast(Precedence.Primary)}.{name}", arguments);

    /// <summary>The text, in parentheses if it binds more loosely than its place needs.</summary>
    public string AtLeast(Precedence precedence) => Precedence < precedence ? $"({Text})" : Text;

    public override string ToString() => Text;
}
