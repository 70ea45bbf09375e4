using FullTruckload.Sim.Experiments.Context;

namespace FullTruckload.Sim.Experiments.Results;

/// <summary>
/// The three result tables. Each repeats the settings, so that none needs a join. They have the same columns in every
/// result, and one more for each setting of a plug-in's policy that was run.
/// </summary>
internal sealed class ResultSchema
{
    public const string SummaryFileName = "summary.parquet";

    /// <param name="plugins">The names of the plug-ins' policies that were run, each with its plug-in's hash.</param>
    /// <param name="pluginSettings">Their own settings.</param>
    public ResultSchema(
        IReadOnlyList<(string Policy, string Hash)> plugins, IReadOnlyList<Setting<Scenario>> pluginSettings)
    {
        (Plugins, PluginSettings) = (plugins, pluginSettings);
        ColumnInfo[] ofRun =
        [
            Columns.Point, Columns.Case, Columns.Variant, Columns.Policy, Columns.LevelMethod,
            .. PolicyCatalogue.BuiltIn.Settings.Except([Setting.LineCost]).Concat(pluginSettings).Select(Columns.Of),
            Columns.ItemCount,
            .. Setting.OfRun.Except([Setting.MaxDemands]).Select(Columns.Of),
        ];
        ColumnInfo[] ofItem = [Columns.Group, Columns.Count, Columns.Item, .. Setting.OfItem.Select(Columns.Of)];
        Settings = [.. ofRun, .. ofItem.Select(column => column.Name == Columns.Level.Name ? Columns.Level : column)];
        Summary =
            new(SummaryFileName,
                [.. Settings, .. Columns.Measures, .. Columns.Comparisons, .. Columns.AtTargets, .. Columns.Gains]);
        Items = new("items.parquet",
        [
            .. ofRun, Columns.Replication, .. ofItem,
            .. Measure.OfItems.Select(measure => ByReplication(measure)),
            ByReplication(Measure.LinesDemanded, isWhole: true), ByReplication(Measure.LinesServed, isWhole: true),
        ]);
        Runs = new("runs.parquet",
        [
            .. ofRun, Columns.Replication,
                .. ofItem.Where(column => column.Type != ColumnType.Text).Select(CommonToItems),
            .. Measure.Overall.Select(measure => ByReplication(measure)),
            ByReplication(Measure.TotalUnitsDemanded), ByReplication(Measure.TotalUnitsServed),
            ByReplication(Measure.Trucks, isWhole: true), ByReplication(Measure.Duration),
        ]);
    }

    public static ResultSchema BuiltIn { get; } = new([], []);

    public IReadOnlyList<(string Policy, string Hash)> Plugins { get; }

    public IReadOnlyList<Setting<Scenario>> PluginSettings { get; }

    /// <summary>The columns that say what was simulated.</summary>
    public IReadOnlyList<ColumnInfo> Settings { get; }

    public ResultTable Items { get; }

    public ResultTable Runs { get; }

    public ResultTable Summary { get; }

    public IReadOnlyList<ResultTable> Tables => [Items, Runs, Summary];

    /// <summary>A plug-in that is loaded, but of which no policy is run, leaves no trace.</summary>
    public static ResultSchema For(IEnumerable<Policy> run, PolicyCatalogue known)
    {
        Policy[] plugged = [.. run.Except(Policy.BuiltIn).OrderBy(policy => policy.Name, StringComparer.Ordinal)];
        return plugged.Length == 0
            ? BuiltIn
            : new(
                [.. plugged.Select(policy => (policy.Name, known.HashOf(policy)!))],
                [.. PolicyCatalogue.SettingsOf(plugged).Except(PolicyCatalogue.BuiltIn.Settings)]);
    }

    /// <summary>The settings' columns that have these names, in the order of the names.</summary>
    public IEnumerable<ColumnInfo> SettingsNamed(IEnumerable<string> names) =>
        names.SelectMany(name => Settings.Where(column => column.Name == name));

    private static ColumnInfo ByReplication(Measure<ItemResult> measure, bool isWhole = false) =>
        new(measure.Name, measure.Label, Scope.Item)
        { IsByReplication = true, IsWhole = isWhole, Number = row => measure.Of(row.Item, row.Replication) };

    private static ColumnInfo ByReplication(Measure<SimulationResult> measure, bool isWhole = false) =>
        new(measure.Name, measure.Label, Scope.Run)
        { IsByReplication = true, IsWhole = isWhole, Number = row => measure.Of(row.Result, row.Replication) };

    /// <summary>For a table with no items: their number where all have the same, and null otherwise.</summary>
    private static ColumnInfo CommonToItems(ColumnInfo column)
    {
        double? Common(RowKey row)
        {
            double? OfItem(int item) => column.Number!(row with { ItemIndex = item });
            double? first = OfItem(0);
            return Enumerable.Range(0, row.Result.Items.Count).All(item => OfItem(item) == first) ? first : null;
        }

        return new(column.Name, column.Label, Scope.Run) { IsWhole = column.IsWhole, Number = Common };
    }
}
