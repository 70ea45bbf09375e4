using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>Gathers a figure or a table from the summary's rows. Any number of them can share one pass.</summary>
internal abstract class Query
{
    /// <summary>The columns that decide whether every item's row is needed, or only the first of each run.</summary>
    protected abstract IEnumerable<ColumnInfo> Wanted { get; }

    /// <summary>Further columns, which do not.</summary>
    protected abstract IEnumerable<ColumnInfo> Extra { get; }

    public static void Feed(IStoredSummary summary, params Query[] queries)
    {
        Query[] byItem = Array.FindAll(queries, query => query.Wanted.Any(column => column.Scope != Scope.Run));
        var rows = Row.Read(summary, queries.SelectMany(each => each.Wanted), queries.SelectMany(each => each.Extra));
        long run = 0;
        foreach (Row row in queries.Length > 0 ? rows : [])
        {
            foreach (Query query in row.Run == run ? byItem : queries)
            {
                query.Add(row);
            }

            run = row.Run;
        }
    }

    protected abstract void Add(Row row);
}
