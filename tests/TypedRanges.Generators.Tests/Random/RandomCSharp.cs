namespace TypedRanges.Tests;

/// <summary>Writes random C# over a point, written <c>#</c>, and a parameter <c>k</c>. None of it can throw.</summary>
internal sealed class RandomCSharp(Random random)
{
    /// <summary>A condition on <c>p</c> whose every comparison is a tie for the point <c>rim</c>.</summary>
    public string Condition(int depth) => (depth == 0 ? 0 : random.Next(7)) switch
    {
        < 3 => Tie(Number(random.Pick("double", "double", "double", "float", "float", "int", "long", "uint", "ulong"), random.Next(1, 4))),
        3 => $"!({Condition(depth - 1)})",
        4 => $"({Condition(depth - 1)} ? {Condition(0)} : {Condition(0)})",
        _ => $"({Condition(depth - 1)} {random.Pick("&&", "||", "^", "==")} {Condition(depth - 1)})",
    };

    /// <summary>A number for <c>p</c>.</summary>
    public string Value() => Number(random.Pick("double", "double", "float", "int", "long"), random.Next(1, 4)).Replace('#', 'p');

    /// <summary>A condition on the differences between <c>p</c> and <c>rim</c>, which is mostly symmetric, and which many pairs only just meet.</summary>
    public string Closeness()
    {
        string Term() => (random.Pick("X", "X", "Y", "F", "V.X", "I", "L"), random.Next(5)) switch
        {
            (var member, < 2) => $"(p.{member} - rim.{member}) * (p.{member} - rim.{member})",
            (var member, 2) => $"Math.Abs((double)(rim.{member} - p.{member}))",
            (var member, 3) => $"(p.{member} - rim.{random.Pick(member, "Y")})",
            _ => "Vector2.Distance(p.V, rim.V)",
        };

        return $"{Term()} + {Term()} {Comparison()} {random.Pick("0.1", "0.25", "1", "p.Y + rim.Y")}";
    }

    private string Tie(string number) => $"({number.Replace('#', 'p')} {Comparison()} {number.Replace("#", "rim")})";

    private string Comparison() => random.Pick("<", "<=", ">", ">=", "<", "<=", "==", "!=");

    private string Number(string type, int depth)
    {
        if (depth == 0)
        {
            return Member(type, random.Next(5) == 0 ? "k" : "#");
        }

        bool isReal = type is "double" or "float";
        string math = type == "float" ? "MathF" : "Math";
        string a = Number(type, depth - 1);
        string b = Number(type, random.Next(depth));
        return random.Next(14) switch
        {
            < 4 => $"({a} {random.Pick("+", "-", "*")} {b})",
            4 => $"({a} {random.Pick("+", "-", "*", "/")} ({type})3)",
            5 => isReal ? $"({a} / {b})" : $"({a} / Math.Max({b}, ({type})1))",
            6 => random.Pick($"({a} * {a})", $"({a} * {a} * {a})"),
            7 => $"{math}.{random.Pick("Min", "Max")}({a}, {b})",
            8 => $"({a} {Comparison()} {b} ? {b} : {Number(type, 0)})",
            9 => $"(({type}){Number(isReal ? random.Pick("double", "float", "int", "long", "ulong") : random.Pick("int", "long", "uint", "ulong"), depth - 1)})",
            _ when !isReal => type[0] == 'u' ? $"(({type})(byte){a})" : random.Pick($"(-{a})", $"(({type})(short){a})"),
            10 => random.Pick($"{math}.Abs({a})", $"(-{a})"),
            11 => $"{math}.Sqrt({a})",
            12 => $"{math}.Pow({a}, {random.Pick(2, 2, 3, 4, -1, -2)})",
            _ => $"(({type}){random.Pick("Vector2.Dot(#.V, k.V)", "Vector2.Distance(#.V, k.V)", "(#.V * #.F - k.V).LengthSquared()", "new Vector3(k.V, #.F).Length()")})",
        };
    }

    private string Member(string type, string owner) => type switch
    {
        "double" => $"{owner}.{random.Pick("X", "Y")}",
        "float" => $"{owner}.{random.Pick("F", "V.X")}",
        "int" => random.Pick($"{owner}.I", $"((int){owner}.S)"),
        "long" => $"{owner}.L",
        "uint" => $"{owner}.U",
        _ => $"{owner}.W",
    };
}
