using Microsoft.CodeAnalysis.Operations;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Lowering;

/// <summary>
/// Conditions that are not about geometry, such as <c>p.Name.StartsWith('A')</c>. They are left to the predicate. In a
/// declared range, one that reads a floating-point member or passes the point on stays an error: its author expects pruning.
/// </summary>
internal static class OpaqueConditions
{
    public static bool Admits(Frame frame, IOperation condition, Fault fault) =>
        condition.Type.Kind() == ValueKind.Boolean
        && !Hoisting.Parts(condition).Any(MayAssignLocals)
        && Reads(frame, condition).ToList() is { Count: > 0 } reads
        && (frame.Context.AdmitsAnyCondition || (fault is Fault.NotSemialgebraic or Fault.Unsupported && !reads.Any(IsGeometry)));

    public static Value Opaque(this Frame frame, IOperation condition)
    {
        foreach (IOperation part in Hoisting.Parts(condition))
        {
            Purity.Require(frame, part, condition.Syntax);
        }

        frame.Context.Remarks.OpaqueConditions.Add(condition);
        var display = new Code(Relocation.Rewrite(condition.Syntax, _ => null), Hoisting.PrecedenceOf(condition.Syntax));
        return frame.Context.Condition(frame.Context.Opaque(display, Reads(frame, condition).OfType<PathValue>()));
    }

    private static bool MayAssignLocals(IOperation part) =>
        ((part as IInvocationOperation)?.TargetMethod ?? (part as IMethodReferenceOperation)?.Method) is { MethodKind: MethodKind.LocalFunction, IsStatic: false };

    private static bool IsGeometry(Value value) =>
        value.Type.Kind() is ValueKind.Double or ValueKind.Single || value.Type.VectorSize() > 0 || (value.Type.Kind() is null && value is not PathValue { IsPoint: false });

    /// <summary>The values that depend on the point, each followed as far as its members are read.</summary>
    private static IEnumerable<Value> Reads(Frame frame, IOperation condition)
    {
        foreach (IOperation part in Hoisting.Parts(condition))
        {
            Value? value = part switch
            {
                ILocalReferenceOperation local => frame.Find(local.Local),
                IParameterReferenceOperation parameter => frame.Find(parameter.Parameter),
                IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } => frame.This,
                _ => null,
            };
            for (IOperation inner = part; value is PathValue path && Step(path, inner) is { } next; inner = inner.Parent!)
            {
                value = next;
            }

            if (value is not (null or Uniform))
            {
                yield return value;
            }
        }
    }

    private static PathValue? Step(PathValue path, IOperation inner) => inner.Parent switch
    {
        IFieldReferenceOperation field => path.Member(field.Field),
        IPropertyReferenceOperation { Arguments: [] } property when !property.Property.IsInExtension() => path.Member(property.Property),
        IPropertyReferenceOperation { Arguments: [{ Value.ConstantValue.Value: { } key }] } element => path.Element(key is int ? key : key.ToString(), element.Type!, element.Property),
        IArrayElementReferenceOperation { Indices: [{ ConstantValue.Value: int key }] } element => path.Element(key, element.Type!, null),
        _ => null,
    };
}
