using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace FullTruckload.Runner.Reports.Charts;

/// <summary>Draws all of a chart but its text. ScottPlot sees each panel as the unit square.</summary>
internal static class ChartPainter
{
    private const float MarkerSize = 7;
    private const float RoomForTicks = 6;

    /// <summary>A panel with more marks than this is a cloud: its markers are small and its error bars faint.</summary>
    private const int Crowd = 80;

    public static void Paint(SKCanvas canvas, ChartLayout layout)
    {
        foreach (var panel in layout.Panels)
        {
            PaintPanel(canvas, panel);
        }

        using var paint = ScottPlot.Paint.NewDisposablePaint();
        foreach (var sample in layout.Samples)
        {
            var line = new PixelLine(sample.X, sample.Y, sample.X + sample.Width, sample.Y);
            Drawing.DrawLine(canvas, paint, line, Palette.LineOf(sample.Style));
            Palette.MarkerOf(sample.Style, MarkerSize).Render(canvas, line.Center, paint);
        }
    }

    private static void PaintPanel(SKCanvas canvas, PlacedPanel placed)
    {
        using var plot = NewPlot(placed);
        if (placed.Y.Range.Axis.Reference is double reference)
        {
            plot.Add.HorizontalLine(placed.Y.Range.Fraction(reference), 1, Palette.Grey);
        }

        var series = placed.Panel.Series;
        bool isCrowded = series.Sum(one => one.Style.Marker is null ? 0 : one.Marks.Count) > Crowd;
        var traces = series.Select((one, index) => new Trace(one, placed, Dodge(placed, index))).ToList();
        traces.ForEach(trace => AddErrorBars(plot, trace, placed.Frame, isCrowded));
        foreach (var trace in traces)
        {
            var scatter = plot.Add.Scatter(trace.Xs, trace.Ys);
            scatter.LineStyle = Palette.LineOf(trace.Series.Style);
            scatter.MarkerStyle = Palette.MarkerOf(trace.Series.Style, isCrowded ? 5 : MarkerSize);
        }

        var outer = SKRect.Inflate(placed.Frame, RoomForTicks, RoomForTicks);
        var area = new PixelRect(outer.Left, outer.Right, outer.Bottom, outer.Top);

        // ScottPlot draws a new plot twice over, which would double the SVG, so its first go is thrown away.
        using var nowhere = new SKNoDrawCanvas(1, 1);
        plot.Render(nowhere, area);
        plot.Render(canvas, area);
    }

    private static Plot NewPlot(PlacedPanel placed)
    {
        var plot = new Plot();
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.RenderManager.Remove<ScottPlot.Rendering.RenderActions.RenderFigureBackground>();
        plot.Layout.Fixed(new PixelPadding(RoomForTicks));
        plot.Axes.SetLimits(0, 1, 0, 1);
        plot.Axes.Bottom.TickGenerator = Unlabelled(placed.X.Ticks);
        plot.Axes.Left.TickGenerator = Unlabelled(placed.Y.Ticks);
        plot.Axes.Color(Palette.Grey);
        plot.Grid.MajorLineColor = Color.FromHex("#E8E8E8");
        return plot;
    }

    private static NumericManual Unlabelled(IReadOnlyList<Tick> ticks) =>
        new([.. ticks.Select(tick => ScottPlot.Tick.Major(tick.Fraction, ""))]);

    /// <summary>On an axis of text, series stand side by side in each category, so that none hides another.</summary>
    private static double Dodge(PlacedPanel placed, int index)
    {
        int count = placed.Panel.Series.Count;
        return placed.X.Range.Axis.Categories is null ? 0 : (index - ((count - 1) / 2.0)) * Math.Min(0.15, 0.7 / count);
    }

    private static void AddErrorBars(Plot plot, Trace trace, SKRect frame, bool isCrowded)
    {
        var bars = new ErrorBar(
            trace.Xs,
            trace.Ys,
            trace.XReach(+1, frame.Width),
            trace.XReach(-1, frame.Width),
            trace.YReach(+1, frame.Height),
            trace.YReach(-1, frame.Height));
        var colour = Palette.ColourOf(trace.Series.Style);
        bars.Color = isCrowded ? colour.MixedWith(Colors.White, 0.7) : colour;
        bars.CapSize = isCrowded ? 0 : 3;
        plot.Add.Plottable(bars);
    }

    /// <summary>A series mapped to the unit square.</summary>
    private sealed record Trace(Series Series, PlacedPanel Placed, double Shift)
    {
        public double[] Xs { get; } = [.. Series.Marks.Select(mark => Placed.X.Range.Fraction(mark.X + Shift))];

        public double[] Ys { get; } = [.. Series.Marks.Select(mark => Placed.Y.Range.Fraction(mark.Y))];

        public double[] XReach(int side, float pixels) =>
            [.. Series.Marks.Select(mark => Reach(Placed.X.Range, mark.X, side * mark.XError, pixels))];

        public double[] YReach(int side, float pixels) =>
            [.. Series.Marks.Select(mark => Reach(Placed.Y.Range, mark.Y, side * mark.YError, pixels))];

        /// <summary>A bar that would end inside its marker is left out: its caps would only blur the shape.</summary>
        private static double Reach(AxisRange range, double value, double error, float pixels)
        {
            double reach = Math.Abs(range.Fraction(value + error) - range.Fraction(value));
            return reach * pixels < 2.5 ? 0 : reach;
        }
    }
}
