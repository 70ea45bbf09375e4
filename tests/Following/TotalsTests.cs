using static FullTruckload.Tests.Following.Histories;

namespace FullTruckload.Tests.Following;

/// <summary>The same demand as order lines, and as totals by week or month.</summary>
public sealed class TotalsTests
{
    private const int Items = 12, Days = 730;

    private static readonly int[] Weeks = [.. Enumerable.Range(1, Days / 7).Select(week => 7 * week)];

    private static readonly int[] Months =
        [.. Enumerable.Range(1, 24).Select(
            month => (int)(new DateTime(2025, 1, 1).AddMonths(month) - new DateTime(2025, 1, 1)).TotalDays)];

    [Theory]
    [InlineData(false, 2000, 3)]
    [InlineData(false, 3000, 14)]
    [InlineData(true, 2000, 3)]
    [InlineData(true, 8000, 30)]
    [Trait("Tier", "Slow")]
    public void Totals_give_the_same_rates_and_levels_that_serve_the_real_lines(
        bool isMonthly, int capacity, int leadTime)
    {
        (int[] ends, Scenario scenario) = (isMonthly ? Months : Weeks, Scenario(Policy.Qs, Items, capacity, leadTime));
        double Served(int seed)
        {
            RecordedDemand[] lines = Generate(seed, Items, ends[^1], (_, _) => 4);
            FollowedLevels levels = Follow(scenario, TotalsOf(lines, ends), ends[^1], new() { PeriodEnds = ends });
            double rate = Follow(scenario, lines, ends[^1]).Items.Average(each => each.Item.DemandRate);
            Within.Distance(1, levels.Items.Average(each => each.Item.DemandRate) / rate, 0.02);

            Scenario given = levels.Scenario with { LevelMethod = LevelMethod.Given };
            return Simulator.Replay([given], Generate(seed + 100, Items, 2000, (_, _) => 4), 2000)[0]
                .Achieved.OverallFillRate.Value.Value;
        }

        Within.Distance(0.95, Enumerable.Range(0, 8).Average(Served), 0.015);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_total_is_met_evenly_and_learnt_only_when_its_period_ends(bool isMonthly)
    {
        int[] ends = (isMonthly ? Months : Weeks)[..12];
        (int first, int start) = (ends[8], ends[^2]);
        RecordedDemand[] totals = TotalsOf(Generate(1, Items, ends[^1], (_, _) => 4), ends);
        BacktestResult Run(double lastFactor) => Backtest(
            Scenario(Policy.Qs, Items, 2000, 3),
            totals.Select(each => each.Time < start ? each : each with { Size = each.Size * lastFactor }),
            first,
            ends[^1],
            new() { PeriodEnds = ends });

        // The mean levels are those of the days up to the last, which the last total would have raised.
        (BacktestResult usual, BacktestResult doubled) = (Run(1), Run(2));
        Assert.Equal(
            usual.Replay.Achieved.Items.Select(item => item.Level),
                doubled.Replay.Achieved.Items.Select(item => item.Level));
        double daily = totals.Where(each => each.Time >= start).Sum(each => each.Size) / (ends[^1] - start);
        Assert.All(usual.Days.Skip(start - first), day => Assert.Equal(daily, day.UnitsDemanded, 1e-9));
    }

    private static RecordedDemand[] TotalsOf(RecordedDemand[] lines, int[] ends) =>
    [
        .. from line in lines
           group line.Size by (Start: ends.LastOrDefault(end => end <= line.Time), line.ItemIndex) into total
           select new RecordedDemand(total.Key.Start, total.Key.ItemIndex, total.Sum()),
    ];
}
