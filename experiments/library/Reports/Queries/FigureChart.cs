using FullTruckload.Sim.Experiments.Charts;

namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>Where marks belong: the index of their y column, and the keys of their panel and series.</summary>
internal readonly record struct MarkPlace(int Y, CellKey Panel, CellKey Series);

internal sealed record PlacedMark(MarkPlace Place, Mark Mark);

/// <summary>Arranges a figure's marks into axes, panels and series.</summary>
internal sealed class FigureChart(FigureSpec spec, SeriesColours colours, DifferenceSides sides)
{
    private static readonly SeriesStyle FittedLine = new(Colour: null, Marker: null, Dash: 0);
    private static readonly SeriesStyle InterceptRing = new(Colour: null, Palette.Ring, Dash: null) { IsLarge = true };

    /// <param name="marks">At least one, in the order in which lines join them.</param>
    /// <param name="categories">The values of x, if it is text.</param>
    /// <param name="fits">The regression of each series, if the figure has them.</param>
    public Chart Build(
        IReadOnlyList<PlacedMark> marks, IReadOnlyList<string>? categories, Dictionary<MarkPlace, Regression> fits)
    {
        var seriesKeys = CellKey.Sort([.. marks.Select(mark => mark.Place.Series).Distinct()]);
        var panelKeys = CellKey.Sort([.. marks.Select(mark => mark.Place.Panel).Distinct()]);
        var styles = new SeriesStyles(spec, seriesKeys, colours);
        var lines = marks.ToLookup(mark => mark.Place, mark => mark.Mark);
        var panels =
            from axis in marks.Select(mark => mark.Place.Y).Distinct().Order()
            from panel in panelKeys
            let places = seriesKeys.Select(series => new MarkPlace(axis, panel, series))
            let drawn = places.Select(place => new Series(styles.Of(place.Series), [.. lines[place]])).ToList()
            let fitted = places.Zip(drawn, (place, series) => Fitted(series, fits.GetValueOrDefault(place)))
            select new Panel(panel.Describe(spec.Panel), YAxis(axis), [.. drawn, .. fitted.SelectMany(both => both)]);
        bool isFitted = spec.Kind == FigureKind.Regression;
        var x = new Axis(spec.XLabel ?? spec.X.Label, spec.XScale)
        {
            Categories = categories,
            PreferredTicks = spec.X.IsSetting ? TypedValues(marks) : null,
            Reference = isFitted ? 0 : null,
        };
        LegendGroup ofFits = new("Regression", [new("fitted line", FittedLine), new("its value at 0", InterceptRing)]);
        return new(x, [.. panels]) { Legend = isFitted ? [.. styles.Legend, ofFits] : styles.Legend };
    }

    /// <summary>The line from 0 across the series' points, and a ring where it meets 0.</summary>
    private static Series[] Fitted(Series points, Regression? fit)
    {
        if (points.Marks.Count == 0 || fit?.Result() is not Intercept line)
        {
            return [];
        }

        Mark At(double x) => new(x, line.Value + (line.Slope * x));
        double[] reach = [0, .. points.Marks.Select(mark => mark.X)];
        return
        [
            new(FittedLine with { Shade = points.Style.Shade }, [At(reach.Min()), At(reach.Max())]),
            new(InterceptRing with { Shade = points.Style.Shade }, [At(0)]),
        ];
    }

    /// <summary>The values of x make the best ticks, unless they are drawn ones with many digits.</summary>
    private static double[]? TypedValues(IReadOnlyList<PlacedMark> marks)
    {
        double[] values = [.. marks.Select(mark => mark.Mark.X).Distinct()];
        return values.All(value => Math.Round(value, 5) == value) ? values : null;
    }

    private Axis YAxis(int index)
    {
        var columns = spec.SharesYAxis ? spec.Y : [spec.Y[index]];
        return new(spec.YLabels?[index] ?? string.Join(", ", columns.Select(y => y.Label)), spec.YScale)
        {
            Reference = spec.YLine,
            Sides = spec.YLine == 0 && columns.Select(sides.Of).Distinct().ToList() is [var shared] ? shared : null,
        };
    }
}
