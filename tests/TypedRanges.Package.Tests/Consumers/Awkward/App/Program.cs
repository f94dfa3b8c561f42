using System;
using System.Linq;
using Friend;
using TypedRanges;

PointIndex<Dot> index = Enumerable.Range(0, 1000).Select(i => new Dot(i)).ToPointIndex(p => p.X);
double r = 10;
int[] counts =
[
    index.Count(p => p.X < r),
    index.Count(p => Shared.Below(p, Shared.Ten)),
    Shared.Count(index),
    App.Page.Count(index, r),
    index.Count(A.Disk(r)),
    index.Count(B.Disk(r).And(B.disk(r))),
    index.Count(new B.SpecialRange()),
    index.Count(B.Old(r)),
    index.Count(B.Nothing().Or(A.Disk(r))),
    index.Count(@event.Outer<string>.Inner.@if(@base: r)),
    Enumerable.Range(0, 1000).Select(i => i * 65_536).ToPointIndex(i => i).Count(B.Wrapping(10 * 65_536)),
];
Console.WriteLine(string.Join(' ', counts));

internal static partial class A
{
    [Inequality("x < r")]
    public static partial bool Disk(Dot p, double r);
}

internal static partial class B
{
    [GeneratedRange]
    internal static readonly System.Linq.Expressions.Expression<Func<Dot, bool>> Special = p => p.X > double.NegativeInfinity && p.X * -0.0 < double.Epsilon && p.X < Shared.Ten;

    [Obsolete("Old.", DiagnosticId = "OLD1")]
    internal static double One => 1;

    [Inequality("x < r")]
    public static partial bool Disk(Dot p, double r);

    [Inequality("x < r")]
    public static partial bool disk(Dot p, double r);

#pragma warning disable OLD1
    [GeneratedRange]
    public static bool Old(Dot p, double r) => p.X < r * One;
#pragma warning restore OLD1

#pragma warning disable TR0011
    [Inequality("x^2 < -1")]
    public static partial bool Nothing(Dot p);
#pragma warning restore TR0011

    [GeneratedRange]
    public static bool Wrapping(int p, int limit) => unchecked(p * p + p < limit + (limit * limit));
}

namespace @event
{
    internal sealed class System;

    internal sealed class Math;

    internal sealed partial record Outer<TLanes>
    {
        internal partial struct Inner
        {
            [Inequality("abs(x) < base")]
            internal static partial bool @if(Dot points, double @base);
        }
    }
}
