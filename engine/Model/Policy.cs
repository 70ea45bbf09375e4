using FullTruckload.Sim.Model;

namespace FullTruckload.Sim;

/// <summary>Decides when a truck leaves and what is on it.</summary>
/// <remarks>
/// A policy is a name, a rule, its settings and its traits. Other code asks for a trait, never which policy it has.
/// Each trait's default is the one that is safe for a rule of which nothing is known.
/// </remarks>
public sealed partial class Policy
{
    private Policy(string name, RuleMaker rule) => (Name, Rule) = (name, rule);

    /// <summary>The name used in definitions and results.</summary>
    public string Name { get; }

    /// <summary>The settings that it takes, beyond those that all policies share.</summary>
    public IReadOnlyList<Setting<Scenario>> Settings { get; private init; } = [];

    /// <summary>Its settings of which each item has its own value.</summary>
    public IReadOnlyList<Setting<Item>> ItemSettings { get; private init; } = [];

    /// <summary>The one of its <see cref="Settings"/> that calibration chooses where it is not set, if any.</summary>
    public Setting<Scenario>? ChosenSetting { get; private init; }

    /// <summary>Whether it waits for a full truck, rather than ship what is ordered, and so needs a capacity.</summary>
    public bool FillsTrucks { get; private init; } = true;

    /// <summary>
    /// Whether costs decide its orders. It then needs no capacity, but sends full trucks if there is one.
    /// </summary>
    public bool WeighsCosts { get; private init; }

    /// <summary>Whether its loads may depend on the lead time.</summary>
    public bool UsesLeadTime { get; private init; } = true;

    /// <summary>Whether its levels can be <see cref="LevelMethod.Following"/>.</summary>
    /// <remarks>
    /// Its rule is then made anew from the positions at each update. So it must keep no clock, and take any demand.
    /// </remarks>
    public bool CanFollow => !Rule.HasClock && CountStates is null;

    /// <inheritdoc cref="PolicyOptions.DataFiles"/>
    public IReadOnlyList<string> DataFiles { get; private init; } = [];

    /// <inheritdoc cref="PolicyOptions.SearchRanges"/>
    internal IReadOnlyList<SearchRange> SearchRanges { get; private init; } = [];

    /// <summary>The rule for any loads. A built-in one takes negative sizes, to reach any position.</summary>
    internal RuleMaker Rule { get; }

    /// <summary>
    /// A faster rule that does the same where <see cref="Scenario.HasPlainLoads"/>. It fills every truck.
    /// </summary>
    internal RuleMaker? RuleForPlainLoads { get; private init; }

    /// <summary>A rule like that one which writes one line for many items of a catalogue, if it has one.</summary>
    internal RuleMaker? RuleForCohorts { get; private init; }

    /// <summary>Its rule where levels move, if it has a better one for that.</summary>
    internal RuleMaker? RuleForMovingLevels { get; private init; }

    /// <summary>Its rule where there are reviews, if the others take no notice of them.</summary>
    internal RuleMaker? RuleAtReviews { get; private init; }

    /// <summary>Whether the size of its loads follows from its settings. If not, a pilot run finds it.</summary>
    internal bool HasKnownLoads { get; private init; } = true;

    /// <summary>Those of its settings that it cannot do without, unless another stands in.</summary>
    internal IReadOnlyList<Setting> Needs { get; private init; } = [];

    /// <summary>The values, all above 0, among which calibration chooses <see cref="ChosenSetting"/>.</summary>
    internal IReadOnlyList<double> Candidates { get; private init; } = [];

    /// <summary>About the time between each item's orders, where no setting gives its S − s.</summary>
    internal Func<ResolvedScenario, Func<Item, double>>? Covers { get; private init; }

    /// <summary>
    /// For a policy that solves each scenario exactly: the states that this takes. It refuses what it cannot solve.
    /// </summary>
    internal Func<ResolvedScenario, double>? CountStates { get; private init; }

    /// <summary>Whether only the items' total position sends a truck, so that no single item can.</summary>
    internal bool WatchesOnlyTheTotal { get; private init; }

    /// <summary>Whether a truck carries only the items demanded since the last one, and tops up no others.</summary>
    internal bool LoadsOnlyDemandedItems { get; private init; }

    /// <summary>Whether section 2.4 of Kiesmüller (2008) gives its levels.</summary>
    internal bool HasApproximation { get; private init; }

    /// <summary>Where an item's stock starts, if not at its level. It completes "with each item …".</summary>
    internal string StartInWords { get; private init; } = "where the policy starts it from its level";

    /// <summary>The work of noting one demand, in the unit of the engine's estimates.</summary>
    internal double WorkPerDemand { get; private init; } = 0.35;

    /// <summary>Whether a truck of plain loads takes little more work than its lines.</summary>
    internal bool LoadsPlainTrucksFast { get; private init; }

