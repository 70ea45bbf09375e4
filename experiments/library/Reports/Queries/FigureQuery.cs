using FullTruckload.Sim.Experiments.Charts;
using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>A figure's chart, which is null if there is nothing to draw, and what its reader should know.</summary>
internal sealed record FigureResult(Chart? Chart, IReadOnlyList<string> Notes);

/// <summary>Gathers the marks of a figure.</summary>
internal sealed class FigureQuery : Query
{
    public const int MostSeries = 24;
    public const int MostPanels = 12;
    public const int MostCategories = 40;
    public const int MostMarks = 2000;

    private readonly FigureSpec _spec;
    private readonly DrawnInstances _drawn;
    private readonly IReadOnlyList<ColumnInfo> _markColumns;
    private readonly KeySet<CellKey> _series = new(MostSeries);
    private readonly KeySet<CellKey> _panels = new(MostPanels);
    private readonly KeySet<CellKey> _categories = new(MostCategories);
    private readonly Sample<Cell> _cells = new(MostMarks);
    private readonly AveragedColumns[] _averaged;
    private readonly SeriesColours _colours;
    private readonly DifferenceSides _sides = new();
    private readonly Dictionary<MarkPlace, Regression> _fits = [];

    public FigureQuery(FigureSpec spec, IStoredSummary summary, DrawnInstances drawn)
    {
        _spec = spec;
        _drawn = drawn;
        _colours = new(spec);
        _markColumns = spec.MarkColumns();
        _averaged = [.. spec.Y.Select(y => new AveragedColumns(AveragedColumns.AxesOf(summary), y.Scope))];
    }

    protected override IEnumerable<ColumnInfo> Wanted =>
        ((ColumnInfo[])[_spec.X, .. _spec.Y, .. _spec.Series, .. _spec.Panel, .. _markColumns])
            .Except([FigureSpec.WhichY]).Concat(_spec.Where.Columns);

    protected override IEnumerable<ColumnInfo> Extra =>
        [.. _averaged.SelectMany(averaged => averaged.Needs), .. DifferenceSides.Needs, .. _drawn.Needs];

    public static FigureResult Run(FigureSpec spec, IStoredSummary summary, DrawnInstances drawn)
    {
        var query = new FigureQuery(spec, summary, drawn);
        Feed(summary, query);
        return query.Finish();
    }

    public FigureResult Finish()
    {
        var cells = _cells.Cells.ToDictionary();
        List<PlacedMark> all = [.. CellKey.Sort(cells.Keys).Select(key => MarkOf(cells[key]))];
        var shown = all.FindAll(one => _spec.XScale.CanShow(one.Mark.X) && _spec.YScale.CanShow(one.Mark.Y));
        int offScale = all.Count - shown.Count;
        bool hasBars = shown.Exists(one => one.Mark.XError > 0 || one.Mark.YError > 0);
        long largestCell = cells.Values.Select(cell => cell.Y.Count).DefaultIfEmpty().Max();
        Aggregated?[] ys = hasBars ? [.. cells.Values.Select(cell => cell.Y.Result())] : [];
        string scope = Captions.Scope(ys.Concat(cells.Values.Select(cell => cell.X.Result())));
        string?[] notes =
        [
            hasBars ? $"Bars are 95 % intervals {scope}; those shorter than their marker are not drawn." : null,
            .. Captions.Explain("Each point", _spec.Aggregate, largestCell, AveragedColumns.Describe(_averaged), ys),
            Capped(_panels, "panels"),
            Capped(_series, "series"),
            Capped(_categories, $"values of {_spec.X.Name}"),
            _cells.IsCapped ? $"Only an even sample of {MostMarks:N0} points is shown." : null,
            offScale > 0 ? $"Points that the scale cannot show are left out: {offScale}." : null,
        ];
        var categories = _spec.XIsText ? _categories.Keys.Select(key => key.ToString()).ToList() : null;
        var chart = shown.Count == 0 ? null : new FigureChart(_spec, _colours, _sides).Build(shown, categories, _fits);
        return new(chart, [.. notes.OfType<string>()]);
    }

    protected override void Add(Row row)
    {
        bool passes = row.Passes(_spec.Where);
        _sides.Add(row, passes);
        for (int y = 0; passes && y < _spec.Y.Count; y++)
        {
            Add(row, y);
        }
    }

    private void Add(Row row, int y)
    {
        var seriesKey = SeriesOf(row, _spec.Y[y]);
        _colours.Add(SeriesStyles.Head(seriesKey), row[Columns.Policy].Text, isDrawn: false);
        if (row[_spec.Y[y]].IsMissing || (row[_spec.X].IsMissing && !_spec.XIsText)
            || _panels.Admit(row.KeyOf(_spec.Panel)) is not int panel
            || _series.Admit(seriesKey) is not int series
            || (_spec.XIsText ? _categories.Admit(new([row[_spec.X]])) : 0) is not int category)
        {
            return;
        }

        _colours.Add(SeriesStyles.Head(seriesKey), row[Columns.Policy].Text, isDrawn: true);
        if (_spec.Kind == FigureKind.Regression)
        {
            MarkPlace fitted = PlaceOf(y, panel, series);
            (_fits[fitted] = _fits.GetValueOrDefault(fitted) ?? new(_spec.Y[y], _spec.X, _drawn)).Add(row);
        }

        Value[] place = [Value.Of(y), Value.Of(panel), Value.Of(series), Value.Of(category)];
        if (_cells.Find(new([.. row.KeyOf(_markColumns).Values, .. place]), NewCell) is { } cell)
        {
            cell.X.Add(row);
            cell.Y.Add(row);
        }

        Cell NewCell() => new(
            y, panel, series, category,
            new(_spec.X, Aggregate.Mean, _drawn),
            new(_spec.Y[y], _spec.Aggregate, _drawn, _averaged[y]));
    }

    private CellKey SeriesOf(Row row, ColumnInfo y) => new(
    [
        .. _spec.Series.Select(column => ReferenceEquals(column, FigureSpec.WhichY) ? Value.Of(y.Label) : row[column]),
    ]);

    private PlacedMark MarkOf(Cell cell)
    {
        var x = cell.X.Result() ?? new(cell.Category);
        var y = cell.Y.Result()!;
        var mark = new Mark(x.Value, y.Value, x.HalfWidth ?? 0, y.HalfWidth ?? 0);
        return new(PlaceOf(cell.YColumn, cell.Panel, cell.Series), mark);
    }

    private MarkPlace PlaceOf(int y, int panel, int series) =>
        new(_spec.SharesYAxis ? 0 : y, _panels.Keys[panel], _series.Keys[series]);

    private static string? Capped(KeySet<CellKey> keys, string what) =>
        keys.IsCapped ? $"Only the first {keys.Limit} {what} are shown." : null;

    /// <summary>Where a mark is drawn, by index, and what gathers its coordinates.</summary>
    private sealed record Cell(int YColumn, int Panel, int Series, int Category, Aggregator X, Aggregator Y);
}
