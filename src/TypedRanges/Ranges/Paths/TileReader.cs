using System.Linq.Expressions;
using static System.Linq.Expressions.Expression;

namespace TypedRanges.Paths;

/// <summary>Writes some items' coordinates as tiles: eight items' first coordinates, then their second ones, and so on.</summary>
internal delegate void TileReader<T>(ReadOnlySpan<T> items, Span<double> tiles);

internal static class TileReaders<T>
{
    private delegate T Getter(ReadOnlySpan<T> items, int index);

    private delegate int Counter(ReadOnlySpan<T> items);

    private delegate void Setter(Span<double> tiles, int index, int column, int dimensions, double value);

    /// <summary>Calls each function in turn for one item, and then for the next.</summary>
    public static TileReader<T> Of(Func<T, double>[] functions) => [MethodImpl(AggressiveOptimization)] (items, tiles) =>
    {
        for (int i = 0; i < items.Length; i++)
        {
            for (int column = 0; column < functions.Length; column++)
            {
                Set(tiles, i, column, functions.Length, functions[column](items[i]));
            }
        }
    };

    /// <summary>Compiles that same loop with the members read in place, unless the runtime could only interpret it.</summary>
    public static TileReader<T> Of(Expression<Func<T, double>>[] members)
    {
        if (!RuntimeFeature.IsDynamicCodeCompiled)
        {
            return Of(Array.ConvertAll(members, member => member.Compile()));
        }

        (ParameterExpression items, ParameterExpression tiles) = (Parameter(typeof(ReadOnlySpan<T>)), Parameter(typeof(Span<double>)));
        (ParameterExpression index, ParameterExpression item, LabelTarget end) = (Variable(typeof(int)), Variable(typeof(T)), Label());
        BlockExpression step = Block(
        [
            Assign(item, Call(new Getter(Get).Method, items, index)),
            .. members.Select((member, column) =>
                Call(new Setter(Set).Method, tiles, index, Constant(column), Constant(members.Length), Invoke(member, item))),
            PreIncrementAssign(index),
        ]);
        LoopExpression loop = Loop(IfThenElse(LessThan(index, Call(new Counter(Count).Method, items)), step, Break(end)), end);
        return Lambda<TileReader<T>>(Block([index, item], Assign(index, Constant(0)), loop), items, tiles).Compile();
    }

    // A tree cannot index a span by itself.
    [MethodImpl(AggressiveInlining)]
    private static T Get(ReadOnlySpan<T> items, int index) => items[index];

    [MethodImpl(AggressiveInlining)]
    private static int Count(ReadOnlySpan<T> items) => items.Length;

    [MethodImpl(AggressiveInlining)]
    private static void Set(Span<double> tiles, int index, int column, int dimensions, double value) =>
        tiles[((index & -Lanes.PerTile) * dimensions) + (index & (Lanes.PerTile - 1)) + (column * Lanes.PerTile)] = value;
}
