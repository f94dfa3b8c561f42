using System.Globalization;

namespace TypedRanges.CompilerServices;

/// <summary>The parts of a generated range that are the same for every declaration.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class RangeSupport
{
    /// <summary>A formula's <c>value^2</c>.</summary>
    public static double Square(double value) => value * value;

    /// <summary>A formula's <c>value^exponent</c>, multiplied left to right.</summary>
    public static double Power(double value, int exponent)
    {
        double product = 1;
        for (int i = 0; i < exponent; i++)
        {
            product *= value;
        }

        return product;
    }

    /// <summary>Runs a kernel on one point: the floating-point filter of an exact range.</summary>
    /// <param name="kernel">The range.</param>
    /// <param name="variables">The point's value for each of its variables.</param>
    /// <returns>Whether the point is inside, or null if it is too close to call.</returns>
    public static bool? Filter<TKernel>(TKernel kernel, params ReadOnlySpan<double> variables)
        where TKernel : struct, IRangeKernel
    {
        // Slot i starts at variable i, so lane 0 holds the point. Lane 1 reads the next double, and is ignored.
        Span<double> tile = stackalloc double[variables.Length + 1];
        Span<int> slots = stackalloc int[variables.Length + 1];
        variables.CopyTo(tile);
        tile[^1] = 0;
        for (int i = 0; i < slots.Length; i++)
        {
            slots[i] = i;
        }

        Verdict verdict = kernel.IsReady ? kernel.TestPoints<Lanes128>(new PointBlock(ref tile[0], ref slots[0])) : default;
        return ((verdict.True | verdict.False) & 1) == 0 ? null : (verdict.True & 1) != 0;
    }

    /// <summary>Writes a range as text, the same in every culture.</summary>
    /// <param name="name">The declaration's name.</param>
    /// <param name="formula">Its inequalities.</param>
    /// <param name="arguments">Its parameters' names and values.</param>
    public static string Describe(string name, string formula, params ReadOnlySpan<(string Name, object? Value)> arguments)
    {
        IEnumerable<string> values = arguments.ToArray().Select(a => string.Create(CultureInfo.InvariantCulture, $"{a.Name}: {a.Value ?? "null"}"));
        return $"{name}({string.Join(", ", values)}): {formula}";
    }
}