    /// <summary>A policy of your own. It can be simulated and calibrated like any other.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="start">
    /// Makes the rule for one replication, from the scenario without its levels, targets and costs. It is called from
    /// several threads at once.
    /// </param>
    /// <remarks>
    /// It takes those of the built-in policies' settings that all results have a column for, and needs none.
    /// </remarks>
    public static Policy Create<TRule>(string name, Func<Scenario, TRule> start)
        where TRule : struct, IOrderingRule => Own(
        name,
        RuleOf(start),
        new() { Settings = [.. Setting.OfScenario.Where(setting => setting is { IsOfPolicy: true, IsExtra: false })] },
        needsAny: false);

    /// <summary>A policy of your own that takes just these settings, and needs those that have no default.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="start">Makes the rule for one replication, from several threads at once.</param>
    /// <param name="settings">
    /// Those made by <see cref="Setting.ForPolicy"/>, or a built-in policy's, such as the review period.
    /// </param>
    public static Policy Create<TRule>(
        string name, Func<Scenario, TRule> start, IReadOnlyList<Setting<Scenario>> settings)
        where TRule : struct, IOrderingRule =>
        Create(name, start, new PolicyOptions { Settings = settings });

    /// <summary>A policy of your own, with settings for each item or with no need of a capacity.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="start">Makes the rule for one replication, from several threads at once.</param>
    /// <param name="options">Its settings and traits.</param>
    public static Policy Create<TRule>(string name, Func<Scenario, TRule> start, PolicyOptions options)
        where TRule : struct, IOrderingRule => Own(name, RuleOf(start), options);

    /// <summary>A policy of your own whose rule keeps a <see cref="Clock"/>, to read the time and set alarms.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="start">Makes the rule for one replication, with its own clock at time 0.</param>
    /// <param name="options">Its settings and traits.</param>
    public static Policy Create<TRule>(string name, Func<Scenario, Clock, TRule> start, PolicyOptions options)
        where TRule : struct, IOrderingRule
    {
        ArgumentNullException.ThrowIfNull(start);
        return Own(name, RuleMaker.WithClock((resolved, clock) => start(resolved.Settings, clock)), options);
    }

    /// <summary>Whether a setting has any effect under this policy.</summary>
    public bool Uses(Setting setting) =>
        !setting.IsOfPolicy || Settings.Contains(setting) || ItemSettings.Contains(setting);

    /// <summary>The states that a scenario takes, if this policy solves it exactly; or else null.</summary>
    /// <exception cref="ScenarioException">It cannot solve it, or the states are too many.</exception>
    public double? StatesOf(Scenario scenario)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        return CountStates?.Invoke(ResolvedScenario.Of(scenario));
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The setting that a scenario leaves for calibration to choose, if any.</summary>
    internal Setting<Scenario>? OpenSetting(Scenario scenario) =>
        ChosenSetting?.Get(scenario) is null ? ChosenSetting : null;

    internal bool HasRangeFor(Setting setting) => SearchRanges.Any(range => range.Setting == setting);

    /// <summary>The scenario with any open setting at the middle one of its candidates.</summary>
    internal Scenario WithMiddleChoice(Scenario scenario) =>
        OpenSetting(scenario)?.Set(scenario, Candidates[Candidates.Count / 2]) ?? scenario;

    private static RuleMaker RuleOf<TRule>(Func<Scenario, TRule> start)
        where TRule : struct, IOrderingRule
    {
        ArgumentNullException.ThrowIfNull(start);
        return RuleMaker.Of(resolved => start(resolved.Settings));
    }

    private static Policy Own(string name, RuleMaker rule, PolicyOptions options, bool needsAny = true)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(options);
        Setting[] settings = [.. options.Settings.Union<Setting>(options.ItemSettings)];
        if (settings.Any(setting => setting is not { IsOfPolicy: true }))
        {
            throw new ArgumentException(
                "Each must be a policy's own setting, and be declared before the policy.", nameof(options));
        }

        foreach ((Setting setting, double least, double most) in options.SearchRanges)
        {
            string? fault = !settings.Contains(setting) ? $"{setting} is not one of the policy's settings"
                : setting.Fault(least) ?? setting.Fault(most) ?? (least < most ? null : $"that of {setting} is empty");
            if (fault is not null)
            {
                throw new ArgumentException($"A search range cannot be used: {fault}.", nameof(options));
            }
        }

        IEnumerable<Setting> optional = settings.SelectMany(setting => setting.StandIns);
        return new Policy(name, rule)
        {
            Settings = [.. options.Settings.Distinct()],
            ItemSettings = [.. options.ItemSettings.Distinct()],
            Needs = needsAny ? [.. settings.Where(setting => setting.DefaultText is null).Except(optional)] : [],
            FillsTrucks = options.FillsTrucks,
            SearchRanges = [.. options.SearchRanges],
            DataFiles = [.. options.DataFiles],
            HasKnownLoads = false,
        };
    }
}
