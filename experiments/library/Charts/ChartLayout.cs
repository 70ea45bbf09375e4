using SkiaSharp;

namespace FullTruckload.Sim.Experiments.Charts;

/// <summary>Places a chart's parts from top to bottom. All text is measured, so none overlaps or is cut off.</summary>
internal sealed class ChartLayout
{
    public const float TextSize = 14;
    public const float TickSize = 12.5f;
    public const float LineHeight = 17;
    public const float Margin = 10;

    private const float Gap = 26;
    private const float TickLength = 7;
    private const float LongestUprightTick = 130;

    private readonly float _frameWidth;
    private readonly float _frameHeight;
    private readonly float _left;
    private float _top = Margin;

    /// <param name="chart">What is placed.</param>
    /// <param name="isForPrint">Whether a single panel is to fit one column of a journal.</param>
    public ChartLayout(Chart chart, bool isForPrint = false)
    {
        var groups = chart.Panels.GroupBy(panel => panel.Y).ToList();
        int columns =
            chart.IsCompact ? 1 : ColumnsFor(groups.Max(group => group.Count()), chart.X.Categories?.Count ?? 0);
        (Width, _frameHeight) = columns switch
        {
            _ when chart.IsCompact => (440, 190),
            1 when isForPrint && chart.Panels.Count == 1 && chart.X.Categories is not { Count: > 12 } => (440, 280),
            1 => (640, chart.Panels.Count == 1 ? 320 : 260),
            2 => (780, 260),
            _ => (900, 210),
        };

        var yAxes = groups.Select(group => PlaceY(group.Key, group)).ToList();
        _left = Margin + yAxes.Max(axis => (TitleOf(axis).Count * LineHeight) + WidestTick(axis)) + 6 + TickLength;
        _frameWidth = MathF.Floor((Width - _left - (columns * Gap)) / columns);
        _left = MathF.Round(_left);
        var x = PlaceX(chart);

        AddStamp(chart.Stamp);
        foreach (var (group, y) in groups.Zip(yAxes))
        {
            foreach (var row in group.Chunk(columns))
            {
                AddRow(row, x, y);
            }
        }

        var legend = new LegendLayout(chart.Legend, _left, Width - Margin, _top);
        Labels.AddRange(legend.Labels);
        Traces = [.. Panels.SelectMany(panel => panel.Traces), .. legend.Samples];
        Height = (int)MathF.Ceiling(legend.Bottom + (Margin / 2));
    }

    public int Width { get; }

    public int Height { get; }

    public List<Label> Labels { get; } = [];

    public List<PlacedPanel> Panels { get; } = [];

    /// <summary>The panels' series, and then the legend's samples.</summary>
    public IReadOnlyList<Trace> Traces { get; }

    private static int ColumnsFor(int panels, int categories) =>
        Math.Min(panels == 4 ? 2 : panels, categories switch { > 18 => 1, > 12 => 2, _ => 3 });

    private static IEnumerable<Mark> MarksOf(IEnumerable<Panel> panels) =>
        panels.SelectMany(panel => panel.Series).SelectMany(series => series.Marks);

    private static float WidestTick(AxisRange axis) =>
        axis.Ticks.Select(tick => Lettering.Width(tick.Label, TickSize)).DefaultIfEmpty().Max();

    private IReadOnlyList<string> TitleOf(AxisRange y) =>
        Lettering.Wrap(y.Axis.Label, TextSize, _frameHeight, 2);

    private AxisRange PlaceY(Axis axis, IEnumerable<Panel> sharers)
    {
        var range = AxisRange.Covering(axis, MarksOf(sharers).Select(mark => (mark.Y, mark.YError)));
        range = axis.Sides is null ? range : range.Padded(TickSize / _frameHeight);
        return range with { Ticks = Ticks.For(range, _frameHeight, _ => 2.4f * TickSize) };
    }

    private AxisRange PlaceX(Chart chart)
    {
        var range = AxisRange.Covering(chart.X, MarksOf(chart.Panels).Select(mark => (mark.X, mark.XError)));
        float between = chart.X.PreferredTicks is null ? 12 : 5;
        var ticks = Ticks.For(range, _frameWidth, label => Lettering.Width(label, TickSize) + between);
        return range with { Ticks = chart.X.Categories is null ? [.. ticks.Where(StaysOutOfNextPanel)] : ticks };
    }

    private bool StaysOutOfNextPanel(Tick tick)
    {
        double centre = _frameWidth * tick.Fraction;
        double reach = Lettering.Width(tick.Label, TickSize) / 2;
        return centre - reach >= -Gap / 2 && centre + reach <= _frameWidth + (Gap / 2) - 2;
    }

