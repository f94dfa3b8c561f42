using TypedRanges.Generators.Ranges;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Emission;

/// <summary>
/// Writes the interceptors of all the call sites. They are kept apart from their structs, which do not depend on
/// positions, so that an edit near a call rewrites only this small file.
/// </summary>
internal static class InterceptorFile
{
    public const string HintName = "Interceptors.g.cs";

    public static string Write(string space, IEnumerable<Interception> calls)
    {
        var writer = CodeWriter.StartFile([]);
        writer.Block("namespace System.Runtime.CompilerServices", () =>
        {
            writer.Line("[global::System.AttributeUsage(global::System.AttributeTargets.Method, AllowMultiple = true)]");
            writer.Block("file sealed class InterceptsLocationAttribute : global::System.Attribute", () => writer.Line("public InterceptsLocationAttribute(int version, string data) { }"));
        });
        writer.Line();
        writer.Block($"namespace {space}", () => writer.Block("file static class Interceptors", () =>
        {
            var names = new NameScope([]);
            foreach (Interception call in calls)
            {
                writer.Line(call.Attribute);
                Write(writer, names.Next(call.Method), call);
            }
        }));
        return writer.ToString();
    }

    private static void Write(CodeWriter writer, string name, Interception call)
    {
        const string Query = CodeWriter.Runtime + "::LambdaQuery";
        string point = call.Inputs[0].Type;
        string itself = call.FunctionResult is null ? $"Predicate<{point}>"
            : call.PointCount == 1 ? $"Value<{point}>"
            : $"Pair<{point}, {call.Inputs[1].Type}, {call.FunctionResult}>";
        IEnumerable<string> values = call.Inputs.Skip(call.PointCount).Select(input => input.Name == Interception.Predicate
            ? $"captures.{itself}()"
            : $"captures.Read<{input.Type}>({CSharpText.Literal(input.Name)}{(call.Statics.Contains(input.Name) ? ", isStatic: true" : "")})");
        string create = $"static captures => new {call.Range}({string.Join(", ", values)})";
        if (call.FunctionResult is not null)
        {
            writer.Line($"public static {call.ReturnType} {name}(this {call.Receiver} source{string.Concat(call.Rest.Select(other => $", {other.Type} {other.Name}"))}) =>");
            writer.Line($"    {CodeWriter.Runtime}::FunctionQuery.{call.Method}(source{string.Concat(call.Rest.Select(other => $", {other.Name}"))}, {create});");
            return;
        }

        writer.Line($"public static {call.ReturnType} {name}(this {call.Receiver ?? $"global::TypedRanges.PointQuery<{point}>"} source, "
            + $"global::System.Linq.Expressions.Expression<global::System.Func<{point}, bool>> predicate"
            + $"{string.Concat(call.Rest.Select(other => $", {other.Modifiers}{other.Type} {other.Name}"))}) =>");
        writer.Line(call.Receiver is null
            ? $"    {Query}.Compiled(source, predicate, {create}).{call.Method}();"
            : $"    source.{call.Method}({Query}.Range(predicate, {create}){string.Concat(call.Rest.Select(other => $", {other.Modifiers}{other.Name}"))});");
    }
}
