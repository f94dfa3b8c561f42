using Microsoft.CodeAnalysis.Operations;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Lowering;

/// <summary>Lowers a call: a function that the model knows, another range, or a helper whose body is inlined.</summary>
internal static class Calls
{
    /// <summary>Lowers arguments in the order written, and gives them in the order of the parameters.</summary>
    public static IReadOnlyList<Value> Arguments(this Frame frame, IEnumerable<IArgumentOperation> arguments) =>
        [.. arguments.Select(argument => (argument.Parameter!.Ordinal, Value: frame.Argument(argument))).ToList().OrderBy(a => a.Ordinal).Select(a => a.Value)];

    public static Value Call(this Frame frame, IMethodSymbol method, Value? receiver, IReadOnlyList<Value> arguments) =>
        frame.TryUniformCall(method, receiver, arguments)
        ?? frame.TryDefault(method, receiver, arguments)
        ?? frame.TryVector(method, receiver is null ? arguments : [receiver, .. arguments])
        ?? frame.TryMath(method, arguments)
        ?? frame.TryFormula(method, arguments)
        ?? frame.Inline(method, receiver, arguments);

    public static Value Inline(this Frame frame, IMethodSymbol method, Value? receiver, IReadOnlyList<Value> arguments)
    {
        (Frame callee, IOperation? body) = frame.Enter(method, receiver, arguments);
        return (body is null ? null : callee.Run(body)) ?? throw Expressions.Unsupported($"'{method.Name}', which has no body that returns a value", "Give it one.");
    }

    /// <summary>Starts a call of a method in source.</summary>
    public static (Frame Callee, IOperation? Body) Enter(this Frame frame, IMethodSymbol method, Value? receiver, IReadOnlyList<Value> arguments)
    {
        method = method.WithBody();
        string name = $"'{method.ContainingType.Name}.{method.Name}'";
        SyntaxNode? syntax = method.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
        if (syntax is null || !frame.Context.Compilation.ContainsSyntaxTree(syntax.SyntaxTree))
        {
            throw Expressions.Unsupported($"{name}, whose source is not in this project", "Write its arithmetic here, or join the ranges with And or Or.");
        }

        if (!frame.Context.Inlines && frame.Caller is null && !method.IsRange())
        {
            throw Expressions.Unsupported($"{name} in a lambda that is interpreted", "Declare it as a range.");
        }

        if (frame.IsRunning(method))
        {
            throw new RangeFaultException(Fault.NotSemialgebraic, $"{name} is recursive, so it has no fixed formula. Write it without recursion.");
        }

        if ((method.IsVirtual || method.IsAbstract || method.IsOverride) && !method.ContainingType.IsSealed)
        {
            throw Expressions.Unsupported($"{name}, which may be overridden", "Call a static or non-virtual method.");
        }

        if (!method.Is(method.OriginalDefinition))
        {
            throw Expressions.Unsupported($"the generic {name}", "Give it an overload for these types.");
        }

        SemanticModel model = syntax.SyntaxTree == frame.Model.SyntaxTree ? frame.Model : frame.Context.Compilation.GetSemanticModel(syntax.SyntaxTree);
        var callee = new Frame(frame.Context, model, method, frame) { This = receiver ?? (method.MethodKind == MethodKind.LocalFunction ? frame.This : null) };
        foreach (IParameterSymbol parameter in method.Parameters)
        {
            callee.Variables[parameter] = arguments[parameter.Ordinal];
        }

        // The receiver of an extension block is a parameter of the block, and not of the method.
        IOperation? body = Bodies.Of(syntax, model);
        foreach (IParameterReferenceOperation use in method.IsInExtension() ? body.Descendants().OfType<IParameterReferenceOperation>() : [])
        {
            if (use.Parameter.ContainingSymbol is INamedTypeSymbol && receiver is not null)
            {
                callee.Variables[use.Parameter] = receiver;
            }
        }

        frame.Context.Remarks.HasInlined = true;
        return (callee, body);
    }

    private static Value Argument(this Frame frame, IArgumentOperation argument) => argument.ArgumentKind switch
    {
        ArgumentKind.DefaultValue => frame.Context.Uniforms.Constant(argument.Parameter!.ExplicitDefaultValue, argument.Parameter.Type),
        _ when argument.Parameter!.RefKind is RefKind.Ref or RefKind.Out => throw Expressions.Unsupported("a ref or out argument", "Return the value instead."),
        _ => frame.Lower(argument.Value),
    };

    /// <summary>A call whose arguments turn out not to depend on the point, such as those read from a mixed vector.</summary>
    private static Uniform? TryUniformCall(this Frame frame, IMethodSymbol method, Value? receiver, IReadOnlyList<Value> arguments)
    {
        if (method.MethodKind != MethodKind.Ordinary || method.IsGenericMethod || method.IsInExtension()
            || receiver is not (null or Uniform) || !arguments.All(argument => argument is Uniform)
            || !frame.Context.Relocation.CanName(method, frame.Context.Compilation))
        {
            return null;
        }

        Uniform[] inputs = [.. arguments.Cast<Uniform>()];
        var owner = (Uniform?)receiver;
        return frame.Hoist(
            method.ReturnType,
            Code.Call(owner is null ? CSharpText.MemberName(method) : $"{owner.Name}.{CSharpText.Identifier(method.Name)}", [.. inputs.Select(input => new Code(input.Name))]),
            (owner?.Display ?? new(method.ContainingType.Name)).Method(method.Name, [.. inputs.Select(input => input.Display)]),
            owner is null ? inputs : [owner, .. inputs],
            mayThrow: true);
    }
}
