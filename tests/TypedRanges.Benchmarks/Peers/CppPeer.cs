using System.Diagnostics;
using System.Runtime.InteropServices;

namespace TypedRanges.Benchmarks;

internal enum CppLibrary
{
    Nanoflann,
    Cgal,
    CgalWithIndices,
    CellList,
}

/// <summary>A C++ index, compiled on first use for the machine that runs the benchmark.</summary>
internal sealed partial class CppPeer : IDisposable
{
    private const string Binary = "peers";

    private readonly nint _handle;

    static CppPeer()
    {
        string source = Path.Combine(AppContext.BaseDirectory, "Peers", "peers.cpp");
        string binary = Path.Combine(AppContext.BaseDirectory, $"lib{Binary}.so");
        if (File.GetLastWriteTimeUtc(binary) < File.GetLastWriteTimeUtc(source))
        {
            Console.Error.WriteLine("Compiling the C++ peers. They need g++, libnanoflann-dev and libcgal-dev.");
            using var compiler = Process.Start("g++", ["-std=c++17", "-O3", "-march=native", "-DNDEBUG", "-shared", "-fPIC", "-fno-semantic-interposition", source, "-o", binary]);
            compiler.WaitForExit();
            if (compiler.ExitCode != 0)
            {
                throw new InvalidOperationException("The C++ peers did not compile. On Debian: apt-get install g++ libnanoflann-dev libcgal-dev");
            }
        }
    }

    /// <param name="library">The library.</param>
    /// <param name="set">The points, which must outlive it.</param>
    /// <param name="leafSize">The most points in a leaf.</param>
    /// <param name="sorts">Whether it first sorts a copy of the points along a Z curve, which speeds up every query.</param>
    public CppPeer(CppLibrary library, PointSet set, int leafSize, bool sorts = true)
    {
        Library = library;
        _handle = Build(library, set.Interleaved, set.Points.Length, set.Dimensions, leafSize, sorts ? 1 : 0);
    }

    /// <summary>A sorted cell list, which counts the pairs within one radius.</summary>
    public CppPeer(PointSet set, double radius)
    {
        Library = CppLibrary.CellList;
        _handle = BuildCellList(set.Interleaved, set.Points.Length, set.Dimensions, radius);
    }

    /// <summary>The leaf sizes that are tried. Each row reports a peer at its best.</summary>
    public static IReadOnlyList<int> LeafSizes { get; } = [12, 24, 48, 160];

    public CppLibrary Library { get; }

    /// <summary>Each of some libraries at each leaf size.</summary>
    public static List<CppPeer> Of(PointSet set, params CppLibrary[] libraries) =>
        [.. libraries.SelectMany(_ => LeafSizes, (library, leafSize) => new CppPeer(library, set, leafSize))];

    /// <summary>Counts each ball, or with a buffer reports its points.</summary>
    public Contender Searching(Ball[] balls, int[]? buffer) =>
        new(Library.ToString(), balls.Length, hits => Search(_handle, MemoryMarshal.Cast<Ball, double>(balls), balls.Length, hits, buffer));

    public Contender FindingNearest(Ball[] balls) => new(Library.ToString(), balls.Length, answers => Nearest(_handle, MemoryMarshal.Cast<Ball, double>(balls), balls.Length, answers));

    /// <summary>Finds each point's ten nearest others, and sums the squared distances to the tenth.</summary>
    public double NearestToEach() => NearestToEach(_handle);

    public Contender CountingPairs(double radius) => new(Library.ToString(), 1, answers => answers[0] = Pairs(_handle, radius));

    public void Dispose() => Free(_handle);

    [LibraryImport(Binary, EntryPoint = "peer_build")]
    private static partial nint Build(CppLibrary library, ReadOnlySpan<double> coordinates, int count, int dimensions, int leafSize, int sorts);

    [LibraryImport(Binary, EntryPoint = "peer_search")]
    private static partial void Search(nint peer, ReadOnlySpan<double> balls, int count, Span<long> hits, Span<int> indices);

    [LibraryImport(Binary, EntryPoint = "peer_nearest")]
    private static partial void Nearest(nint peer, ReadOnlySpan<double> balls, int count, Span<long> answers);

    [LibraryImport(Binary, EntryPoint = "peer_nearest_to_each")]
    private static partial double NearestToEach(nint peer);

    [LibraryImport(Binary, EntryPoint = "peer_pairs")]
    private static partial long Pairs(nint peer, double radius);

    [LibraryImport(Binary, EntryPoint = "peer_cell_list")]
    private static partial nint BuildCellList(ReadOnlySpan<double> coordinates, int count, int dimensions, double side);

    [LibraryImport(Binary, EntryPoint = "peer_free")]
    private static partial void Free(nint peer);
}
