using SkiaSharp;

namespace FullTruckload.Sim.Experiments.Charts;

/// <summary>An axis with its ticks chosen.</summary>
internal sealed record PlacedAxis(AxisRange Range, IReadOnlyList<Tick> Ticks);

/// <summary>A panel, and the frame that its data fill.</summary>
internal sealed record PlacedPanel(Panel Panel, SKRect Frame, PlacedAxis X, PlacedAxis Y)
{
    private const int Crowd = 80;

    public bool IsCrowded => Panel.Series.Sum(series => series.Style.Marker is null ? 0 : series.Marks.Count) > Crowd;

    /// <summary>
    /// On an axis of text, series stand side by side in each category, so that none hides another. Lines stay in place,
    /// since shifting one would move where it crosses the others.
    /// </summary>
    public double Dodge(int series)
    {
        int count = Panel.Series.Count;
        bool staysInPlace = X.Range.Axis.Categories is null || Panel.Series[series].Style.Dash is not null;
        return staysInPlace ? 0 : (series - ((count - 1) / 2.0)) * Math.Min(0.15, 0.7 / count);
    }
}
