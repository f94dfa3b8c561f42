using ScottPlot;
using ScottPlot.TickGenerators;

namespace TypedRanges.Benchmarks;

/// <summary>One chart: some named curves over common x values.</summary>
internal sealed record Panel(string Title, double[] Xs, (string Name, double[] Ys)[] Curves);

internal static class Charts
{
    /// <summary>Draws panels two to a row.</summary>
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
                plot.Add.Scatter(Array.ConvertAll(panel.Xs, Math.Log10), Array.ConvertAll(ys, Math.Log10)).LegendText = name;
            }

            plot.Axes.Bottom.TickGenerator = new NumericAutomatic { IntegerTicksOnly = true, LabelFormatter = power => $"{Math.Pow(10, power):#,0.##}" };
            plot.Axes.Left.TickGenerator = new NumericAutomatic { IntegerTicksOnly = true, LabelFormatter = power => $"{Math.Pow(10, power):#,0.##}" };
            plot.Title(panel.Title, 14);
            plot.XLabel(xLabel, 12);
            plot.YLabel(yLabel, 12);
            plot.ShowLegend(Alignment.LowerRight).FontSize = 11;
            plot.Axes.Margins(0.05, 0.3);
        }

        figure.SavePng(path, 1000, 330 * rows);
    }
}
