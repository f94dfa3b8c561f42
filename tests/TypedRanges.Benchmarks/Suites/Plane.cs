using NetTopologySuite.Index;
using NetTopologySuite.Index.HPRtree;
using NetTopologySuite.Index.Strtree;
using RBush;
using Bounds = NetTopologySuite.Geometries.Envelope;

namespace TypedRanges.Benchmarks;

/// <summary>Disk and annulus counts in two dimensions, beside .NET's R-trees, which query a bounding box and then filter.</summary>
internal static partial class Plane
{
    public static void Run(string? dataFolder)
    {
        Table.Start("Disks and annuli", "Points", "Range", "Hits", "TypedRanges", "STRtree", "HPRtree", "RBush", "Lead over the fastest");
        var uniform = new PointSet("uniform", 2, [.. PointSet.Uniform(1_000_000).Points.Select(p => p with { Z = 0 })]);
        foreach (PointSet set in PointSet.Real(dataFolder).Take(2).Skip(1).Prepend(uniform))
        {
            PointIndex<Point> index = set.Index();
            (STRtree<Point> sorted, HPRtree<Point> hilbert, RBush<RBushEntry> bush) = (new(16), new(16), new(16));
            foreach (Point p in set.Points)
            {
                sorted.Insert(new(p.X, p.X, p.Y, p.Y), p);
                hilbert.Insert(new(p.X, p.X, p.Y, p.Y), p);
            }

            bush.BulkLoad(set.Points.Select(p => new RBushEntry(p)));
            foreach ((int size, double hole) in ((int[])[10, 1000, 20_000]).SelectMany(_ => (double[])[0, 0.7], (size, hole) => (size, hole)))
            {
                Ball[] disks = Ball.WithHits(set, index, size);
                long Visit(NetTopologySuite.Index.ISpatialIndex<Point> tree, Ball d)
                {
                    var counter = new Counter(d, hole);
                    tree.Query(new Bounds(d.X - d.Radius, d.X + d.Radius, d.Y - d.Radius, d.Y + d.Radius), counter);
                    return counter.Hits;
                }

                long Search(Ball d) => RBushEntry.Count(bush, d, InRing(d, hole));
                long Ours(Ball d) => hole == 0 ? index.Count(Ball.InPlane(d)) : index.Count(InRing(d, hole));
                double[] times = [.. Race.Run(
                    Contender.Each("ours", disks, Ours), Contender.Each("STR", disks, d => Visit(sorted, d)), Contender.Each("HPR", disks, d => Visit(hilbert, d)), Contender.Each("RBush", disks, Search)).Values];
                Table.Row([set.Label, hole == 0 ? "Disk" : "Annulus", $"{disks.Average(Ours):N0}", .. times.Select(Table.Time), Table.Ratio(times[1..].Min() / times[0])]);
            }
        }
    }

    [Inequality("(hole * d.radius)^2 <= (x - d.x)^2 + (y - d.y)^2 <= d.radius^2")]
    private static partial bool InRing(Point p, Ball d, double hole);

    private sealed class Counter(Ball disk, double hole) : IItemVisitor<Point>
    {
        public int Hits { get; private set; }

        public void VisitItem(Point item) => Hits += InRing(item, disk, hole) ? 1 : 0;
    }
}
