using System.Globalization;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Lowering;

/// <summary>The values that a range's constructor computes, in order, each once.</summary>
internal sealed class UniformTable(NameScope names, Func<ITypeSymbol, bool> canName)
{
    private readonly List<Uniform> _ordered = [];
    private readonly Dictionary<(string Expression, string Type, Uniform? Guard), Uniform> _known = [];

    public static Uniform Parameter(string name, ITypeSymbol type) => new(type, CSharpText.Identifier(name), new(name));

    public Uniform Constant(object? value, ITypeSymbol type) => Add(
        type,
        CSharpText.Literal(value, type),
        value is double or float or int ? NumberText.Of(Convert.ToDouble(value, CultureInfo.InvariantCulture)) : CSharpText.Literal(value, type),
        [],
        null,
        false,
        new(value));

    /// <summary>A value whose computation cannot throw.</summary>
    public Uniform Safe(ITypeSymbol type, Code expression, Code display, params Uniform[] inputs) => Add(type, expression, display, inputs, null, false, default);

    /// <summary>A value whose computation may throw, or never end, unless its guard holds.</summary>
    public Uniform Guarded(ITypeSymbol type, Code expression, Code display, IReadOnlyList<Uniform> inputs, Uniform? guard) =>
        Add(type, expression, display, inputs, guard, true, default);

    /// <summary>The values that some others need, themselves included, in the order of their computation.</summary>
    public IReadOnlyList<Uniform> Closure(IEnumerable<Uniform> wanted)
    {
        HashSet<Uniform> needed = [.. wanted];
        for (int i = _ordered.Count - 1; i >= 0; i--)
        {
            if (needed.Contains(_ordered[i]))
            {
                needed.UnionWith(_ordered[i].Guard is { } guard ? [guard, .. _ordered[i].Inputs] : _ordered[i].Inputs);
            }
        }

        return [.. _ordered.Where(needed.Contains)];
    }

    public string Statement(Uniform value)
    {
        Code expression = value.Expression!.Value;
        if (value.Type.SpecialType == SpecialType.System_Void)
        {
            return value.Guard is null ? $"{expression};" : $"if ({value.Guard.Name}) {expression};";
        }

        // A cast keeps "default" from changing the conversion, as it would for null beside a nullable's value.
        string type = canName(value.Type) ? CSharpText.NameOf(value.Type) : "var";
        Code fallback = new(type == "var" ? "default" : $"default({type})");
        return $"{type} {value.Name} = {(value.Guard is null ? expression : Code.Conditional(new(value.Guard.Name), expression, fallback))};";
    }

    private Uniform Add(ITypeSymbol type, Code expression, Code display, IReadOnlyList<Uniform> inputs, Uniform? guard, bool mayThrow, Optional<object?> constant)
    {
        (string, string, Uniform?) key = (expression.Text, CSharpText.NameOf(type), guard);
        if (!_known.TryGetValue(key, out Uniform? value))
        {
            value = new(type, names.Next("v"), display) { Expression = expression, Inputs = inputs, Guard = guard, MayThrow = mayThrow, Constant = constant };
            _known.Add(key, value);
            _ordered.Add(value);
        }

        return value;
    }
}
