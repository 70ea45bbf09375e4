using System.Text.Json;
using FullTruckload.Tests.Replay;
using static FullTruckload.Tests.Following.Histories;

namespace FullTruckload.Tests.Following;

public sealed class CommandTests : ReplayTest
{
    private const string Trucks = "--policy qs --capacity 200 --lead-time 3";
    private const string Follow = $"follow orders.csv {Trucks} --target-fill-rate 0.9";
    private const string Backtest = $"backtest orders.csv {Trucks} --target-fill-rate 0.9 --demands 2000";

    private static readonly RecordedDemand[] Lines = Generate(1, 3, 120, (_, _) => 3);

    public CommandTests() => Folder.Write("orders.csv", Csv(Lines));

    [Fact]
    public void The_levels_are_for_the_day_after_and_their_parts_add_up()
    {
        JsonElement[] rows = Run($"{Follow} --to 2025-03-31 --format json").Succeeded().Rows;

        Assert.All(
            rows, row => Assert.Equal(("2025-04-01", "following"), (Text(row, "date"), Text(row, "level_method"))));
        Assert.All(rows, row => Assert.Equal(Number(row, "level"),
            Number(row, "lead_time_demand") + Number(row, "cycle_stock") + Number(row, "safety_stock"), 1e-9));
        Assert.Contains("the levels for 2025-05-01", Run(Follow).Output);
    }

    [Fact]
    public void Totals_and_forecasts_with_dates_far_apart_get_a_warning()
    {
        Folder.Write("orders.csv", Csv(Lines.Select(line => line with { Time = (int)line.Time / 30 * 30 })));
        Folder.Write("forecast.csv", "date,i0\n2025-04-03,300\n2025-04-20,300");

        string told = Run($"{Follow} --forecast forecast.csv").Succeeded().Error;
        Assert.Contains("the dates are mostly a week or more apart", told);
        Assert.Contains("no two dates are next to each other", told);
    }

    [Fact]
    public void An_items_own_settings_come_before_the_options()
    {
        Folder.Write("items.csv", "sku,target_fill_rate,pack_size,holding_cost\ni0,99%,6,2\ni1,,,\nI2,0.5,,\n");

        Ftl follow = Run($"{Follow} --items items.csv --pack-size 2 --format json").Succeeded();
        var rows = follow.Rows.OrderBy(row => Text(row, "item"), StringComparer.Ordinal).ToArray();
        Assert.Equal([0.5, 0.99, 0.9, 0.9], Column(rows, "target_fill_rate"));
        Assert.Equal([2, 6, 2, 2], Column(rows, "pack_size"));
        Assert.Equal((0, "no_demand"), (Number(rows[0], "level"), Text(rows[0], "flags")));
        Assert.Contains("the history has no line for 'I2'", follow.Error);
    }

    [Fact]
    public void Only_a_following_plan_lets_no_excess_hold_up_a_truck()
    {
        const string Table = "item,interarrival_mean,interarrival_scv,size_mean,size_scv,level,policy,level_method\n";
        Folder.Write("positions.csv", "item,inventory_position\nA,900\nB,-50\nC,-100\n");
        string Load(string method)
        {
            Folder.Write(
                "plan.csv", $"{Table}A,1,1,1,1,9,qs,{method}\nB,1,1,1,1,150,qs,{method}\nC,1,0,1,0,0,qs,{method}\n");
            return Run("load plan.csv --positions positions.csv --policy qs --capacity 150 --format csv")
                .Succeeded().Output;
        }

        Assert.Equal("item,quantity\n", Load("calibrated"));
        Assert.Equal("item,quantity\nB,100\nC,50\n", Load("following"));
    }

    [Fact]
    public void The_fixed_plan_is_that_of_fit_and_plan_and_the_columns_are_those_of_replay()
    {
        Folder.Write("items.csv", Run("fit orders.csv --to 2025-02-28 --format csv").Output);
        Folder.Write(
            "plan.csv", Run($"plan items.csv {Trucks} --target-fill-rate 0.9 --demands 2000 --format csv").Output);
        JsonElement[] replayed =
            Run($"replay orders.csv --plan plan.csv {Trucks} --warm-up 59 --format json").Succeeded().Rows;

        JsonElement[] rows = Run($"{Backtest} --from 2025-03-01 --format json").Succeeded().Rows;
        static IEnumerable<string> Names(JsonElement row) => row.EnumerateObject().Select(cell => cell.Name);
        Assert.Equal(Names(replayed[0]), Names(rows[0]).Except(["level_method", "units_unpreventable"]));
        Assert.Equal(["following", "calibrated"], rows.Select(row => Text(row, "level_method")).Distinct());
        Assert.All(replayed, row => Assert.All(["level", "mean_stock", "planned_fill_rate", "units_demanded"], name =>
            Assert.Equal(1, Number(rows[3..].Single(own => Text(own, "item") == Text(row, "item")), name)
                / Number(row, name), 1e-6)));
    }

    [Fact]
    public void Without_a_first_day_the_second_half_is_measured_or_what_is_left_after_learning()
    {
        Assert.Equal(Run($"{Backtest} --from 2025-03-02").Succeeded(), Run(Backtest));
        Assert.Contains("from 2025-01-29 to 2025-02-09", Run($"{Backtest} --to 2025-02-09").Output);
    }

    [Fact]
    public void The_page_opens_with_the_verdict_and_a_picture()
    {
        Folder.Write("orders.csv", Csv(Lines).Replace(",i0,", ",<b>i0,"));

        string terminal = Run($"{Backtest} --from 2025-03-01 --report page.html").Succeeded().Output;
        string page = File.ReadAllText(Folder["page.html"]);
        Assert.Matches("</h1>\n<p class=\"lead\">.* qs levels .*</p>\n<div class=\"grid\">.*alt=\"Fill rate", page);
        Assert.Matches("(?s)<td>2025-03</td>.*<td>2025-04</td>", page);
        Assert.DoesNotContain("<b>", page);
        Assert.Matches("(?s)of the average item.*<b>i0", terminal);
    }

