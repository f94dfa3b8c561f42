namespace TypedRanges;

/// <summary>
/// Declares a range by a formula, on a <c>static partial bool</c> method whose first parameter is the point. The
/// generator writes the method's body, a struct named after it, and an overload without the point that returns the
/// struct. Several attributes mean "and".
/// </summary>
/// <param name="formula">For example <c>"(x - cx)^2 + (y - cy)^2 &lt;= r^2"</c>.</param>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true, Inherited = false)]
public sealed class InequalityAttribute(string formula) : Attribute
{
    /// <summary>The formula. A name in it is a parameter of the method, or else a member of the point.</summary>
    public string Formula { get; } = formula;

    /// <summary>
    /// Whether the formula means real arithmetic, in which nothing is rounded. By default it means its
    /// <see cref="double"/> arithmetic as written.
    /// </summary>
    public bool Exact { get; set; }

    /// <summary>The highest degree that the range may have. Above it, the build fails.</summary>
    public int MaxDegree { get; set; } = int.MaxValue;
}
