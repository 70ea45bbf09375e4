using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Fitting;
using FullTruckload.Sim.Experiments.Orders;
using FullTruckload.Sim.Experiments.Output;
using FullTruckload.Sim.Experiments.Results;
using FullTruckload.Sim.Experiments.Text;

namespace FullTruckload.Sim.Experiments.Studies;

/// <summary>The levels of each policy for the day after a history.</summary>
internal sealed record FollowStudy(FollowSetup Setup, IReadOnlyList<FollowedLevels> Policies)
{
    /// <summary>An item is flagged for so many days after its surprise.</summary>
    public const int RecentDays = 28;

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
        (Window window, Location location) = (setup.History.Window, setup.History.Query.Location);
        setup.Source.CheckLength();
        IReadOnlyList<FollowedLevels> levels = [];
        using ProgressWatch progress = context.Follow("follow");
        setup.Guard(() => levels = Simulator.Follow(
            setup.Scenarios, setup.Demands(progress), window.Days, setup.Options(), context.Cancellation));
        if (levels[0].Scenario.Items.Any(item => item.HasDemand) && window.Last < DateOnly.MaxValue)
        {
            return new FollowStudy(setup, levels);
        }

        Array.ForEach(setup.Source.Warnings, context.Warn);
        throw new InputException(
            location, $"on {window.Last:O} no item is selling, or has sold for a week yet; check --to");
    }

    /// <summary>The surprises of the last weeks.</summary>
    public IEnumerable<Surprise> Recent(FollowedLevels levels) =>
        levels.Surprises.Where(surprise => surprise.Day >= Window.Days - RecentDays);

    private Frame TableOf(FollowedLevels levels)
    {
        (Scenario scenario, IReadOnlyList<FollowedItem> items) = (levels.Scenario, levels.Items);
        TextColumn Same(string name, string text) => new(name, [.. items.Select(_ => text)]);
        NumberColumn Of(Setting<Item> setting) => new(setting.Name, [.. scenario.Items.Select(setting.Get)]);
        ILookup<int, Surprise> recent = Recent(levels).ToLookup(surprise => surprise.ItemIndex);
        HashSet<int> silent =
            [.. levels.Silences.Where(each => each.LastDay == Window.Days - 1).Select(x => x.ItemIndex)];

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
            new TextColumn(
                CommandColumns.Flags, [.. items.Select((x, i) => FlagsOf(x, recent[i], silent.Contains(i)))]),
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

    private string? FlagsOf(FollowedItem item, IEnumerable<Surprise> recent, bool isSilent)
    {
        string?[] flags =
        [
            recent.Any(surprise => surprise.GiantSize is null) ? "new" : null,
            recent.Any(surprise => surprise.GiantSize is not null) ? "outlier" : null,
            item.Item.HasDemand ? (isSilent ? "silent" : null)
                : Setup.History.Query.Successors.ContainsKey(item.Item.Name) ? "replaced"
                : item.RateChange is null ? FlagNames.NoDemand : "stopped",
        ];
        return string.Join(' ', flags.OfType<string>()) is { Length: > 0 } words ? words : null;
    }
}
