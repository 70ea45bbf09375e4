using FullTruckload.Sim.Analysis;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim;

/// <summary>Cost per unit of time, and its parts. A cost that was not given counts as 0.</summary>
public sealed class Costs
{
    private readonly CostParts[] _replications;

    internal Costs(Scenario scenario, IReadOnlyList<Replication> replications) =>
        _replications = [.. replications.Select(replication => CostParts.Of(scenario, replication))];

    /// <summary>The sum of the four parts.</summary>
    public Estimate Total => Mean(parts => parts.Total);

    /// <summary><see cref="Scenario.TruckCost"/> times trucks per unit of time.</summary>
    public Estimate Trucks => Mean(parts => parts.Trucks);

    /// <summary><see cref="Scenario.LineCost"/> times lines on trucks per unit of time.</summary>
    public Estimate Lines => Mean(parts => parts.Lines);

    /// <summary>Each item's <see cref="Item.HoldingCost"/> times its mean stock.</summary>
    public Estimate Holding => Mean(parts => parts.Holding);

    /// <summary>Each item's <see cref="Item.BackorderCost"/> times its mean backorders.</summary>
    public Estimate Backorders => Mean(parts => parts.Backorders);

    internal IReadOnlyList<CostParts> Replications => _replications;

    internal Statistic TotalStatistic => Statistic.Mean(_replications, parts => parts.Total);

    internal static bool AreGiven(Scenario scenario) =>
        (scenario.TruckCost ?? scenario.LineCost) is not null
        || scenario.Items.Any(item => (item.HoldingCost ?? item.BackorderCost) is not null);

    private Estimate Mean(Func<CostParts, double> part) =>
        Statistic.Mean(_replications, part).ToEstimate().GetValueOrDefault();
}

/// <summary>One replication's costs per unit of time.</summary>
internal readonly record struct CostParts(double Trucks, double Lines, double Holding, double Backorders)
{
    public double Total => Trucks + Lines + Holding + Backorders;

    public static CostParts Of(Scenario scenario, Replication run) => new(
        scenario.TruckCost * run.Trucks.Count / run.Length ?? 0,
        scenario.LineCost * run.Trucks.Lines / run.Length ?? 0,
        scenario.Items.Select((item, i) => item.HoldingCost * run.Items[i].MeanStock ?? 0).Sum(),
        scenario.Items.Select((item, i) => item.BackorderCost * run.Items[i].MeanBackorders ?? 0).Sum());
}