    private void AddStamp(string? stamp)
    {
        if (stamp is not null)
        {
            string text = Lettering.Shorten(stamp, TickSize, Width - _left - Margin);
            Labels.Add(new(text, _left, _top + TickSize, TickSize));
            _top += LineHeight + 4;
        }
    }

    private void AddRow(Panel[] row, AxisRange x, AxisRange y)
    {
        float LeftOf(int column) => _left + (column * (_frameWidth + Gap));

        _top = MathF.Round(row.Select((panel, column) => AddCentred(panel.Title, LeftOf(column), _top)).Max() + 4);
        AddYAxis(y);
        float bottom = _top;
        foreach (var (column, panel) in row.Index())
        {
            var frame = SKRect.Create(LeftOf(column), _top, _frameWidth, _frameHeight);
            Panels.Add(new(panel, frame, x, y) { Clearings = AddSides(y.Axis, frame) });
            float belowTicks = x.Axis.Categories is null ? AddXTicks(x, frame) : AddCategories(x, frame);
            bottom = AddCentred(x.Axis.Label, frame.Left, belowTicks + 3);
        }

        _top = bottom + 12;
    }

    /// <summary>
    /// Adds the labels that say what values above and below the reference line mean. They go inside the frame, at its
    /// top and bottom, which <see cref="PlaceY"/> keeps free of data.
    /// </summary>
    private SKRect[] AddSides(Axis y, SKRect frame)
    {
        return y.Sides is var (below, above)
            ? [Add($"↑ {above}", frame.Top + TickSize + 2), Add($"↓ {below}", frame.Bottom - 6)]
            : [];

        SKRect Add(string text, float baseline)
        {
            var label =
                Label.Centred(Lettering.Shorten(text, TickSize, frame.Width - 8), frame.MidX, baseline, TickSize);
            Labels.Add(label);
            return new(label.X - 2, baseline - TickSize + 1, (2 * frame.MidX) - label.X + 2, baseline + 3);
        }
    }

    /// <summary>Adds text that is centred on a frame, and returns where it ends.</summary>
    private float AddCentred(string text, float frameLeft, float y)
    {
        foreach (string line in Lettering.Wrap(text, TextSize, _frameWidth, 3))
        {
            Labels.Add(Label.Centred(line, frameLeft + (_frameWidth / 2), y + TextSize - 1, TextSize));
            y += LineHeight;
        }

        return y;
    }

    private void AddYAxis(AxisRange y)
    {
        foreach (var (index, line) in TitleOf(y).Index())
        {
            float start = _top + ((_frameHeight + Lettering.Width(line, TextSize)) / 2);
            Labels.Add(new(line, Margin + TextSize - 3 + (index * LineHeight), start, TextSize, IsUpright: true));
        }

        foreach (var tick in y.Ticks)
        {
            float baseline = _top + (_frameHeight * (1 - (float)tick.Fraction)) + (0.35f * TickSize);
            float start = _left - TickLength - Lettering.Width(tick.Label, TickSize);
            Labels.Add(new(tick.Label, start, baseline, TickSize));
        }
    }

    private float AddXTicks(AxisRange x, SKRect frame)
    {
        float baseline = frame.Bottom + TickLength + TickSize - 1;
        Labels.AddRange(x.Ticks.Select(tick => Label.Centred(tick.Label, Along(frame, tick), baseline, TickSize)));
        return baseline + 4;
    }

    /// <summary>Names lie flat if they all fit whole on three lines, and otherwise stand upright.</summary>
    private float AddCategories(AxisRange x, SKRect frame)
    {
        float y = frame.Bottom + TickLength;
        float room = (frame.Width / Math.Max(x.Ticks.Count, 1)) - 6;
        var wrapped = x.Ticks.Select(tick => Lettering.Wrap(tick.Label, TickSize, room, 3)).ToList();
        if (room >= LongestUprightTick || !wrapped.SelectMany(lines => lines).Any(line => line.Contains('…')))
        {
            Labels.AddRange(x.Ticks.Zip(wrapped).SelectMany(pair => pair.Second.Select((line, index) =>
                Label.Centred(line, Along(frame, pair.First), y + ((index + 1) * (TickSize + 1)) - 2, TickSize))));
            return y + (wrapped.Select(lines => lines.Count).DefaultIfEmpty().Max() * (TickSize + 1)) + 2;
        }

        float longest = 0;
        foreach (var tick in x.Ticks)
        {
            string text = Lettering.Shorten(tick.Label, TickSize, LongestUprightTick);
            float width = Lettering.Width(text, TickSize);
            Labels.Add(new(text, Along(frame, tick) + (0.3f * TickSize), y + width, TickSize, IsUpright: true));
            longest = Math.Max(longest, width);
        }

        return y + longest + 2;
    }

    private static float Along(SKRect frame, Tick tick) => frame.Left + (frame.Width * (float)tick.Fraction);
}
