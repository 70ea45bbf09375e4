using FullTruckload.Sim.Experiments.Charts;
using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>
/// Styles a figure's series and writes its legend. Where several columns cross, the first sets the colour and the rest
/// the marker and dash, and the legend explains each part once. Otherwise each series has its own colour and marker.
/// </summary>
internal sealed class SeriesStyles
{
    private readonly FigureSpec _spec;
    private readonly Dictionary<CellKey, SeriesStyle> _styles;

    public SeriesStyles(FigureSpec spec, IReadOnlyList<CellKey> series, IReadOnlyList<CellKey> reservedColours)
    {
        _spec = spec;
        var colours = CellKey.Sort([.. reservedColours.Union(series.Select(Head))]);
        List<CellKey> heads = [.. series.Select(Head).Distinct()];
        var tails = CellKey.Sort([.. series.Select(Tail).Distinct()]);
        bool isCrossed = series.Count > Math.Max(heads.Count, tails.Count);
        if (isCrossed && colours.Count <= Palette.ColourCount && tails.Count <= Palette.MarkerCount)
        {
            _styles = series.ToDictionary(
                key => key, key => Style(colours.IndexOf(Head(key)), tails.IndexOf(Tail(key))));
            Legend =
            [
                Group(spec.Series.Take(1), heads, key => Swatch(colours.IndexOf(key))),
                Group(spec.Series.Skip(1), tails, key => Style(null, tails.IndexOf(key))),
            ];
            return;
        }

        var order = spec.Series.Count == 1 ? colours : [.. series];
        _styles = series.ToDictionary(key => key, key => Style(order.IndexOf(key), order.IndexOf(key)));
        Legend = spec.Series.Count == 0 ? [] : [Group(spec.Series, series, Of)];
    }

    public IReadOnlyList<LegendGroup> Legend { get; }

    public SeriesStyle Of(CellKey series) => _styles[series];

    private static CellKey Head(CellKey series) => new([.. series.Values.Take(1)]);

    private static CellKey Tail(CellKey series) => new([.. series.Values.Skip(1)]);

    private static LegendGroup Group(
        IEnumerable<ColumnInfo> columns, IEnumerable<CellKey> keys, Func<CellKey, SeriesStyle> style)
    {
        string title = string.Join(", ", columns.Select(column => column.Label).Where(label => label.Length > 0));
        return new(title, [.. keys.Select(key => new LegendEntry(key.ToString(), style(key)))]);
    }

    private static SeriesStyle Swatch(int colour) => new(colour, null, 0);

    private SeriesStyle Style(int? colour, int marker) => new(colour, marker, _spec.IsJoined ? marker : null);
}
