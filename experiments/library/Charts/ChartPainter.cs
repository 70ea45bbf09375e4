using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace FullTruckload.Sim.Experiments.Charts;

/// <summary>
/// Draws a chart's layers but its text, from the bottom up. ScottPlot sees each panel as the unit square.
/// </summary>
internal static class ChartPainter
{
    private const float RoomForTicks = 6;

    /// <summary>Grids, frames, reference lines and error bars.</summary>
    public static void PaintGround(SKCanvas canvas, ChartLayout layout)
    {
        using var nowhere = new SKNoDrawCanvas(1, 1);
        foreach (var panel in layout.Panels)
        {
            using var plot = NewPlot(panel);
            var outer = SKRect.Inflate(panel.Frame, RoomForTicks, RoomForTicks);
            var area = new PixelRect(outer.Left, outer.Right, outer.Bottom, outer.Top);

            // ScottPlot draws again whenever the limits have changed, as they have for a new plot. That would put
            // each shape into the SVG twice, so the first go is thrown away.
            plot.Render(nowhere, area);
            plot.Render(canvas, area);
        }
    }

    public static void PaintLines(SKCanvas canvas, ChartLayout layout)
    {
        using var paint = Paint.NewDisposablePaint();
        foreach (var trace in Trace.AllOf(layout).Where(trace => trace.HasLine))
        {
            Drawing.DrawLines(canvas, paint, trace.Line, Palette.LineOf(trace.Style));
        }
    }

    public static void PaintMarkers(SKCanvas canvas, ChartLayout layout)
    {
        using var paint = Paint.NewDisposablePaint();
        foreach (var trace in Trace.AllOf(layout))
        {
            Drawing.DrawMarkers(canvas, paint, trace.Markers, Palette.MarkerOf(trace.Style, trace.IsCrowded ? 5 : 7));
        }
    }

    private static Plot NewPlot(PlacedPanel panel)
    {
        var plot = new Plot();
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.RenderManager.Remove<ScottPlot.Rendering.RenderActions.RenderFigureBackground>();
        plot.Layout.Fixed(new PixelPadding(RoomForTicks));
        plot.Axes.SetLimits(0, 1, 0, 1);
        plot.Axes.Bottom.TickGenerator = Unlabelled(panel.X.Ticks);
        plot.Axes.Left.TickGenerator = Unlabelled(panel.Y.Ticks);
        plot.Axes.Color(Palette.Grey);
        plot.Grid.MajorLineColor = Color.FromHex("#E8E8E8");
        if (panel.Y.Range.Axis.Reference is double reference)
        {
            plot.Add.HorizontalLine(panel.Y.Range.Fraction(reference), 1, Palette.Grey);
        }

        plot.PlottableList.AddRange(panel.Panel.Series.Select((_, index) => ErrorBars(panel, index)));
        return plot;
    }

    private static NumericManual Unlabelled(IReadOnlyList<Tick> ticks) =>
        new([.. ticks.Select(tick => ScottPlot.Tick.Major(tick.Fraction, ""))]);

    private static ErrorBar ErrorBars(PlacedPanel panel, int index)
    {
        var (style, marks) = panel.Panel.Series[index];
        var (x, y) = (panel.X.Range, panel.Y.Range);
        var colour = Palette.ColourOf(style);
        return new(
            [.. marks.Select(mark => x.Fraction(mark.X + panel.Dodge(index)))],
            [.. marks.Select(mark => y.Fraction(mark.Y))],
            [.. marks.Select(mark => Reach(x, mark.X, mark.XError, panel.Frame.Width))],
            [.. marks.Select(mark => Reach(x, mark.X, -mark.XError, panel.Frame.Width))],
            [.. marks.Select(mark => Reach(y, mark.Y, mark.YError, panel.Frame.Height))],
            [.. marks.Select(mark => Reach(y, mark.Y, -mark.YError, panel.Frame.Height))])
        {
            Color = panel.IsCrowded ? colour.MixedWith(Colors.White, 0.7) : colour,
            CapSize = panel.IsCrowded ? 0 : 3,
        };
    }

    /// <summary>A bar that would end inside its marker is left out: its caps would only blur the shape.</summary>
    private static double Reach(AxisRange range, double value, double error, float pixels)
    {
        double reach = Math.Abs(range.Fraction(value + error) - range.Fraction(value));
        return reach * pixels < 2.5 ? 0 : reach;
    }
}
