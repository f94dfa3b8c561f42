using System.Diagnostics.CodeAnalysis;
using TypedRanges.Traversal;
using TypedRanges.Trees;

namespace TypedRanges;

/// <summary>
/// An index's weights, combined in advance for every cell, so that a cell inside a range is folded without visiting
/// its points. It is immutable, and safe for any number of threads if its operation is.
/// </summary>
/// <typeparam name="T">The type of the items.</typeparam>
/// <typeparam name="TValue">The type of the weights.</typeparam>
public sealed class PointSummary<T, TValue>
{
    private readonly PointIndex<T> _index;
    private readonly Func<TValue, TValue, TValue> _combine;
    private readonly TValue[] _pointWeights;
    private readonly TValue[] _cellWeights;

    internal PointSummary(PointIndex<T> source, Func<T, TValue> weight, Func<TValue, TValue, TValue> combine)
    {
        _index = source;
        _combine = combine;
        _pointWeights = Array.ConvertAll(source.Search.Items, weight.Invoke);

        ReadOnlySpan<TreeNode> nodes = source.Search.Tree.Nodes.Span;
        _cellWeights = new TValue[nodes.Length * TreeNode.FanOut];
        for (int index = nodes.Length - 1; index >= 0; index--)
        {
            ref readonly TreeNode node = ref nodes[index];
            foreach (int cell in new SetBits(node.Cells))
            {
                FoldSink<TValue> sink = NewSink();
                if ((node.Branches & (1 << cell)) != 0)
                {
                    int child = node.ChildOf(cell);
                    sink.AddCells(child, in nodes[child], nodes[child].Cells);
                }
                else
                {
                    sink.AddPoints(node.Starts[cell], (1ul << node.CountOf(1u << cell)) - 1);
                }

                _cellWeights[(index * TreeNode.FanOut) + cell] = sink.Value;
            }
        }
    }

    internal (TValue[] Points, TValue[] Cells) Weights => (_pointWeights, _cellWeights);

    /// <summary>Combines the weights of the items inside a range, in an unspecified order and grouping.</summary>
    /// <returns>False if the range holds no item.</returns>
    public bool TryFold<TRange>(TRange range, [MaybeNullWhen(false)] out TValue value)
        where TRange : IRange<T> => _index.Fold(range, NewSink()).TryGet(out value);

    /// <inheritdoc cref="TryFold{TRange}"/>
    public bool TryFold(Shape range, [MaybeNullWhen(false)] out TValue value) => _index.Fold(range, NewSink()).TryGet(out value);

    private FoldSink<TValue> NewSink() => new(_pointWeights, _cellWeights, _combine);
}
