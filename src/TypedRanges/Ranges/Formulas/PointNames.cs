using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using TypedRanges.Model;
using TypedRanges.Paths;
using TypedRanges.Programs;

namespace TypedRanges.Formulas;

/// <summary>What the names of a run-time formula that are not parameters mean.</summary>
internal interface IPointNames<T>
{
    /// <summary>What a name may start with.</summary>
    IEnumerable<string> Names { get; }

    /// <summary>Completes "'x' is not a parameter or ...".</summary>
    string Description { get; }

    /// <summary>Whether the point is two items.</summary>
    bool IsPair => false;

    /// <param name="first">One of <see cref="Names"/>.</param>
    /// <param name="rest">The steps that follow it.</param>
    (Variable Variable, Lazy<Func<T, double>> Read) Resolve(string first, IEnumerable<NameStep> rest);
}

internal sealed class CoordinateNames<T>((string Name, Func<T, double> Read)[] coordinates, object[]? keys = null) : IPointNames<T>
{
    public IEnumerable<string> Names => coordinates.Select(coordinate => coordinate.Name);

    public string Description => "a coordinate";

    public (Variable Variable, Lazy<Func<T, double>> Read) Resolve(string first, IEnumerable<NameStep> rest)
    {
        int at = Array.FindIndex(coordinates, coordinate => coordinate.Name == first);
        return rest.Any()
            ? throw NameLookup.Wrong(rest.First(), $"'{first}' is a number, and has no members.")
            : (new(first, keys?[at] ?? coordinates[at].Read), new(coordinates[at].Read));
    }
}

[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Formula.Parse keeps the point's own members. A nested one that was trimmed away gives a FormulaException.")]
internal sealed class MemberNames<T> : IPointNames<T>
{
    public IEnumerable<string> Names => MembersOf(typeof(T)).Select(member => member.Name).Union([PointPath.Item]);

    public string Description => $"a public member of '{typeof(T).Name}'";

    public (Variable Variable, Lazy<Func<T, double>> Read) Resolve(string first, IEnumerable<NameStep> rest)
    {
        ParameterExpression point = Expression.Parameter(typeof(T), PointPath.Item);
        Expression value = MembersOf(typeof(T)).FirstOrDefault(member => member.Name == first) is { } own ? Expression.MakeMemberAccess(point, own) : point;
        foreach (NameStep step in rest)
        {
            value = step.Position is { } position
                ? ElementOf(value, position) ?? throw NameLookup.Wrong(step, $"A '{value.Type.Name}' has no elements by position. Name a member instead.")
                : Expression.MakeMemberAccess(value, NameLookup.Find(step, [MembersOf(value.Type)], member => member.Name, $"a public member of '{value.Type.Name}'"));
        }

        if (!Numbers.IsNumber(value.Type))
        {
            throw new RangeFaultException(Fault.Name, $"This is a '{value.Type.Name}', not a number. Name a numeric member.");
        }

        string path = string.Intern(SelectorPath.Walk(value, point)!);
        return (new(path, path), new(() => Expression.Lambda<Func<T, double>>(Numbers.AsDouble(value), point).Compile()));
    }

    private static Expression? ElementOf(Expression owner, int position) => owner.Type.IsSZArray
        ? Expression.ArrayIndex(owner, Expression.Constant(position))
        : PropertiesOf(owner.Type).FirstOrDefault(property => property is { Name: "Item" } && property.GetIndexParameters() is [var key] && key.ParameterType == typeof(int)) is { } indexer
            ? Expression.Call(owner, indexer.GetMethod!, Expression.Constant(position))
            : null;

    /// <summary>Reflection lists a type's own members before those that it inherits, so one that hides another is first.</summary>
    private static IEnumerable<MemberInfo> MembersOf(Type type) =>
        PropertiesOf(type).Where(property => property.GetIndexParameters().Length == 0).Concat<MemberInfo>(type.GetFields(BindingFlags.Public | BindingFlags.Instance))
            .DistinctBy(member => member.Name);

    private static IEnumerable<PropertyInfo> PropertiesOf(Type type) => type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
        .Concat(type.IsInterface ? type.GetInterfaces().SelectMany(PropertiesOf) : [])
        .Where(property => property.GetMethod is { IsPublic: true } && property.PropertyType is { IsByRef: false, IsByRefLike: false });
}
