using System.Numerics;
using TypedRanges;

var random = new Random(1);
Star[] stars = [.. Enumerable.Range(0, 20_000).Select(i => new Star($"s{i % 9}", random.NextDouble(), random.NextDouble(), i % 7, new(random.NextSingle(), 0)))];
PointIndex<Star> index = stars.ToPointIndex(s => s.X, s => s.Y, s => s.V.X);
int queries = 0;

void Check(int found, Func<Star, bool> predicate, [System.Runtime.CompilerServices.CallerLineNumber] int line = 0)
{
    queries++;
    if (found != stars.Count(predicate) || found == 0)
    {
        throw new InvalidOperationException($"Line {line} found {found}, not {stars.Count(predicate)}.");
    }
}

double r = 0.5;
double? most = 0.25;
string[] names = ["s1", "s2"];
int[] classes = [1, 2];
Vector2 centre = new(0.5f, 0);
Regions.DiskRange disk = Regions.Disk(r);

Check(index.Count(disk), disk.Contains);
Check(stars.ToPointIndex(new PointIndexOptions { Partitioning = Partitioning.PolynomialLargeFanOut }, s => s.X, s => s.Y).Count(disk), disk.Contains);
Check(index.Count(s => s.X < r && names.Contains(s.Name)), s => s.X < r && names.Contains(s.Name));
Check((from s in index where s.X < r && names.Contains(s.Name) && classes.Contains(s.Class) select s.Name).Count(), s => s.X < r && names.Contains(s.Name) && classes.Contains(s.Class));
Check((from s in index where Vector2.Distance(s.V, centre) < 0.1f && s.Y <= most select s).Count(), s => Vector2.Distance(s.V, centre) < 0.1f && s.Y <= most);
Check(index.Count(s => disk.Contains(s) && !Regions.Disk(s, 0.1)), s => disk.Contains(s) && !Regions.Disk(s, 0.1));
Check(index.Count(Formula.Parse<Star>("x^2 + y^2 <= r^2", ("r", r)).Exact()), disk.Contains);
Check(index.Count(Shape.Ball([0, 0, 0], r).And(disk)), s => Shape.Ball([0, 0, 0], r).Contains(s.X, s.Y, s.V.X) && disk.Contains(s));
Check(index.CountEach([Shape.Cone([0, 0, 0], [1, 1, 1], r)])[0], s => Shape.Cone([0, 0, 0], [1, 1, 1], r).Contains(s.X, s.Y, s.V.X));
Check(index.Nearest([stars[5].X, stars[5].Y, stars[5].V.X], 3, 0).Count, s => s == stars[5]);
Id[] ids = [new(1)];
Check((from s in index where s.X >= 0 && ids.Contains(Id.Of(s.Class)) select s).Count(), s => s.Class == 1);
for (int i = 1; i < 3; i++)
{
    double inner = i / 10.0;
    Check(index.Where(s => s.X > inner).Count(s => s.Y < r + (i / 10.0)), s => s.X > inner && s.Y < r + (i / 10.0));
    Check((from s in index where s.X > inner && s.Y < r + i select s).Count(), s => s.X > inner);
}

foreach (int count in new Holder(0.3).Counts(index, 0.2))
{
    Check(count, s => s.X < 0.3 && s.Y < 0.4 && s.Y > 0.2);
}

LivePointIndex<Star> live = stars[..10_000].ToLivePointIndex(s => s.X, s => s.Y);
Array.ForEach(stars[10_000..], live.Add);
live.RemoveWhere(s => s.Class == 3);
Check(live.Count(disk), s => disk.Contains(s) && s.Class != 3);

var noon = new DateTime(2026, 1, 1, 12, 0, 0);
PointIndex<Star> ordinary = stars.ToPointIndex(s => s.Seen, s => s.Price, s => s.V);
Check(ordinary.Count(s => s.Seen < noon && s.Price > 0.5m), s => s.Seen < noon && s.Price > 0.5m);
Check((from s in ordinary where s.Seen < noon && s.Price > 0.5m select s).Count(), s => s.Seen < noon && s.Price > 0.5m);
Check(ordinary.Count(Shape.Box(Vector2.Zero, centre).On(2, 3)), s => s.V.X <= 0.5f);

