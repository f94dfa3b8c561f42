namespace TypedRanges;

/// <summary>
/// Declares a range in C#: on a <c>static bool</c> method, or on a <c>static readonly</c> field that holds an
/// expression lambda. The first parameter is the point. The generator writes a struct named after the declaration,
/// and for a method an overload without the point that returns the struct.
/// </summary>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Field, Inherited = false)]
public sealed class GeneratedRangeAttribute : Attribute
{
    /// <summary>The highest degree that the range may have. Above it, the build fails.</summary>
    public int MaxDegree { get; set; } = int.MaxValue;
}
