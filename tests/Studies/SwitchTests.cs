using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using FullTruckload.Sim.Experiments;
using FullTruckload.Sim.Experiments.Studies;

namespace FullTruckload.Tests.Studies;

/// <summary>The back-test of a business, and today's rule beside it.</summary>
public sealed class SwitchTests : BusinessTest
{
    /// <summary>
    /// One item sells 10 each noon, and a truck of 100 takes 3 days. It is ordered as the position reaches the reorder
    /// point, and comes just before the third sale after that. So the stock falls from the point + 70
    /// to the point − 20.
    /// </summary>
    [Theory]
    [InlineData("weeks-of-cover:1", 100)]
    [InlineData("reorder-point:2", 30)]
    [InlineData("points.csv", 60)]
    public void On_even_demand_todays_rule_holds_the_stock_of_its_sawtooth(string rule, double point)
    {
        var first = new DateOnly(2025, 1, 1);
        Folder.Write("even.csv", "date,item,quantity\n"
            + string.Concat(Enumerable.Range(0, 200).Select(day => $"{first.AddDays(day):O} 12:00,A,10\n")));
        Folder.Write("points.csv", "item,reorder_point\nA,60\n");

        JsonElement today = Run($"backtest even.csv --capacity 100 --lead-time 3 --against {rule} --format json")
            .Succeeded().Rows[^1];
        Assert.Equal(1, Number(today, "fill_rate"));
        Assert.Equal(point + 25, Number(today, "mean_stock"), 1e-6);
    }

    [Fact]
    public void Todays_rule_keeps_to_the_calendar_and_the_minimums_and_orders_what_is_sold()
    {
        JsonElement[] rows =
            Run($"backtest {Files} --against reorder-point:1.65 --trucks trucks.csv --format json").Succeeded().Rows;
        var items = Read(Folder["items.csv"]).ToDictionary(row => row["item"]);
        var lines = Read(Folder["trucks.csv"]).Where(line => line["policy"] == "reorder-point").ToArray();
        static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

        Assert.All(lines, line =>
            Assert.InRange(Parse(line["quantity"]), Parse(items[line["item"]]["min_order_quantity"]), 1e9));
        Assert.All(lines.Where(line => line["supplier"] == "Potworks"), line =>
            Assert.Equal(DayOfWeek.Monday, DateTime.Parse(line["ordered_at"], null).DayOfWeek));
        double sold = rows.Where(row => Text(row, "policy") == "qs").Sum(row => Number(row, "units_demanded"));
        Within.Distance(1, lines.Sum(line => Parse(line["quantity"])) / sold, 0.15);
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public void The_target_that_the_verdict_names_gives_its_service_and_its_stock()
    {
        string verdict = Run($"backtest {Files} --against reorder-point:1").Succeeded().Output.ReplaceLineEndings(" ");
        double[] said = [.. Regex
            .Match(verdict, @"serves ([\d.]+) %.*?target of ([\d.]+) %.*?worth ([\d,]+),").Groups.Values.Skip(1)
            .Select(group => double.Parse(group.Value, CultureInfo.InvariantCulture))];

        JsonElement[] rows =
            Run(FormattableString.Invariant($"backtest {Files} --target-fill-rate {said[1]}% --format json")).Rows;
        double missed = rows.Sum(row => row.GetProperty("units_missed").Deserialize<double?>() ?? 0);
        Within.Distance(said[0] / 100, 1 - missed / rows.Sum(row => Number(row, "units_demanded")), 0.01);
        Within.Distance(1, rows.Sum(row => Number(row, "stock_value")) / said[2], 0.05);
    }

    [Fact]
    public void Several_targets_give_a_curve_on_which_service_and_stock_rise()
    {
        Answer answer = new Workbench(_ => { }).Backtest(new(new([Folder["orders.csv"]]))
        {
            Items = Folder["items.csv"],
            Suppliers = Folder["suppliers.csv"],
            Targets = [0.8, 0.9, 0.98],
        });

        Table curve = answer.ExtraTables.Single();
        Assert.Equal([0.8, 0.9, 0.98], curve["target_fill_rate"].Numbers);
        Assert.All(["fill_rate", "stock_value"], x => Assert.Equal(curve[x].Numbers.Order(), curve[x].Numbers));
        answer.Save(Folder["page.html"]);
        Assert.Contains("Horticultural grit", File.ReadAllText(Folder["page.html"]));
    }

    [Fact]
    public void A_fill_rate_is_read_between_the_efficient_runs()
    {
        static Score Of(double missed, double stock) => new(1000, missed, 0, stock, 10, 0);
        Score[] runs = [Of(100, 50), Of(60, 400), Of(25, 150), Of(0, 900)];

        Assert.Equal(100, Score.At(0.95, runs).Stock, 1e-9);
        Assert.Equal(runs[0], Score.At(0.5, runs));
        Assert.Null(Score.At(0.99, runs[..3]));
    }

    [Theory]
    [InlineData("--against reorder", "'reorder' is no rule")]
    [InlineData("--against weeks-of-cover:-1", "--against: -1 is out of range")]
    [InlineData("--against reorder-point:95", "a safety factor for 95 % of cycles is 1.65")]
    [InlineData("--against reorder-point:1,5", "'1,5' is not a number")]
    [InlineData("--against points.csv", "points.csv: there is no row for item")]
    [InlineData("--review-period 7", "--review-period: with --suppliers, order_days says")]
    [InlineData("--demands 500", "--demands: it has no effect here")]
    public void What_cannot_be_compared_is_refused(string options, string cause)
    {
        Folder.Write("points.csv", "item,reorder_point\nG101,60\n");

        Run($"backtest {Files} {options}").RefusedAtLast(cause);
    }
}
