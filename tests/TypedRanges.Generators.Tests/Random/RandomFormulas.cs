namespace TypedRanges.Tests;

/// <summary>Writes random formulas, each beside its meaning in C#: on doubles, or on fractions if it is exact.</summary>
internal sealed class RandomFormulas(Random random, bool exact)
{
    private string Type => exact ? "TypedRanges.Tests.Fraction" : "double";

    public (string Formula, string CSharp) Condition(int depth)
    {
        if (depth == 0 || random.Next(3) == 0)
        {
            (string formula, string plain) = Number(random.Next(1, 4));
            (string left, string right) = (plain.Replace('#', 'p'), plain.Replace("#", "rim"));
            string op = random.Pick("<", "<=", ">", ">=", "==", "!=");
            return ($"{formula.Replace("#.", "")} {op} {formula.Replace("#", "rim")}", (exact, op) switch
            {
                (true, "==") => $"(({left} - {right}).Sign() is 0)",
                (true, "!=") => $"(({left} - {right}).Sign() is < 0 or > 0)",
                _ => $"({left} {op} {right})",
            });
        }

        ((string Formula, string CSharp) a, (string Formula, string CSharp) b) = (Condition(depth - 1), Condition(depth - 1));
        return random.Pick(
            ($"not ({a.Formula})", $"!{a.CSharp}"),
            ($"({a.Formula}) and ({b.Formula})", $"({a.CSharp} && {b.CSharp})"),
            ($"({a.Formula}) || ({b.Formula})", $"({a.CSharp} || {b.CSharp})"));
    }

    private (string Formula, string CSharp) Number(int depth)
    {
        if (depth == 0)
        {
            string leaf = random.Pick("#.X", "#.X", "#.Y", "#.Y", "#.F", "#.L", "#.V.Y", "k.X", "k.I", "0.1", "3");
            return (leaf, $"(({Type})(double){leaf})");
        }

        ((string Formula, string CSharp) a, (string Formula, string CSharp) b) = (Number(depth - 1), Number(random.Next(depth)));
        string math = exact ? Type : "Math";
        string op = random.Pick("+", "-", "*", "/", "+", "-", "*");
        string extreme = random.Pick("Min", "Max");
        int exponent = random.Next(2, 5);
        return random.Next(exact ? 9 : 10) switch
        {
            < 5 => ($"({a.Formula} {op} {b.Formula})", $"({a.CSharp} {op} {b.CSharp})"),
            5 => ($"(-{a.Formula}^{exponent})", $"(-({string.Join(" * ", Enumerable.Repeat(a.CSharp, exponent))}))"),
            6 => ($"({a.Formula}^2)", $"({a.CSharp} * {a.CSharp})"),
            7 => ($"abs({a.Formula})", $"{math}.Abs({a.CSharp})"),
            8 => ($"{extreme}({a.Formula}, {b.Formula})", $"{math}.{extreme}({a.CSharp}, {b.CSharp})"),
            _ => ($"sqrt({a.Formula})", $"Math.Sqrt({a.CSharp})"),
        };
    }
}
