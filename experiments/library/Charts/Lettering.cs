using System.Globalization;
using FullTruckload.Sim.Experiments.Text;
using SkiaSharp;

namespace FullTruckload.Sim.Experiments.Charts;

/// <summary>A line of text whose baseline starts at (X, Y). Upright text reads upwards.</summary>
internal sealed record Label(string Text, float X, float Y, float Size, bool IsUpright = false)
{
    public static Label Centred(string text, float x, float y, float size) =>
        new(text, x - (Lettering.Width(text, size) / 2), y, size);
}

/// <summary>Measures text in the bundled font and gives its outlines, so that no system font is involved.</summary>
internal static class Lettering
{
    /// <summary>The size at which outlines are given: large enough for whole coordinates to be smooth.</summary>
    public const float Em = 500;

    private const int LongestText = 400;

    private static readonly SKTypeface Typeface = Load();

    public static SKFont NewFont() =>
        new(Typeface, Em) { Hinting = SKFontHinting.None, LinearMetrics = true, Subpixel = true };

    public static float Width(string text, float size)
    {
        using var font = NewFont();
        return font.MeasureText(text) * size / Em;
    }

    /// <summary>
    /// The text on one line, with its middle left out if need be: similar names differ at their ends.
    /// </summary>
    public static string Shorten(string text, float size, float width)
    {
        text = PlainText.OneLine(text);
        if (Width(text, size) <= width)
        {
            return text;
        }

        int[] starts = [.. StringInfo.ParseCombiningCharacters(text), text.Length];
        int most = Math.Min(starts.Length - 1, LongestText);
        return Enumerable.Range(0, most).Reverse()
            .Select(kept => $"{text[..starts[(kept + 1) / 2]]}…{text[starts[^((kept / 2) + 1)]..]}")
            .FirstOrDefault(shorter => Width(shorter, size) <= width, "…");
    }

    /// <summary>Breaks text between words. What is too long for its line, or for the last one, is shortened.</summary>
    public static IReadOnlyList<string> Wrap(string text, float size, float width, int mostLines)
    {
        List<string> lines = [];
        foreach (string word in PlainText.OneLine(text).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count == mostLines || (lines.Count > 0 && Width($"{lines[^1]} {word}", size) <= width))
            {
                lines[^1] += $" {word}";
            }
            else
            {
                lines.Add(word);
            }
        }

        return [.. lines.Select(line => Shorten(line, size, width))];
    }

    private static SKTypeface Load()
    {
        using var stream = typeof(Lettering).Assembly.GetManifestResourceStream("LiberationSans-Regular.ttf");
        using var data = SKData.Create(stream);
        return SKTypeface.FromData(data);
    }
}
