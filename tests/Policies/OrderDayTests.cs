using FullTruckload.Sim.Experiments;
using FullTruckload.Sim.Experiments.Text;
using FullTruckload.Tests.Following;
using MathNet.Numerics.Distributions;

namespace FullTruckload.Tests.Policies;

/// <summary>Reviews on some weekdays, and days on which a supplier is closed.</summary>
public sealed class OrderDayTests
{
    private const Weekdays Twice = Weekdays.Monday | Weekdays.Thursday;

    /// <summary>With no lead time, each stretch of three or four days starts with the level in stock.</summary>
    [Theory]
    [InlineData(2)]
    [InlineData(40)]
    public void Ordering_twice_a_week_gives_the_fill_rate_of_its_two_gaps(int rate)
    {
        Item item = Models.UnitPoisson("A", rate, level: 4 * rate);
        var scenario = new Scenario { Items = [item], Policy = Policy.Periodic, LeadTime = 0, OrderDays = Twice };
        double Served(int days) => Enumerable.Range(0, 4 * rate).Sum(k => 1 - Poisson.CDF(days * rate, k));

        Within.Error(
            (Served(3) + Served(4)) / (7 * rate),
            Simulator.Run(scenario, new RunOptions { Demands = 3e5 }).OverallFillRate);
    }

    [Theory]
    [MemberData(nameof(Models.AllPolicies), MemberType = typeof(Models))]
    public void One_day_a_week_is_a_review_period_of_seven(string policy)
    {
        Scenario scenario = Models.WithSettings(Models.FourItems(Models.PolicyNamed(policy), 90, 80, 70, 60));
        var options = new RunOptions { Demands = 3e3, WarmUp = 50, Replications = 2 };

        SimulationResult days =
            Simulator.Run(scenario with { ReviewPeriod = null, OrderDays = Weekdays.Monday }, options);
        SimulationResult period = Simulator.Run(scenario with { ReviewPeriod = 7 }, options);
        Assert.Equal(period.TotalStock.Value, days.TotalStock.Value, 1e-6);
    }

    [Fact]
    public void A_backtest_orders_on_open_order_days_alone_and_ahead_of_a_shutdown()
    {
        // Day 0 is a Wednesday, so the order days are 1 and 5 of each week.
        Scenario scenario = Histories.Scenario(Policy.Qs, 8, capacity: 600, leadTime: 3) with { OrderDays = Twice };
        RecordedDemand[] lines = Histories.Generate(1, 8, 260, (_, _) => 3);
        List<double> days = [];
        var options = new ReplayOptions
        {
            FirstWeekday = DayOfWeek.Wednesday,
            ClosedDays = Enumerable.Range(200, 21),
            OnTruck = (_, time, _) => days.Add(101 + time),
        };

        BacktestDay[] closure = [.. Histories.Backtest(scenario, lines, 101, 260, options).Days.Skip(99).Take(28)];
        Assert.All(days, day => Assert.True(Math.Round(day, 6) % 7 is 1 or 5 && day is < 200 or >= 221, $"{day}"));
        Assert.InRange(days.Count(day => Math.Round(day) == 197), 8, 13);
        Assert.InRange(closure.Sum(day => day.UnitsMissed) / closure.Sum(day => day.UnitsDemanded), 0, 0.1);
    }

    [Theory]
    [InlineData("Mon Thu", Twice)]
    [InlineData("thursday, MONDAY", Twice)]
    [InlineData("Mo/Thurs.", Twice)]
    [InlineData("Sat - Mon and Thu", Twice | Weekdays.Saturday | Weekdays.Sunday)]
    [InlineData("Mon to Fri", (Weekdays)31)]
    [InlineData("weekdays", (Weekdays)31)]
    [InlineData("daily", Weekdays.All)]
    [InlineData("Mon T", null)]
    [InlineData("1,4", null)]
    [InlineData("Mon-", null)]
    [InlineData(",", null)]
    public void Weekdays_are_read_as_people_write_them(string text, Weekdays? days)
    {
        Weekdays Read() => (Weekdays)SettingWords.Read(Setting.OrderDays, text, new Location("here"));

        if (days is null)
        {
            Assert.Contains("names no weekdays", Assert.Throws<InputException>(() => Read()).Message);
        }
        else
        {
            Assert.Equal(days, Read());
        }
    }

    [Fact]
    public void A_grid_compares_order_days_and_minimums()
    {
        using var folder = new TempFolder();
        string definition = folder.Write("days.toml", """
            policy = "qs"
            capacity = 100
            lead_time = 2
            demands = 3000
            order_days = ["Mon-Fri", "Thu"]
            min_order_quantity = [0, 40]
            [[items]]
            count = 4
            interarrival_mean = 0.5
            interarrival_scv = 1
            size_mean = 5
            size_scv = 1
            target_fill_rate = 0.95
            """);

        string shown = Ftl.Run("run", definition, "--out", folder["out"]).Succeeded().Output;
        Assert.Contains("Mon Tue Wed Thu Fri", shown);
    }

    [Fact]
    public void Order_days_cannot_go_with_another_kind_of_review()
    {
        Scenario scenario = Models.FourItems(Policy.Qs) with { OrderDays = Twice, ReviewPeriod = 7 };

        Assert.Equal("order_days", Assert.Throws<ScenarioException>(() => Simulator.Check(scenario)).Key);
    }
}
