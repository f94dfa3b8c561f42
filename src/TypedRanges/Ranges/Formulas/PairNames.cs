using TypedRanges.Model;
using TypedRanges.Programs;

namespace TypedRanges.Formulas;

/// <summary>In a formula of two items, they are <c>a</c> and <c>b</c>, and each has the names that it would have alone.</summary>
internal sealed class PairNames<TLeft, TRight>(IPointNames<TLeft> left, IPointNames<TRight> right) : IPointNames<(TLeft Left, TRight Right)>
{
    public IEnumerable<string> Names => ["a", "b"];

    public string Description => "one of the two items, as in 'a.x' or 'b.x'";

    public bool IsPair => true;

    public (Variable Variable, Lazy<Func<(TLeft Left, TRight Right), double>> Read) Resolve(string first, IEnumerable<NameStep> rest)
    {
        NameStep[] steps = [.. rest];
        if (first == "a")
        {
            (Variable own, Lazy<Func<TLeft, double>> readLeft) = Within(left, first, steps);
            return (own with { IsLeft = true }, new(() => OfLeft(readLeft.Value)));
        }

        (Variable variable, Lazy<Func<TRight, double>> readRight) = Within(right, first, steps);
        return (variable, new(() => OfRight(readRight.Value)));
    }

    private static Func<(TLeft Left, TRight Right), double> OfLeft(Func<TLeft, double> read) => pair => read(pair.Left);

    private static Func<(TLeft Left, TRight Right), double> OfRight(Func<TRight, double> read) => pair => read(pair.Right);

    private static (Variable, Lazy<Func<T, double>>) Within<T>(IPointNames<T> names, string item, NameStep[] steps) =>
        steps is [{ Position: null } member, ..] ? names.Resolve(NameLookup.Find(member, [names.Names], name => name, names.Description), steps.Skip(1))
        : names is MemberNames<T> ? names.Resolve(PointPath.Item, steps)
        : throw new RangeFaultException(Fault.Name, $"'{item}' is an item, not a number. Name a coordinate, as in '{item}.{names.Names.First()}'.");
}
