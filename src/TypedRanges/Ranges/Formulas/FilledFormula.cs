using TypedRanges.Functions;
using TypedRanges.Programs;

namespace TypedRanges.Formulas;

/// <summary>A formula that is not a range, with its parameters' values. One of two items takes them as a tuple.</summary>
internal sealed class FilledFormula<T>(ParsedFormula<T> parsed, double[] values)
{
    public FunctionProgram Program => parsed.Function!;

    public Interpreter Code { get; } = parsed.Function!.With(values);

    public FilledFormula<T> With(ReadOnlySpan<(string Name, double Value)> parameters) => new(parsed, parsed.Replace(values, parameters));

    public bool Test(T item) => parsed.Routine.Run(item, Code.Constants, out _);

    public double Compute(T item)
    {
        if (!Program.Root.DependsOnPoint)
        {
            return new ScalarEvaluator(values, null).Number(Program.Root);
        }

        parsed.Routine.Run(item, Code.Constants, out double value);
        return value;
    }

    public override string ToString() => parsed.Describe(values);
}
