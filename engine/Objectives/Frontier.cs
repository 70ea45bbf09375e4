using FullTruckload.Sim.Objectives;

namespace FullTruckload.Sim;

/// <summary>The least stock with which all items together reach each fill rate, by their curves.</summary>
/// <param name="scenario">It says how stock is weighed, and its targets are floors.</param>
/// <param name="curves">As <c>Simulator.Curves</c> gives them.</param>
public sealed class Frontier(Scenario scenario, IReadOnlyList<LevelCurve?> curves)
{
    private readonly PooledLevels _levels = new(scenario, curves);

    /// <summary>What stock is weighed by: a holding cost or a unit cost. Null if it is counted in units.</summary>
    public Setting<Item>? Price { get; } = scenario.StockPrice();

    /// <summary>What the best levels for an overall fill rate give. Floors can make them serve more.</summary>
    public (double FillRate, double Stock) Best(double fillRate) => At(_levels.For(fillRate));

    /// <summary>Likewise where each item has the same target, or its own if that is higher.</summary>
    public (double FillRate, double Stock) AtOneTarget(double target) => At(_levels.AtOneTarget(target));

    private (double, double) At(double[] levels) => (_levels.FillRate(levels), _levels.Stock(levels));
}
