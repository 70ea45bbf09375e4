using static FullTruckload.Sim.Experiments.Charts.ChartLayout;

namespace FullTruckload.Sim.Experiments.Charts;

/// <summary>
/// Flows a legend below the panels: for each group its title, then its entries, on as many lines as needed.
/// </summary>
internal sealed class LegendLayout
{
    private const float RowHeight = 20;
    private const float Spacing = 16;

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
            Labels.Add(new(title, left, Baseline, TextSize));
            Bottom += isBeside ? 0 : RowHeight;
            AddEntries(group.Entries, isBeside && widest > 0 ? left + widest + Spacing : left);
        }
    }

    public List<Label> Labels { get; } = [];

    /// <summary>A piece of each entry's series.</summary>
    public List<Trace> Samples { get; } = [];

    public float Bottom { get; private set; }

    private float Baseline => Bottom + TextSize;

    private void AddEntries(IReadOnlyList<LegendEntry> entries, float left)
    {
        float x = left;
        foreach (var entry in entries)
        {
            float length = entry.Style.Dash is null ? 12 : 34;
            float indent = length + 6;
            string text = Lettering.Shorten(entry.Label, TickSize, _right - left - indent);
            float width = indent + Lettering.Width(text, TickSize);
            if (x > left && x + width > _right)
            {
                x = left;
                Bottom += RowHeight;
            }

            float y = Baseline - (0.35f * TickSize);
            Samples.Add(new(entry.Style, [new(x, y), new(x + length, y)], [new(x + (length / 2), y)]));
            Labels.Add(new(text, x + indent, Baseline, TickSize));
            x += width + Spacing;
        }

        Bottom += RowHeight;
    }
}
