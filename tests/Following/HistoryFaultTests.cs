using System.Text.Json;
using FullTruckload.Tests.Replay;
using static FullTruckload.Tests.Following.Histories;

namespace FullTruckload.Tests.Following;

/// <summary>
/// What ftl follow and ftl backtest make of histories that are not clean, and of the tables that mend them.
/// </summary>
public sealed class HistoryFaultTests : ReplayTest
{
    private const string Trucks = "--policy qs --capacity 1000 --lead-time 3 --target-fill-rate 0.95";
    private const string Follow = $"follow orders.csv {Trucks} --format json";

    /// <summary>181 days, to 2025-06-30.</summary>
    private static readonly RecordedDemand[] Lines = Generate(1, 4, 181, (_, _) => 5);

    private static readonly RecordedDemand[] WithGap = [.. Lines.Where(line => line.ItemIndex > 0 || line.Time < 160)];

    public HistoryFaultTests() => Folder.Write("orders.csv", Csv(Lines));

    [Fact]
    public void A_line_long_after_the_others_is_refused_unless_its_date_is_confirmed()
    {
        Folder.Write("orders.csv", Csv(Lines) + "2026-06-30 10:00,i1,3\n");

        Ftl refused = Run(Follow);
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains(
            $"orders.csv:{Lines.Length + 2}: the order for 3 of 'i1' on 2026-06-30 comes after", refused.Error);
        Assert.Contains("--to 2025-06-30", refused.Error);
        Assert.Matches("warning: .*on 2026-06-30 comes after 364 days", Run($"{Follow} --to 2026-06-30").Error);
    }

    [Theory]
    [InlineData("2025-07-12 10:00,i1,3", "comes after 11 days with no orders")]
    [InlineData("2024-12-02 10:00,i1,3", "is followed by 29 days with no orders")]
    [InlineData("2025-01-03 10:00,i1,9000", "is as much as all other lines have in 4")]
    public void A_line_that_is_out_of_place_or_of_proportion_is_named(string line, string cause)
    {
        Dictionary<string, double> clean = Levels(Run(Follow));
        Folder.Write("orders.csv", Csv(Lines) + line + "\n");

        Ftl follow = Run(Follow);
        Assert.Matches(
            $"warning: .*orders.csv:{Lines.Length + 2}: the order for .* of 'i1' on .* {cause}", follow.Error);
        Assert.All(["i0", "i2", "i3"], item => Within.Distance(1, Levels(follow)[item] / clean[item], 0.05));
    }

    [Fact]
    public void A_late_row_that_is_no_demand_is_named_too()
    {
        Folder.Write("orders.csv", Csv(Lines) + "2025-12-30 10:00,i1,0\n");

        Assert.Matches("warning: .*other rows run to 2025-12-30; .* --to 2025-06-30", Run(Follow).Error);
    }

    [Theory]
    [InlineData(1, "2025-03-15,i0,5\n", "orders.csv:8: the order for 5 .* out of step .* totals by month")]
    [InlineData(12, "", "do not keep to weeks, months or quarters")]
    public void Totals_that_are_not_taken_as_such_get_a_warning(int months, string stray, string cause)
    {
        Folder.Write("orders.csv", "date,item,quantity\n" + string.Concat(
            Enumerable.Range(0, 6).Select(i => $"{new DateOnly(2025, 1, 1).AddMonths(i * months):O},i0,900\n"))
            + stray);

        Assert.Matches($"warning: .*{cause}", Run(Follow).Error);
    }

    [Fact]
    public void A_silent_item_of_daily_totals_keeps_its_rate()
    {
        static IEnumerable<RecordedDemand> Daily(RecordedDemand[] lines) =>
            from line in lines
            group line.Size by (Day: (int)line.Time, line.ItemIndex) into total
            select new RecordedDemand(total.Key.Day, total.Key.ItemIndex, total.Sum());
        RecordedDemand[] busy = Generate(1, 4, 181, (_, _) => 30);
        Folder.Write("orders.csv", Csv(Daily(busy)));
        Dictionary<string, double> clean = Levels(Run(Follow));
        Folder.Write("orders.csv", Csv(Daily([.. busy.Where(line => line.ItemIndex > 0 || line.Time < 160)])));

        Assert.All(Levels(Run(Follow)), each => Within.Distance(1, each.Value / clean[each.Key], 0.08));
    }

    [Fact]
    public void In_a_sparse_history_the_limit_on_first_orders_leaves_sizes_of_the_right_order()
    {
        Folder.Write("orders.csv", Csv(Generate(2, 5, 360, (_, _) => 0.02)));

        Assert.All(Run(Follow).Rows, row => Assert.InRange(row.GetProperty("size_mean").GetDouble(), 0.5, 20));
    }

    [Fact]
    public void A_day_counts_if_any_store_had_stock()
    {
        Dictionary<string, double> clean = Levels(Run(Follow));
        Folder.Write("orders.csv", Csv(Lines).Replace("\n", ",yes\n").Replace("quantity,yes", "quantity,in_stock")
            + string.Concat(Lines.Select(line => $"{Date((int)line.Time)},i{line.ItemIndex},0,no\n")));

        Assert.Equal(clean, Levels(Run(Follow)));
    }

