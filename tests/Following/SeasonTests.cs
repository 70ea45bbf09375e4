using FullTruckload.Sim.Following;
using static FullTruckload.Tests.Following.Histories;

namespace FullTruckload.Tests.Following;

/// <summary>What following levels make of earlier years. Each item has 3 lines of 10 a day, outside its peak.</summary>
public sealed class SeasonTests
{
    private const int Items = 20, Year = 364;

    private static readonly Scenario Qs = Scenario(Policy.Qs, Items, capacity: 3000, leadTime: 14);

    private static readonly ReplayOptions Blind = new() { Constants = new RuleConstants { SeasonPrior = 0 } };

    [Theory]
    [InlineData(0)]
    [InlineData(17)]
    public void A_peak_is_foreseen_whether_all_items_share_it_or_each_has_its_own(int daysApart)
    {
        RecordedDemand[] history =
            Generate(1, Items, 3 * Year, (item, day) => (day + daysApart * item) % Year is >= 300 and < 328 ? 9 : 3);

        SimulationResult seen = Backtest(Qs, history, 2 * Year, 3 * Year).Replay.Achieved;
        SimulationResult blind = Backtest(Qs, history, 2 * Year, 3 * Year, Blind).Replay.Achieved;
        Assert.InRange(seen.OverallFillRate.Value.Value, 0.935, 0.985);
        Assert.True(seen.OverallFillRate.Value.Value > blind.OverallFillRate.Value.Value - 0.01);
        Assert.InRange(seen.TotalStock.Value / blind.TotalStock.Value, 0.2, daysApart == 0 ? 0.9 : 0.6);

        // The lead time and the cycle from here lie within the first item's peak, of which most is believed.
        Assert.InRange(Follow(Qs, history, 2 * Year + 298).Items[0].SeasonalFactor.Value, 2, 3.3);
        Assert.Null(Follow(Qs, history, 298).Items[0].SeasonalFactor);
    }

    [Fact]
    public void A_year_that_does_not_repeat_earns_no_weight()
    {
        // Each item has one peak in each year, at a time of its own.
        RecordedDemand[] history = Generate(
            2, Items, 3 * Year, (item, day) => (day + 17 * item + 120 * (day / Year)) % Year < 28 ? 9 : 3);

        Assert.All(Follow(Qs, history, 3 * Year).Items, each => Within.Distance(1, each.SeasonalFactor.Value, 0.1));
    }

    [Fact]
    public void On_steady_demand_it_costs_next_to_nothing()
    {
        RecordedDemand[] history = Generate(3, Items, 3 * Year, (_, _) => 3);

        double Stock(ReplayOptions options) =>
            Backtest(Qs, history, Year, 3 * Year, options).Replay.Achieved.TotalStock.Value;
        Within.Distance(1, Stock(null) / Stock(Blind), 0.03);
    }

    [Fact]
    public void An_items_launch_is_not_taken_for_its_season()
    {
        static double Lines(int item, int day) =>
            item == 0 ? (day < 200 ? 0.1 : 6) : 3 + 2 * Math.Sin(2 * Math.PI * day / Year * 4 + item);
        RecordedDemand[] history = Generate(4, Items, 2 * Year, Lines);

        Assert.All(
            [190, 197, 204], day => Assert.InRange(Follow(Qs, history, Year + day).Items[0].Item.DemandRate, 30, 130));
    }

    [Fact]
    public void Each_item_looks_as_far_ahead_as_its_own_lead_time()
    {
        RecordedDemand[] history = Generate(5, Items, 3 * Year, (_, day) => day % Year is >= 300 and < 328 ? 9 : 3);
        Scenario mixed =
            Qs with { Items = [.. Qs.Items.Select((item, i) => item with { LeadTime = i % 2 == 0 ? 3 : 56 })] };

        FollowedItem[] items = [.. Follow(mixed, history, 2 * Year + 273).Items];
        Within.Distance(1, items.Where((_, i) => i % 2 == 0).Average(each => each.SeasonalFactor.Value), 0.1);

        // The peak makes the others' 61 days sell 1.92 times as much, of which most is believed.
        Assert.InRange(items.Where((_, i) => i % 2 == 1).Average(each => each.SeasonalFactor.Value), 1.55, 2);
    }
}
