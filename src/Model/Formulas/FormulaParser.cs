using System.Globalization;

namespace TypedRanges.Model;

/// <summary>
/// Parses a formula into nodes, by recursive descent. From loosest to tightest: <c>or</c>, <c>and</c>, <c>not</c>,
/// chains of comparisons, sums, products, signs, powers.
/// </summary>
internal sealed class FormulaParser
{
    private readonly List<Token> _tokens;
    private readonly ExpressionGraph _graph;
    private readonly ValueKind _kind;
    private readonly NameResolver _resolve;
    private readonly EqualityObserver? _observer;
    private int _next;
    private int _nesting;

    private FormulaParser(string text, ExpressionGraph graph, bool exact, NameResolver resolve, EqualityObserver? observer)
    {
        _tokens = FormulaLexer.Read(text);
        _graph = graph;
        _kind = exact ? ValueKind.Real : ValueKind.Double;
        _resolve = resolve;
        _observer = observer;
    }

    private Token Current => _tokens[_next];

    /// <exception cref="RangeFaultException">The formula is wrong. The exception's span is set.</exception>
    public static Node Parse(string text, ExpressionGraph graph, bool exact, NameResolver resolve, EqualityObserver? observer = null) =>
        new FormulaParser(text, graph, exact, resolve, observer).Whole(isCondition: true);

    /// <summary>Parses a formula that is a number.</summary>
    /// <inheritdoc cref="Parse"/>
    public static Node ParseValue(string text, ExpressionGraph graph, NameResolver resolve) =>
        new FormulaParser(text, graph, exact: false, resolve, null).Whole(isCondition: false);

    private static Op? ComparisonOf(Token token) => token.Text switch
    {
        "<" => Op.Less,
        "<=" => Op.LessOrEqual,
        ">" => Op.Greater,
        ">=" => Op.GreaterOrEqual,
        "==" => Op.Equal,
        "!=" => Op.NotEqual,
        _ => null,
    };

    private Node Whole(bool isCondition) => Locating(() =>
    {
        Node root = Disjunction();
        RequireEnd(Current.Kind == TokenKind.End, "an operator");
        return Require(root, isCondition, 0, _next);
    });

    private Node Disjunction() => Chain(Conjunction, isCondition: true, () => Take("||") || Take("or") ? _graph.Or : null);

    private Node Conjunction() => Chain(Negation, isCondition: true, () => Take("&&") || Take("and") ? _graph.And : null);

    private Node Negation() => Take("!") || Take("not") ? _graph.Not(Nested(Negation, isCondition: true)) : Comparisons();

    private Node Comparisons()
    {
        int start = _next;
        Node left = Sum();
        Node? chain = null;
        while (ComparisonOf(Current) is { } op)
        {
            Require(left, isCondition: false, start, _next);
            int rightStart = ++_next;
            Node right = Expect(Sum, isCondition: false);
            Node link = Locating(() => _graph.Compare(op, left, right), start);
            if (op == Op.Equal)
            {
                _observer?.Invoke(link, SpanOf(start, rightStart - 1), SpanOf(rightStart, _next), chain is not null || ComparisonOf(Current) is not null);
            }

            chain = chain is null ? link : _graph.And(chain, link);
            (left, start) = (right, rightStart);
        }

        return chain ?? left;
    }

    private Node Sum() => Chain(Product, isCondition: false, () => Take("+") ? Applying(Op.Add) : Take("-") ? Applying(Op.Subtract) : null);

    private Node Product() => Chain(Signed, isCondition: false, () => Take("*") ? Applying(Op.Multiply) : Take("/") ? Applying(Op.Divide) : null);

    private Node Signed() =>
        Take("-") ? _graph.Unary(Op.Negate, Nested(Signed, isCondition: false)) : Take("+") ? Nested(Signed, isCondition: false) : Power();

