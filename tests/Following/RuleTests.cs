using FullTruckload.Sim.Following;
using FullTruckload.Sim.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using static FullTruckload.Tests.Following.Histories;

namespace FullTruckload.Tests.Following;

/// <summary>
/// What following levels make of each thing that real histories hold. Each item has 4 lines of 10 a day.
/// </summary>
public sealed class RuleTests
{
    private const int Items = 20;

    private static readonly Scenario Qs = Scenario(Policy.Qs, Items, capacity: 1600, leadTime: 4);

    private static readonly RecordedDemand[] Steady = Generate(1, Items, 400, (_, _) => 4);

    [Fact]
    public void On_steady_demand_the_rates_and_variances_are_the_true_ones()
    {
        // A day has mean 40 and variance 800. The weights of 400 days are worth 360 equal ones.
        FollowedItem[] items = [.. Follow(Qs, Steady, 400).Items];
        double error = Math.Sqrt(800.0 / 360);

        Assert.All(items, each => Within.Error(40, each.Item.DemandRate, error));
        Within.Error(
            2, items.Average(each => each.Item.InterarrivalScv + each.Item.SizeScv), 2 * Math.Sqrt(4.0 / 360 / Items));
        Within.Error(4 * 40, items.Average(each => each.LeadTimeDemand), 8 * error / Math.Sqrt(Items));
        Within.Distance(1600 / 2, items.Sum(each => each.CycleStock), 40);
    }

    [Fact]
    public void An_items_only_order_holds_far_less_than_its_size()
    {
        RecordedDemand[] history = InOrder([.. Steady.Where(line => line.ItemIndex > 0), new(300.5, 0, 150)]);

        Assert.InRange(
            Follow(Scenario(Policy.Qs, Items, 1600, 4, target: 0.99), history, 400).Items[0].Item.Level.Value, 1, 50);
    }

    [Theory]
    [InlineData(0.8, 10, 5)]
    [InlineData(0.95, 10, 5)]
    [InlineData(0.99, 200, 5)]
    [InlineData(0.95, 0.5, 20)]
    public void A_position_serves_its_share_of_gamma_demand(double target, double units, double dispersion)
    {
        // Of a gamma process, the share of units that come with more than x before them is the slope in time of
        // E(D - x)⁺.
        Exposure exposure = Exposure.Of(Quads.All(units), Quads.All(dispersion));
        double position = exposure.Level(Quads.All(Normal.InvCDF(0, 1, target)))[0];
        static double Above(double shape, double x) => SpecialFunctions.GammaUpperRegularized(shape, x);
        double Loss(double mean) => mean * Above(mean / dispersion + 1, position / dispersion)
            - position * Above(mean / dispersion, position / dispersion);

        Within.Distance(1 - target, (Loss(units + 1e-4) - Loss(units)) / 1e-4, 0.07 * (1 - target));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(0.5)]
    public void A_change_of_all_rates_is_followed_within_weeks(double factor)
    {
        RecordedDemand[] history = Generate(2, Items, 356, (_, day) => day < 300 ? 4 : 4 * factor);

        // A month on, more than half of the step has been taken, and after two more than two thirds.
        double Taken(int day) =>
            (Follow(Qs, history, day).Items.Average(each => each.Item.DemandRate) / 40 - 1) / (factor - 1);
        Assert.InRange(Taken(328), 0.55, 1.05);
        Assert.InRange(Taken(356), 2.0 / 3, 1.05);
    }

    [Fact]
    public void One_item_that_triples_is_followed_though_the_others_are_steady()
    {
        RecordedDemand[] history = Generate(3, Items, 335, (item, day) => item == 0 && day >= 300 ? 12 : 4);

        FollowedItem item = Follow(Qs, history, 335).Items[0];
        Within.Error(120, item.Item.DemandRate, Math.Sqrt(2400.0 / 20));
        Assert.InRange(item.RateChange.Value, 0.7, 2);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(200)]
    [InlineData(229)]
    public void A_giant_order_hardly_moves_the_levels(int day)
    {
        RecordedDemand[] history = InOrder([.. Steady, new(day + 0.5, 0, 70_000)]);

        FollowedItem[] with = [.. Follow(Qs, history, 230).Items];
        FollowedItem[] without = [.. Follow(Qs, Steady, 230).Items];
        Assert.InRange(with[0].Item.Level.Value / without[0].Item.Level.Value, 1, 3);
        Assert.InRange(
            with[1..].Sum(each => each.Item.Level.Value) / without[1..].Sum(each => each.Item.Level.Value), 0.9, 1.1);
    }

