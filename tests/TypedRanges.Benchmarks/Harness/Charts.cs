using ScottPlot;
using ScottPlot.TickGenerators;

namespace TypedRanges.Benchmarks;

/// <summary>One chart: some named curves over common x values.</summary>
internal sealed record Panel(string Title, double[] Xs, (string Name, double[] Ys)[] Curves);

internal static class Charts
{
    /// <summary>Draws panels two to a row, with each curve's slope in its legend.</summary>
    public static void LogLog(string path, string xLabel, string yLabel, IReadOnlyList<Panel> panels)
    {
        var figure = new Multiplot();
        figure.AddPlots(panels.Count);
        int rows = (panels.Count + 1) / 2;
        figure.Layout = new ScottPlot.MultiplotLayouts.Grid(rows, 2);
        foreach ((int index, Panel panel) in panels.Index())
        {
            Plot plot = figure.GetPlot(index);
            foreach ((string name, double[] ys) in panel.Curves)
            {
                plot.Add.Scatter(Array.ConvertAll(panel.Xs, Math.Log2), Array.ConvertAll(ys, Math.Log2)).LegendText = $"{name}: {Fit.Exponent(panel.Xs, ys):F2}";
            }

            plot.Axes.Bottom.TickGenerator = new NumericAutomatic { IntegerTicksOnly = true, LabelFormatter = power => $"2^{power}" };
            plot.Axes.Left.TickGenerator = new NumericAutomatic { IntegerTicksOnly = true, LabelFormatter = power => $"2^{power}" };
            plot.Title(panel.Title, 14);
            plot.XLabel(xLabel, 12);
            plot.YLabel(yLabel, 12);
            plot.ShowLegend(Alignment.UpperLeft).FontSize = 11;
        }

        figure.SavePng(path, 1000, 330 * rows);
    }
}
