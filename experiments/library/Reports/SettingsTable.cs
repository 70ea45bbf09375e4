using FullTruckload.Sim.Experiments.Documents;
using FullTruckload.Sim.Experiments.Results;

namespace FullTruckload.Sim.Experiments.Reports;

/// <summary>Lists the values that each setting takes in a result.</summary>
internal static class SettingsTable
{
    /// <summary>Numbering and names, and the levels, which are mostly an outcome.</summary>
    private static readonly ColumnInfo[] Unlisted = [Columns.Point, Columns.Item, Columns.Level];

    public static TableBlock Of(Survey survey, string engineVersion) => new(
        [new("Setting"), new("Values")],
        [
            ["Grid points", Value.Of(survey.Points).ToString()],
            .. Columns.Settings.Except(Unlisted).Where(survey.Has)
                .Select(column => new[] { column.Label, Describe(column, survey[column]) }),
            ["Engine version", engineVersion],
        ]);

    private static string Describe(ColumnInfo column, ColumnSurvey values) => (column.Type, values.HasMore) switch
    {
        (ColumnType.Text, var hasMore) => string.Join("; ", values.Values) + (hasMore ? "; and more" : ""),
        (_, true) => $"from {Value.Of(values.Min)} to {Value.Of(values.Max)}",
        _ => string.Join("; ", values.Values.OrderBy(value => value.Number)),
    };
}
