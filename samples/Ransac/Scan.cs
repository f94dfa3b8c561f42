using System.Globalization;

namespace Ransac;

public static class Scan
{
    public static Point[] Load(string path) =>
    [
        .. File.ReadLines(path).Index().Skip(1).Where(line => !string.IsNullOrWhiteSpace(line.Item)).Select(line =>
        {
            string[] cells = line.Item.Split(',');
            double Cell(int i) => i < cells.Length && !line.Item.Contains(';') && double.TryParse(cells[i], NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                ? value
                : throw new FormatException($"{path}, line {line.Index + 1}: expected x, y and z as numbers with decimal points, separated by commas.");
            return new Point(Cell(0), Cell(1), Cell(2));
        }),
    ];

    /// <summary>A mug of radius 0.04 on a tilted table, with some noise.</summary>
    public static Point[] MadeUp(Random random)
    {
        Point up = new Point(0, 0.8, 0.6).Unit();
        (Point right, Point back) = (new(1, 0, 0), up.Cross(new(1, 0, 0)));
        double Noise() => 0.002 * (random.NextDouble() - 0.5);
        Point OnTable() => (random.NextDouble() - 0.5) * right + (random.NextDouble() - 0.5) * back + Noise() * up;
        Point OnMug(double angle) => (0.04 + Noise()) * (Math.Cos(angle) * right + Math.Sin(angle) * back) + 0.1 * random.NextDouble() * up;
        return [.. Enumerable.Range(0, 200_000).Select(i => i % 10 == 0 ? OnMug(Math.Tau * random.NextDouble()) : OnTable())];
    }
}
