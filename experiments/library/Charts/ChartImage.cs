using SkiaSharp;

namespace FullTruckload.Sim.Experiments.Charts;

/// <summary>A chart that has been laid out, and can be had as SVG or PNG. Equal charts give equal bytes.</summary>
internal sealed class ChartImage(Chart chart)
{
    /// <summary>Pixels of the PNG to one of the SVG: about 240 dpi across a page of text.</summary>
    private const int Magnification = 2;

    /// <summary>Divides 255, so that black and white stay as they are.</summary>
    private const int ShadeStep = 15;

    public ChartLayout Layout { get; } = new(chart);

    public string ToSvg() => SvgWriter.Write(Layout);

    public byte[] ToPng()
    {
        using var bitmap = new SKBitmap(
            Layout.Width * Magnification, Layout.Height * Magnification, SKColorType.Rgba8888, SKAlphaType.Opaque);
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear(SKColors.White);
        canvas.Scale(Magnification);
        ChartPainter.PaintGround(canvas, Layout);
        ChartPainter.PaintLines(canvas, Layout);
        ChartPainter.PaintMarkers(canvas, Layout);
        PaintLabels(canvas);

        // Line art packs best unfiltered, and with fewer shades along its edges.
        using var pixels = bitmap.PeekPixels();
        foreach (ref byte channel in pixels.GetPixelSpan<byte>())
        {
            channel = (byte)((channel + (ShadeStep / 2)) / ShadeStep * ShadeStep);
        }

        using var png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, zLibLevel: 9));
        return png!.ToArray();
    }

    private void PaintLabels(SKCanvas canvas)
    {
        using var font = Lettering.NewFont();
        using var paint = new SKPaint { Color = SKColors.Black, IsAntialias = true };
        foreach (var label in Layout.Labels)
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
