using FullTruckload.Sim.Experiments.Charts;
using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>
/// Styles a figure's series and writes its legend, which shows each as it is drawn. The first column sets the colour.
/// Where further columns cross it they set the marker and dash, and the legend has a line for each colour.
/// </summary>
internal sealed class SeriesStyles
{
    private readonly Dictionary<CellKey, SeriesStyle> _styles;

    public SeriesStyles(FigureSpec spec, IReadOnlyList<CellKey> series, SeriesColours colours)
    {
        List<Value> heads = [.. colours.Order()];
        var tails = CellKey.Sort([.. series.Select(Tail).Distinct()]);
        bool isCrossed = series.DistinctBy(Head).Count() < series.Count;
        _styles = series.ToDictionary(key => key, key =>
        {
            int marker = isCrossed ? tails.IndexOf(Tail(key)) : heads.IndexOf(Head(key));
            return colours.Of(Head(key)) with { Marker = marker, Dash = spec.IsJoined ? marker : null };
        });

        string title = string.Join(", ", spec.Series.Select(column => column.Label).Where(label => label.Length > 0));
        Legend = spec.Series.Count == 0 ? []
            : isCrossed ? [.. series.GroupBy(Head).Select(alike => LineOf(spec.Series, alike))]
            : [new(title, [.. series.Select(key => new LegendEntry(key.ToString(), Of(key)))])];
    }

    public IReadOnlyList<LegendGroup> Legend { get; }

    public static Value Head(CellKey series) => series.Values.FirstOrDefault();

    public SeriesStyle Of(CellKey series) => _styles[series];

    private static CellKey Tail(CellKey series) => new([.. series.Values.Skip(1)]);

    private LegendGroup LineOf(IReadOnlyList<ColumnInfo> columns, IGrouping<Value, CellKey> alike) => new(
        new CellKey([alike.Key]).Describe(columns),
        [.. alike.Select(key => new LegendEntry(Tail(key).Describe(columns.Skip(1)), Of(key)))]);
}
