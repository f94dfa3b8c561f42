using TypedRanges.Model;

namespace TypedRanges.Tests;

public class PolynomialPartsTests
{
    [Fact]
    public void A_part_reads_two_variables_and_the_parts_come_in_order()
    {
        var graph = new ExpressionGraph();
        (Node x, Node y, Node one) = (graph.Variable(0, ValueKind.Double), graph.Variable(1, ValueKind.Double), graph.Constant(1, ValueKind.Double));
        Node withItself = graph.Binary(Op.Add, x, graph.Convert(graph.Variable(0, ValueKind.Single), ValueKind.Double));
        Node withConstant = graph.Binary(Op.Add, one, graph.Power(y, 2));
        Node withRoot = graph.Binary(Op.Add, x, graph.Unary(Op.Sqrt, y));
        Node product = graph.Binary(Op.Multiply, withItself, withConstant);
        Node[] sides = [product, withItself, withConstant, withRoot];

        Assert.Equal([withRoot, product], PolynomialParts.Of(sides.Select(side => graph.Compare(Op.Less, side, one)).Aggregate(graph.Or)));
    }

    [Fact]
    public void What_many_parts_share_is_not_walked_for_each()
    {
        // Each walk allocates for every node that it meets, so the bytes count the steps.
        static long BytesFor(int size)
        {
            var graph = new ExpressionGraph();
            Node[] variables = [.. Enumerable.Range(0, size).Select(i => graph.Variable(i, ValueKind.Double))];
            Node sum = variables.Aggregate((a, b) => graph.Binary(Op.Add, a, b));
            Node condition = variables.Select(variable => graph.Compare(Op.Less, sum, variable)).Aggregate(graph.Or);
            long before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(size, PolynomialParts.Of(condition).Count);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange(BytesFor(280), 0, 8 * BytesFor(70));
    }
}
