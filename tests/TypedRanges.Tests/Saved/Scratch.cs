namespace TypedRanges.Tests;

public readonly record struct Sample(double X, double Y, int Id);

/// <summary>A base for tests that write files.</summary>
public abstract class Scratch : IDisposable
{
    protected DirectoryInfo Folder { get; } = Directory.CreateTempSubdirectory("typedranges-");

    protected string File1 => Path.Combine(Folder.FullName, "saved.index");

    /// <summary>Points near a parabola. The released files hold the first 300, so this may never change.</summary>
    public static Sample[] Samples(int count) => [.. Enumerable.Range(0, count).Select(i => new Sample((i * 37 % 301) / 64.0, (((i * 37 % 301) * (i * 37 % 301)) + (i % 7)) / 4096.0, i))];

    public void Dispose()
    {
        Folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static PointIndex<Sample> Index(int count, Partitioning partitioning = Partitioning.Auto) =>
        Samples(count).ToPointIndex(new PointIndexOptions { Partitioning = partitioning }, s => s.X, s => s.Y);

    protected static void AssertRefused(string cause, Func<IDisposable> open) => Assert.Contains(cause, Assert.Throws<InvalidDataException>(open).Message);
}
