namespace TypedRanges.Model;

/// <summary>The functions that only intervals can bound. Generated code holds their numbers, so none may ever change.</summary>
internal enum MathFunction
{
    Sin = 0,
    Cos = 1,
    Tan = 2,
    Asin = 3,
    Acos = 4,
    Atan = 5,
    Exp = 6,
    Log = 7,
    Log10 = 8,
    Log2 = 9,
    Cbrt = 10,
    Floor = 11,
    Ceiling = 12,
    Round = 13,
    Truncate = 14,
    Atan2 = 15,
    Hypot = 16,
    Pow = 17,
}

internal static class MathFunctionFacts
{
    /// <summary>Added to a function's number for the one on floats.</summary>
    public const int OnSingles = 64;

    public static IEnumerable<MathFunction> All => Enumerable.Range(0, (int)MathFunction.Pow + 1).Select(number => (MathFunction)number);

    public static int Arity(this MathFunction function) => function is MathFunction.Atan2 or MathFunction.Hypot or MathFunction.Pow ? 2 : 1;

    /// <summary>Whether it rounds to a whole number, which every library does exactly.</summary>
    public static bool IsRounding(this MathFunction function) =>
        function is MathFunction.Floor or MathFunction.Ceiling or MathFunction.Round or MathFunction.Truncate;

    /// <summary>Its name in a formula.</summary>
    public static string Spelling(this MathFunction function) => function.ToString().ToLowerInvariant();

    /// <summary>The number by which a routine calls a node's function.</summary>
    public static int CallNumber(this Node call) => call.Index + (call.Kind == ValueKind.Single ? OnSingles : 0);
}
