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

    /// <summary>From the centre of a marker to its edge.</summary>
    public float MarkerReach => Style.IsLarge ? 4.8f : IsCrowded ? 2.2f : 3.5f;
}
