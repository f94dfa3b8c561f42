using ScottPlot;

namespace TypedRanges.Tool.Plots;

/// <summary>The part of the plane that is drawn, and the picture's size.</summary>
internal sealed record Window(AxisLimits Limits, int Width, int Height)
{
    /// <summary>The drawing's own arithmetic would overflow on points beyond this.</summary>
    public const double MaxCoordinate = 1e100;

    /// <summary>Room for the title, the axes and the legend.</summary>
    public static PixelPadding Margins => new(left: 85, right: 25, bottom: 105, top: 50);

    public double DataWidth => Width - Margins.Horizontal;

    public double DataHeight => Height - Margins.Vertical;

    /// <summary>Both axes get one scale, so that a disk is round, unless their ranges differ so much that they cannot be in one unit.</summary>
    public static Window Around(Scene scene, double[]? view, (int Width, int Height)? size)
    {
        (double x, double across) = view is null ? Span(scene.X, scene.Rows) : ((view[0] + view[1]) / 2, view[1] - view[0]);
        (double y, double up) = view is null ? Span(scene.Y, scene.Rows) : ((view[2] + view[3]) / 2, view[3] - view[2]);
        bool isToScale = up / across is > 0.1 and < 10;
        (int width, int height) = size ?? (1200, isToScale ? (int)(Math.Clamp((1200 - Margins.Horizontal) * up / across, 300, 850) + Margins.Vertical) : 800);
        var window = new Window(default, width, height);
        double unit = Math.Max(across / window.DataWidth, up / window.DataHeight);
        (across, up) = isToScale ? (unit * window.DataWidth, unit * window.DataHeight) : (across, up);
        return window with { Limits = new(x - (across / 2), x + (across / 2), y - (up / 2), y + (up / 2)) };
    }

    /// <summary>Keeps one point for each pixel and a half, so that millions draw quickly and make no huge file.</summary>
    public Coordinates[] Thin(IEnumerable<Coordinates> points)
    {
        HashSet<(int, int)> taken = [];
        return [.. points.Where(point => Limits.Contains(point)
            && taken.Add(((int)((point.X - Limits.Left) / Limits.HorizontalSpan * DataWidth / 1.5), (int)((point.Y - Limits.Bottom) / Limits.VerticalSpan * DataHeight / 1.5))))];
    }

    private static (double Middle, double Length) Span(double[] values, int[] rows)
    {
        (double least, double greatest) = rows.Length == 0 ? (0, 0) : (rows.Min(row => values[row]), rows.Max(row => values[row]));
        double middle = (least + greatest) / 2;
        return (middle, greatest - least > Math.Max(1e-12 * Math.Abs(middle), 1e-100) ? 1.06 * (greatest - least) : Math.Max(2, Math.Abs(middle) / 100));
    }
}
