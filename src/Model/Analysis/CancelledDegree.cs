using System.Numerics;

namespace TypedRanges.Model;

/// <summary>
/// The degree of a polynomial inequality once its terms have cancelled: <c>(x - a)^2 &lt;= (x - b)^2</c> is linear.
/// </summary>
/// <remarks>
/// Expanding in every variable can take exponential time. This expands along one pseudo-random line, modulo a prime
/// p. By the Schwartz–Zippel lemma, a leading form of degree D vanishes on the line's direction with a chance of D / p.
/// </remarks>
internal static class CancelledDegree
{
    private const ulong Prime = 4_000_000_007;

    /// <param name="nodes">The closure of a comparison whose degree as written is within the limit.</param>
    /// <param name="degree">The degree of the difference of its sides.</param>
    /// <returns>False if a side is not a polynomial in the point.</returns>
    public static bool TryFind(IReadOnlyList<Node> nodes, out int degree)
    {
        degree = 0;
        Dictionary<Node, ulong[]> polynomials = [];
        Node comparison = nodes[nodes.Count - 1];
        foreach (Node node in nodes)
        {
            ulong[] Operand(int i) => polynomials[node[i]];
            ulong[]? polynomial = node.Op switch
            {
                Op.Constant when !double.IsNaN(node.Value) && !double.IsInfinity(node.Value) => [Residue(node.Value)],
                Op.Variable => [Scatter(-2 * node.Index - 1), Scatter(-2 * node.Index - 2)],
                Op.Convert or Op.Dot => Operand(0),
                Op.Negate => Add([], Operand(0), Prime - 1),
                Op.Add => Add(Operand(0), Operand(1), 1),
                _ when node.Op == Op.Subtract || node == comparison => Add(Operand(0), Operand(1), Prime - 1),
                Op.Multiply => Multiply(Operand(0), Operand(1)),
                Op.Divide when !node[1].DependsOnPoint => Multiply(Operand(0), [(ulong)BigInteger.ModPow(Operand(1)[0], Prime - 2, Prime)]),
                Op.Power or Op.LibraryPower when node.Index >= 0 => Enumerable.Repeat(Operand(0), node.Index).Aggregate<ulong[], ulong[]>([1], Multiply),
                _ => node.DependsOnPoint ? null : [Scatter(node.Id)],
            };
            if (polynomial is null)
            {
                return false;
            }

            polynomials[node] = polynomial;
        }

        degree = Math.Max(0, Array.FindLastIndex(polynomials[comparison], coefficient => coefficient != 0));
        return true;
    }

    private static ulong[] Add(ulong[] left, ulong[] right, ulong factor)
    {
        ulong[] sum = new ulong[Math.Max(left.Length, right.Length)];
        left.CopyTo(sum, 0);
        for (int i = 0; i < right.Length; i++)
        {
            sum[i] = (sum[i] + (factor * right[i])) % Prime;
        }

        return sum;
    }

    private static ulong[] Multiply(ulong[] left, ulong[] right)
    {
        ulong[] product = new ulong[left.Length + right.Length - 1];
        for (int i = 0; i < left.Length; i++)
        {
            for (int j = 0; j < right.Length; j++)
            {
                product[i + j] = (product[i + j] + (left[i] * right[j])) % Prime;
            }
        }

        return product;
    }

    /// <summary>A double is an integer times a power of two, and two has an inverse modulo the prime.</summary>
    private static ulong Residue(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        int biased = (int)((bits >> 52) & 0x7FF);
        ulong significand = (ulong)(bits & ((1L << 52) - 1)) | (biased == 0 ? 0 : 1ul << 52);
        ulong scale = (ulong)BigInteger.ModPow(2, (long)Prime - 1 + Math.Max(biased, 1) - 1075, Prime);
        ulong size = significand % Prime * scale % Prime;
        return bits < 0 ? (Prime - size) % Prime : size;
    }

    private static ulong Scatter(int seed)
    {
        ulong state = unchecked((ulong)seed + 0x1234_5678);
        for (int round = 0; round < 3; round++)
        {
            state = unchecked((state ^ (state >> 29)) * 0x9E37_79B9_7F4A_7C15);
        }

        return state % Prime;
    }
}
