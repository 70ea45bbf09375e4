using FullTruckload.Sim.Experiments.Charts;
using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>A mark, with the index of its y column and the keys of its panel and series.</summary>
internal sealed record PlacedMark(int Y, CellKey Panel, CellKey Series, Mark Mark);

/// <summary>Arranges a figure's marks into axes, panels and series.</summary>
internal static class FigureChart
{
    /// <param name="spec">The figure.</param>
    /// <param name="marks">At least one, in the order in which lines join them.</param>
    /// <param name="categories">The values of x, if it is text.</param>
    /// <param name="colours">The values of the first series column that have a colour set aside.</param>
    public static Chart Build(
        FigureSpec spec, IReadOnlyList<PlacedMark> marks, IReadOnlyList<string>? categories,
        IReadOnlyList<CellKey> colours)
    {
        var seriesKeys = CellKey.Sort([.. marks.Select(mark => mark.Series).Distinct()]);
        var panelKeys = CellKey.Sort([.. marks.Select(mark => mark.Panel).Distinct()]);
        var styles = new SeriesStyles(spec, seriesKeys, colours);
        var lines = marks.ToLookup(mark => (spec.SharesYAxis ? 0 : mark.Y, mark.Panel, mark.Series), mark => mark.Mark);
        var panels =
            from axis in marks.Select(mark => spec.SharesYAxis ? 0 : mark.Y).Distinct().Order()
            from panel in panelKeys
            select new Panel(
                Title(spec.Panel, panel),
                YAxis(spec, axis),
                [.. seriesKeys.Select(series => new Series(styles.Of(series), [.. lines[(axis, panel, series)]]))]);
        var x = new Axis(spec.XLabel ?? spec.X.Label, spec.XScale)
        {
            Categories = categories,
            PreferredTicks = spec.X.IsSetting ? TypedValues(marks) : null,
        };
        return new(x, [.. panels]) { Legend = styles.Legend };
    }

    /// <summary>The values of x make the best ticks, unless they are drawn ones with many digits.</summary>
    private static double[]? TypedValues(IReadOnlyList<PlacedMark> marks)
    {
        double[] values = [.. marks.Select(mark => mark.Mark.X).Distinct()];
        return values.All(value => Math.Round(value, 5) == value) ? values : null;
    }

    private static Axis YAxis(FigureSpec spec, int index)
    {
        string label = spec.SharesYAxis ? string.Join(", ", spec.Y.Select(y => y.Label)) : spec.Y[index].Label;
        return new(spec.YLabels?[index] ?? label, spec.YScale) { Reference = spec.YLine };
    }

    /// <summary>A name speaks for itself; a number needs its column, from which no line break may part it.</summary>
    private static string Title(IReadOnlyList<ColumnInfo> columns, CellKey key) => string.Join(
        ", ",
        columns.Zip(key.Values, (column, value) => value.Text ?? $"{column.Label} = {value}".Replace(' ', '\u00A0')));
}
