using ScottPlot;

namespace FullTruckload.Sim.Experiments.Charts;

/// <summary>The colours, markers and dashes that tell series apart.</summary>
internal static class Palette
{
    /// <summary>The colour-blind-safe set of Okabe and Ito, less its yellow, which is faint on white.</summary>
    private static readonly Color[] Colours =
        Color.FromHex(["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#000000", "#56B4E9"]);

    private static readonly MarkerShape[] Markers =
    [
        MarkerShape.FilledCircle, MarkerShape.OpenSquare, MarkerShape.FilledTriangleUp, MarkerShape.OpenDiamond,
        MarkerShape.Eks, MarkerShape.FilledSquare, MarkerShape.OpenCircle, MarkerShape.FilledTriangleDown,
        MarkerShape.Cross, MarkerShape.OpenTriangleUp,
    ];

    private static readonly LinePattern[] Dashes =
    [
        LinePattern.Solid, new([8, 4], 0, "dashed"), new([2.5f, 3.5f], 0, "dotted"), new([10, 4, 2, 4], 0, "dash-dot"),
    ];

    public static int ColourCount => Colours.Length;

    public static int MarkerCount => Markers.Length;

    public static Color Grey { get; } = Color.FromHex("#444444");

    public static Color ColourOf(SeriesStyle style) => style.Colour is int index ? Colours[index % ColourCount] : Grey;

    public static LineStyle LineOf(SeriesStyle style) => new()
    {
        Width = 1.5f,
        Color = ColourOf(style),
        Pattern = Dashes[(style.Dash ?? 0) % Dashes.Length],
    };

    public static MarkerStyle MarkerOf(SeriesStyle style, float size)
    {
        var shape = style.Marker is int index ? Markers[index % MarkerCount] : MarkerShape.None;
        return new(shape, size, ColourOf(style)) { LineWidth = shape.IsLineOnly() ? 1.2f : 0 };
    }
}