    [Fact]
    public void A_clean_history_gets_no_warning() => Assert.DoesNotContain("warning", Run(Follow).Succeeded().Error);

    [Fact]
    public void A_silent_item_keeps_its_level_and_is_named()
    {
        double clean = Levels(Run(Follow))["i0"];
        Folder.Write("orders.csv", Csv(WithGap));

        Ftl follow = Run(Follow);
        Within.Distance(1, Levels(follow)["i0"] / clean, 0.08);
        Assert.Contains("may have been out of stock: 'i0' since 2025-06-10", follow.Error);
        Assert.Equal("silent", Row(follow, "i0").GetProperty("flags").GetString());
        Assert.Contains("'i0' since 2025-06-10", Run($"backtest orders.csv {Trucks} --demands 500").Succeeded().Error);
    }

    [Theory]
    [InlineData("item,from,to\ni0,2025-06-10,2025-06-30\n")]
    [InlineData("SKU;Start date;End date;Why\ni0;10.06.2025;19.06.2025;late\ni0;15.06.2025;31.12.2025;late\n")]
    public void Marked_days_are_those_of_an_in_stock_column(string table)
    {
        Folder.Write("orders.csv", Csv(WithGap));
        Folder.Write("days.csv", table);
        Ftl marked = Run($"{Follow} --ignore-days days.csv");

        string zeros =
            string.Concat(Enumerable.Range(160, 21).Select(day => $"{Date(day)},i0,0,{(day % 2 == 0 ? "no" : "0")}\n"));
        Folder.Write(
            "orders.csv", Csv(WithGap).Replace("\n", ",yes\n").Replace("quantity,yes", "quantity,In stock") + zeros);
        Ftl column = Run(Follow);

        Assert.Equal(Levels(marked), Levels(column));
        Assert.All([marked, column], each => Assert.DoesNotContain("warning", each.Error));
        Assert.Contains("the days that in_stock marks, for 1 item", column.Error);
    }

    [Theory]
    [InlineData("item,from\ni0,2025-06-10\n", "days.csv:1: there is no column to")]
    [InlineData("item,from,to\ni0,2025-06-10,\n", "days.csv:2: to is blank")]
    [InlineData("item,from,to\ni0,2025-06-10,2025-06-01\n", "days.csv:2: to '2025-06-01' is before from, 2025-06-10")]
    [InlineData("item,from,to\ni0,soon,2025-06-01\n", "days.csv:2: from 'soon' is not a date")]
    [InlineData("item,from,to\ni0,01/06/2025,02/06/2025\n", "days.csv:2: from '01/06/2025' could be")]
    [InlineData("item,from,to\nI0,2025-06-01,2025-06-02\n", "warning: days.csv: the history has no line for 'I0'")]
    [InlineData("item,from,to\n,2020-06-01,2020-06-02\n", "warning: none of the days that --ignore-days marks")]
    [InlineData("item,from,to\ni0,2025-01-01,2025-06-30\n", "warning: all sales of 'i0' are on marked days")]
    public void A_faulty_table_of_days_is_named(string table, string cause)
    {
        Folder.Write("days.csv", table);

        Ftl follow = Run($"{Follow} --ignore-days days.csv");
        Assert.Equal(cause.StartsWith("warning", StringComparison.Ordinal) ? 0 : 2, follow.ExitCode);
        Assert.Contains(cause, follow.Error.Replace(Folder.Path + Path.DirectorySeparatorChar, ""));
    }

    [Fact]
    public void A_successor_has_its_forerunners_history_but_not_their_days_out_of_stock()
    {
        Dictionary<string, double> clean = Levels(Run(Follow));
        Folder.Write("orders.csv", Csv(Lines.Select(line =>
            line.ItemIndex == 0 && line.Time > 100 ? line with { ItemIndex = line.Time > 170 ? 8 : 7 } : line)));
        Folder.Write("items.csv", "item,replaced_by\ni0,i7\ni7,i8\n");
        Folder.Write("days.csv", "item,from,to\ni0,2025-04-20,2025-12-31\ni8,2025-01-01,2025-06-01\n");

        Ftl follow = Run($"{Follow} --items items.csv --ignore-days days.csv");
        Assert.Equal((0, 0, clean["i0"]), (Levels(follow)["i0"], Levels(follow)["i7"], Levels(follow)["i8"]));
        Assert.Equal("replaced", Row(follow, "i0").GetProperty("flags").GetString());

        JsonElement[] rows =
            Run($"backtest orders.csv {Trucks} --items items.csv --demands 2000 --format json").Succeeded().Rows;
        Assert.All(rows.Where(row => row.GetProperty("item").GetString() == "i8"), row =>
            Assert.InRange(row.GetProperty("fill_rate").GetDouble(), 0.85, 1));
    }

