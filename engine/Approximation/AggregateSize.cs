using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Approximation;

/// <summary>D*, the size of an arbitrary demand: the items' sizes, mixed by their arrival rates.</summary>
internal readonly record struct AggregateSize(Moments Moments, double ThirdMoment)
{
    /// <summary>Equations (3) and (4), and the third moment that (10) needs, from the items' fits.</summary>
    public static AggregateSize Of(ResolvedScenario scenario)
    {
        double arrivalRate = scenario.ArrivalRate;
        double mean = scenario.Items.Sum(item => item.DemandRate) / arrivalRate;
        double variance = 0;
        double thirdMoment = 0;
        foreach (Item item in scenario.Items)
        {
            MixedErlang size = item.Sizes.TwoMomentFit;
            double share = item.ArrivalRate / arrivalRate;
            variance += share * (size.Variance + (size.Mean - mean) * (size.Mean - mean));
            thirdMoment += share * size.ThirdMoment;
        }

        return new AggregateSize(new Moments(mean, variance), thirdMoment);
    }

    /// <summary>N(S₀ − s), the number of demands that fill a truck: equations (9) and (10).</summary>
    public Moments DemandsPerTruck(double capacity) => Renewal.Count(new Moments(capacity, 0), Moments, ThirdMoment);
}
