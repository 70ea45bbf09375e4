using SkiaSharp;

namespace FullTruckload.Sim.Experiments.Charts;

/// <summary>A chart that has been laid out, and can be had as SVG, PNG or PDF. Equal charts give equal bytes.</summary>
internal sealed class ChartImage(Chart chart)
{
    /// <summary>Pixels of the PNG to one of the SVG: about 240 dpi across a page of text.</summary>
    private const int Magnification = 2;

    /// <summary>
    /// The PNG's colour channels are rounded to multiples of this. It divides 255, so black and white are unchanged.
    /// </summary>
    private const int ShadeStep = 15;

    /// <summary>Makes a narrow chart 88 mm wide and the widest 180 mm, with no text below 7 points.</summary>
    private const float PointsPerPixel = 0.567f;

    public ChartLayout Layout { get; } = new(chart);

    public string ToSvg() => SvgWriter.Write(Layout);

    public byte[] ToPng()
    {
        using var bitmap = new SKBitmap(
            Layout.Width * Magnification, Layout.Height * Magnification, SKColorType.Rgba8888, SKAlphaType.Opaque);
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear(SKColors.White);
        canvas.Scale(Magnification);
        Paint(canvas, Layout);

        // Line art compresses best without PNG filters, and with fewer shades along its anti-aliased edges.
        using var pixels = bitmap.PeekPixels();
        foreach (ref byte channel in pixels.GetPixelSpan<byte>())
        {
            channel = (byte)((channel + (ShadeStep / 2)) / ShadeStep * ShadeStep);
        }

        using var png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, zLibLevel: 6));
        return png!.ToArray();
    }

    /// <summary>
    /// Vector art at its size in print. It has no date, and its text is outlines, which need no font.
    /// </summary>
    public byte[] ToPdf()
    {
        var layout = new ChartLayout(chart, isForPrint: true);
        using var stream = new MemoryStream();
        using (var document = SKDocument.CreatePdf(stream))
        {
            SKCanvas canvas = document.BeginPage(layout.Width * PointsPerPixel, layout.Height * PointsPerPixel);
            canvas.Scale(PointsPerPixel);
            Paint(canvas, layout);
            document.EndPage();
            document.Close();
        }

        return stream.ToArray();
    }

    private static void Paint(SKCanvas canvas, ChartLayout layout)
    {
        ChartPainter.PaintGround(canvas, layout);
        ChartPainter.PaintLines(canvas, layout);
        ChartPainter.PaintMarkers(canvas, layout);
        using var font = Lettering.NewFont();
        using var paint = new SKPaint { Color = SKColors.Black, IsAntialias = true };
        foreach (var label in layout.Labels)
        {
            using var outline = font.GetTextPath(label.Text);
            using var restore = new SKAutoCanvasRestore(canvas);
            canvas.Translate(label.X, label.Y);
            canvas.RotateDegrees(label.IsUpright ? -90 : 0);
            canvas.Scale(label.Size / Lettering.Em);
            canvas.DrawPath(outline, paint);
        }
    }
}
