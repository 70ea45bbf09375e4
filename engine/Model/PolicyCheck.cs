using FullTruckload.Sim.Hosting;

namespace FullTruckload.Sim.Model;

/// <summary>Refuses settings that a policy lacks, has no use for, or cannot combine.</summary>
internal static class PolicyCheck
{
    /// <exception cref="ScenarioException">The first fault found.</exception>
    public static void Of(Scenario scenario)
    {
        Policy policy = scenario.Policy;
        if (scenario.Follows && !policy.CanFollow)
        {
            string cause = policy.CountStates is null ? "keeps a clock of its own" : "needs to know the demand exactly";
            throw new ScenarioException($"levels cannot follow demand under {policy}, which {cause}", "policy");
        }

        Validation.Check(policy.Settings, scenario);
        IEnumerable<Setting<Scenario>> given = scenario.PolicyValues.Settings.Cast<Setting<Scenario>>();
        foreach (Setting<Scenario> setting in Setting.OfScenario.Concat(policy.Settings).Concat(given))
        {
            if (setting.Get(scenario) is null)
            {
                CheckNotNeeded(setting, scenario);
            }
            else if (!setting.AppliesTo(policy, scenario.LevelMethod))
            {
                throw new ScenarioException(
                    policy.Uses(setting)
                        ? $"{setting} is only for level_method {setting.Method.ToString()!.ToLowerInvariant()}"
                        : $"policy {policy} has no use for {setting}",
                    setting.Name);
            }
        }

        if (Conflict(scenario) is var (blamed, conflict))
        {
            throw new ScenarioException(conflict, blamed.Name);
        }
    }

    /// <summary>Checks an item's own values of the policy's settings.</summary>
    /// <exception cref="ScenarioException">The first fault found.</exception>
    public static void Of(Item item, ResolvedScenario scenario)
    {
        Policy policy = scenario.Policy;
        if (!item.HasPolicySettings && policy.ItemSettings.Count == 0)
        {
            return;
        }

        Validation.Check(policy.ItemSettings, item, item.Name);
        Setting? idle = !item.HasPolicySettings ? null : Setting.OfItem.Where(each => each.Get(item) is not null)
            .Concat(item.PolicyValues.Settings)
            .FirstOrDefault(each => !policy.Uses(each));
        Setting? needed = policy.Needs.OfType<Setting<Item>>()
            .FirstOrDefault(each => each.Get(item) is null && !(scenario.Settings.Choose && policy.HasRangeFor(each)));
        (Setting, string)? fault = item switch
        {
            _ when idle is not null => (idle, $"policy {policy} has no use for {idle}"),
            { HasDemand: true } when needed is not null => (needed, $"policy {policy} needs its {needed}"),
            { MustOrderCover: not null, MustOrderUnits: not null } =>
                (Setting.MustOrderUnits, "give either its own must_order_cover or must_order_units, not both"),
            { CanOrderCover: not null, CanOrderUnits: not null } =>
                (Setting.CanOrderUnits, "give either its own can_order_cover or can_order_units, not both"),
            _ when scenario.CanOrderUnits(item) is { } can && scenario.MustOrderUnits(item) is { } must
                && can > must * (1 + Limits.Tie) => (
                    Setting.CanOrderUnits,
                    $"S − c is {Wording.Number(can)} units, and must not be more than S − s, {Wording.Number(must)}"),
            _ => null,
        };
        if (fault is var (setting, cause))
        {
            throw new ScenarioException($"item '{item.Name}': {cause}", setting.Name, item.Name);
        }
    }

    private static void CheckNotNeeded(Setting<Scenario> setting, Scenario scenario)
    {
        Policy policy = scenario.Policy;
        bool isLeftToChoose = scenario.Choose && (Setting.OfScenario.Contains(setting) || policy.HasRangeFor(setting));
        bool isNeeded = setting == Setting.Capacity
            ? policy.FillsTrucks
            : setting.IsRequired || (policy.Needs.Contains(setting) && !isLeftToChoose);
        if (!isNeeded || !scenario.Lacks(setting))
        {
            return;
        }

        // Where other items have values of their own, the fault is the first item that has none.
        bool HasOwn(Item item) => setting.StandIns.OfType<Setting<Item>>().Any(own => own.Get(item) is not null);
        throw scenario.Items.Any(HasOwn)
            && scenario.Items.First(item => scenario.MayBeDemanded(item) && !HasOwn(item)) is { } lacking
            ? new ScenarioException(
                $"item '{lacking.Name}' has no {string.Join(" or ", setting.StandIns)}, and there is no {setting} "
                    + "for all items",
                setting.Name,
                lacking.Name)
            : new ScenarioException($"policy {policy} needs {setting}", setting.Name);
    }

    private static (Setting, string)? Conflict(Scenario scenario) => scenario switch
    {
        _ when scenario.CapacityUsed > scenario.Capacity =>
            (Setting.CapacityUsed, "capacity_used must not be more than capacity"),
        _ when scenario.CanOrderCover > scenario.MustOrderCover =>
            (Setting.CanOrderCover, "can_order_cover must not be more than must_order_cover"),
        { HasCapacity: false } when Array.Find(
            [Setting.SecondCapacity, Setting.CapacityUsed, Setting.MinUtilisation],
            each => each.Get(scenario) is not null) is { } ofTruck => (ofTruck, $"{ofTruck} needs a capacity"),
        { OrderDays: not Weekdays.None } when Array.Find(
            [Setting.ReviewPeriod, Setting.ReviewQuantity, Setting.ChooseReview],
            each => each.Get(scenario) is not null) is { } other =>
            (Setting.OrderDays, $"order_days says when the reviews are, so {other} cannot be given too"),
        { ChooseReview: not ReviewKind.None, Choose: false } => (Setting.ChooseReview, "choose_review needs choose"),
        { MinUtilisation: not null, HasReviews: false }
            when scenario is { ChooseReview: ReviewKind.None, Policy.CountStates: null }
                && !(scenario.Choose && scenario.Policy.Needs.Contains(Setting.ReviewPeriod)) =>
            (Setting.MinUtilisation, "min_utilisation applies at reviews, so give review_period or order_days"),
        { LevelMethod: LevelMethod.Given } when scenario.Policy.OpenSetting(scenario) is { } open =>
            (open, $"policy {scenario.Policy} needs the {open} that the given levels are meant for"),
        { LevelMethod: LevelMethod.Given, IndexThreshold: null } when scenario.Policy.Uses(Setting.IndexThreshold) => (
            Setting.IndexThreshold,
            $"policy {scenario.Policy} needs the index_threshold that the given levels are meant for"),
        _ => null,
    };
}
