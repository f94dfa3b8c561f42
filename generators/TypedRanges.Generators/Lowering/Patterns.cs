using Microsoft.CodeAnalysis.Operations;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Lowering;

/// <summary>Lowers patterns and switch expressions.</summary>
internal static class Patterns
{
    public static Node Matches(this Frame frame, Value input, IPatternOperation pattern)
    {
        ExpressionGraph graph = frame.Graph;
        switch (pattern)
        {
            case IDiscardPatternOperation:
                return graph.Truth(true);
            case IDeclarationPatternOperation { MatchesNull: true, DeclaredSymbol: var variable }:
                frame.Declare(variable, input);
                return graph.Truth(true);
            case INegatedPatternOperation negated:
                return graph.Not(frame.Matches(input, negated.Pattern));
            case IBinaryPatternOperation binary:
                Node left = frame.Matches(input, binary.LeftPattern);
                return binary.OperatorKind == BinaryOperatorKind.And
                    ? graph.And(left, frame.When(left, () => frame.Matches(input, binary.RightPattern)))
                    : graph.Or(left, frame.When(graph.Not(left), () => frame.Matches(input, binary.RightPattern)));
            case IRelationalPatternOperation relation:
                return frame.Compare(relation.OperatorKind, input, frame.Lower(relation.Value));
            case IConstantPatternOperation { Value.ConstantValue: { HasValue: true, Value: null } }:
                return graph.Not(frame.IsPresent(input));
            case IConstantPatternOperation { Value.ConstantValue.Value: double.NaN or float.NaN }:
                return frame.Compare(BinaryOperatorKind.NotEquals, input, input);
            case IConstantPatternOperation constant:
                return frame.Compare(BinaryOperatorKind.Equals, input, frame.Lower(constant.Value));
            case IDeclarationPatternOperation { MatchedType: { } type, DeclaredSymbol: var variable }:
                (Node isOfType, Value typed) = frame.Narrow(input, type);
                frame.Declare(variable, typed);
                return isOfType;
            case IRecursivePatternOperation recursive:
                (Node isPresent, Value owner) = frame.Narrow(input, recursive.MatchedType);
                frame.Declare(recursive.DeclaredSymbol, owner);
                return frame.MatchesMembers(isPresent, owner, recursive);
            default:
                throw Expressions.Unsupported("this kind of pattern", "Use relational, constant, property and tuple patterns, with and, or and not.");
        }
    }

    /// <summary>Tests whether a value is a non-null instance of a type, and gives it as one.</summary>
    public static (Node Test, Value Narrowed) Narrow(this Frame frame, Value input, ITypeSymbol type)
    {
        if (input.Type.Is(type))
        {
            return (frame.IsPresent(input), input);
        }

        if (input is not Uniform value)
        {
            return input.IsLifted() && input.Type.Underlying().Is(type) && frame.Unwrap(input) is var (presence, inner)
                ? (presence.HasValue, inner)
                : throw Expressions.Unsupported($"a '{input.Type}' of the point as a '{type}'", "Test it and read its value apart.");
        }

        string name = CSharpText.NameOf(type.WithNullableAnnotation(NullableAnnotation.None));
        var test = new Code(value.Type.Underlying() is null ? $"{value.Name} is {name}" : $"{value.Name}.HasValue", Precedence.Comparison);
        Uniform passes = frame.Hoist(frame.Context.Boolean, test, new($"{value.Display} is {type}", Precedence.Comparison), [value], mayThrow: false);
        Code narrowed = Code.Conditional(new(passes.Name), CSharpText.Cast(name, new(value.Name)), new($"default({name})"));
        return (frame.Context.NodeOf(passes), frame.Hoist(type, narrowed, value.Display, [passes, value], mayThrow: false));
    }

    public static Value Switch(this Frame frame, ISwitchExpressionOperation choice)
    {
        Value input = frame.Lower(choice.Value);
        Value? From(int index)
        {
            if (index == choice.Arms.Length)
            {
                return choice.IsExhaustive ? null : frame.Thrown(choice.Type);
            }

            frame.Context.Step();
            ISwitchExpressionArmOperation arm = choice.Arms[index];
            Node taken = frame.Matches(input, arm.Pattern);
            taken = arm.Guard is { } guard ? frame.Graph.And(taken, frame.When(taken, () => frame.LowerNode(guard))) : taken;
            return frame.SelectBranch(frame.Context.Condition(taken), frame.LowerBranch(taken, arm.Value), frame.When(frame.Graph.Not(taken), () => From(index + 1)));
        }

        return From(0) ?? throw Expressions.Unsupported("an expression that always throws", "Give it a value.");
    }

    private static Node MatchesMembers(this Frame frame, Node all, Value input, IRecursivePatternOperation pattern)
    {
        void Require(Func<Node> test) => all = frame.Graph.And(all, frame.When(all, test));

        for (int i = 0; i < pattern.DeconstructionSubpatterns.Length; i++)
        {
            int position = i;
            Require(() => frame.Matches(frame.Deconstruct(input, position, pattern.DeconstructionSubpatterns.Length), pattern.DeconstructionSubpatterns[position]));
        }

        foreach (IPropertySubpatternOperation property in pattern.PropertySubpatterns)
        {
            Require(() => frame.Matches(frame.Member(input, ((IMemberReferenceOperation)property.Member).Member), property.Pattern));
        }

        return all;
    }

    private static Node IsPresent(this Frame frame, Value input) => input switch
    {
        { Type: { IsValueType: true, OriginalDefinition.SpecialType: not SpecialType.System_Nullable_T } } or Aggregate => frame.Graph.Truth(true),
        PathValue { IsPoint: true, Type.IsValueType: false } => frame.Graph.Truth(true),
        Uniform value => frame.Context.NodeOf(
            frame.Hoist(frame.Context.Boolean, new($"{value.Name} is not null", Precedence.Comparison), new($"{value.Display} is not null", Precedence.Comparison), [value], false)),
        _ when input.IsLifted() => frame.Unwrap(input).Presence.HasValue,
        _ => frame.Context.Opaque(new($"{(input as PathValue)?.ToVariable().Display ?? "value"} is not null", Precedence.Comparison), []),
    };

    /// <summary>No such pattern matches null.</summary>
    private static Node Compare(this Frame frame, BinaryOperatorKind kind, Value input, Value constant)
    {
        (Presence presence, Value inner) = frame.Unwrap(input);
        return inner.Type.Order() is null
            ? throw Expressions.Unsupported($"a comparison of a '{input.Type}' in a pattern", "Use == or a method call.")
            : frame.Graph.And(
                presence.HasValue,
                frame.Context.NodeOf(frame.Binary(kind, null, inner, constant == input ? inner : frame.Unwrap(constant).Inner, frame.Context.Boolean)));
    }

    private static void Declare(this Frame frame, ISymbol? variable, Value value)
    {
        if (variable is not null)
        {
            frame.Variables[variable] = value;
        }
    }
}
