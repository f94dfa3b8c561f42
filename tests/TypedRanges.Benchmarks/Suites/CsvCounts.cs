using System.Globalization;
using DuckDB.NET.Data;

namespace TypedRanges.Benchmarks;

/// <summary>A count on a CSV file, on all the cores. The tool is installed from its package, and starts as a new process each time; DuckDB is already loaded.</summary>
internal static class CsvCounts
{
    private const string Ball = "(x - 0.5) * (x - 0.5) + (y - 0.5) * (y - 0.5) + (z - 0.5) * (z - 0.5) <= 0.04";

    public static void Run()
    {
        Table.Start("The tool", "2 million rows of x, y, z", "typedranges", "DuckDB", "Ratio", "From a `.tri` file");
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("typedranges-");
        (string csv, string tri) = (Path.Combine(scratch.FullName, "points.csv"), Path.Combine(scratch.FullName, "points.tri"));
        string program = Install(scratch.FullName);
        string Tool(params string[] arguments) => Child.Run(program, arguments);
        Contender Query(string path) => new(path, 1, answers => answers[0] = long.Parse(Tool("query", path, Ball, "--count"), CultureInfo.InvariantCulture));
        foreach ((string name, string format) in ((string, string)[])[("6 decimals", "F6"), ("All 17 digits", "R")])
        {
            string Cell(double value) => value.ToString(format, CultureInfo.InvariantCulture);
            File.WriteAllLines(csv, PointSet.Uniform(PointSet.LargeCount).Points.Select(p => $"{Cell(p.X)},{Cell(p.Y)},{Cell(p.Z)}").Prepend("x,y,z"));
            Tool("index", csv, "-o", tri);
            double[] times = [.. Race.Run(Query(csv), new("DuckDB", 1, answers => answers[0] = DuckDB(csv)), Query(tri)).Values];
            Table.Row($"{name}, {new FileInfo(csv).Length / 1e6:F0} MB", Table.Time(times[0]), Table.Time(times[1]), Table.Ratio(times[0] / times[1]), Table.Time(times[2]));
        }

        scratch.Delete(recursive: true);
    }

    private static string Install(string folder)
    {
        string project = Path.Combine(AppContext.BaseDirectory, "..", "..", "..", "..", "..", "src", "TypedRanges.Tool");
        Child.Run("dotnet", ["pack", project, "--output", folder, "--artifacts-path", Path.Combine(folder, "artifacts"), "--disable-build-servers"]);
        Child.Run("dotnet", ["tool", "install", "TypedRanges.Tool", "--source", folder, "--tool-path", folder]);
        return Path.Combine(folder, "typedranges");
    }

    private static long DuckDB(string csv)
    {
        using var database = new DuckDBConnection("DataSource=:memory:");
        database.Open();
        using DuckDBCommand command = database.CreateCommand();
        command.CommandText = $"SELECT count(*) FROM read_csv('{csv}') WHERE {Ball}";
        return (long)command.ExecuteScalar()!;
    }
}
