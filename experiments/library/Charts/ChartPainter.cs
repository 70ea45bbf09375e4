using SkiaSharp;

namespace FullTruckload.Sim.Experiments.Charts;

/// <summary>Draws a chart's layers but its text, from the bottom up.</summary>
internal static class ChartPainter
{
    private const float TickLength = 4;
    private const float CapReach = 3;

    /// <summary>Grids, reference lines, error bars and frames.</summary>
    public static void PaintGround(SKCanvas canvas, ChartLayout layout)
    {
        using var grid = Pen(Palette.Grid, isSmooth: false);
        using var white = new SKPaint { Color = SKColors.White };
        foreach (var panel in layout.Panels)
        {
            DrawStrokes(canvas, panel.X.Ticks.Select(tick => panel.Upright(tick.Fraction)), grid);
            DrawStrokes(canvas, panel.Y.Ticks.Select(tick => panel.Level(tick.Fraction)), grid);
            foreach (SKRect clearing in panel.Clearings)
            {
                canvas.DrawRect(clearing, white);
            }

            PaintInsideFrame(canvas, panel);
            PaintFrame(canvas, panel);
        }
    }

    public static void PaintLines(SKCanvas canvas, ChartLayout layout)
    {
        foreach (var trace in layout.Traces.Where(trace => trace.HasLine))
        {
            using var pen = Pen(Palette.ColourOf(trace.Style), Palette.LineWidth);
            using var dashes = SKPathEffect.CreateDash(Palette.DashesOf(trace.Style), phase: 0);
            pen.PathEffect = dashes;
            DrawCorners(canvas, trace.Line, pen, isClosed: false);
        }
    }

    public static void PaintMarkers(SKCanvas canvas, ChartLayout layout)
    {
        foreach (var trace in layout.Traces.Where(trace => trace.Style.Marker is not null))
        {
            var (shape, isFilled) = Palette.MarkerOf(trace.Style);
            using var pen = Pen(Palette.ColourOf(trace.Style), trace.Style.IsLarge ? 2 : 1.2f);
            pen.IsStroke = !isFilled;
            foreach (var centre in trace.Markers)
            {
                DrawMarker(canvas, shape, centre, trace.MarkerReach, pen);
            }
        }
    }

    private static void PaintInsideFrame(SKCanvas canvas, PlacedPanel panel)
    {
        using var restore = new SKAutoCanvasRestore(canvas);
        canvas.ClipRect(panel.Frame);
        using var grey = Pen(Palette.Grey);
        DrawStrokes(canvas, panel.References, grey);

        foreach (var (index, series) in panel.Panel.Series.Index())
        {
            var colour = Palette.ColourOf(series.Style);
            using var pen = Pen(panel.IsCrowded ? Palette.Faint(colour) : colour);
            var bars = series.Marks.Select(mark => panel.ErrorBars(mark, index)).ToList();
            DrawStrokes(canvas, bars.SelectMany(bar => Capped(bar.Y, new(CapReach, 0))), pen);
            DrawStrokes(canvas, bars.SelectMany(bar => Capped(bar.X, new(0, CapReach))), pen);
        }

        Stroke[] Capped(Stroke bar, SKPoint cap) =>
            bar.From == bar.To ? []
            : panel.IsCrowded ? [bar]
            : [new(bar.From - cap, bar.From + cap), bar, new(bar.To - cap, bar.To + cap)];
    }

    private static void PaintFrame(SKCanvas canvas, PlacedPanel panel)
    {
        using var pen = Pen(Palette.Grey, isSmooth: false);
        var frame = panel.Frame;
        foreach (float x in panel.X.Ticks.Select(tick => panel.Upright(tick.Fraction).From.X))
        {
            canvas.DrawLine(x, frame.Bottom, x, frame.Bottom + TickLength, pen);
        }

        // The offset of 0.1 makes the frame's top edge snap to the row of pixels where its vertical edges end.
        canvas.DrawLine(frame.Left, frame.Bottom, frame.Right, frame.Bottom, pen);
        canvas.DrawLine(frame.Left, frame.Top + 0.1f, frame.Right, frame.Top + 0.1f, pen);
        foreach (float y in panel.Y.Ticks.Select(tick => panel.Level(tick.Fraction).From.Y))
        {
            canvas.DrawLine(frame.Left, y, frame.Left - TickLength, y, pen);
        }

        canvas.DrawLine(frame.Left, frame.Bottom, frame.Left, frame.Top, pen);
        canvas.DrawLine(frame.Right, frame.Bottom, frame.Right, frame.Top, pen);
    }

    private static void DrawMarker(SKCanvas canvas, MarkerShape shape, SKPoint centre, float reach, SKPaint pen)
    {
        SKPoint At(float x, float y) => centre + new SKPoint(x * reach, y * reach);

        switch (shape)
        {
            case MarkerShape.Circle:
                canvas.DrawCircle(centre, reach, pen);
                break;
            case MarkerShape.Square:
                canvas.DrawRect(SKRect.Inflate(SKRect.Create(centre, SKSize.Empty), reach, reach), pen);
                break;
            case MarkerShape.Diamond:
                DrawCorners(canvas, [At(1, 0), At(0, 1), At(-1, 0), At(0, -1)], pen);
                break;
            case MarkerShape.TriangleUp or MarkerShape.TriangleDown:
                // Equal sides put the tip at 1 / sin 60° from the centre.
                float tip = (shape == MarkerShape.TriangleUp ? -1 : 1) / 0.866f;
                DrawCorners(canvas, [At(0, tip), At(1, -tip / 2), At(-1, -tip / 2)], pen);
                break;
            case MarkerShape.Cross:
                DrawStrokes(canvas, [new(At(1, 1), At(-1, -1)), new(At(-1, 1), At(1, -1))], pen);
                break;
            case MarkerShape.Plus:
                DrawStrokes(canvas, [new(At(1, 0), At(-1, 0)), new(At(0, 1), At(0, -1))], pen);
                break;
        }
    }

    private static void DrawCorners(SKCanvas canvas, SKPoint[] corners, SKPaint pen, bool isClosed = true)
    {
        using var path = new SKPath();
        path.AddPoly(corners, isClosed);
        canvas.DrawPath(path, pen);
    }

    /// <summary>As one path, which is one element of the SVG.</summary>
    private static void DrawStrokes(SKCanvas canvas, IEnumerable<Stroke> strokes, SKPaint pen)
    {
        using var path = new SKPath();
        foreach (var (from, to) in strokes)
        {
            path.AddPoly([from, to], close: false);
        }

        canvas.DrawPath(path, pen);
    }

    private static SKPaint Pen(SKColor colour, float width = 1, bool isSmooth = true) =>
        new() { Color = colour, IsStroke = true, StrokeWidth = width, IsAntialias = isSmooth };
}