    private Node Power()
    {
        int start = _next;
        Node value = Primary();
        if (!Take("^"))
        {
            return value;
        }

        Require(value, isCondition: false, start, _next - 1);
        int exponentStart = _next;
        Node exponent = Nested(Signed, isCondition: false);
        if (exponent.Op != Op.Constant || exponent.Value < 0 || exponent.Value != Math.Floor(exponent.Value))
        {
            throw At(exponentStart, _next, Fault.NotSemialgebraic, "An exponent must be a whole number from 0 up, written out. Use sqrt(...) for a root, 1/x^n for a negative power, and pow(x, y) for any other.");
        }

        return exponent.Value <= Limits.Degree
            ? _graph.Power(value, (int)exponent.Value)
            : throw At(exponentStart, _next, Fault.Limit, $"The exponent is above the limit of {Limits.Degree}. Write the inequality with lower powers.");
    }

    private Node Primary()
    {
        Token token = Current;
        if (Take("("))
        {
            Node inner = Nested(Disjunction, isCondition: null);
            RequireEnd(Take(")"), "')'");
            return inner;
        }

        if (token.Kind == TokenKind.Number)
        {
            _next++;
            return double.TryParse(token.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && !double.IsInfinity(value)
                ? _graph.Constant(value, _kind)
                : throw At(_next - 1, _next, Fault.Syntax, $"The number {token} is too large for a double.");
        }

        if (token.Kind != TokenKind.Name || token.Is("and") || token.Is("or") || token.Is("not"))
        {
            throw Unexpected("a number, a name or '('");
        }

        return _tokens[_next + 1].Is("(") ? Call() : Locating(() => _graph.Convert(_resolve(Name()), _kind));
    }

    private Node Call()
    {
        int start = _next;
        Token name = Current;
        (int least, int most, Func<List<Node>, Node> apply) = FunctionOf(name) ?? throw At(
            start,
            start + 1,
            Fault.NotSemialgebraic,
            $"{name} is not a function that formulas have. They have sqrt, abs, min, max, clamp, "
            + $"{string.Join(", ", MathFunctionFacts.All.Select(function => function.Spelling()))}. "
            + "Pass any other value as a parameter, and write '*' for a product.");
        _next += 2;
        List<Node> arguments = [];
        do
        {
            arguments.Add(Nested(Disjunction, isCondition: false));
        }
        while (Take(","));
        RequireEnd(Take(")"), "')'");

        if (arguments.Count < least || arguments.Count > most)
        {
            string count = least switch { 1 => "one argument", 2 when most > 2 => "two or more arguments", 2 => "two arguments", _ => "three arguments" };
            throw At(start, _next, Fault.Syntax, $"{name} takes {count}.");
        }

        return Locating(() => apply(arguments), start);
    }

    /// <summary>How many arguments a function takes, and what it makes of them.</summary>
    private (int Least, int Most, Func<List<Node>, Node> Apply)? FunctionOf(Token name)
    {
        foreach (MathFunction function in MathFunctionFacts.All.Where(function => name.Is(function.Spelling())))
        {
            return (function.Arity(), function.Arity(), arguments => _graph.Call(function, [.. arguments], nameof(Math)));
        }

        return name.Is("sqrt") || name.Is("abs") ? (1, 1, arguments => _graph.Unary(name.Is("abs") ? Op.Abs : Op.Sqrt, arguments[0]))
            : name.Is("min") || name.Is("max") ? (2, int.MaxValue, arguments => arguments.Aggregate(Applying(name.Is("min") ? Op.Min : Op.Max)))
            : name.Is("clamp") ? (3, 3, arguments => _graph.Binary(Op.Min, _graph.Binary(Op.Max, arguments[0], arguments[1]), arguments[2]))
            : null;
    }

    private List<NameStep> Name()
    {
        List<NameStep> steps = [];
        do
        {
            Token member = Current.Kind == TokenKind.Name ? _tokens[_next++] : throw Unexpected("a member's name");
            steps.Add(new(member.Text.TrimStart('@'), null, member.Start, member.Text.Length));
            while (Take("["))
            {
                Token key = Current;
                if (!int.TryParse(key.Text, NumberStyles.None, CultureInfo.InvariantCulture, out int position))
                {
                    throw Unexpected("a whole number");
                }

                _next++;
                steps.Add(Take("]") ? new("", position, key.Start, key.Text.Length) : throw Unexpected("']'"));
            }
        }
        while (Take("."));
        return steps;
    }

    /// <summary>Parses operands joined left to right by the operators that <paramref name="takeOperator"/> accepts.</summary>
    private Node Chain(Func<Node> operand, bool isCondition, Func<Func<Node, Node, Node>?> takeOperator)
    {
        int start = _next;
        Node left = operand();
        while (takeOperator() is { } apply)
        {
            left = apply(Require(left, isCondition, start, _next - 1), Expect(operand, isCondition));
        }

        return left;
    }

    private Func<Node, Node, Node> Applying(Op op) => (left, right) => _graph.Binary(op, left, right);

    private Node Nested(Func<Node> parse, bool? isCondition)
    {
        if (++_nesting > Limits.Nesting)
        {
            throw At(_next - 1, _next, Fault.Limit, $"The formula is nested more than {Limits.Nesting} deep. Flatten it, or split it into ranges joined by And or Or.");
        }

        Node node = isCondition is { } wanted ? Expect(parse, wanted) : parse();
        _nesting--;
        return node;
    }

    private Node Expect(Func<Node> parse, bool isCondition)
    {
        int start = _next;
        Node node = parse();
        if (isCondition)
        {
            // In "2x < 1" the missing operator is the cause, not the lone number.
            RequireEnd(node.Kind == ValueKind.Boolean || !StartsOperand(), "an operator");
        }

        return Require(node, isCondition, start, _next);
    }

    private Node Require(Node node, bool isCondition, int start, int end) => isCondition == (node.Kind == ValueKind.Boolean) ? node : throw At(
        start,
        end,
        Fault.Syntax,
        isCondition ? "This is a number where a condition is needed. Compare it with something, as in '... <= 0'." : "This is a condition where a number is needed.");

    private bool StartsOperand() => Current.Is("(") || (Current.Kind is TokenKind.Name or TokenKind.Number && !Current.Is("and") && !Current.Is("or"));

    private void RequireEnd(bool found, string expected)
    {
        if (!found)
        {
            throw StartsOperand() ? Unexpected(expected, " Write '*' for a product.", (Current.Start > 0 && _tokens[_next - 1].End == Current.Start ? " * " : "* ") + Current.Text)
                : Current.Kind == TokenKind.End ? Unexpected(expected, "", ")")
                : Unexpected(expected, Current.Is(",") ? " The decimal separator is '.'." : "");
        }
    }

    private bool Take(string text)
    {
        bool found = Current.Is(text);
        _next += found ? 1 : 0;
        return found;
    }

    /// <summary>Gives a fault that has no place yet the text read from a token on.</summary>
    private Node Locating(Func<Node> parse, int? from = null)
    {
        int start = from ?? _next;
        try
        {
            return parse();
        }
        catch (RangeFaultException fault) when (fault.Span is null)
        {
            throw At(start, _next, fault.Fault, fault.Message);
        }
    }

    private RangeFaultException Unexpected(string expected, string hint = "", params string[] replacements) =>
        new(Fault.Syntax, $"Expected {expected}, but found {Current}.{hint}") { Span = SpanOf(_next, _next + 1), Replacements = replacements };

    private RangeFaultException At(int start, int end, Fault fault, string message) => new(fault, message) { Span = SpanOf(start, end) };

    private (int Start, int Length) SpanOf(int start, int end) => (_tokens[start].Start, _tokens[Math.Max(start, end - 1)].End - _tokens[start].Start);
}