    [Theory]
    [InlineData("item,replaced_by\ni0,i1\ni1,i0\n", "items.csv:2: replaced_by leads from item 'i0' back to itself")]
    [InlineData("item,replaced_by\ni0,i9\n", "items.csv:2: replaced_by names 'i9', which neither")]
    public void A_successor_that_cannot_be_is_refused(string table, string cause)
    {
        Folder.Write("items.csv", table);

        Assert.Contains(cause, Run($"{Follow} --items items.csv").Error);
    }

    [Fact]
    public void Totals_give_the_rate_of_the_lines_and_a_short_last_month_is_named()
    {
        string Totals(int days) => "month,item,quantity\n" + string.Concat(
            from line in Lines
            where line.Time < days
            group line.Size by (Month: Date((int)line.Time)[..7], line.ItemIndex) into total
            select FormattableString.Invariant($"{total.Key.Month},i{total.Key.ItemIndex},{total.Sum()}\n"));
        double Rate(Ftl follow) => follow.Rows.Sum(row => row.GetProperty("demand_rate").GetDouble());
        double rate = Rate(Run(Follow));

        Folder.Write("orders.csv", Totals(181));
        Within.Distance(1, Rate(Run(Follow)) / rate, 0.02);
        Folder.Write("orders.csv", Totals(159));
        Assert.Contains("the month from 2025-06-01 sold only", Run(Follow).Error);
        Within.Distance(1, Rate(Run($"{Follow} --to 2025-06-08")) / rate, 0.03);
    }

    [Theory]
    [InlineData(0, 50)]
    [InlineData(5, 5)]
    public void A_biased_forecast_is_named_and_made_up_for(double past, double future)
    {
        double clean = Levels(Run(Follow)).Values.Sum();
        Folder.Write("forecast.csv", "date,i0,i1,i2,i3\n" + string.Concat(
            from day in Enumerable.Range(0, 220)
            select Date(day) + string.Concat(Enumerable.Repeat($",{(day < 181 ? past : future)}", 4)) + "\n"));

        Ftl follow = Run($"{Follow} --forecast forecast.csv");
        Within.Distance(1, Levels(follow).Values.Sum() / clean, 0.1);
        Assert.Contains("on past days the forecast was far off for 4 items", follow.Error);
    }

    [Fact]
    public void A_backtest_that_falls_short_says_why_and_what_would_not_have()
    {
        string Verdict(params RecordedDemand[] more)
        {
            Folder.Write("orders.csv", Csv(InOrder([.. Lines, .. more])));
            return Run($"backtest orders.csv {Trucks} --demands 500").Succeeded().Output.ReplaceLineEndings(" ");
        }

        Assert.DoesNotContain("fell short", Verdict());
        Assert.Matches(
            @"fell short: .* over twice as large .* In hindsight, a target of 9[\d.]+ % would have served 9[5-9]",
            Verdict(new(120.5, 0, 500), new(150.5, 1, 500)));
        Assert.Matches(
            "new items and giant orders.*No target gets there: even", Verdict(new RecordedDemand(120.5, 0, 9000)));
    }

    [Fact]
    public void Simulating_followed_levels_says_what_it_assumes()
    {
        Run($"follow orders.csv {Trucks} --output levels.csv").Succeeded();

        Assert.Contains("That assumes steady demand", Run("simulate levels.csv --demands 500").Succeeded().Output);
    }

    [Theory]
    [InlineData("periodic --review-period 7")]
    [InlineData("min-max --must-order-cover 5 --capacity 1000")]
    [InlineData("can-order --must-order-cover 5 --can-order-cover 2")]
    [InlineData("cost-index --capacity 1000")]
    [InlineData("qs --capacity 1000 --review-period 7 --min-utilisation 0.5")]
    [InlineData("periodic --review-period 7 --objective cost --holding-cost 0.02 --shortage-cost 1 --unmet lost")]
    public void Each_policys_levels_are_loaded_as_they_were_made_with_lead_times_by_item(string policy)
    {
        string options =
            $"--policy {policy} --items items.csv" + (policy.Contains("objective") ? "" : " --target-fill-rate 0.95");
        Folder.Write("items.csv", "item,lead_time\ni0,2\ni1,2\ni2,20\ni3,20\n");
        Folder.Write("positions.csv", "item,inventory_position\ni0,0\ni1,0\ni2,0\ni3,0\n");

        Dictionary<string, double> levels = Levels(Run($"follow orders.csv {options} --format json"));
        Assert.InRange(levels["i2"] + levels["i3"] - levels["i0"] - levels["i1"], 2 * 18 * 45, 2 * 18 * 70);
        Run($"follow orders.csv {options} --output levels.xlsx").Succeeded();
        Ftl load = Run("load levels.xlsx --positions positions.csv --format json").Succeeded();
        Assert.DoesNotContain("warning", load.Error);
        Assert.NotEmpty(load.Rows);
        Run($"backtest orders.csv {options} --demands 500").Succeeded();
    }

    private static JsonElement Row(Ftl follow, string item) =>
        follow.Rows.Single(row => row.GetProperty("item").GetString() == item);

    private static Dictionary<string, double> Levels(Ftl follow) => follow.Succeeded().Rows
        .ToDictionary(row => row.GetProperty("item").GetString(), row => row.GetProperty("level").GetDouble());
}
