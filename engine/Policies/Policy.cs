using FullTruckload.Sim.Policies;
using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim;

/// <summary>Decides when a truck leaves and what is on it.</summary>
public sealed class Policy
{
    private readonly IRuleMaker _rule;

    private Policy(string name, IRuleMaker rule) => (Name, _rule) = (name, rule);

    /// <summary>A truck leaves when the demand not yet ordered fills it. Levels are order-up-to levels.</summary>
    public static Policy Qs { get; } = new("qs", Rule(scenario => new WeightedQsRule(scenario)))
    {
        ForPlainLoads = Rule(scenario => new QsRule(scenario)),
    };

    /// <summary>A truck leaves when any item reaches its level, loaded to put off the next truck for longest.</summary>
    public static Policy Allocation { get; } = new("allocation", Rule(scenario => new AllocationRule(scenario)));

    /// <summary>
    /// A truck leaves when the items' summed risk of running out reaches what it is with all at their levels. It lies
    /// between <see cref="Qs"/> and <see cref="Allocation"/>, as <see cref="Scenario.RiskScale"/> sets.
    /// </summary>
    public static Policy Risk { get; } = new("risk", Rule(scenario => new RiskRule(scenario)))
    {
        Takes = [Parameter.RiskScale],
    };

    /// <summary>(T, S): at each review all items are raised to their levels, in trucks that need not be full.</summary>
    public static Policy Periodic { get; } = OrderUpTo("periodic", Parameter.ReviewPeriod);

    /// <summary>(s, S): an item that is its must-order cover below its level is raised to it.</summary>
    public static Policy MinMax { get; } = OrderUpTo("min-max", Parameter.MustOrderCover);

    /// <summary>(S, c, s): as <see cref="MinMax"/>, and items their can-order cover below join in.</summary>
    public static Policy CanOrder { get; } = OrderUpTo("can-order", Parameter.MustOrderCover, Parameter.CanOrderCover);

    /// <summary>The name used in definitions and results.</summary>
    public string Name { get; }

    internal static IReadOnlyList<Policy> BuiltIn { get; } = [Qs, Allocation, Risk, Periodic, MinMax, CanOrder];

    /// <summary>The settings that belong to some policies only.</summary>
    internal static IReadOnlyList<Parameter> Settings { get; } =
        [Parameter.RiskScale, Parameter.ReviewPeriod, Parameter.MustOrderCover, Parameter.CanOrderCover];

    /// <summary>Those of <see cref="Settings"/> that it cannot do without.</summary>
    internal IReadOnlyList<Parameter> Needs { get; private init; } = [];

    /// <summary>Whether it waits for a full truck, rather than ship what is ordered.</summary>
    internal bool FillsTrucks => Needs.Count == 0;

    private IReadOnlyList<Parameter> Takes { get; init; } = [];

    /// <summary>A faster rule that does the same where <see cref="Scenario.HasPlainLoads"/>.</summary>
    private IRuleMaker? ForPlainLoads { get; init; }

    /// <summary>A policy of your own. It can be simulated and calibrated like any other.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="start">
    /// Makes the rule for one replication, from the scenario without its levels, targets and costs. It is called from
    /// several threads at once.
    /// </param>
    public static Policy Create<TRule>(string name, Func<Scenario, TRule> start)
        where TRule : struct, IOrderingRule
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(start);
        return new Policy(name, Rule(start)) { Takes = Settings };
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>Whether a setting has any effect under this policy.</summary>
    internal bool Uses(Parameter parameter) => Takes.Contains(parameter) || !Settings.Contains(parameter);

    /// <summary>The loop for this policy and a ledger, at time 0. The trial gives any random lead times.</summary>
    internal Pass<TLedger> Begin<TLedger>(
        Scenario scenario, TLedger ledger, Road road, Period measured, Trial trial = default)
        where TLedger : struct, ILedger
    {
        road.Start(scenario, trial);
        IRuleMaker rule = ForPlainLoads is { } fast && scenario.HasPlainLoads() ? fast : _rule;
        return rule.Begin(scenario, ledger, road, measured);
    }

    /// <summary>A rule to be driven by hand. A built-in one takes negative sizes, to reach any position.</summary>
    internal IOrderingRule NewRule(Scenario scenario) => _rule.Make(scenario);

    private static Policy OrderUpTo(string name, params Parameter[] needs) =>
        new(name, Rule(scenario => new OrderUpToRule(scenario)))
        {
            Needs = needs,
            Takes = [.. needs, Parameter.ReviewPeriod],
        };

    private static RuleMaker<TRule> Rule<TRule>(Func<Scenario, TRule> start)
        where TRule : struct, IOrderingRule => new(start);
}
