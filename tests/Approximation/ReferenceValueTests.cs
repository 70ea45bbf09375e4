using FullTruckload.Sim.Approximation;

namespace FullTruckload.Tests.Approximation;

/// <summary>Values from an independent implementation of section 2.4, and one published value.</summary>
public class ReferenceValueTests
{
    private static readonly Scenario FourItems = Cases.Scenario(Policy.Qs, 1000, 2, Cases.FourItems);

    private static Moments Cycle =>
        Moments.OfRandomSum(
            AggregateSize.Of(FourItems.Resolved()).DemandsPerTruck(1000), Superposition.Of(FourItems.Items));

    [Theory]
    [InlineData(0, 1092.18)]
    [InlineData(1, 961.90)]
    [InlineData(2, 203.46)]
    [InlineData(3, 211.17)]
    public void Order_up_to_levels_match(int item, double expected) =>
        Close.To(expected, QsApproximation.Solve(FourItems).OrderUpToLevels[item], 1e-4);

    [Fact]
    public void The_reorder_level_is_one_truck_below_the_sum_of_the_levels() =>
        Close.To(1092.18 + 961.90 + 203.46 + 211.17 - 1000, QsApproximation.Solve(FourItems).ReorderLevel, 1e-4);

    [Fact]
    public void The_aggregate_process_and_the_cycle_match()
    {
        MixedErlang gap = Superposition.Of(FourItems.Items);

        Assert.Equal(0.121951, gap.Mean, 1e-6);
        Assert.Equal(0.657198, gap.Scv, 1e-6);
        Assert.Equal(3.496503, Cycle.Mean, 1e-6);
        Assert.Equal(13.008106, Cycle.SecondMoment, 1e-6);
    }

    [Theory]
    [InlineData(0, false, false)]
    [InlineData(1, false, false)]
    [InlineData(2, true, false)]
    [InlineData(3, true, true)]
    public void Appendix_II_serves_the_slow_items(int item, bool inLeadTime, bool inLeadTimeAndCycle)
    {
        var gap = MixedErlang.Fit(FourItems.Items[item].InterarrivalMean, FourItems.Items[item].InterarrivalScv);

        Assert.Equal(inLeadTime, ArrivalCount.IsShort(MixedErlang.Fit(2, 0), gap));
        Assert.Equal(inLeadTimeAndCycle, ArrivalCount.IsShort((Cycle with { Mean = 2 + Cycle.Mean }).Fit(), gap));
    }

    [Fact]
    public void The_Erlang_2_loss_is_the_value_in_the_documentation_of_stockpyl() =>
        Close.To(2.635971381157268, MixedErlang.Fit(6, 0.5).ExpectedExcess(4), 1e-13);
}
