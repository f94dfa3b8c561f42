namespace TypedRanges.Benchmarks;

/// <summary>Opening a saved index, from the operating system's cache, beside building it.</summary>
internal static class Saved
{
    public static void Run()
    {
        PointSet set = PointSet.Uniform(PointSet.LargeCount);
        PointIndex<Point> index = set.Index();
        string path = Path.GetTempFileName();
        index.Save(path);
        static Contender Time(string name, Func<PointIndex<Point>> make) => new(name, 1, answers =>
        {
            PointIndex<Point> made = make();
            answers[0] = new Ball(0.5, 0.5, 0.5, 0.1).CountIn(made);
            (made as IDisposable)?.Dispose();
        });

        double[] times = [.. Race.Run(
            Time("build", () => set.Index(threads: Environment.ProcessorCount)),
            Time("open", () => PointIndex.Open<Point>(path)),
            Time("supply", () => PointIndex.Open(path, set.Points, p => p.X, p => p.Y, p => p.Z))).Values];
        double save = Race.Run(new Contender("save", 1, _ => index.Save(path)))["save"];
        Table.Start("Saving and opening", "File", "Save", "Build", "Open", "Lead over the build", "Open with supplied items");
        Table.Row($"{new FileInfo(path).Length / 1e6:F0} MB", Table.Time(save), Table.Time(times[0]), Table.Time(times[1]), Table.Ratio(times[0] / times[1]), Table.Time(times[2]));
        File.Delete(path);
    }
}
