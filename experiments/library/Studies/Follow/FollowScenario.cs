using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Items;
using FullTruckload.Sim.Experiments.Tables;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>Makes a scenario whose levels follow a history, from the options and any items table.</summary>
internal static class FollowScenario
{
    /// <summary>The settings of an item that a history cannot show, and that an option can give for all.</summary>
    public static IReadOnlyList<Setting<Item>> ItemOptions { get; } =
        [.. OfItems(PolicyCatalogue.Default).Where(each => !each.IsExtra)];

    /// <summary>The settings of an item that a history cannot show, under a policy.</summary>
    public static IEnumerable<Setting<Item>> OfItems(Policy policy) =>
        Assemble.ItemSettingsUsedBy(policy).Where(each => each.Effect != SettingEffect.Demand).Except([Setting.Level]);

    /// <summary>The settings of a scenario that following a history allows, under any of some policies.</summary>
    public static IEnumerable<Setting<Scenario>> SettingsUnder(IEnumerable<Policy> policies) => Setting.OfScenario
        .Union(policies.SelectMany(policy => policy.Settings))
        .Except([Setting.LineCost, Setting.DayLength])
        .Where(setting => policies.Any(policy => policy.CanFollow && setting.AppliesTo(policy, LevelMethod.Following)));

    /// <summary>Refuses faulty options before any file is read, unless a table may yet give what they lack.</summary>
    public static void Check(ScenarioRequest request, bool hasTable)
    {
        request.RejectIdleOptions();
        try
        {
            foreach (Policy policy in request.Policies)
            {
                Scenario any = Of(policy, ["any"], table: null, request);
                Simulator.CheckFollowing(
                    any with { Items = [any.Items[0] with { TargetFillRate = 0.5, PackSize = null }] });
            }
        }
        catch (ScenarioException error)
        {
            Setting? setting = Setting.OfScenario.FirstOrDefault(each => each.Name == error.Key);
            if (error.ItemName is null && !(hasTable && setting?.PerItem is not null))
            {
                bool isMissing = setting is { IsRequired: true } && request.Options.GetValueOrDefault(setting) is null;
                throw new InputException(
                    Location.OfOption(error.Key), isMissing ? "the option is required" : error.Message);
            }
        }
    }

    /// <summary>An item's own cell comes first here, since an option must also serve for items that are new.</summary>
    /// <exception cref="InputException">The table has times that are not in days.</exception>
    public static Scenario Of(Policy policy, IEnumerable<string> names, ItemsTable? table, ScenarioRequest request)
    {
        table = table?.Without(table.ChosenAnew(policy, LevelMethod.Following, isSet: _ => false));
        Dictionary<string, ItemRow> rows = table?.RowsFor(policy).ToDictionary(row => row.Name) ?? [];
        Setting<Item>[] settings = [.. OfItems(policy)];
        Item ItemOf(string name) => Assemble.Item(
            name, settings, each => rows.GetValueOrDefault(name)?[each] ?? request.Options.GetValueOrDefault(each));
        double? ValueOf(Setting each) =>
            (SharedReviews.Reaches(each, policy, request.Policies) ? request.Options.GetValueOrDefault(each) : null)
            ?? (each.PerItem is null ? null : table?.Recorded(each, policy, LevelMethod.Following));

        Scenario scenario = Assemble.Scenario(policy, LevelMethod.Following, [.. names.Select(ItemOf)], ValueOf);
        bool takesTimes = request.Options.GetValueOrDefault(Setting.LeadTime) is null
            || scenario.Items.Any(item => (item.LeadTime ?? item.MustOrderCover ?? item.CanOrderCover) is not null);
        return takesTimes && table is { IsInDays: false, TimeUnit: { } unit }
            ? throw new InputException(
                new Location(table.Path),
                $"its time_unit is {CellText.Quote(unit)}, but levels that follow a history need its times in days")
            : scenario;
    }
}
