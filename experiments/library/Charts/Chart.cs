using SkiaSharp;

namespace FullTruckload.Sim.Experiments.Charts;

/// <summary>What a figure shows, with no word of pixels. <see cref="ChartImage"/> draws it.</summary>
/// <param name="X">The horizontal axis, which all panels share.</param>
/// <param name="Panels">At least one. Neighbours with equal vertical axes share a range and a row.</param>
internal sealed record Chart(Axis X, IReadOnlyList<Panel> Panels)
{
    public IReadOnlyList<LegendGroup> Legend { get; init; } = [];

    /// <summary>Whether it is small enough to read on a phone, with its panels one above another.</summary>
    public bool IsCompact { get; init; }

    /// <summary>A caution written above the panels, so that it travels with the image.</summary>
    public string? Stamp { get; init; }
}

internal sealed record Panel(string Title, Axis Y, IReadOnlyList<Series> Series);

/// <summary>Marks in the order in which a line joins them.</summary>
internal sealed record Series(SeriesStyle Style, IReadOnlyList<Mark> Marks);

/// <summary>A point, with the half-widths of its error bars.</summary>
internal readonly record struct Mark(double X, double Y, double XError = 0, double YError = 0);

/// <summary>Indices into the <see cref="Palette"/>. Null is grey, no marker and no line.</summary>
internal readonly record struct SeriesStyle(int? Colour, int? Marker, int? Dash)
{
    /// <summary>A colour that the palette has mixed, in place of the one at the index.</summary>
    public SKColor? Shade { get; init; }

    /// <summary>Whether its markers are large, and stay so in a cloud of others.</summary>
    public bool IsLarge { get; init; }
}

internal sealed record LegendGroup(string Title, IReadOnlyList<LegendEntry> Entries);

internal sealed record LegendEntry(string Label, SeriesStyle Style);

internal sealed record Axis(string Label, Scale Scale = Scale.Linear)
{
    /// <summary>The names of positions 0, 1, 2, ... on a horizontal axis of text.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>Values to mark in place of round numbers, if there is room to label at least half.</summary>
    public IReadOnlyList<double>? PreferredTicks { get; init; }

    /// <summary>The date at 0 on an axis of days, which is then labelled with dates.</summary>
    public DateOnly? FirstDate { get; init; }

    /// <summary>A value that is kept in view and marked by a line.</summary>
    public double? Reference { get; init; }

    /// <summary>What the two sides of the reference mean on a vertical axis. It is written in each panel.</summary>
    public (string Below, string Above)? Sides { get; init; }
}
