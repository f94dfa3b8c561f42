using System.Text;
using TypedRanges.Kernels;

namespace TypedRanges;

/// <summary>
/// Works on a combination without recursion. One that was built in a loop is as deep as it is long, and would overflow the stack.
/// </summary>
internal static class Chain
{
    /// <summary>A query needs some hundreds of bytes for each range. Joining a range to itself again and again soon gets here.</summary>
    public const int MaxSize = 1_000_000;

    /// <summary>Up to this size a combination may recurse, which lets the JIT inline it and boxes nothing.</summary>
    public const int MaxShort = 32;

    [MethodImpl(AggressiveInlining)]
    public static int SizeOf<TRange>(in TRange range) => range is ICombination ? ((ICombination)range).Size : 1;

    public static int SizeOf(int first, int second) => Math.Min(first + second, MaxSize + 1);

    /// <summary>Asks the simple ranges about an item from left to right, and only as far as <c>&amp;&amp;</c> and <c>||</c> would.</summary>
    /// <param name="whole">The combination.</param>
    /// <param name="item">The item.</param>
    /// <param name="coordinates">Its coordinates, if an index is asking.</param>
    public static bool Holds<T>(IRange<T> whole, T item, Coordinates? coordinates)
    {
        Require(whole);
        Stack<ICombination<T>> waiting = new();
        for (IRange<T>? next = whole; ;)
        {
            while (next is ICombination<T> { Size: > MaxShort } combination)
            {
                waiting.Push(combination);
                next = combination.Left;
            }

            bool holds = coordinates is { } known ? next.Decide(item, in known) : next.Contains(item);
            for (next = null; next is null;)
            {
                if (!waiting.TryPop(out ICombination<T>? outer))
                {
                    return holds;
                }

                // Where the left operand does not settle it, the answer is the right one's.
                holds ^= outer.Connective == Connective.Not;
                next = holds == (outer.Connective == Connective.And) ? outer.Right : null;
            }
        }
    }

    /// <summary>
    /// Adds a combination to a query. The larger operand goes first, which changes no verdict. Each list that is set aside, and
    /// each call of this method within another, then has at most half as many ranges left, so there are few.
    /// </summary>
    public static void AddTo<T>(IRange<T> whole, KernelBuilder builder)
    {
        Require(whole);
        Stack<(Connective Connective, IRange<T>? Smaller)> waiting = new();
        IRange<T> larger = whole;
        while (larger is ICombination<T> { Size: > MaxShort, Left: var left, Right: var right } combination)
        {
            bool swaps = right is not null && SizeOf(right) > SizeOf(left);
            waiting.Push((combination.Connective, swaps ? left : right));
            larger = swaps ? right! : left;
        }

        builder.Include(ref larger);
        while (waiting.TryPop(out (Connective Connective, IRange<T>? Smaller) next))
        {
            if (next.Smaller is { } smaller)
            {
                builder.Join(ref smaller, next.Connective == Connective.And);
            }
            else
            {
                builder.Add(Move.Negate);
            }
        }
    }

    /// <summary>The simple ranges, from left to right.</summary>
    public static IEnumerable<IRange<T>> Parts<T>(IRange<T> whole) => Spell(whole).OfType<IRange<T>>();

    public static string Describe<T>(IRange<T> whole) => new StringBuilder().AppendJoin("", Spell(whole)).ToString();

    /// <summary>The simple ranges, with the text that goes around them.</summary>
    private static IEnumerable<object> Spell<T>(IRange<T> whole)
    {
        Require(whole);
        Stack<object> waiting = new([whole]);
        while (waiting.TryPop(out object? next))
        {
            if (next is not ICombination<T> combination)
            {
                yield return next;
                continue;
            }

            waiting.Push(")");
            if (combination.Right is { } right)
            {
                waiting.Push(right);
                waiting.Push(combination.Connective == Connective.And ? ") and (" : ") or (");
            }

            waiting.Push(combination.Left);
            waiting.Push(combination.Connective == Connective.Not ? "not (" : "(");
        }
    }

    private static void Require<T>(IRange<T> whole)
    {
        if (SizeOf(whole) > MaxSize)
        {
            throw new InvalidOperationException(
                "This combination has more than the limit of 1,000,000 ranges, where a range counts each time that it is used, and so does "
                + "each Not. Query its parts one by one, or use CountEach.");
        }
    }
}
