using FullTruckload.Runner.Reports.Declarations;
using FullTruckload.Runner.Store;

namespace FullTruckload.Runner.Reports.Queries;

/// <summary>A row of a table: its key, and for each declared column a number or nothing.</summary>
internal sealed record TableRow(Key Key, IReadOnlyList<Estimate?> Cells);

internal sealed record TableResult(TableSpec Spec, IReadOnlyList<TableRow> Rows, IReadOnlyList<string> Notes);

/// <summary>Computes a table in one pass over the summary.</summary>
internal static class TableQuery
{
    public const int MostRows = 5000;

    public static TableResult Run(TableSpec spec, IStoredSummary summary)
    {
        var keys = new KeySet(MostRows);
        List<IEstimator?[]> estimators = [];
        var axes = Mixture.AxesOf(summary);
        var mixtures = spec.Columns.OfType<AggregateColumn>()
            .ToDictionary(column => column.Name, column => new Mixture(axes, column.Value.Scope));
        foreach (var row in Row.Read(summary, ColumnsOf(spec), mixtures.Values.SelectMany(mixture => mixture.Needs)))
        {
            if (row.Passes(spec.Where) && keys.Admit(row.KeyOf(spec.Rows)) is int index)
            {
                if (index == estimators.Count)
                {
                    estimators.Add([.. spec.Columns.Select(column => NewEstimator(column, mixtures))]);
                }

                Add(row, spec.Columns, estimators[index]);
            }
        }

        List<TableRow> rows = [.. Key.Sort(keys.Keys).Select(key => Finish(spec, key, estimators[keys.IndexOf(key)]))];
        string[] notes =
        [
            .. Explain(spec, estimators, mixtures),
            .. keys.IsCapped ? [$"The table stops at the first {MostRows:N0} rows."] : Unmatched(spec, keys),
        ];
        return new(spec, rows, notes);
    }

    private static IEnumerable<ColumnInfo> ColumnsOf(TableSpec spec) =>
    [
        .. spec.Rows,
        .. spec.Where.Columns,
        .. spec.Columns.OfType<MeasuredColumn>().SelectMany(column => column.Where.Columns.Append(column.Value)),
        .. spec.Columns.OfType<InterceptColumn>().Select(column => column.On),
    ];

    private static IEstimator? NewEstimator(ColumnSpec column, Dictionary<string, Mixture> mixtures) => column switch
    {
        AggregateColumn aggregate => new Aggregator(aggregate.Value, aggregate.Aggregate, mixtures[column.Name]),
        InterceptColumn intercept => new Regression(intercept.Value, intercept.On),
        _ => null,
    };

    private static void Add(Row row, IReadOnlyList<ColumnSpec> columns, IEstimator?[] estimators)
    {
        for (int i = 0; i < estimators.Length; i++)
        {
            if (columns[i] is MeasuredColumn column && row.Passes(column.Where))
            {
                estimators[i]!.Add(row);
            }
        }
    }

    private static TableRow Finish(TableSpec spec, Key key, IEstimator?[] estimators)
    {
        List<Estimate?> cells = [];
        foreach (var (column, estimator) in spec.Columns.Zip(estimators))
        {
            cells.Add(column switch
            {
                PublishedColumn published => published.Values
                    .Where(value => value.BelongsTo(key.Values))
                    .Select(value => new Estimate(value.Number))
                    .FirstOrDefault(),
                DifferenceColumn difference => Subtract(cells[difference.Minuend], cells[difference.Subtrahend]),
                _ => estimator!.Result(),
            });
        }

        return new(key, cells);
    }

    /// <summary>Half-widths add, which holds however the two sides are correlated.</summary>
    private static Estimate? Subtract(Estimate? first, Estimate? second)
    {
        if (first is null || second is null)
        {
            return null;
        }

        double? halfWidth = (first.HalfWidth + second.HalfWidth) ?? first.HalfWidth ?? second.HalfWidth;
        return new(first.Value - second.Value, halfWidth) { IsWeak = first.IsWeak || second.IsWeak };
    }

    private static IEnumerable<string> Explain(
        TableSpec spec, List<IEstimator?[]> estimators, Dictionary<string, Mixture> mixtures)
    {
        var combined =
            from indexed in spec.Columns.Index()
            let column = indexed.Item as AggregateColumn
            where column is not null
            let count = estimators.Select(row => ((Aggregator)row[indexed.Index]!).Count).DefaultIfEmpty().Max()
            where count > 1
            group (column, count) by (column.Aggregate, Over: Mixture.Describe(mixtures[column.Name]));
        var aggregates = combined.SelectMany(alike => Aggregator.Explain(
            $"Each entry under {string.Join(", ", alike.Select(one => $"“{one.column.Label}”"))}",
            alike.Key.Aggregate,
            alike.Max(one => one.count),
            alike.Key.Over,
            alike.Any(one => one.column.Value.HasHalfWidth)));
        return spec.Columns.OfType<InterceptColumn>().Any() ? aggregates.Append(Regression.Rule) : aggregates;
    }

    /// <summary>A slip in a published value's keys must not pass as a row that has none.</summary>
    private static IEnumerable<string> Unmatched(TableSpec spec, KeySet keys) =>
        from column in spec.Columns.OfType<PublishedColumn>()
        let lost = column.Values.Where(value => !keys.Keys.Any(key => value.BelongsTo(key.Values))).ToList()
        where lost.Count > 0
        select $"Values of “{column.Label}” that match no row: {lost.Count}, "
            + $"the first for ({string.Join(", ", lost[0].Row)}).";
}
