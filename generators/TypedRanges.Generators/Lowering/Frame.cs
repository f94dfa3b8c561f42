using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Lowering;

/// <summary>One call of a method that is being run symbolically: its variables, and when the current code is reached.</summary>
internal sealed class Frame(RangeContext context, SemanticModel model, IMethodSymbol method, Frame? caller)
{
    public RangeContext Context { get; } = context;

    public ExpressionGraph Graph => Context.Graph;

    public SemanticModel Model { get; } = model;

    public IMethodSymbol Method { get; } = method;

    public Frame? Caller { get; } = caller;

    /// <summary>The receiver of an instance method.</summary>
    public Value? This { get; init; }

    /// <summary>Locals and parameters, the members that a constructor has set so far, and those that a lambda captures.</summary>
    public Dictionary<ISymbol, Value> Variables { get; set; } = new(SymbolEqualityComparer.Default);

    /// <summary>The condition under which plain C# reaches the current code.</summary>
    public Node Reached { get; set; } = caller?.Reached ?? context.Graph.Truth(true);

    public Value? Find(ISymbol variable) =>
        Variables.TryGetValue(variable, out Value? value) ? value : Method.MethodKind == MethodKind.LocalFunction ? Caller?.Find(variable) : null;

    public bool IsRunning(IMethodSymbol callee) => Method.OriginalDefinition.Is(callee.OriginalDefinition) || (Caller?.IsRunning(callee) ?? false);

    /// <summary>Lowers code that is reached only if a condition holds.</summary>
    public TResult When<TResult>(Node condition, Func<TResult> lower)
    {
        Node outer = Reached;
        Reached = Graph.And(outer, condition);
        try
        {
            return lower();
        }
        finally
        {
            Reached = outer;
        }
    }

    /// <summary>Has the constructor compute a value, under the conditions that guard it here.</summary>
    public Uniform Hoist(ITypeSymbol type, Code expression, Code display, IReadOnlyList<Uniform> inputs, bool mayThrow) => mayThrow
        ? Context.Uniforms.Guarded(type, expression, display, inputs, Context.Possibility(Reached, true))
        : Context.Uniforms.Safe(type, expression, display, [.. inputs]);

    /// <summary>The conditional operator.</summary>
    public Value Select(Value condition, Value whenTrue, Value whenFalse)
    {
        Node test = Context.NodeOf(condition);
        if (whenTrue == whenFalse || test.Op == Op.Constant)
        {
            return test.IsFalse ? whenFalse : whenTrue;
        }

        if (!test.DependsOnPoint && whenTrue is Uniform a && whenFalse is Uniform b && a.Type.Is(b.Type) && Decided(test) is { } c)
        {
            return Context.Uniforms.Safe(a.Type, Code.Conditional(new(c.Name), new(a.Name), new(b.Name)), Code.Conditional(c.Display, a.Display, b.Display), c, a, b);
        }

        return whenTrue.Type.Kind() is null
            ? new Choice(condition, whenTrue, whenFalse)
            : new Computed(whenTrue.Type, Graph.Select(test, Context.NodeOf(whenTrue), Context.NodeOf(whenFalse)));
    }

    /// <summary>The value of a condition that is made of the constructor's bools alone.</summary>
    private Uniform? Decided(Node test) =>
        test.Closure().All(node => node.Op is Op.Parameter or Op.And or Op.Or or Op.Not) ? Context.Possibility(test, true) : null;
}
