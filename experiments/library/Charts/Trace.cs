using SkiaSharp;

namespace FullTruckload.Sim.Experiments.Charts;

/// <summary>A series, or its sample in the legend, in pixels.</summary>
/// <param name="Style">How it is drawn.</param>
/// <param name="Line">The corners of its line.</param>
/// <param name="Markers">The centres of its markers.</param>
/// <param name="IsCrowded">Whether it is part of a cloud, with small markers and faint error bars.</param>
internal sealed record Trace(SeriesStyle Style, SKPoint[] Line, SKPoint[] Markers, bool IsCrowded = false)
{
    public bool HasLine => Style.Dash is not null && Line.Length > 1;

    public static IEnumerable<Trace> AllOf(ChartLayout layout) =>
        layout.Panels.SelectMany(panel => panel.Panel.Series.Select((_, index) => Of(panel, index)))
            .Concat(layout.Samples.Select(Of));

    private static Trace Of(PlacedPanel panel, int index)
    {
        var series = panel.Panel.Series[index];
        SKPoint[] pixels =
        [
            .. series.Marks.Select(mark => new SKPoint(
                (float)(panel.Frame.Left + (panel.Frame.Width * panel.X.Range.Fraction(mark.X + panel.Dodge(index)))),
                (float)(panel.Frame.Bottom - (panel.Frame.Height * panel.Y.Range.Fraction(mark.Y))))),
        ];
        return new(series.Style, pixels, pixels, panel.IsCrowded);
    }

    private static Trace Of(LegendSample sample) => new(
        sample.Style,
        [new(sample.X, sample.Y), new(sample.X + sample.Width, sample.Y)],
        [new(sample.X + (sample.Width / 2), sample.Y)]);
}