    [Theory]
    [InlineData(300)]
    [InlineData(399)]
    public void The_misses_of_a_giant_order_and_of_a_new_item_are_shown_apart(int day)
    {
        RecordedDemand[] history =
            InOrder([.. Steady.Where(line => line.ItemIndex != 1 || line.Time > 250), new(day + 0.5, 0, 70_000)]);

        BacktestResult result = Backtest(Qs, history, 200, 400);
        Assert.Equal([(1, 50L, null), (0, day - 200L, 70_000.0)],
            result.Surprises.Select(each => (each.ItemIndex, each.Day, each.GiantSize)));
        Assert.InRange(result.UnitsUnpreventable[0], 69_000, 71_000);
        Assert.InRange(result.UnitsUnpreventable[1], 100, 500);
        Assert.Equal(0, result.UnitsUnpreventable.Skip(2).Sum());
        Assert.Equal(result.UnitsUnpreventable.Sum(), result.Days.Sum(each => each.UnitsUnpreventable), 1e-6);
        Within.Distance(0.95, result.Replay.Achieved.Items.Skip(2).Average(item => item.FillRate.Value.Value), 0.012);
    }

    [Fact]
    public void An_item_that_stops_gets_nothing_and_holds_up_no_truck()
    {
        // The items that stop are left with far more than a truck of stock.
        RecordedDemand[] history = [.. Steady.Where(line => line.ItemIndex >= 15 || line.Time < 200)];

        Assert.All(
            Follow(Qs, history, 260).Items.Take(15), each => Assert.Equal((0, -1), (each.Item.Level, each.RateChange)));
        Assert.InRange(Backtest(Qs, history, 200, 400).Replay.Achieved.OverallFillRate.Value.Value, 0.92, 0.98);
    }

    [Fact]
    public void Holidays_do_not_lower_the_rates()
    {
        RecordedDemand[] history = [.. Steady.Where(line => line.Time < 200)];

        Assert.All(
            Follow(Qs, history, 200).Items.Zip(Follow(Qs, history, 212).Items),
            pair => Within.Distance(1, pair.Second.Item.DemandRate / pair.First.Item.DemandRate, 0.005));
    }

    [Fact]
    public void The_lead_times_demand_is_that_of_its_weekdays()
    {
        // From day 0 of the week a lead time of 2 meets only days of trade, and from day 4 only half of one.
        RecordedDemand[] history = [.. Steady.Where(line => (int)line.Time % 7 < 5)];
        Scenario frequent = Qs with { Capacity = 20, LeadTime = 2 };

        Within.Distance(80, Follow(frequent, history, 392).Items.Average(each => each.LeadTimeDemand), 4);
        Within.Distance(20, Follow(frequent, history, 396).Items.Average(each => each.LeadTimeDemand), 4);
    }

    [Fact]
    public void A_forecast_that_knows_of_promotions_serves_them_with_less_stock()
    {
        static double Lines(int item, int day) => (day + 3 * item) % 60 < 5 ? 30 : 4;
        RecordedDemand[] history = Generate(4, Items, 500, Lines);

        SimulationResult blind = Backtest(Qs, history, 200, 500).Replay.Achieved;
        SimulationResult told =
            Backtest(Qs, history, 200, 500, Forecast((i, day) => 10 * Lines(i, day))).Replay.Achieved;
        Within.Distance(0.95, told.OverallFillRate.Value.Value, 0.01);
        Assert.True(told.TotalStock.Value < 0.5 * blind.TotalStock.Value, $"{told.TotalStock}, {blind.TotalStock}");
    }

    [Fact]
    public void A_forecast_is_corrected_for_its_bias_and_the_safety_stock_follows_its_errors()
    {
        // They are right, too low, too high, jumping about, a tenth of demand, and 0 or 1 until now.
        var options = Forecast((item, day) =>
            item < 7 ? new[] { 40, 25, 55, 1 + day % 2 * 78, 4, day / 400 * 40, 1 + day / 400 * 39 }[item] : null);

        FollowedItem[] items = [.. Follow(Qs, Steady, 400, options).Items];
        double plain = Follow(Qs, Steady, 400).Items.Average(each => each.SafetyStock);
        Assert.All([0, 1, 2, 4, 5, 6], i => Within.Error(40, items[i].Item.DemandRate, Math.Sqrt(800.0 / 360)));
        Assert.All([0, 1, 2, 4, 5, 6], i => Within.Distance(1, items[i].SafetyStock / plain, 0.25));
        Assert.InRange(items[3].SafetyStock / plain, 1.5, 2.5);
    }

