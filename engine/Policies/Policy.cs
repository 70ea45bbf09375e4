using FullTruckload.Sim.Policies;
using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim;

/// <summary>Decides when a truck leaves and what is on it.</summary>
public abstract class Policy
{
    private Policy(string name) => Name = name;

    /// <summary>A truck leaves when the demand not yet ordered fills it. Levels are order-up-to levels.</summary>
    public static Policy Qs { get; } = new Of<QsRule>("qs", scenario => new QsRule(scenario));

    /// <summary>A truck leaves when any item reaches its level, loaded to put off the next truck for longest.</summary>
    public static Policy Allocation { get; } = new Of<AllocationRule>("allocation", scenario => new AllocationRule(scenario));

    /// <summary>The name used in definitions and results.</summary>
    public string Name { get; }

    internal static IReadOnlyList<Policy> BuiltIn { get; } = [Qs, Allocation];

    /// <summary>A policy of your own. It can be simulated and calibrated like any other.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="start">
    /// Makes the rule for one replication, from the scenario without its levels and targets. It is called from several
    /// threads at once.
    /// </param>
    public static Policy Create<TRule>(string name, Func<Scenario, TRule> start)
        where TRule : struct, IOrderingRule
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(start);
        return new Of<TRule>(name, start);
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The simulation loop for this policy and a ledger, at time 0.</summary>
    internal abstract Pass<TLedger> Begin<TLedger>(Scenario scenario, TLedger ledger, Road road, Period measured, Trial trial = default)
        where TLedger : struct, ILedger;

    private sealed class Of<TRule>(string name, Func<Scenario, TRule> start) : Policy(name)
        where TRule : struct, IOrderingRule
    {
        internal override Pass<TLedger> Begin<TLedger>(Scenario scenario, TLedger ledger, Road road, Period measured, Trial trial = default) =>
            new Loop<TRule, TLedger>(scenario, start(scenario), ledger, road, measured);
    }
}
