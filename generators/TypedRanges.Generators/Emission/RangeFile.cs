using TypedRanges.Generators.Ranges;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Emission;

/// <summary>Writes the file for one declaration: a formula's method, the overload without the point, and the struct.</summary>
internal static class RangeFile
{
    /// <summary>What stands in for the code of a range with an error, so that the error is the only one reported.</summary>
    public const string Refusal = "throw new global::System.InvalidOperationException(\"The range has an error: see its TR diagnostic.\")";

    /// <param name="signature">The declaration.</param>
    /// <param name="body">Its meaning, or null if it has an error.</param>
    public static string Write(RangeSignature signature, RangeBody? body)
    {
        var writer = CodeWriter.StartFile(body?.Usings ?? default);
        RangeLayout? layout = body is null ? null : new(signature, body);
        IEnumerable<string> headers = signature.Namespace is null ? signature.Containers : signature.Containers.Prepend($"namespace {signature.Namespace}");
        headers.Reverse().Aggregate<string, Action>(() => WriteMembers(writer, signature, layout), (inner, header) => () => writer.Block(header, inner))();
        return writer.ToString();
    }

    /// <summary>The parameters of the constructor and of the overload.</summary>
    public static string ParameterList(RangeSignature signature) => string.Join(", ", signature.Parameters.Select(parameter =>
        $"{(parameter.Modifiers.Contains("params") ? "params " : "")}{parameter.Type} {CSharpText.Identifier(parameter.Name)}{(parameter.Default is null ? "" : " = " + parameter.Default)}"));

    private static void WriteMembers(CodeWriter writer, RangeSignature signature, RangeLayout? layout)
    {
        string name = CSharpText.Identifier(signature.Name) + signature.TypeParameters;
        string type = signature.StructName + signature.TypeParameters;
        Code created = Code.Call($"new {type}", [.. signature.Parameters.Select(parameter => new Code(CSharpText.Identifier(parameter.Name)))]);
        if (signature.BodyModifiers is not null)
        {
            string parameters = string.Join(", ", signature.AllParameters.Select(p => $"{p.Modifiers}{p.Type} {CSharpText.Identifier(p.Name)}"));
            writer.Line($"{signature.BodyModifiers} {signature.ReturnType} {name}({parameters}){signature.Constraints} =>");
            writer.Line($"    {(layout is null ? Refusal : FormulaBody(layout, created))};");
            writer.Line();
        }

        if (!signature.HasStruct)
        {
            return;
        }

        if (signature.IsFunction)
        {
            FunctionStruct.Write(writer, layout!);
            return;
        }

        string summary = layout is null ? "A range with an error." : Summary(layout);
        if (signature.Form != DeclarationForm.Lambda)
        {
            writer.Summary(summary);
            writer.Line($"{signature.Accessibility} static {type} {name}({ParameterList(signature)}){signature.Constraints} => {created};");
            writer.Line();
        }

        writer.Summary(summary);
        new RangeStruct(writer, signature, layout).Write();
    }

    /// <summary>What an editor shows on hovering over the range.</summary>
    private static string Summary(RangeLayout layout)
    {
        string variables = string.Join(", ", layout.Variables.Select(variable => $"<c>{CSharpText.Xml(variable.Display)}</c>").DefaultIfEmpty("no variable"));
        string degree = layout.Degree == Degrees.None ? "no polynomial" : $"of degree {NumberText.Of(layout.Degree)}";
        return $"The range <c>{CSharpText.Xml(layout.Formula)}</c>, {degree} in {variables}.";
    }

    private static string FormulaBody(RangeLayout layout, Code created)
    {
        RangeBody body = layout.Body;
        Code plain = new ScalarPrinter(node => node.Op switch
        {
            Op.Variable => body.Variables[node.Index].Read,
            Op.Parameter => body.Parameters[node.Index].Read,
            _ => null,
        }).Print(layout.Root);

        // The filter reads every variable at once, which would overrun a guard such as "length > 2 && p[2] > 0".
        bool isExact = layout.Root.Closure().Any(node => node.Kind == ValueKind.Real);
        bool isFiltered = isExact && (layout.InequalityCount == 1 || !layout.Variables.Any(variable => variable.MayThrow));
        return isFiltered
            ? $"{Code.Call($"{CodeWriter.Runtime}::RangeSupport.Settle", created, CSharpText.Collection(layout.Variables.Select(variable => variable.Read)))}\n            ?? ({plain})"
            : plain.Text;
    }
}
