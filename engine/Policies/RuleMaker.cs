using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Policies;

/// <summary>Hides the type of a rule from all but the loop, which is compiled for it.</summary>
internal interface IRuleMaker
{
    IOrderingRule Make(Scenario scenario);

    Pass<TLedger> Begin<TLedger>(Scenario scenario, TLedger ledger, Road road, Period measured)
        where TLedger : struct, ILedger;
}

internal sealed class RuleMaker<TRule>(Func<Scenario, TRule> start) : IRuleMaker
    where TRule : struct, IOrderingRule
{
    public IOrderingRule Make(Scenario scenario) => start(scenario);

    public Pass<TLedger> Begin<TLedger>(Scenario scenario, TLedger ledger, Road road, Period measured)
        where TLedger : struct, ILedger => new Loop<TRule, TLedger>(scenario, start(scenario), ledger, road, measured);
}
