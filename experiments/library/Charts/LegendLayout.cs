using static FullTruckload.Sim.Experiments.Charts.ChartLayout;

namespace FullTruckload.Sim.Experiments.Charts;

/// <summary>A piece of a series in the legend, starting at (X, Y).</summary>
internal sealed record LegendSample(SeriesStyle Style, float X, float Y)
{
    public float Width => Style.Dash is null ? 10 : 34;
}

/// <summary>
/// Flows a legend below the panels: for each group its title, then its entries, on as many lines as needed.
/// </summary>
internal sealed class LegendLayout
{
    private const float RowHeight = 20;
    private const float Spacing = 16;

    private readonly List<Label> _labels = [];
    private readonly List<LegendSample> _samples = [];
    private readonly float _right;

    public LegendLayout(IReadOnlyList<LegendGroup> groups, float left, float right, float top)
    {
        _right = right;
        Bottom = top;
        string[] titles = [.. groups.Select(group => Lettering.Shorten(group.Title, TextSize, right - left))];

        // Entries start in one column beside the titles, unless those would leave them too little room.
        float widest = titles.Select(title => Lettering.Width(title, TextSize)).DefaultIfEmpty().Max();
        bool isBeside = widest < (right - left) * 0.4f;
        foreach (var (group, title) in groups.Zip(titles))
        {
            _labels.Add(new(title, left, Baseline, TextSize));
            Bottom += isBeside ? 0 : RowHeight;
            AddEntries(group.Entries, isBeside && widest > 0 ? left + widest + Spacing : left);
        }
    }

    public IReadOnlyList<Label> Labels => _labels;

    public IReadOnlyList<LegendSample> Samples => _samples;

    public float Bottom { get; private set; }

    private float Baseline => Bottom + TextSize;

    private void AddEntries(IReadOnlyList<LegendEntry> entries, float left)
    {
        float x = left;
        foreach (var entry in entries)
        {
            float indent = new LegendSample(entry.Style, 0, 0).Width + 6;
            string text = Lettering.Shorten(entry.Label, TickSize, _right - left - indent);
            float width = indent + Lettering.Width(text, TickSize);
            if (x > left && x + width > _right)
            {
                x = left;
                Bottom += RowHeight;
            }

            _samples.Add(new(entry.Style, x, Baseline - (0.35f * TickSize)));
            _labels.Add(new(text, x + indent, Baseline, TickSize));
            x += width + Spacing;
        }

        Bottom += RowHeight;
    }
}
