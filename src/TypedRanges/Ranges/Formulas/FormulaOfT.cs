using TypedRanges.Formulas;
using TypedRanges.Programs;

namespace TypedRanges;

/// <summary>A parsed formula with values for its parameters. It is immutable, and safe for any number of threads.</summary>
/// <typeparam name="T">The type of the points.</typeparam>
public sealed class Formula<T> : IRange<T>, IPredicate<T>
{
    private readonly ParsedFormula<T> _parsed;
    private readonly double[] _values;
    private readonly Interpreter _interpreter;

    internal Formula(ParsedFormula<T> parsed, double[] values)
    {
        (_parsed, _values) = (parsed, values);
        _interpreter = new(parsed.Program, values);
    }

    /// <inheritdoc/>
    public int Degree => Range.Degree;

    /// <inheritdoc/>
    public int InequalityCount => Range.InequalityCount;

    /// <inheritdoc/>
    public IReadOnlyList<string> Variables => Range.Variables;

    int IRangeKernel.SlotCount => _interpreter.SlotCount;

    bool IRangeKernel.IsReady => true;

    internal InterpretedRange<T> Range => new(_interpreter, this);

    /// <summary>The same formula with new values for some of its parameters. It is not parsed again.</summary>
    public Formula<T> With(params ReadOnlySpan<(string Name, double Value)> parameters)
    {
        double[] values = [.. _values];
        foreach ((string name, double value) in parameters)
        {
            int at = Array.IndexOf(_parsed.Parameters, name);
            values[at >= 0 ? at : throw new ArgumentException($"The formula has no parameter '{name}'. It has: {string.Join(", ", _parsed.Parameters)}.", nameof(parameters))] = value;
        }

        return new(_parsed, values);
    }

    /// <summary>The same formula in real arithmetic, as with <see cref="InequalityAttribute.Exact"/>.</summary>
    /// <exception cref="FormulaException">One squaring does not remove a comparison's roots.</exception>
    public Formula<T> Exact() => new(_parsed.Exact, _values);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public bool Contains(T point) => _parsed.IsExact ? ContainsExactly(point) : _parsed.Routine.Run(point, _interpreter.Constants);

    /// <summary>The points in both ranges.</summary>
    public IRange<T> And(IRange<T> other) => ((IRange<T>)this).And(other);

    /// <summary>The points in either range.</summary>
    public IRange<T> Or(IRange<T> other) => ((IRange<T>)this).Or(other);

    /// <summary>The points that are not in this range.</summary>
    public IRange<T> Not() => ((IRange<T>)this).Not();

    /// <summary>The parameters' values and the text.</summary>
    public override string ToString() =>
        RangeSupport.Describe(_parsed.IsExact ? "Exact" : "Formula", _parsed.Text, [.. _parsed.Parameters.Zip(_values, (name, value) => (name, (object?)value))]);

    bool IRangeKernel<T>.Decide(T item, in Coordinates coordinates) => _parsed.IsExact ? Evaluate(item) : Contains(item);

    void IRangeKernel.Bind(SlotBinder binder) => _interpreter.Bind(binder);

    void IRangeKernel.Expand(Expansion frame) => _interpreter.Expand(frame);

    Verdict IRangeKernel.TestPoints<TLanes>(PointBlock points) => _interpreter.TestPoints<TLanes>(points);

    Verdict IRangeKernel.TestCells<TLanes>(CellBlock cells) => _interpreter.TestCells<TLanes>(cells);

    Verdict IRangeKernel.TestEnclosedCells<TLanes>(EnclosedCells cells) => _interpreter.TestEnclosedCells<TLanes>(cells);

    private bool ContainsExactly(T point)
    {
        // The filter reads every variable at once, which would overrun a guard such as "length > 2 && item[2] > 0".
        bool isFiltered = _parsed.Program.Root.IsComparison;
        return (isFiltered ? RangeSupport.Filter(Range, [.. Enumerable.Range(0, _parsed.Program.Variables.Length).Select(i => _parsed.Read(i, point))]) : null) ?? Evaluate(point);
    }

    private bool Evaluate(T point) => new ScalarEvaluator(_values, variable => _parsed.Read(variable, point)).Test(_parsed.Program.Root);
}