    [Fact]
    public void A_forecast_stocks_a_new_item_before_its_first_order()
    {
        RecordedDemand[] history = [.. Steady.Where(line => line.ItemIndex > 0 || line.Time > 300)];

        BacktestResult result = Backtest(Qs, history.Where(line => line.Time < 310), 280, 310,
            Forecast((item, day) => item == 0 && day >= 300 ? 40 : null));
        Assert.Empty(result.Surprises);
        Assert.InRange(result.Replay.Achieved.Items[0].FillRate.Value.Value, 0.8, 1);
    }

    [Fact]
    public void A_forecast_of_a_closure_saves_stock()
    {
        static double Lines(int item, int day) => day is >= 300 and < 321 ? 0 : 4;
        RecordedDemand[] history = Generate(6, Items, 400, Lines);

        SimulationResult blind = Backtest(Qs, history, 250, 400).Replay.Achieved;
        SimulationResult told =
            Backtest(Qs, history, 250, 400, Forecast((i, day) => 10 * Lines(i, day))).Replay.Achieved;
        Assert.InRange(told.TotalStock.Value / blind.TotalStock.Value, 0.8, 1);
        Within.Distance(0.95, told.OverallFillRate.Value.Value, 0.015);
    }

    [Fact]
    public void A_forecast_that_is_too_high_by_a_share_does_as_well_through_a_season()
    {
        static double Lines(int item, int day) => 4 + 3.6 * Math.Sin(day / 58.0);
        RecordedDemand[] history = Generate(7, Items, 500, Lines);
        SimulationResult With(double size) =>
            Backtest(Qs, history, 200, 500, Forecast((i, day) => size * Lines(i, day))).Replay.Achieved;

        Within.Distance(0.95, With(13).OverallFillRate.Value.Value, 0.01);
        Assert.InRange(With(13).TotalStock.Value / With(10).TotalStock.Value, 0.93, 1.07);
    }

    [Theory]
    [InlineData("risk")]
    [InlineData("allocation")]
    public void The_levels_of_slow_items_do_not_count_on_stock_that_was_left_over(string policy)
    {
        Scenario slow = Scenario(Models.PolicyNamed(policy), 200, capacity: 500, leadTime: 3);

        Scenario today = Follow(slow, Generate(8, 200, 700, (_, _) => 0.05), 700).Scenario;
        SimulationResult fresh = Simulator.Run(today with { LevelMethod = LevelMethod.Given }, new() { Demands = 2e4 });
        Assert.InRange(fresh.OverallFillRate.Value.Value, 0.9, 0.99);
    }

    [Fact]
    public void Ordinary_orders_of_a_sparse_history_are_no_giants() => Assert.DoesNotContain(
        Backtest(Scenario(Policy.Qs, 5, 50, 3), Generate(9, 5, 700, (_, _) => 0.05), 300, 700).Surprises,
        surprise => surprise.GiantSize is not null);

    [Fact]
    public void A_new_item_leaves_the_rates_of_the_others_alone()
    {
        RecordedDemand[] history = Generate(10, Items, 320, (item, day) => item > 0 ? 4 : day >= 300 ? 40 : 0);

        double rate = Follow(Qs, history, 320).Items.Skip(1).Average(each => each.Item.DemandRate);
        Within.Error(40, rate, Math.Sqrt(800.0 / 280 / Items));
    }

    [Fact]
    public void Each_item_gets_its_own_target()
    {
        Scenario mixed =
            Qs with { Items = [.. Qs.Items.Select((item, i) => item with { TargetFillRate = i < 10 ? 0.85 : 0.99 })] };

        var items = Backtest(mixed, Generate(5, Items, 2000, (_, _) => 4), 200, 2000).Replay.Achieved.Items;
        Within.Distance(0.85, items.Take(10).Average(item => item.FillRate.Value.Value), 0.005);
        Within.Distance(0.99, items.Skip(10).Average(item => item.FillRate.Value.Value), 0.003);
    }

    [Fact]
    public void The_logarithm_is_right() => Assert.All(
        Enumerable.Range(-3000, 6000).Select(step => Math.Exp(step / 97.0)),
        x => Assert.Equal(Math.Log(x), ScalarMath.Log(x), 1e-12));

    private static ReplayOptions Forecast(Func<int, int, double?> units) => new()
    {
        Forecast = from item in Enumerable.Range(0, Items)
                   from day in Enumerable.Range(0, 520)
                   where units(item, day) is not null
                   select new RecordedDemand(day, item, units(item, day).Value),
    };
}
