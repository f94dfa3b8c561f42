using System.Linq.Expressions;
using System.Numerics;
using System.Reflection;
using TypedRanges.Lambdas;
using TypedRanges.Model;
using TypedRanges.Paths;

namespace TypedRanges.Tests;

/// <summary>
/// Every function that the model knows, on every type that declares it, means what it means in the running framework. The table is
/// found by asking the model about each of the framework's methods, so a function that is added later is in it.
/// </summary>
public class LibraryCallTests
{
    private static readonly double[] Values =
        [double.NaN, double.NegativeInfinity, -3e38, -7, -1.5, -0.0, 0.0, 1e-45, 0.3, 1, 2, 100, 3e38, double.PositiveInfinity];

    private static readonly Type[] Numbers =
    [
        typeof(double), typeof(float), typeof(decimal), typeof(sbyte), typeof(byte), typeof(short), typeof(ushort), typeof(int), typeof(uint),
        typeof(long), typeof(ulong),
    ];

    private static readonly Dictionary<string, MethodInfo> Known = Numbers
        .Concat([typeof(Math), typeof(MathF), typeof(Vector2), typeof(Vector3), typeof(Vector4), typeof(Plane), typeof(Quaternion)])
        .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly))
        .Where(method => !method.IsGenericMethod && OperandsOf(method).All(HasNumbers))
        .Where(method => (method.ReturnType == typeof(bool) || HasNumbers(method.ReturnType)) && IsKnown(method))
        .ToDictionary(method => $"{method.DeclaringType!.Name}: {method}");

    public static TheoryData<string> Names => [.. Known.Keys];

    [Theory]
    [InlineData("Double: Double Clamp(")]
    [InlineData("Math: System.Decimal Clamp(")]
    [InlineData("Vector3: System.Numerics.Vector3 Transform(System.Numerics.Vector3, System.Numerics.Quaternion)")]
    [InlineData("Plane: Single DotCoordinate(")]
    public void The_table_is_found(string name) => Assert.Contains(Known.Keys, key => key.StartsWith(name, StringComparison.Ordinal));

    [Theory]
    [MemberData(nameof(Names))]
    public void A_known_function_agrees_with_the_framework(string name) =>
        typeof(LibraryCallTests).GetMethod(nameof(Check), BindingFlags.NonPublic | BindingFlags.Static)!
            .MakeGenericMethod(NumberIn(OperandsOf(Known[name])[0]))
            .Invoke(null, BindingFlags.DoNotWrapExceptions, null, [Known[name]], null);

    private static Type[] OperandsOf(MethodInfo method) =>
        [.. method.IsStatic ? [] : new[] { method.DeclaringType! }, .. method.GetParameters().Select(parameter => parameter.ParameterType)];

    private static bool HasNumbers(Type type) => Numbers.Contains(type) || VectorCalls.ComponentsOf(VectorFields.NameOf(type)).Length > 0;

    private static Type NumberIn(Type type) => Numbers.Contains(type) ? type : typeof(float);

    private static bool IsKnown(MethodInfo method)
    {
        (ExpressionGraph graph, Type[] operands, string type) = (new(), OperandsOf(method), method.DeclaringType!.Name);
        Node[] Vector(int i) =>
            [.. Enumerable.Repeat(graph.Variable(i, ValueKind.Single), Math.Max(1, VectorCalls.ComponentsOf(operands[i].Name).Length))];
        return VectorCalls.HasFunctions(type)
            ? graph.VectorCall(type, method.Name, operands.Length, Vector) is not null
            : method.IsStatic && type != nameof(Quaternion)
                && graph.MathCall(type, method.Name, operands.Length, i => graph.Variable(i, ValueKind.Double), () => 3) is not null;
    }

    /// <summary>Each item is an array with all the call's numbers, of which the index holds those of the first eight places.</summary>
    private static void Check<TNumber>(MethodInfo method)
        where TNumber : INumber<TNumber>
    {
        var random = new Random(1);
        ParameterExpression item = Expression.Parameter(typeof(TNumber[]));
        int places = 0;
        Expression Next() => Expression.ArrayIndex(item, Expression.Constant(places++));
        Expression Operand(Type type, int position) => type.Name switch
        {
            _ when method.Name == "Pow" && position == 1 => Expression.Constant(TNumber.CreateChecked(3)),
            nameof(Matrix4x4) => Expression.Constant(Matrix4x4.CreateFromYawPitchRoll(1, 2, 3) * Matrix4x4.CreateTranslation(1, -2, 0.3f)),
            nameof(Matrix3x2) => Expression.Constant(Matrix3x2.CreateRotation(1, new(2, 3))),
            nameof(Quaternion) => Expression.Constant(new Quaternion(0.1f, -0.7f, 0.4f, 1.3f)),
            nameof(Plane) => Expression.Constant(new Plane(0.3f, -2, 0, 1.5f)),
            _ when VectorFields.SizeOf(type) is > 0 and var size => Expression.New(
                type.GetConstructor([.. Enumerable.Repeat(typeof(float), size)])!, [.. Enumerable.Range(0, size).Select(_ => Next())]),
            _ => Next(),
        };

        Expression[] operands = [.. OperandsOf(method).Select(Operand)];
        Expression call = method.IsStatic ? Expression.Call(method, operands) : Expression.Call(operands[0], method, operands[1..]);
        Func<TNumber[], object> run = Expression.Lambda<Func<TNumber[], object>>(Expression.Convert(call, typeof(object)), item).Compile();

        // Some calls throw on some numbers, and nothing is promised of those. Half the items are finite, so that estimates run too.
        TNumber Number(int row) => TNumber.CreateSaturating(row % 2 == 0 ? random.Pick(Values) : random.Next(-20, 21) / 10.0);
        TNumber[][] all = [.. Enumerable.Range(0, 1200).Select(row => Enumerable.Range(0, places).Select(_ => Number(row)).ToArray())];
        foreach (int parity in (int[])[0, 1])
        {
            TNumber[][] items = [.. all.Where((numbers, row) => row % 2 == parity && Record.Exception(() => run(numbers)) is null)];
            PointIndex<TNumber[]> index = items.ToPointIndex([.. Enumerable.Range(0, places).Select(place =>
                Expression.Lambda<Func<TNumber[], double>>(
                    Expression.Convert(Expression.ArrayIndex(item, Expression.Constant(place)), typeof(double)), item))]);
            foreach (Expression condition in Conditions(call))
            {
                var lambda = Expression.Lambda<Func<TNumber[], bool>>(condition, item);
                Assert.True(LambdaRange.Of(lambda).InequalityCount > 0, $"{lambda} does not prune.");
                Assert.True(items.Count(lambda.Compile(preferInterpretation: true)) == index.Count(lambda), $"{lambda} differs.");
            }
        }
    }

    /// <summary>These tell NaN, each sign of zero and ordinary values apart.</summary>
    private static IEnumerable<Expression> Conditions(Expression call) => call.Type == typeof(bool)
        ? [call]
        : from part in VectorFields.Of(call).DefaultIfEmpty(call)
          let value = Expression.Convert(part, typeof(double))
          from side in (Expression[])[value, Expression.Divide(Expression.Constant(1.0), value)]
          from bound in (double[])[0.3, 1]
          select bound < 1 ? Expression.LessThan(side, Expression.Constant(bound)) : Expression.GreaterThanOrEqual(side, Expression.Constant(bound));
}
