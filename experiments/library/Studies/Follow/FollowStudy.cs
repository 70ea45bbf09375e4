using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Output;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>The levels of each policy for the day after a history.</summary>
internal sealed record FollowStudy(FollowSetup Setup, IReadOnlyList<FollowedLevels> Policies)
{
    /// <summary>The columns that its tables can have.</summary>
    public static IEnumerable<string> ColumnNames(PolicyCatalogue policies) =>
    [
        Columns.Item.Name, Columns.Policy.Name, Columns.LevelMethod.Name, .. FollowColumns.Names, CommandColumns.Flags,
        .. Setting.OfItem.Where(setting => setting.IsRequired).Append(Setting.Level)
            .Union(policies.All.SelectMany(FollowScenario.OfItems)).Select(setting => setting.Name),
        .. FollowScenario.SettingsUnder(policies.All).Select(setting => setting.Name),
        CommandColumns.TimeUnit,
    ];

    public Window Window => Setup.History.Window;

    public DateOnly Date => Window.Last.AddDays(1);

    /// <summary>For each policy, a plan that ftl load takes.</summary>
    public IEnumerable<Frame> Tables => Policies.Select(TableOf);

    /// <exception cref="InputException">The history is too short, or no item is still selling.</exception>
    public static FollowStudy Run(FollowSetup setup, RunContext context)
    {
        Window window = setup.History.Window;
        setup.Source.CheckLength();
        IReadOnlyList<FollowedLevels> levels = [];
        using ProgressWatch progress = context.Follow("follow");
        setup.Guard(() => levels = Simulator.Follow(
            setup.Scenarios, setup.Demands(progress), window.Days, setup.Options(), context.Cancellation));
        return levels[0].Scenario.Items.Any(item => item.HasDemand) && window.Last < DateOnly.MaxValue
            ? new FollowStudy(setup, levels)
            : throw setup.Source.NothingSells(context);
    }

    private Frame TableOf(FollowedLevels levels)
    {
        (Scenario scenario, IReadOnlyList<FollowedItem> items) = (levels.Scenario, levels.Items);
        TextColumn Same(string name, string text) => new(name, [.. items.Select(_ => text)]);
        NumberColumn Of(Setting<Item> setting) => new(setting.Name, [.. scenario.Items.Select(setting.Get)]);

        // All the policies' tables have the same columns. Rare settings get one only where they are set.
        Scenario[] all = [.. Policies.Select(each => each.Scenario)];
        IEnumerable<Setting<Scenario>> settings = FollowScenario.SettingsUnder(all.Select(each => each.Policy))
            .Where(setting => setting.Effect != SettingEffect.Levels)
            .Where(setting => !setting.IsExtra || all.Any(each => setting.Get(each) is not null));
        IEnumerable<Setting<Item>> ofItems = all.SelectMany(each => FollowScenario.OfItems(each.Policy)).Distinct()
            .Where(setting => setting != Setting.TargetFillRate)
            .Where(setting => !setting.IsExtra || all.Any(each => each.Items.Any(x => setting.Get(x) is not null)));
        return new Frame(
        [
            new TextColumn(Columns.Item.Name, [.. scenario.Items.Select(item => item.Name)]),
            .. Setting.OfItem.Where(setting => setting.IsRequired).Append(Setting.TargetFillRate).Select(Of),
            Same(Columns.Policy.Name, scenario.Policy.Name),
            Of(Setting.Level),
            .. FollowColumns.Numbers.Select(column => new NumberColumn(column.Name, [.. items.Select(column.Value)])),
            new TextColumn(CommandColumns.Flags, FollowFlags.Of(levels, Setup.History)),
            Same(CommandColumns.Date, $"{Date:O}"),
            Same(Columns.LevelMethod.Name, LevelMethods.NameOf(scenario.LevelMethod)),
            .. from setting in settings
               select setting.Words.Count > 0
                   ? Same(setting.Name, setting.Text(setting.Get(scenario) ?? 0))
                   : (FrameColumn)new NumberColumn(setting.Name, [.. items.Select(_ => setting.Get(scenario))]),
            .. ofItems.Select(Of),
            Same(CommandColumns.TimeUnit, Window.Unit.Name),
        ]);
    }
}
