using SkiaSharp;

namespace FullTruckload.Sim.Experiments.Charts;

internal enum MarkerShape { Circle, Square, Diamond, TriangleUp, TriangleDown, Cross, Plus }

/// <summary>The colours, markers and dashes that tell series apart.</summary>
internal static class Palette
{
    public const float LineWidth = 1.5f;

    /// <summary>The colour-blind-safe set of Okabe and Ito, less its yellow, which is faint on white.</summary>
    private static readonly SKColor[] Colours =
        [0xFF0072B2, 0xFFD55E00, 0xFF009E73, 0xFFCC79A7, 0xFFE69F00, 0xFF000000, 0xFF56B4E9];

    private static readonly (MarkerShape Shape, bool IsFilled)[] Markers =
    [
        (MarkerShape.Circle, true), (MarkerShape.Square, false), (MarkerShape.TriangleUp, true),
        (MarkerShape.Diamond, false), (MarkerShape.Cross, false), (MarkerShape.Square, true),
        (MarkerShape.Circle, false), (MarkerShape.TriangleDown, true), (MarkerShape.Plus, false),
        (MarkerShape.TriangleUp, false),
    ];

    /// <summary>Lengths of ink and gap in turn: solid, dashed, dotted and dash-dot.</summary>
    private static readonly float[][] Dashes = [[], [8, 4], [2.5f, 3.5f], [10, 4, 2, 4]];

    public static int ColourCount => Colours.Length;

    public static int MarkerCount => Markers.Length;

    public static SKColor Grey => 0xFF444444;

    public static SKColor Grid => 0xFFE8E8E8;

    public static SKColor ColourOf(SeriesStyle style) =>
        style.Colour is int index ? Colours[index % ColourCount] : Grey;

    public static float[] DashesOf(SeriesStyle style) => Dashes[(style.Dash ?? 0) % Dashes.Length];

    public static (MarkerShape Shape, bool IsFilled) MarkerOf(SeriesStyle style) =>
        Markers[(style.Marker ?? 0) % MarkerCount];

    public static SKColor Faint(SKColor colour) => new(Faint(colour.Red), Faint(colour.Green), Faint(colour.Blue));

    private static byte Faint(byte channel) => (byte)(channel + (0.7 * (255 - channel)));
}
