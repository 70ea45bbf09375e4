using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim;

/// <summary>Cost per unit of time, and its parts. A cost that was not given counts as 0.</summary>
public sealed class Costs
{
    private readonly SimulationResult _result;

    internal Costs(SimulationResult result) =>
        (_result, Replications) = (result, [.. result.Replications.Select(run => CostParts.Of(result.Scenario, run))]);

    /// <summary>The sum of the four parts.</summary>
    public Estimate Total => Measure.TotalCost.Of(_result).GetValueOrDefault();

    /// <summary>The total at exactly the targets. See <see cref="ItemResult.StockAtTarget"/>.</summary>
    public Estimate? TotalAtTarget => Measure.TotalCostAtTarget.Of(_result);

    /// <summary><see cref="Scenario.TruckCost"/> times trucks per unit of time.</summary>
    public Estimate Trucks => Measure.TruckCostRate.Of(_result).GetValueOrDefault();

    /// <summary><see cref="Scenario.LineCost"/> times lines on trucks per unit of time.</summary>
    public Estimate Lines => Measure.LineCostRate.Of(_result).GetValueOrDefault();

    /// <summary>Each item's <see cref="Item.HoldingCost"/> times its mean stock.</summary>
    public Estimate Holding => Measure.HoldingCostRate.Of(_result).GetValueOrDefault();

    /// <summary>Each item's <see cref="Item.BackorderCost"/> times its mean backorders.</summary>
    public Estimate Backorders => Measure.BackorderCostRate.Of(_result).GetValueOrDefault();

    internal IReadOnlyList<CostParts> Replications { get; }

    internal static bool AreGiven(Scenario scenario)
    {
        static bool HasCost<T>(Setting<T> setting, IEnumerable<T> owners) =>
            setting.Effect == SettingEffect.Costs && owners.Any(owner => setting.Get(owner) is not null);
        return Setting.OfScenario.Any(setting => HasCost(setting, [scenario]))
            || Setting.OfItem.Any(setting => HasCost(setting, scenario.Items));
    }
}

/// <summary>One replication's costs per unit of time.</summary>
internal readonly record struct CostParts(double Trucks, double Lines, double Holding, double Backorders)
{
    public double Total => Trucks + Lines + Holding + Backorders;

    public static CostParts Of(Scenario scenario, Replication run) => new(
        Trucks: (scenario.TruckCost ?? 0) * run.Trucks.Count / run.Length,
        Lines: (scenario.LineCost ?? 0) * run.Trucks.Lines / run.Length,
        Holding: scenario.Items.Select((item, i) => (item.HoldingCost ?? 0) * run.Items[i].MeanStock).Sum(),
        Backorders: scenario.Items.Select((item, i) => (item.BackorderCost ?? 0) * run.Items[i].MeanBackorders).Sum());
}
