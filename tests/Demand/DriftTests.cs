using FullTruckload.Sim.Sampling;

namespace FullTruckload.Tests.Demand;

public sealed class DriftTests
{
    private static readonly Item Steady = Cases.Item("a", 0.01, 1, 5, 1);

    [Theory]
    [InlineData(0, 0.7, 0)]
    [InlineData(1, 1, 0)]
    [InlineData(1, 0, 0.004)]
    [InlineData(4, 0.5, -0.002)]
    public void The_demands_up_to_any_time_are_the_integral_of_the_rate(double scv, double amplitude, double trend)
    {
        Item item = Steady with
        {
            InterarrivalScv = scv,
            SeasonAmplitude = amplitude,
            SeasonLength = 90,
            SeasonPeak =
            20,
            RateTrend = trend
        };
        double Rate(double t) =>
            100 * (1 + amplitude * Math.Cos(2 * Math.PI * (t - 20) / 90)) * Math.Max(1 + trend * t, 0);

        var demands = History.DemandsOf([item, Steady with { Name = "b" }], Trial.Measuring(1, 0), 600);
        Assert.Equal(demands.Select(demand => demand.Time).Order(), demands.Select(demand => demand.Time));
        for (int end = 15; end <= 600; end += 15)
        {
            // Within a step the rate is that at its middle, which is worth a few demands.
            double expected = Enumerable.Range(0, 100 * end).Sum(step => Rate((step + 0.5) / 100) / 100);
            int count = demands.Count(demand => demand.Item == 0 && demand.Time < end);
            Within.Distance(expected, count, 4 * Math.Sqrt(scv * expected) + 3);
            Within.Error(
                100 * end, demands.Count(demand => demand.Item == 1 && demand.Time < end), 10 * Math.Sqrt(end));
        }
    }

    [Fact]
    public void A_season_keeps_its_phase_from_epoch_to_epoch()
    {
        Item item = Steady with { InterarrivalMean = 0.001, SeasonAmplitude = 1, SeasonLength = 100 };

        double[] late =
            [.. History.DemandsOf([item], Trial.Measuring(1, 0), 1200).Select(each => each.Time)
                .Where(time => time > 1100)];
        Within.Binomial(0.5 + 1 / Math.PI, late.Length, late.Count(time => time is < 1125 or > 1175));
    }

    [Fact]
    public void A_run_shorter_than_a_season_meets_every_part_of_it_alike()
    {
        Scenario scenario =
            Cases.Scenario(Policy.Qs, 100, 1, [Steady with { InterarrivalMean = 1, SeasonAmplitude = 1, Level = 100 }]);

        Within.Error(5 * 50,
            Simulator.Run(scenario, new() { Demands = 50, Replications = 1000 }).Items[0].UnitsDemanded, slack: 3);
    }

    [Theory]
    [InlineData(1.0, null, null, "rate_trend", "would grow")]
    [InlineData(-0.5, null, null, "rate_trend", "within the warm-up")]
    [InlineData(1e-6, 0.01, null, "rate_trend", "give demands")]
    [InlineData(null, null, 1e-6, "season_length", "would change")]
    [InlineData(null, null, 1e12, "season_length", "warm-up")]
    public void What_cannot_be_run_is_refused(
        double? trend, double? precision, double? season, string key, string words)
    {
        Item item = Steady with { Level = 1, RateTrend = trend, SeasonAmplitude = 0.5, SeasonLength = season };

        var error = Assert.Throws<ScenarioException>(
            () => Simulator.Check(Cases.Scenario(Policy.Qs, 100, 1, [item]), new() { Precision = precision }));
        Assert.Equal(key, error.Key);
        Assert.Contains(words, error.Message);
    }
}
