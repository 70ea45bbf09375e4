using SkiaSharp;

namespace FullTruckload.Sim.Experiments.Charts;

/// <summary>A straight line, in pixels.</summary>
internal readonly record struct Stroke(SKPoint From, SKPoint To);

/// <summary>A panel, and the frame that its data fill.</summary>
internal sealed record PlacedPanel(Panel Panel, SKRect Frame, AxisRange X, AxisRange Y)
{
    private const int Crowd = 150;

    /// <summary>The boxes of the text within the frame, which the grid keeps clear of.</summary>
    public IReadOnlyList<SKRect> Clearings { get; init; } = [];

    public bool IsCrowded => Panel.Series.Sum(series => series.Style.Marker is null ? 0 : series.Marks.Count) > Crowd;

    public IEnumerable<Trace> Traces =>
        from series in Panel.Series.Index()
        let pixels = series.Item.Marks.Select(mark => PixelOf(mark, series.Index)).ToArray()
        select new Trace(series.Item.Style, pixels, pixels, IsCrowded);

    public IEnumerable<Stroke> References =>
    [
        .. X.Axis.Reference is double x ? [Upright(X.Fraction(x))] : Array.Empty<Stroke>(),
        .. Y.Axis.Reference is double y ? [Level(Y.Fraction(y))] : Array.Empty<Stroke>(),
    ];

    /// <summary>
    /// On an axis of text, series stand side by side in each category, so that none hides another. Lines stay in place,
    /// since shifting one would move where it crosses the others.
    /// </summary>
    private double Dodge(int series)
    {
        int count = Panel.Series.Count;
        bool staysInPlace = X.Axis.Categories is null || Panel.Series[series].Style.Dash is not null;
        return staysInPlace ? 0 : (series - ((count - 1) / 2.0)) * Math.Min(0.15, 0.7 / count);
    }

    /// <summary>The line through the frame at a fraction of its width.</summary>
    public Stroke Upright(double x) => new(At(x, 0), At(x, 1));

    /// <summary>The line through the frame at a fraction of its height.</summary>
    public Stroke Level(double y) => new(At(0, y), At(1, y));

    public (Stroke X, Stroke Y) ErrorBars(Mark mark, int series)
    {
        double x = X.Fraction(mark.X + Dodge(series));
        double y = Y.Fraction(mark.Y);
        double left = x - Reach(X, mark.X, -mark.XError, Frame.Width);
        double right = x + Reach(X, mark.X, mark.XError, Frame.Width);
        double bottom = y - Reach(Y, mark.Y, -mark.YError, Frame.Height);
        double top = y + Reach(Y, mark.Y, mark.YError, Frame.Height);
        return (new(At(left, y), At(right, y)), new(At(x, bottom), At(x, top)));
    }

    /// <summary>A bar that would end inside its marker is left out: its caps would only blur the shape.</summary>
    private static double Reach(AxisRange range, double value, double error, float pixels)
    {
        double reach = Math.Abs(range.Fraction(value + error) - range.Fraction(value));
        return reach * pixels < 2.5 ? 0 : reach;
    }

    private SKPoint PixelOf(Mark mark, int series) => new(
        (float)(Frame.Left + (Frame.Width * X.Fraction(mark.X + Dodge(series)))),
        (float)(Frame.Bottom - (Frame.Height * Y.Fraction(mark.Y))));

    private SKPoint At(double x, double y) =>
        new(Frame.Left + (float)(x * Frame.Width), Frame.Bottom - (float)(y * Frame.Height));
}
