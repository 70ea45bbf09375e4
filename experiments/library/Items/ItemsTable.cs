using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Items;

/// <summary>A user's table of items, with every value checked. docs/files.md describes it.</summary>
internal sealed class ItemsTable(ItemColumns columns, IReadOnlyList<ItemRow> rows, string? timeUnit)
{
    public string Path => columns.Header.Location.Source;

    /// <summary>All rows, in the file's order. An item may have one for each policy.</summary>
    public IReadOnlyList<ItemRow> Rows => rows;

    /// <summary>The policies that rows name, in order of appearance.</summary>
    public IReadOnlyList<Policy> Policies { get; } = [.. rows.Select(row => row.Policy).OfType<Policy>().Distinct()];

    /// <summary>What the time_unit column says, in lower case, if there is one.</summary>
    public string? TimeUnit => timeUnit;

    /// <summary>Whether that is days, or is not given.</summary>
    public bool IsInDays => timeUnit is null || HeadingUnit.InFull(timeUnit).TrimEnd('s') == "day";

    public ItemColumns Columns => columns;

    /// <summary>
    /// One row for each item. A level means another thing under each policy, so an item whose rows are all for other
    /// policies comes without its level and those policies' settings.
    /// </summary>
    /// <param name="policy">The policy to be run.</param>
    /// <param name="variant">Chooses among an item's rows for that policy, if it has several.</param>
    public IReadOnlyList<ItemRow> RowsFor(Policy policy, string? variant = null) =>
        [.. rows.GroupBy(row => row.Name, StringComparer.Ordinal).Select(item => Choose(item, policy, variant))];

    /// <summary>A setting of the scenario as a plan records it: the default wherever the table is used.</summary>
    /// <exception cref="InputException">The rows disagree.</exception>
    public double? Recorded(Setting setting, Policy policy, LevelMethod method, Func<Setting, bool>? isSet = null)
    {
        int index = IndexOf(setting);
        if (index < 0 || IsChosenAnew(setting, policy, method, isSet ?? (_ => false)))
        {
            return setting == Setting.DayLength ? DayLength() : null;
        }

        // Trucks and costs hold for a policy that the plan does not have, but another policy's settings do not.
        bool takesAny = !Policies.Contains(policy) && !setting.IsOfPolicy;
        bool takesUnnamed = !SharedReviews.IsOptional(setting, policy);
        ItemRow[] values =
        [
            .. rows.Where(row => takesAny || row.Policy == policy || (row.Policy is null && takesUnnamed))
                .Where(row => row.Settings[index] is not null)
                .DistinctBy(row => row.Settings[index]),
        ];
        return values is [var first, var second, ..]
            ? throw new InputException(
                second.Location,
                $"{setting.Name} differs from that on line {first.Location.Line}; all items share it")
            : values.FirstOrDefault()?.Settings[index];
    }

    /// <summary>Those of the items' own settings in it that calibration is to choose again.</summary>
    /// <param name="policy">The policy to be run.</param>
    /// <param name="method">Where its levels are to come from.</param>
    /// <param name="isSet">Says whether a setting such as choose is set.</param>
    public Setting[] ChosenAnew(Policy policy, LevelMethod method, Func<Setting, bool> isSet) =>
        [.. columns.Keys.Where(key => key.IsOfPolicy && IsChosenAnew(key, policy, method, isSet))];

    /// <summary>With some of the items' settings blank.</summary>
    public ItemsTable Without(Setting[] chosen)
    {
        ItemRow Cleared(ItemRow row) => chosen.Aggregate(row, (so, key) => so.With(key, null));
        return chosen is [] ? this : new ItemsTable(columns, [.. rows.Select(Cleared)], timeUnit);
    }

    /// <summary>Without the rows for other trucks, where a plan compares several under one policy.</summary>
    public ItemsTable ForCapacity(double? capacity)
    {
        bool IsOwn(ItemRow row) => ValueIn(row, Setting.Capacity) == capacity;
        HashSet<Policy?> planned = columns.Variant is null ? [] : [.. rows.Where(IsOwn).Select(row => row.Policy)];
        return planned.Count == 0
            ? this
            : new ItemsTable(columns, [.. rows.Where(row => IsOwn(row) || !planned.Contains(row.Policy))], timeUnit);
    }

