using System.Globalization;
using System.Runtime.CompilerServices;
using TypedRanges.Generators.Ranges;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Lowering;

/// <summary>All that the lowering of one declaration has gathered: its nodes, variables and parameters.</summary>
internal sealed class RangeContext
{
    /// <summary>Helpers that each call the next twice would otherwise take exponential time.</summary>
    private const int MaxSteps = 100_000;

    private readonly List<RangeVariable> _variables = [];
    private readonly List<Uniform> _parameters = [];
    private readonly List<Code> _opaqueConditions = [];
    private readonly Dictionary<(Node, bool), Uniform?> _possibilities = [];
    private readonly NameScope _names;
    private readonly CancellationToken _cancellation;
    private int _steps;

    public RangeContext(Compilation compilation, ISymbol host, NameScope names, CancellationToken cancellation)
    {
        Compilation = compilation;
        Relocation = new(host, names);
        Uniforms = new(names, type => Relocation.CanName(type, compilation));
        _names = names;
        _cancellation = cancellation;
    }

    public Compilation Compilation { get; }

    /// <summary>True at a call site, where any condition that the model cannot express is left to the predicate.</summary>
    public bool AdmitsAnyCondition { get; init; }

    /// <summary>False to see a lambda as the interpreter does, which can follow no helper but another range.</summary>
    public bool Inlines { get; init; } = true;

    public Remarks Remarks { get; init; } = new();

    public ExpressionGraph Graph { get; } = new();

    public Relocation Relocation { get; }

    public UniformTable Uniforms { get; }

    /// <summary>Argument checks, which the constructor runs although nothing reads their result.</summary>
    public List<Uniform> Checks { get; } = [];

    public ITypeSymbol Boolean => Compilation.GetSpecialType(SpecialType.System_Boolean);

    public void Step()
    {
        _cancellation.ThrowIfCancellationRequested();
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (++_steps > MaxSteps)
        {
            throw new RangeFaultException(Fault.Limit, "The range is too large once its helpers and loops are written out. Split it into ranges joined by And or Or.");
        }
    }

    public Value Condition(Node node) => new Computed(Boolean, node);

    /// <summary>The node of a number or a condition.</summary>
    public Node NodeOf(Value value) => (value, value.Type.Kind()) switch
    {
        (Computed computed, _) => computed.Node,
        (PathValue path, ValueKind.Boolean) => Opaque(new(path.ToVariable().Display), [path]),
        (PathValue path, { } kind) => Variable(path, kind),
        (Uniform { Constant: { HasValue: true, Value: decimal or long or ulong } } constant, { } kind) =>
            Graph.RoundedConstant(Convert.ToDouble(constant.Constant.Value, CultureInfo.InvariantCulture), kind, constant),
        (Uniform { Constant.HasValue: true } constant, { } kind) =>
            Graph.Constant(constant.Constant.Value is char c ? c : Convert.ToDouble(constant.Constant.Value, CultureInfo.InvariantCulture), kind),
        (Uniform uniform, { } kind) => Graph.Parameter(IndexIn(_parameters, uniform), kind),
        _ => throw new RangeFaultException(
            Fault.NotSemialgebraic, $"A range cannot compute with a '{value.Type}' that depends on the point. "
            + "It can with numbers, dates, times, their nullable forms and the System.Numerics vectors."),
    };

    /// <summary>The node of any number converted to a double.</summary>
    public Node DoubleOf(Value value) => value switch
    {
        PathValue path when path.Type.IsNumber() => Variable(path, ValueKind.Double),
        Uniform uniform when uniform.Type.Kind() is null or ValueKind.Decimal && uniform.Type.IsNumber() => Graph.Parameter(IndexIn(_parameters, uniform), ValueKind.Double),
        _ => Graph.Convert(NodeOf(value), ValueKind.Double),
    };

    /// <summary>A member's column, read as some kind of number.</summary>
    public Node Variable(PathValue path, ValueKind kind)
    {
        RangeVariable variable = path.ToVariable();
        return Graph.Variable(IndexIn(_variables, variable, known => (known.Path, known.IsLeft) == (variable.Path, variable.IsLeft)), kind);
    }

    /// <summary>A condition that is left to the predicate. No two are taken to be equal.</summary>
    public Node Opaque(Code display, IEnumerable<PathValue> reads)
    {
        _opaqueConditions.Add(FormulaPrinter.Shortened(display));
        return Graph.Opaque(_opaqueConditions.Count - 1, reads.Where(path => !path.IsPoint).Select(path => Variable(path, ValueKind.Double)));
    }

    /// <summary>
    /// A test on the parameters alone that passes whenever a condition has a given outcome for some point, or null if
    /// there is no such test.
    /// </summary>
    public Uniform? Possibility(Node condition, bool outcome)
    {
        if (_possibilities.TryGetValue((condition, outcome), out Uniform? test))
        {
            return test;
        }

        switch (condition.Op)
        {
            case Op.Constant when condition.IsTrue != outcome:
                test = Uniforms.Constant(false, Boolean);
                break;
            case Op.Parameter:
                Uniform flag = _parameters[condition.Index];
                test = outcome ? flag : Uniforms.Safe(Boolean, Code.Prefix("!", new(flag.Name)), Code.Prefix("!", flag.Display), flag);
                break;
            case Op.Not:
                test = Possibility(condition[0], !outcome);
                break;
            case Op.And or Op.Or:
                Op op = (condition.Op == Op.And) == outcome ? Op.And : Op.Or;
                (Uniform? left, Uniform? right) = (Possibility(condition[0], outcome), Possibility(condition[1], outcome));
                test = left is not null && right is not null
                    ? Uniforms.Safe(Boolean, Code.Infix(op, new(left.Name), new(right.Name)), Code.Infix(op, left.Display, right.Display), left, right)
                    : op == Op.And ? left ?? right : null;
                break;
        }

        return _possibilities[(condition, outcome)] = test;
    }

    public RangeBody Finish(Node root, string? lambdaBody)
    {
        IEnumerable<Uniform> used = root.Closure().Where(node => node.Op == Op.Parameter).Select(node => _parameters[node.Index]);
        IReadOnlyList<Uniform> preamble = Uniforms.Closure(used.Concat(Checks));
        return new()
        {
            Condition = new(root),
            Variables = new(_variables),
            Parameters = new(_parameters.Select(Describe)),
            OpaqueConditions = new(_opaqueConditions),
            Preamble = new(preamble.Select(Uniforms.Statement)),
            TakenNames = new(_names.Taken),
            PreambleMayThrow = preamble.Any(value => value.MayThrow),
            Usings = new(Relocation.Usings),
            LambdaBody = lambdaBody,
        };
    }

    private static RangeParameter Describe(Uniform value)
    {
        Code Stored(Code code) => value.Type.Kind() is ValueKind.Double or ValueKind.Boolean ? code : CSharpText.Cast("double", code);
        return new(value.Display, Stored(new(value.Name)), Stored(value.Expression ?? new(value.Name)));
    }

    private static int IndexIn<T>(List<T> list, T item, Predicate<T>? matches = null)
    {
        int index = matches is null ? list.IndexOf(item) : list.FindIndex(matches);
        if (index < 0)
        {
            list.Add(item);
        }

        return index < 0 ? list.Count - 1 : index;
    }
}
