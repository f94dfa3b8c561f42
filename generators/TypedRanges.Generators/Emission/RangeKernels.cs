using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Emission;

/// <summary>Writes a range's tests of a vector of points and of a vector of cells.</summary>
internal static class RangeKernels
{
    private const string Runtime = CodeWriter.Runtime;
    private const string MethodImpl = "global::System.Runtime.CompilerServices.MethodImpl";

    public static void Write(CodeWriter writer, RangeLayout? layout, string lanes)
    {
        foreach (KernelInput input in (KernelInput[])[KernelInput.Points, KernelInput.Cells])
        {
            string parameter = input == KernelInput.Points ? $"{Runtime}::PointBlock points" : $"{Runtime}::CellBlock cells";
            string header = $"{Runtime}::Verdict {Runtime}::IRangeKernel.Test{input}<{lanes}>({parameter})";
            writer.Line();
            if (layout is null)
            {
                writer.Line($"{header} => {RangeFile.Refusal};");
                continue;
            }

            writer.Line($"[{MethodImpl}({MethodImpl}Options.AggressiveInlining)]");
            writer.Block(header, () =>
            {
                writer.Line($"if (!{layout.ReadyField}) return default;");
                writer.Line();
                WriteBody(writer, layout, input, lanes);
            });
        }
    }

    private static void WriteBody(CodeWriter writer, RangeLayout layout, KernelInput input, string lanes)
    {
        Code? Field(Node node) => layout.FieldOf(node) switch
        {
            null => null,
            var field when node.Kind == ValueKind.Boolean => KernelPrinter.VerdictOf(new(field)),
            var field when RangeLayout.IsEnclosed(node) => new($"{KernelPrinter.IntervalOf(lanes)}.Of(in {field})"),
            var field => new(field),
        };

        var names = new NameScope([lanes, "points", "cells", .. layout.Signature.TypeParameterNames]);
        writer.Line($"return {new KernelPrinter(input, lanes, layout, Field, writer, names, [layout.Root]).Print(layout.Root)};");
    }
}
