using FullTruckload.Sim.Measures;

namespace FullTruckload.Sim;

/// <summary>A result's place among others by total cost.</summary>
public sealed class Ranking
{
    private Ranking(int rank, Measure<SimulationResult> measure, SimulationResult result, SimulationResult best)
    {
        (Rank, Cost) = (rank, measure.Of(result).GetValueOrDefault());
        if (result != best)
        {
            Statistic? least = measure.Pool(best);
            PercentAboveBest = ((measure.Pool(result) - least) / least * 100)?.ToEstimate();
        }
    }

    /// <summary>1 for the cheapest.</summary>
    public int Rank { get; }

    /// <summary>Its total cost: at the targets, if all were calibrated to those.</summary>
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

        Measure<SimulationResult> measure =
            results.All(result => result.Plan.Targets.Length > 0) ? Measure.TotalCostAtTarget : Measure.TotalCost;
        List<int> order = [.. Enumerable.Range(0, results.Count).OrderBy(i => measure.Of(results[i])?.Value)];
        return [.. results.Select((own, i) => new Ranking(order.IndexOf(i) + 1, measure, own, results[order[0]]))];
    }
}