System.Linq.Expressions.Expression<Func<Star, double>> lead = s => s.X - s.Y;
foreach (IEnumerable<Hit<Star>> hits in new[] { index.Smallest(9, s => s.X - s.Y), index.Smallest(9, lead), index.Ascending(Formula.ParseValue<Star>("x - y")).Take(9) })
{
    double last = hits.Last().Value;
    Check(9, s => s.X - s.Y <= last);
}

double tenth = stars.ToPointIndex(s => s.X).NearestToEach(10).Distances(5)[9];
Check(11, s => Math.Abs(s.X - stars[5].X) <= tenth);
System.Linq.Expressions.Expression<Func<Star, Star, bool>> near = (a, b) => Math.Abs(a.X - b.X) <= r / 500;
foreach (PairQuery<Star, Star> pairs in new[] { index.Pairs((a, b) => Math.Abs(a.X - b.X) <= r / 500), index.Pairs(near), index.Pairs(Formula.ParsePair<Star, Star>("abs(a.x - b.x) <= 0.001")) })
{
    Check(pairs.CountEach()[5] + 1, s => Math.Abs(s.X - stars[5].X) <= 0.001);
}

PairQuery<Star, Star> fromOne = stars[5..6].ToPointIndex(s => s.X).Pairs(index, near);
Check((int)fromOne.Histogram((a, b) => b.X - a.X, [0, 1])[0], s => s.X - stars[5].X is >= 0 and <= 0.001);
Check((int)fromOne.Histogram(Formula.ParseValue<Star, Star>("b.x - a.x"), [0, 1])[0], s => s.X - stars[5].X is >= 0 and <= 0.001);

Check(index.Count(s => Math.Sin(s.X) < Math.Exp(s.Y) - 1), s => Math.Sin(s.X) < Math.Exp(s.Y) - 1);
Check(index.Count(Formula.Parse<Star>("atan2(y, x) < 1")), s => Math.Atan2(s.Y, s.X) < 1);
Check(index.Count(Shape.Polygon([[0, 0, 1, 0, 1, 1]]).And(Shape.GeoBox(0, 0, r, 1))), s => s.Y <= s.X && s.X <= r);
Check(index.NearestOnGlobe(r, r, 1000, 5000).Count, s => Shape.GeoCircle(r, r, 5000).Contains(s.X, s.Y));

// The test runs this program natively and under the JIT in turn, so each opens what the other saved.
string path = args[0];
for (int pass = File.Exists(path) ? 0 : 1; pass < 2; pass++)
{
    if (pass == 1)
    {
        stars.Select(s => new Sample(new(s.X, s.Y), s.V)).ToPointIndex(s => s.At.X, s => s.At.Y).Save(path);
    }

    using MappedPointIndex<Sample> mapped = PointIndex.Open<Sample>(path);
    Check(mapped.Count(s => s.At.X < r && s.V.X < r), s => s.X < r && s.V.X < r);
}

Console.WriteLine($"{queries} queries agree");

internal readonly record struct Star(string Name, double X, double Y, int Class, Vector2 V)
{
    public DateTime? Seen => Class == 0 ? null : new DateTime(2026, 1, 1).AddDays(X);

    public decimal Price => (decimal)Y;
}

internal readonly record struct Place(double X, double Y);

internal readonly record struct Sample(Place At, Vector2 V, int? Class = null);

internal static partial class Regions
{
    [Inequality("x^2 + y^2 <= r^2")]
    public static partial bool Disk(Star p, double r);
}

internal sealed class Id(int value) : IEquatable<Id>
{
    private readonly int _value = value;

    public static Id Of(int value) => new(value);

    public bool Equals(Id? other) => other?._value == _value;
}

internal sealed class Holder(double right)
{
    private readonly double _top = 0.4;

    private double Top => _top;

    public int[] Counts(PointIndex<Star> index, double bottom) =>
    [
        index.Count(s => s.X < right && s.Y < _top && s.Y > bottom),
        index.Count(s => s.X < right && s.Y < Top && s.Y > bottom),
        (from s in index where s.X < right && s.Y < Top && s.Y > bottom select s).Count(),
    ];
}
