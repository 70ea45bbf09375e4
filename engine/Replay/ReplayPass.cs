using FullTruckload.Sim.Analysis;
using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Replay;

/// <summary>What a plan did on a history.</summary>
/// <param name="Achieved">The measures, as of one replication.</param>
/// <param name="StartingStock">Each item's net stock at time 0.</param>
/// <param name="Stock">Stock over time, if it was asked for.</param>
internal sealed record ReplayResult(SimulationResult Achieved, double[] StartingStock, StockHistory? Stock)
{
    public Replication Totals => Achieved.Replications[0];
}

/// <summary>One scenario, at its items' own levels, on its way through a history.</summary>
internal sealed class ReplayPass
{
    private readonly Scenario _scenario;
    private readonly double[] _levels;
    private readonly Period _measured;
    private readonly Pass<ReplayLedger> _pass;

    /// <param name="scenario">A valid scenario. An item with no level has level 0.</param>
    /// <param name="length">The history runs from time 0 up to but not including this time.</param>
    /// <param name="seed">Selects the draws of whatever the scenario leaves to chance.</param>
    /// <param name="tracesStock">Whether to keep stock over time.</param>
    /// <param name="warmUp">The time before measuring starts, less than the length.</param>
    public ReplayPass(Scenario scenario, double length, long seed, bool tracesStock = false, double warmUp = 0)
    {
        (_scenario, _measured) = (scenario, new Period(warmUp, length - warmUp));
        _levels = [.. scenario.Items.Select(item => item.Level ?? 0)];

        // As in a simulation, the policy is shown no levels, targets or costs.
        Scenario system = scenario.WithoutLevelsOrCosts([.. scenario.Items.Select(item => item.WithoutLevelsOrCosts())]);
        var ledger = new ReplayLedger(system, _levels, tracesStock ? new StockHistory(system.Items, length) : null);
        _pass = system.Policy.Begin(system, ledger, new Road(), _measured, Trial.Measuring(seed, 0));
    }

    public double End => _measured.End;

    public TruckObserver? OnTruck
    {
        get => _pass.OnTruck;
        init => _pass.OnTruck = value;
    }

    public void Consume(DemandBlock block) => _pass.Consume(block);

    /// <summary>What was measured, once a block has reached the end of the history.</summary>
    public ReplayResult Result()
    {
        ReplayLedger ledger = _pass.Ledger;
        var totals = new Replication(_measured.Length, _pass.Trucks, ledger.Totals(_measured.Length));
        var plan = new Plan(_levels, Demands: totals.Items.Sum(item => item.LinesDemanded), Warnings: []);
        return new ReplayResult(new SimulationResult(_scenario, plan, [totals]), ledger.StartingStock, ledger.History);
    }
}
