using TypedRanges.Functions;
using TypedRanges.Model;
using TypedRanges.Programs;

namespace TypedRanges.Formulas;

/// <summary>A formula without its parameters' values.</summary>
internal sealed class ParsedFormula<T>
{
    private readonly IPointNames<T> _point;
    private readonly List<Variable> _variables = [];
    private readonly List<Lazy<Func<T, double>>> _readers = [];
    private readonly ExpressionGraph _graph = new();

    public ParsedFormula(string text, string[] parameters, IPointNames<T> point, bool exact, bool isValue = false)
    {
        (Text, Parameters, _point, IsExact) = (text, parameters, point, exact);
        try
        {
            Node root = isValue ? FormulaParser.ParseValue(text, _graph, Resolve) : FormulaParser.Parse(text, _graph, exact, Resolve);
            Function = isValue || point.IsPair ? new(_graph, root, _variables, parameters.Length, point.IsPair) : null;
            Program = Function?.Program ?? new(root, _variables);
        }
        catch (RangeFaultException fault)
        {
            throw new FormulaException(fault.Message, fault.Span?.Start ?? 0, fault.Span?.Length ?? text.Length);
        }
    }

    public string Text { get; }

    public string[] Parameters { get; }

    public bool IsExact { get; }

    public RangeProgram Program { get; }

    /// <summary>Null for a range.</summary>
    public FunctionProgram? Function { get; }

    /// <summary>All that the text names, by <see cref="Node.Index"/>.</summary>
    public IReadOnlyList<Variable> Variables => _variables;

    public ParsedFormula<T> Exact => IsExact ? this : field ??= new(Text, Parameters, _point, exact: true);

    /// <summary>For a formula that is not exact.</summary>
    public PointRoutine<T> Routine => field ??= new(Program, [.. _readers.Select(reader => reader.Value)]);

    /// <summary>Gives its parameters' values with some of them changed.</summary>
    [MethodImpl(AggressiveInlining)]
    public double[] Replace(double[] known, ReadOnlySpan<(string Name, double Value)> parameters)
    {
        double[] values = [.. known];
        foreach ((string name, double value) in parameters)
        {
            int at = IndexOf(name);
            if (at < 0)
            {
                throw new ArgumentException($"The formula has no parameter '{name}'. It has: {string.Join(", ", Parameters)}.", nameof(parameters));
            }

            values[at] = value;
        }

        return values;
    }

    public string Describe(double[] values) =>
        RangeSupport.Describe(IsExact ? "Exact" : "Formula", Text, [.. Parameters.Zip(values, (name, value) => (name, (object?)value))]);

    [MethodImpl(AggressiveOptimization)]
    public int IndexOf(string parameter)
    {
        for (int at = 0; at < Parameters.Length; at++)
        {
            if (Parameters[at] == parameter)
            {
                return at;
            }
        }

        return -1;
    }

    public double Read(int variable, T item) => _readers[variable].Value(item);

    private Node Resolve(IReadOnlyList<NameStep> name)
    {
        (string first, int parameter) = NameLookup.Find<(string Name, int Parameter)>(
            name[0], [Parameters.Select((known, i) => (known, i)), _point.Names.Select(known => (known, -1))], meaning => meaning.Name, $"a parameter or {_point.Description}");
        if (parameter >= 0)
        {
            return name.Count == 1 ? _graph.Parameter(parameter, ValueKind.Double) : throw NameLookup.Wrong(name[1], $"'{first}' is a number, and has no members.");
        }

        (Variable variable, Lazy<Func<T, double>> read) = _point.Resolve(first, name.Skip(1));
        if (!_variables.Contains(variable))
        {
            _variables.Add(variable);
            _readers.Add(read);
        }

        return _graph.Variable(_variables.IndexOf(variable), ValueKind.Double);
    }
}
