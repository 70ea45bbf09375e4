using FullTruckload.Sim.Experiments.Definitions;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Text;
using static FullTruckload.Sim.Experiments.Results.Varies;

namespace FullTruckload.Sim.Experiments.Results;

/// <summary>The columns that say what was simulated. Every table repeats them, so that none needs a join.</summary>
internal static class SettingFields
{
    public static IReadOnlyList<Field> OfRun { get; } =
    [
        Number(Columns.Point, outcome => outcome.Index + 1),
        Text(Columns.Case, outcome => outcome.Point.Case),
        Text(Columns.Variant, outcome => outcome.Name),
        Text(Columns.Policy, outcome => outcome.Scenario.Policy.Name),
        Text(Columns.LevelMethod, outcome => Names.Of(outcome.Scenario.LevelMethod)),
        .. Keys.Scenario.Select(key => Number(Columns.Of(key.Parameter), outcome => key.Get(outcome.Scenario))),
        Number(Columns.ItemCount, outcome => outcome.Scenario.Items.Count),
        Number(Columns.Replications, outcome => outcome.Replications.Count),
        Number(Columns.Demands, outcome => outcome.Result.Demands),
        Number(Columns.Precision, outcome => outcome.Point.Run.Precision),
        Number(Columns.WarmUp, outcome => outcome.WarmUp),
        Number(Columns.Seed, outcome => outcome.Point.Run.Seed),
    ];

    public static IReadOnlyList<Field> OfItem { get; } =
    [
        new TextField(Columns.Group, ByItem, row => row.Outcome.Point.Groups[row.ItemIndex]),
        new NumberField(Columns.Count, ByItem, row => row.Outcome.GroupSize(row.ItemIndex)),
        new TextField(Columns.Item, ByItem, row => row.Item.Item.Name),
        .. ItemParameters.All.Select(key => new NumberField(Columns.Of(key.Parameter), ByItem, ValueOf(key))),
    ];

    /// <summary>
    /// For a table with no items: each of their numbers where all items have the same, and null otherwise.
    /// </summary>
    public static IReadOnlyList<Field> CommonToItems { get; } =
    [
        .. OfItem.OfType<NumberField>()
            .Select(field => new NumberField(field.Column, ByOutcome, row => Common(field, row))),
    ];

    private static Func<RowKey, double?> ValueOf(ItemParameter key) =>
        key.Parameter == Parameter.Level ? row => row.Item.Level : row => key.Get(row.Item.Item);

    private static double? Common(NumberField field, RowKey row)
    {
        double? first = field.Value(row with { ItemIndex = 0 });
        for (int item = 1; item < row.Result.Items.Count; item++)
        {
            if (field.Value(row with { ItemIndex = item }) != first)
            {
                return null;
            }
        }

        return first;
    }

    private static NumberField Number(ColumnInfo column, Func<Outcome, double?> value) =>
        new(column, ByOutcome, row => value(row.Outcome));

    private static TextField Text(ColumnInfo column, Func<Outcome, string?> value) =>
        new(column, ByOutcome, row => value(row.Outcome));
}
