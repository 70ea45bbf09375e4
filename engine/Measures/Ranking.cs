using FullTruckload.Sim.Measures;

namespace FullTruckload.Sim;

/// <summary>A result's place among others by total cost.</summary>
public sealed class Ranking
{
    private Ranking(int rank, Statistic cost, Statistic? least)
    {
        (Rank, Cost) = (rank, cost.ToEstimate().GetValueOrDefault());
        PercentAboveBest = ((cost - least) / least * 100)?.ToEstimate();
    }

    /// <summary>1 for the cheapest.</summary>
    public int Rank { get; }

    /// <summary>Its total cost: at exactly the targets, overall fill rate or budget, if all aim at such.</summary>
    public Estimate Cost { get; }

    /// <summary>
    /// Its cost above the cheapest's, in per cent of that, with a paired interval. Null for the cheapest.
    /// </summary>
    public Estimate? PercentAboveBest { get; }

    /// <summary>Whether it is not the cheapest, but cannot be told apart from it.</summary>
    public bool IsTied => Rank > 1 && !(PercentAboveBest?.Value > PercentAboveBest?.HalfWidth);

    /// <summary>
    /// The place of each of several results on the same demand, in their order; null if one has no costs.
    /// </summary>
    /// <exception cref="ArgumentException">The numbers of replications differ.</exception>
    public static IReadOnlyList<Ranking>? Of(IReadOnlyList<SimulationResult> results)
    {
        ArgumentNullException.ThrowIfNull(results);
        if (results.Count == 0 || results.Any(result => result.Costs is null))
        {
            return null;
        }

        Func<SimulationResult, Statistic?> costOf =
            results.All(result => result.Plan.Targets.Length > 0) ? Measure.TotalCostAtTarget.Pool
            : results.All(result => result.Scenario.IsPooled) ? AtAim.Cost
            : Measure.TotalCost.Pool;
        Statistic[] costs = [.. results.Select(result => costOf(result).GetValueOrDefault())];
        List<int> order = [.. Enumerable.Range(0, results.Count).OrderBy(i => costs[i].Value)];
        Statistic? Least(int i) => results[i] == results[order[0]] ? null : costs[order[0]];
        return [.. costs.Select((cost, i) => new Ranking(order.IndexOf(i) + 1, cost, Least(i)))];
    }
}
