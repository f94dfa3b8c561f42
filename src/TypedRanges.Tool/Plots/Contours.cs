using ScottPlot;

namespace TypedRanges.Tool.Plots;

/// <summary>Traces where a condition changes, by marching squares. A part thinner than a square may be missed.</summary>
internal static class Contours
{
    /// <summary>Gives the lines, with a point of NaN after each.</summary>
    /// <param name="window">Where to look.</param>
    /// <param name="step">A square's side, in pixels.</param>
    /// <param name="holds">The condition. It is called on several threads.</param>
    public static List<Coordinates> Trace(Window window, int step, Func<double, double, bool> holds)
    {
        (int across, int up, AxisLimits limits) = ((int)(window.DataWidth / step) + 1, (int)(window.DataHeight / step) + 1, window.Limits);
        Coordinates At(double i, double j) => new(limits.Left + (limits.HorizontalSpan * i / across), limits.Bottom + (limits.VerticalSpan * j / up));
        bool Holds(double i, double j) => At(i, j) is var point && holds(point.X, point.Y);
        bool[,] grid = new bool[across + 1, up + 1];
        Parallel.For(0, grid.Length, n => grid[n / (up + 1), n % (up + 1)] = Holds(n / (up + 1), n % (up + 1)));

        Coordinates Crossing(Edge edge)
        {
            (double di, double dj, double low, double high) = (edge.IsUpright ? 0 : 1, edge.IsUpright ? 1 : 0, 0, 1);
            for (int halvings = 0; halvings < 6; halvings++)
            {
                double middle = (low + high) / 2;
                (low, high) = Holds(edge.I + (di * middle), edge.J + (dj * middle)) == grid[edge.I, edge.J] ? (middle, high) : (low, middle);
            }

            return At(edge.I + (di * (low + high) / 2), edge.J + (dj * (low + high) / 2));
        }

        // Going round a square, each piece of line runs from an edge where the condition starts to the next where it stops.
        Dictionary<Edge, Edge> next = [];
        for (int i = 0; i < across; i++)
        {
            for (int j = 0; j < up; j++)
            {
                bool[] corners = [grid[i, j], grid[i + 1, j], grid[i + 1, j + 1], grid[i, j + 1]];
                Edge Side(int side) => (side % 4) switch { 0 => new(i, j, false), 1 => new(i + 1, j, true), 2 => new(i, j + 1, false), _ => new(i, j, true) };
                foreach (int side in Enumerable.Range(0, 4).Where(side => !corners[side] && corners[(side + 1) % 4]))
                {
                    next[Side(side)] = Side(Enumerable.Range(side + 1, 3).First(later => !corners[(later + 1) % 4]));
                }
            }
        }

        // Lines that enter at the window's edge go first, so that each is drawn in one piece.
        List<Coordinates> lines = [];
        foreach (Edge start in next.Keys.Except(next.Values).Concat(next.Keys).ToArray().Where(next.ContainsKey))
        {
            lines.Add(Crossing(start));
            for (Edge edge = start; next.Remove(edge, out edge);)
            {
                lines.Add(Crossing(edge));
            }

            lines.Add(Coordinates.NaN);
        }

        return lines;
    }

    private readonly record struct Edge(int I, int J, bool IsUpright);
}
