using System.Globalization;
using TypedRanges.Kernels;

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

    /// <summary>Runs a routine on one point, in intervals: the floating-point filter of an exact range.</summary>
    /// <param name="range">The range.</param>
    /// <param name="variables">The point's value for each of its variables.</param>
    /// <returns>Whether the point is inside, or null if it is too close to call.</returns>
    public static bool? Settle<TRange>(TRange range, ReadOnlySpan<double> variables)
        where TRange : struct, IRoutine, IRangeKernel =>
        range.IsReady ? Evaluate(new Generated<TRange>(in range), range.SlotCount, variables) : null;

    /// <summary>As <see cref="Settle"/>, for a range that has no routine.</summary>
    public static bool? Filter<TKernel>(TKernel kernel, params ReadOnlySpan<double> variables)
        where TKernel : struct, IRangeKernel => kernel.IsReady ? Evaluate(new OwnTests<TKernel>(kernel), kernel.SlotCount, variables) : null;

    /// <summary>Writes a range as text, the same in every culture.</summary>
    /// <param name="name">The declaration's name.</param>
    /// <param name="formula">Its inequalities.</param>
    /// <param name="arguments">Its parameters' names and values.</param>
    public static string Describe(string name, string formula, params ReadOnlySpan<(string Name, object? Value)> arguments)
    {
        IEnumerable<string> values = arguments.ToArray().Select(a => string.Create(CultureInfo.InvariantCulture, $"{a.Name}: {a.Value ?? "null"}"));
        return $"{name}({string.Join(", ", values)}): {formula}";
    }

    /// <inheritdoc cref="Settle"/>
    internal static bool? Evaluate<TEvaluator>(TEvaluator evaluator, int slotCount, ReadOnlySpan<double> variables)
        where TEvaluator : struct, IEvaluator
    {
        // Slot i starts at variable i, so lane 0 holds the point. Lane 1 reads the next double, and is ignored.
        Span<double> tile = stackalloc double[variables.Length + 1];
        Span<int> slots = stackalloc int[slotCount + 1];
        variables.CopyTo(tile);
        tile[^1] = 0;
        for (int slot = 0; slot < slots.Length; slot++)
        {
            slots[slot] = slot < variables.Length ? slot : SlotBinder.Unbound;
        }

        Span<Trial> point = [new(0, 1)];
        var sheet = new Sheet(ref tile[0], stride: 0, gap: 0, ref slots[0], ref Unsafe.NullRef<float>());
        return evaluator.Run<Interval<Lanes128>>(in sheet, point) ? null : point[0].Inside != 0;
    }
}