    /// <summary>The trucks that a plan compares under a policy. There are none unless it has several.</summary>
    public double[] CapacitiesCompared(Policy policy)
    {
        IEnumerable<ItemRow> own = rows.Where(row => row.Policy == policy && row.Variant is not null);
        int index = IndexOf(Setting.Capacity);
        double[] all = [.. own.Select(row => row.Settings.ElementAtOrDefault(index)).OfType<double>().Distinct()];
        return all.Length > 1 ? all : [];
    }

    /// <summary>The scenario, marked as one whose levels follow demand if the table says so.</summary>
    public Scenario WithMethod(Scenario scenario) =>
        scenario.Policy.CanFollow && rows.Any(row => row.Follows && row.Policy == scenario.Policy)
            ? scenario with { LevelMethod = LevelMethod.Following }
            : scenario;

    /// <summary>The day that a policy's levels are for, if the table gives just one.</summary>
    public DateOnly? DateOf(Policy policy) =>
        rows.Where(row => row.Policy == policy).Select(row => row.Date).Distinct().ToArray() is [var day] ? day : null;

    /// <summary>The value that one row records for a setting of the scenario.</summary>
    public double? ValueIn(ItemRow row, Setting setting) => row.Settings.ElementAtOrDefault(IndexOf(setting));

    /// <summary>Makes the items for a policy. Each value is the override, or else the cell.</summary>
    /// <exception cref="InputException">An item with demand lacks a value that it must have.</exception>
    public IReadOnlyList<Item> ItemsFor(Policy policy, Func<Setting, double?> overriding)
    {
        Setting<Item>[] settings =
        [
            .. Assemble.ItemSettingsUsedBy(policy)
                .Where(each => each.IsRequired || columns.Keys.Contains(each) || overriding(each) is not null),
        ];
        double? ValueOf(ItemRow row, Setting setting) => overriding(setting) ?? row[setting]
            ?? (setting.IsRequired && row[Setting.SizeMean] != 0 ? throw Missing(row, setting) : (double?)null);
        return [.. RowsFor(policy).Select(row =>
            Assemble.Item(row.Name, settings, each => ValueOf(row, each), row.TextOf))];
    }

    /// <summary>The error for a value that a row lacks: it names the absent column, or the blank cell's line.</summary>
    public InputException Missing(ItemRow row, Setting setting) => columns.Keys.Contains(setting)
        ? new InputException(row.Location, $"item {CellText.Quote(row.Name)} has no {setting.Name}")
        : ItemColumns.Missing(columns.Header, setting.Name);

    /// <summary>The row of the item that the engine refused, or the file if the fault is no one item's.</summary>
    public Location Locate(ScenarioException exception, Policy policy) =>
        rows.Where(row => row.Name == exception.ItemName).MaxBy(row => row.Policy == policy)?.Location
        ?? new Location(Path);

    /// <summary>A value that calibration chose belongs to the plan's levels, and new levels get a new one.</summary>
    private bool IsChosenAnew(Setting setting, Policy policy, LevelMethod method, Func<Setting, bool> isSet) =>
        method != LevelMethod.Given && Policies.Count > 0
        && (setting == policy.ChosenSetting || policy.Choosable(isSet).Contains(setting));

    /// <summary>The units of time in a day, unless the unit is a day or is not given.</summary>
    private double? DayLength()
    {
        string? name = timeUnit is null ? null : HeadingUnit.InFull(timeUnit);
        return name is null || name.Contains("day", StringComparison.Ordinal) ? null
            : Experiments.TimeUnit.Find(name) is { } unit ? (double)TimeSpan.TicksPerDay / unit.Ticks
            : throw new InputException(
                new Location(Path),
                $"levels follow demand day by day, and its time_unit is {CellText.Quote(name)}; "
                    + "give day_length, the number of those in a day");
    }

    private int IndexOf(Setting setting) => columns.Settings.Select(source => source.Setting).ToList().IndexOf(setting);

    private static ItemRow Choose(IEnumerable<ItemRow> item, Policy policy, string? variant)
    {
        ItemRow[] usable = [.. item.Where(row => row.Policy == policy || row.Policy is null)];
        if (variant is not null && usable.Any(row => row.Variant == variant))
        {
            usable = [.. usable.Where(row => row.Variant == variant)];
        }

        return usable switch
        {
            [] => item.First().ForOtherPolicy(),
            [ItemRow only] => only,
            [ItemRow first, ItemRow second, ..] => throw ItemsReader.Duplicate(first, second),
        };
    }
}
