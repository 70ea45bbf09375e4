using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using SkiaSharp;

namespace FullTruckload.Sim.Experiments.Charts;

/// <summary>Turns Skia's SVG into one that is small, repeatable and needs no font.</summary>
internal static partial class SvgWriter
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private static readonly XNamespace XLink = "http://www.w3.org/1999/xlink";
    private static readonly string[] Geometry = ["d", "x", "y", "width", "height", "cx", "cy", "rx", "ry", "transform"];

    public static string Write(ChartLayout layout)
    {
        var root = new XElement(
            Svg + "svg",
            new XAttribute(XNamespace.Xmlns + "xlink", XLink),
            new XAttribute("width", layout.Width),
            new XAttribute("height", layout.Height),
            new XAttribute("viewBox", $"0 0 {layout.Width} {layout.Height}"),
            Element("rect", ("width", "100%"), ("height", "100%"), ("fill", "white")),
            GroupByStyle(Shapes(layout, ChartPainter.PaintGround)),
            layout.Traces.Where(trace => trace.HasLine).Select(Line),
            GroupByStyle(Shapes(layout, ChartPainter.PaintMarkers)),
            Text(layout.Labels));
        return root.ToString(SaveOptions.DisableFormatting) + "\n";
    }

    /// <summary>
    /// What Skia draws, without its clipping: all data lie within their frames, and the ids of Skia's clip paths
    /// differ from run to run.
    /// </summary>
    private static IEnumerable<XElement> Shapes(ChartLayout layout, Action<SKCanvas, ChartLayout> paint)
    {
        using var stream = new MemoryStream();
        using (var canvas = SKSvgCanvas.Create(SKRect.Create(layout.Width, layout.Height), stream))
        {
            paint(canvas, layout);
        }

        stream.Position = 0;
        return XElement.Load(stream).Descendants().Where(element =>
            !element.HasElements && element.Name != Svg + "g" && element.Parent!.Name != Svg + "clipPath"
            && element.Attribute("d")?.Value != "");
    }

    /// <summary>Skia would write each dash as a shape of its own.</summary>
    private static XElement Line(Trace trace)
    {
        var colour = Palette.ColourOf(trace.Style);
        var dashes = Palette.DashesOf(trace.Style).Select(length => Number(length, 1));
        return Element(
            "polyline",
            ("fill", "none"),
            ("stroke", $"#{colour.Red:X2}{colour.Green:X2}{colour.Blue:X2}"),
            ("stroke-width", Number(Palette.LineWidth, 1)),
            ("stroke-dasharray", string.Join(' ', dashes.DefaultIfEmpty("none"))),
            ("points", string.Join(' ', trace.Line.Select(pixel => $"{Number(pixel.X, 1)},{Number(pixel.Y, 1)}"))));
    }

    /// <summary>States the style of consecutive shapes once.</summary>
    private static List<XElement> GroupByStyle(IEnumerable<XElement> shapes)
    {
        List<XElement> groups = [];
        foreach (var shape in shapes)
        {
            var attributes = shape.Attributes().ToLookup(attribute => Geometry.Contains(attribute.Name.LocalName));
            var style = attributes[false];
            if (groups.Count == 0 || string.Concat(groups[^1].Attributes()) != string.Concat(style))
            {
                groups.Add(new(Svg + "g", style));
            }

            var geometry = attributes[true].Select(attribute =>
                new XAttribute(attribute.Name, Round(attribute.Value, 1)));
            groups[^1].Add(new XElement(shape.Name, geometry));
        }

        return groups;
    }

    /// <summary>Each glyph's outline is defined once, and used wherever it stands.</summary>
    private static List<XElement> Text(IReadOnlyList<Label> labels)
    {
        using var font = Lettering.NewFont();
        var definitions = new XElement(Svg + "defs");
        foreach (ushort glyph in labels.SelectMany(label => font.GetGlyphs(label.Text)).Distinct().Order())
        {
            using var outline = font.GetGlyphPath(glyph);
            definitions.Add(Element("path", ("id", $"g{glyph}"), ("d", Round(outline?.ToSvgPathData() ?? "", 0))));
        }

        return [definitions, .. labels.Where(label => label.Text.Length > 0).Select(label => Text(label, font))];
    }

    private static XElement Text(Label label, SKFont font)
    {
        string turn = label.IsUpright ? "rotate(-90)" : "";
        string place = $"translate({Number(label.X, 1)} {Number(label.Y, 1)}){turn}";
        var group = Element(
            "g", ("aria-label", label.Text), ("transform", $"{place}scale({Number(label.Size / Lettering.Em, 4)})"));
        ushort[] glyphs = font.GetGlyphs(label.Text);
        if (glyphs.Contains((ushort)0))
        {
            // A script that the bundled font lacks is left to the viewer's fonts, in the room measured for it.
            var text = Element(
                "text",
                ("font-family", "sans-serif"),
                ("font-size", Number(Lettering.Em, 0)),
                ("textLength", Number(font.MeasureText(label.Text), 0)),
                ("lengthAdjust", "spacingAndGlyphs"));
            text.Add(label.Text);
            group.Add(text);
            return group;
        }

        group.Add(glyphs.Zip(font.GetGlyphOffsets(glyphs), (glyph, offset) => new XElement(
            Svg + "use", new XAttribute(XLink + "href", $"#g{glyph}"), new XAttribute("x", Number(offset, 0)))));
        return group;
    }

    private static XElement Element(string name, params (string Name, string Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    private static string Round(string geometry, int decimals) => Fraction().Replace(
        geometry, match => Number(double.Parse(match.ValueSpan, CultureInfo.InvariantCulture), decimals));

    private static string Number(double value, int decimals) =>
        Math.Round(value, decimals).ToString(CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\d+\.\d+(e-?\d+)?")]
    private static partial Regex Fraction();
}