    [Theory]
    [InlineData(
        "date,n0\n2025-05-02,70\n2025-05-03,0\n2025-05-04,35\n2025-05-05,0\n2025-05-06,0\n2025-05-07,0\n"
        + "2025-05-08,0", "one day", 15)]
    [InlineData("sku,week,forecast\nn0,2025-04-28,70\nn0,2025-05-05,70\nn0,2025-05-12,70", "the week", 10)]
    [InlineData("date,n0\n2025-04-07,1\n2025-04-21,1\n2025-04-28,70\n2025-05-05,70", "the week", 10)]
    [InlineData("date,n0\n2025-05-01,62\n2025-06-01,1", "the month", 2)]
    [InlineData("date,n0\n2025-04-01,1\n2025-05-01,62\n2025-06-01,1", "the month", 2)]
    [InlineData("date,n0\n2025-02-28,1\n2025-03-31,1\n2025-04-30,1\n2025-05-31,62", "the month", 2)]
    public void A_forecast_gives_the_rate(string table, string period, double rate)
    {
        Folder.Write("forecast.csv", table);

        Ftl follow = Run($"{Follow} --forecast forecast.csv --format json").Succeeded();
        Assert.Equal(rate, Number(follow.Rows.Single(row => Text(row, "item") == "n0"), "demand_rate"), 1e-9);
        Assert.Contains($"each quantity for {period}", follow.Error);
    }

    [Theory]
    [InlineData($"{Follow} --to 2025-01-20", "at least 28 days of history, up to 2025-01-28, and there are only 20")]
    [InlineData($"{Backtest} --from 2025-01-28", "--from: before its first day, a back-test needs at least 28 days")]
    [InlineData($"{Backtest} --from 2024-01-01", "there are only 0")]
    [InlineData($"{Backtest} --from 2026-01-01", "--from: there is no demand from 2026-01-01 on")]
    [InlineData($"{Follow} --to 2027-01-01", "no item is selling")]
    [InlineData($"follow orders.csv {Trucks}", "--target-fill-rate: item 'i")]
    [InlineData($"{Follow} --risk-scale 2", "--risk-scale: it has no effect under qs")]
    [InlineData($"{Follow} --pack-size 500", "--pack-size: item 'i")]
    [InlineData($"{Follow} --update-period 1.5", "whole number")]
    [InlineData($"{Follow} --unit-load 1e5", "--capacity: the levels of day 22 call for")]
    [InlineData($"{Follow} --forecast negative.csv", "negative.csv:2: quantity '-1' is below 0")]
    [InlineData($"{Follow} --forecast old.csv", "old.csv: it has no quantity for any of the items from 2025-01-01 on")]
    [InlineData("follow orders.csv --policy optimal --capacity 9 --lead-time 1", "--policy: levels cannot follow")]
    [InlineData("follow orders.csv --policy periodic --lead-time 1", "--review-period: policy periodic needs")]
    [InlineData("follow orders.csv --policy qs --lead-time 1", "--capacity: the option is required")]
    [InlineData("follow orders.csv --policy qs --capacity 9", "--lead-time: the option is required")]
    [InlineData($"follow orders.csv {Trucks} --objective cost", "needs a holding_cost above 0")]
    [InlineData($"plan plan.csv {Trucks} --update-period 2", "--update-period: it has no effect unless --level-method")]
    public void Bad_input_is_refused_with_its_cause(string command, string cause)
    {
        Folder.Write("negative.csv", "item,date,quantity\ni0,2025-05-01,-1\n");
        Folder.Write("old.csv", "item,date,quantity\ni0,2020-05-01,1\n");
        Folder.Write("plan.csv", Plan);

        Ftl refused = Run(command);
        Assert.Equal((2, ""), (refused.ExitCode, refused.Output));
        Assert.Contains(cause, refused.Error.TrimEnd().Split('\n')[^1]);
    }

    [Theory]
    [InlineData("new", "giant_order")]
    [InlineData("i0", "one_order")]
    public void A_giant_order_sets_no_level_without_a_warning(string item, string flag)
    {
        string clean = Run("fit orders.csv --format csv").Output;
        Folder.Write("orders.csv", Csv(Lines) + $"2025-02-03 10:00,{item},74215\n");

        Ftl fit = Run("fit orders.csv --format csv");
        Assert.Contains(flag, fit.Output);
        Assert.Matches($"warning: 1 giant order.*74,215 of '{item}' on 2025-02-03; --drop-giant-orders", fit.Error);
        Assert.Contains("74,215 of", Run($"{Backtest} --from 2025-03-01").Error);
        Folder.Write("items.csv", fit.Output);
        Ftl plan =
            Run("plan items.csv --policy qs --capacity 2000 --lead-time 3 --target-fill-rate 0.9 --demands 2000");
        Assert.Matches(
            $@"giant orders set the level of 1 item: '{item}' \([\d.]+ % of all stock\); ftl fit --drop", plan.Error);

        Ftl dropped = Run("fit orders.csv --drop-giant-orders --format csv");
        Assert.StartsWith(clean, dropped.Output);
        Assert.Contains("left out 1 giant order: 74,215", dropped.Error);
    }

    private static string Text(JsonElement row, string name) => row.GetProperty(name).GetString();

    private static double Number(JsonElement row, string name) => row.GetProperty(name).GetDouble();
}
