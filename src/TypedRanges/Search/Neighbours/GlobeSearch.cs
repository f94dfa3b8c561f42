using System.Runtime.Intrinsics;
using TypedRanges.Kernels;
using TypedRanges.Shapes;
using TypedRanges.Trees;

namespace TypedRanges.Search;

/// <summary>Finds the nearest items on the globe. It ranks the roots of their haversines, and turns only the last few into metres.</summary>
internal static class GlobeSearch
{
    /// <summary>Fills some room, nearest first, with the metres as the values. The index's file must be held.</summary>
    /// <returns>How many there are.</returns>
    [MethodImpl(AggressiveOptimization)]
    public static int Find<T>(IndexState<T> state, IRange<T>? range, in Haversine from, double maxMetres, in RankingRoom room)
    {
        double limit = Haversine.RootFor(maxMetres) * (1 + 1e-12);
        int count = room.Wanted == 0 ? 0
            : Vector256.IsHardwareAccelerated ? Search<T, Lanes256>(state, range, in from, limit, in room)
            : Search<T, Lanes128>(state, range, in from, limit, in room);
        Span<Ranked> found = room.Entries[..count];
        foreach (ref Ranked entry in found)
        {
            entry = entry with { Value = Haversine.MetresFor(entry.Value) };
            count -= entry.Value > maxMetres ? 1 : 0;
        }

        // Two roots may give the same metres, and their items then go by position.
        found.Sort();
        return count;
    }

    [MethodImpl(AggressiveOptimization)]
    private static int Search<T, TLanes>(IndexState<T> state, IRange<T>? range, in Haversine from, double limit, scoped in RankingRoom room)
        where TLanes : struct, ILanes<TLanes>
    {
        Unsafe.SkipInit(out Shortlist.Scratch scratch);
        var list = new Shortlist(ref scratch, in room, state.Parts, takesRoots: true, limit);
        var search = new BestFirst<T, Haversines<T, TLanes>>(new(from, state.Globe), list) { FetchesItems = true };
        search.Search(state, range);
        return search.List.Finish();
    }

    private struct Haversines<T, TLanes>(Haversine from, Globe globe) : IScore<T>
        where TLanes : struct, ILanes<TLanes>
    {
        private PartitionTree _tree = null!;

        public static bool AreSquares => true;

        public void Enter(Part<T> part) => _tree = part.Tree;

        [MethodImpl(AggressiveOptimization)]
        public readonly uint Bound(int node, uint cells, ref double bounds)
        {
            ReadOnlySpan<double> boxes = _tree.BoxesOf(node);
            for (int lane = 0; lane < Lanes.PerTile; lane += TLanes.Count)
            {
                TLanes least = from.Least(Read(boxes[lane..], globe.Longitude), Read(boxes[lane..], globe.Latitude));
                TLanes.Store(least, ref Unsafe.Add(ref bounds, lane));
            }

            return cells;
        }

        [MethodImpl(AggressiveOptimization)]
        public readonly uint Score(int first, uint points, int reach, ref double values)
        {
            Span<double> widened = stackalloc double[Trial.Capacity * Coordinates.Capacity];
            ref double tiles = ref _tree.TilesAt(first, widened);
            for (int lane = 0; lane < Trial.Capacity; lane += TLanes.Count)
            {
                TLanes longitude = TLanes.Load(in Unsafe.Add(ref tiles, PartitionTree.OffsetOf(lane, globe.Longitude, _tree.Dimensions)));
                TLanes latitude = TLanes.Load(in Unsafe.Add(ref tiles, PartitionTree.OffsetOf(lane, globe.Latitude, _tree.Dimensions)));
                TLanes.Store(from.At(longitude, latitude), ref Unsafe.Add(ref values, lane));
            }

            return points;
        }

        [MethodImpl(AggressiveInlining)]
        private readonly Interval<TLanes> Read(ReadOnlySpan<double> boxes, int column) =>
            Interval<TLanes>.FromBounds(TLanes.Load(in boxes[column * Lanes.PerTile]), TLanes.Load(in boxes[_tree.TileSize + (column * Lanes.PerTile)]));
    }
}
