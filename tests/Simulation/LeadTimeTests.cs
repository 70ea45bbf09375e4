using MathNet.Numerics;

namespace FullTruckload.Tests.Simulation;

public sealed class LeadTimeTests
{
    private static readonly RunOptions Options = new() { Demands = 1e5, Replications = 40 };

    /// <summary>
    /// With a truck every τ and exponential draws, a truck has arrived after x only if the k-th before it drew at most
    /// x + kτ, for every k. By Little's law the trucks on the road then hold the demand of the mean of that time.
    /// </summary>
    [Theory]
    [InlineData(0.2)]
    [InlineData(2)]
    [InlineData(50)]
    public void No_truck_arrives_before_the_one_ahead(double cycle)
    {
        const double LeadTime = 2;
        double StillOut(double x) =>
            1 - Enumerable.Range(0, 400).Aggregate(1.0, (all, k) => all * (1 - Math.Exp(-(x + k * cycle) / LeadTime)));
        double realised = Integrate.OnClosedInterval(StillOut, 0, 80);
        Item item = Cases.Item("A", cycle, 0, 1, 0) with { Level = 1000 };

        SimulationResult result =
            Simulator.Run(Cases.Scenario(Policy.Qs, 1, LeadTime, item) with { LeadTimeScv = 1 }, Options);

        Within.Error(realised, result.RealisedLeadTime);
        Within.Error(1000 - realised / cycle, result.TotalStock);
    }

    /// <summary>
    /// Trucks are too rare to meet. The one unit is missed if the Erlang-2 lead time is above the gap of 4.
    /// </summary>
    [Fact]
    public void Each_truck_draws_with_the_scv_given()
    {
        Item item = Cases.Item("A", 4, 0, 1, 0) with { Level = 1 };

        SimulationResult result =
            Simulator.Run(Cases.Scenario(Policy.Qs, 1, 1, item) with { LeadTimeScv = 0.5 }, Options);

        Within.Error(1 - Math.Exp(-8) * (1 + 8), result.Items[0].FillRate, slack: 3e-6);
    }

    [Fact]
    public void A_constant_lead_time_is_realised_as_it_is() =>
        Assert.Equal(
            2, Simulator.Run(Models.FourItems(Policy.Allocation, 0, 0, 0, 0), new RunOptions { Demands = 1e4 })
                .RealisedLeadTime.Value.Value);

    [Fact]
    public void Lead_times_change_no_demand_and_no_truck()
    {
        Scenario scenario = Models.FourItems(Policy.Qs, 1100, 800, 160, 220);
        var options = new RunOptions { Demands = 1e4, WarmUp = 100 };

        IReadOnlyList<SimulationResult> results =
            Simulator.RunAll([scenario, scenario with { LeadTimeScv = 0.5 }], options);

        Assert.Equal(
            (results[0].Items[0].UnitsDemanded, results[0].CycleScv),
            (results[1].Items[0].UnitsDemanded, results[1].CycleScv));
        Assert.True(results[1].OverallFillRate.Value.Value < results[0].OverallFillRate.Value.Value - 0.02);
    }
}
