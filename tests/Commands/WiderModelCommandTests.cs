using System.Text.Json;
using FullTruckload.Tests.PlainReference;

namespace FullTruckload.Tests.Commands;

/// <summary>Reviews, items' own settings, other sizes and traces, through the commands and their files.</summary>
[Trait("Tier", "Slow")]
public sealed class WiderModelCommandTests : IDisposable
{
    private const string Items = """
        item,interarrival_mean,interarrival_cv,size_mean,size_cv,size_distribution,size_table,lead_time,must_order_units
        tea,0.5,1,3,1,negative-binomial,,1,9
        rice,1,1,,,,0:1 2:2 6:1,3,7
        oil,2,1,5,0.5,gamma,,2,6
        """;

    private const string Grid = """
        demands = 2000
        target_fill_rate = 0.9
        interarrival_mean = 1
        interarrival_scv = 0
        demand_start = "zero"
        review_quantity = [4, 12]

        [[items]]
        name = "dice"
        size_table = { values = [0, 1, 2, 3], weights = [1, 1, 1, 1] }
        item_lead_time = 1

        [[items]]
        name = "counts"
        size_mean = 2
        size_scv = 0.5
        size_distribution = "negative-binomial"
        item_lead_time = 3

        [[variants]]
        policy = "periodic"

        [[variants]]
        policy = "min-max"
        must_order_units = 5
        """;

    private const string Plan = "plan items.csv --target-fill-rate 0.9 --demands 3000";

    private readonly TempFolder _folder = new();

    public WiderModelCommandTests()
    {
        _folder.Write("items.csv", Items);
        _folder.Write("positions.csv", "item,inventory_position\ntea,0\nrice,100\noil,100");
        string[] names = ["tea", "rice", "oil"];
        _folder.Write("orders.csv", string.Join('\n', Enumerable.Range(0, 90)
            .Select(i => $"{new DateOnly(2025, 1, 1).AddDays(i):O},{names[i % 3]},{1 + i % 5}")
            .Prepend("date,item,quantity")));
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("plan.csv")]
    [InlineData("plan.xlsx")]
    public void A_plan_records_all_that_simulate_replay_and_load_need(string file)
    {
        const string Policies = "--policy min-max,periodic --review-quantity 12";
        JsonElement[] planned = Run($"{Plan} {Policies} --format json").Succeeded().Rows;
        Run($"{Plan} {Policies} --output {file}").Succeeded();

        Ftl simulated = Run($"simulate {file} --demands 3000 --format json").Succeeded();
        Ftl replayed =
            Run($"replay orders.csv --plan {file} --steady-start --extra-measures --format json").Succeeded();
        Ftl loaded = Run($"load {file} --policy min-max --positions positions.csv --format json").Succeeded();

        Assert.Equal([1, 3, 2, 1, 3, 2], Numbers(planned, "item_lead_time"));
        Assert.Equal([9, 7, 6, null, null, null], Numbers(planned, "must_order_units"));
        Assert.Equal("0:1 2:2 6:1", planned[1].GetProperty("size_table").GetString());
        Assert.Equal(2.5, Numbers(planned, "size_mean")[1]);
        Assert.All(Numbers(planned, "mean_stock").Zip(Numbers(simulated.Rows, "mean_stock")), pair =>
            Assert.Equal(pair.First.Value, pair.Second.Value, 1e-9));
        Assert.DoesNotContain("ignored", simulated.Error);
        Assert.Contains("those that the plan records", replayed.Error);
        Assert.InRange(Numbers(replayed.Rows, "cycle_service_level")[0].Value, 0.5, 1);
        Assert.Equal(Numbers(planned, "level")[0].Value, Assert.Single(Numbers(loaded.Rows, "quantity")).Value, 1e-9);
    }

    [Fact]
    public void A_column_whose_values_differ_is_the_items_own()
    {
        string Result(string column)
        {
            _folder.Write("twelve.csv", TwelveItems.Table(column));
            return Run(
                "plan twelve.csv --policy periodic --review-period 1 --objective cost --demands 3000 --format csv")
                .Succeeded().Output;
        }

        _folder.Write("covers.csv", TwelveItems.Table("must_order_cover"));
        Ftl covers =
            Run("plan covers.csv --policy min-max --lead-time 1 --objective cost --demands 3000 --format json");

        Assert.Equal(Result("item_lead_time"), Result("lead_time"));
        Assert.Equal(
            TwelveItems.Items.Select(item => item.LeadTime), Numbers(covers.Succeeded().Rows, "item_must_order_cover"));
    }

    [Theory]
    [InlineData("interarrival_mean (hours)", "lead_time (days)")]
    [InlineData("interarrival_mean (d)", "item_lead_time (weeks)")]
    public void Headings_in_different_units_of_time_are_refused(string gaps, string leadTime)
    {
        _folder.Write("items.csv", Items.Replace("interarrival_mean", gaps).Replace("lead_time", leadTime));

        Run($"{Plan} --policy min-max").Refused("items.csv:1", $"'{leadTime}'", "nothing is converted");
    }

    [Fact]
    public void A_new_plan_names_the_reviews_that_it_takes_from_an_old_one_and_keeps_them_when_it_chooses()
    {
        Run($"{Plan} --policy min-max --review-quantity 12 --output plan.csv").Succeeded();

        Ftl chosen = Run(
            "plan plan.csv --policy min-max --holding-cost 1 --truck-cost 5 --choose --demands 3000 --format json");

        Assert.Contains("review quantity 12", chosen.Succeeded().Error);
        Assert.Equal(12, Numbers(chosen.Rows, "review_quantity")[0]);
    }

    [Fact]
    public void A_replay_warns_of_an_option_that_every_item_overrides()
    {
        Run($"{Plan} --policy min-max --output plan.csv").Succeeded();

        Assert.Contains("lead_time has no effect", Run("replay orders.csv --plan plan.csv --lead-time 20").Error);
    }

    [Fact]
    public void An_ignored_column_that_may_be_misspelt_gets_a_hint()
    {
        _folder.Write("items.csv", Items.Replace("size_distribution", "size_distributon"));

        Assert.Contains("did you mean 'size_distribution'", Run($"{Plan} --policy min-max").Succeeded().Error);
    }

    [Fact]
    public void A_blank_lead_time_takes_the_option_and_without_one_is_refused()
    {
        _folder.Write("items.csv", Items.Replace(",,2,6", ",,,6").Replace(",3,7", ",1,7"));

        Assert.Equal(
            [1, 1, null], Numbers(Run($"{Plan} --policy min-max --lead-time 5 --format json").Rows, "item_lead_time"));
        Run($"{Plan} --policy min-max").Refused("items.csv:4", "item 'oil' has no item_lead_time");
    }

    [Theory]
    [InlineData("0:1 2:2 6:1", "0:1 2", "items.csv:3: size_table: entry 2")]
    [InlineData("rice,1,1,,", "rice,1,1,4,", "items.csv:3: item 'rice': size_mean is 4, but its size_table has 2.5")]
    [InlineData("gamma", "gama", "items.csv:4: unknown size_distribution")]
    [InlineData("0:1 2:2 6:1", "", "items.csv:3: item 'rice' has no size_mean")]
    [InlineData(",1,9", ",1 week,9", "items.csv:2")]
    [InlineData(",1,9", ",1,", "items.csv:2: item 'tea' has no item_must_order_cover or must_order_units")]
    public void A_faulty_cell_is_refused_at_its_line(string good, string bad, string message)
    {
        _folder.Write("items.csv", Items.Replace(good, bad));

        Run($"{Plan} --policy min-max").Refused(message);
    }

    [Fact]
    public void A_review_that_is_given_for_several_policies_is_for_those_that_ship_what_is_ordered()
    {
        double?[] Periods(string policies) => [.. Numbers(
            Run($"{Plan} --policy {policies} --capacity 20 --review-period 2 --format json").Succeeded().Rows,
            "review_period").Where((_, row) => row % 3 == 0)];
        using var db = new DuckDb(_folder.Run("""
            capacity = 20
            demands = 100
            target_fill_rate = 0.9
            items = "items.csv"
            review_period = 2
            cases = [
              { name = "a", policy = "periodic" },
              { name = "b", policy = "qs" },
              { name = "c", policy = ["qs", "allocation"], review_period = 3 },
              { name = "d", variants = [{ policy = "qs", review_period = 4 }, { policy = "periodic" }] },
            ]
            """));

        Assert.Equal([null, 2], Periods("qs,periodic"));
        Assert.Equal([2, 2], Periods("qs,allocation"));
        Assert.Equal(
            [2.0, null, 3.0, 3.0, 4.0, 2.0],
            db.Rows("select review_period from summary where item = 'tea'").Select(row => row[0]));

        _folder.Write(
            "items.csv", "item,interarrival_mean,interarrival_scv,size_mean,size_scv,review_period\na,1,1,1,0,2");
        Assert.Contains("its review_period is not used", Run($"{Plan} --policy qs --capacity 9 --lead-time 1").Error);
    }

    [Fact]
    public void Results_that_use_none_of_this_have_none_of_its_columns()
    {
        _folder.Write("items.csv", "item,interarrival_mean,interarrival_scv,size_mean,size_scv\ntea,1,1,1,0");

        string header =
            Run($"{Plan} --policy qs --capacity 9 --lead-time 1 --format csv").Succeeded().Output.Split('\n')[0];

        Assert.DoesNotMatch("review_quantity|size_distribution|item_lead_time|mean_wait", header);
    }

    [Theory]
    [InlineData("hours", "24")]
    [InlineData("days", "")]
    public void Following_levels_take_the_length_of_a_day_from_the_table(string unit, string dayLength)
    {
        const string Follow = $"{Plan} --policy qs --capacity 90 --lead-time 1 --level-method following --format json";
        string table = "item,interarrival_mean,interarrival_scv,size_mean,size_scv,time_unit\ntea,1,1,1,0,";
        _folder.Write("items.csv", table + unit);

        Assert.Equal(
            dayLength, Run(Follow).Succeeded().Rows[0].TryGetProperty("day_length", out var cell) ? $"{cell}" : "");

        _folder.Write("items.csv", table + "shifts");
        Run(Follow).Refused("'shifts'", "give day_length");
    }

    [Fact]
    public void Follow_takes_each_items_own_lead_time()
    {
        const string Follow = "follow orders.csv --policy qs --capacity 20 --target-fill-rate 0.9 --format json";
        double LevelOfTea(string options) => Run($"{Follow} {options}").Succeeded().Rows
            .Single(row => row.GetProperty("item").GetString() == "tea").GetProperty("level").GetDouble();
        _folder.Write("items.csv", "item,lead_time\ntea,9\nrice,1\noil,1\n");

        Assert.True(LevelOfTea("--items items.csv") > 1.5 * LevelOfTea("--lead-time 1"));
    }

    [Theory]
    [InlineData($"{Plan} --policy min-max,periodic --review-period 2 --replications 1")]
    [InlineData("replay orders.csv --plan plan.csv")]
    public void A_trace_holds_the_units_that_its_run_measured(string command)
    {
        Run($"{Plan} --policy min-max,periodic --review-period 2 --output plan.csv").Succeeded();

        JsonElement[] rows = Run($"{command} --trace runs.parquet --report page.html --format json").Succeeded().Rows;

        using var trace = new DuckDb(_folder.Path);
        Assert.All(rows, row => Assert.Equal(
            row.GetProperty("units_served").GetDouble(),
            trace.Number("select sum(units_served) from runs "
                + $"where variant = '{row.GetProperty("policy")}' and item = '{row.GetProperty("item")}'"),
            1e-6));
        Assert.Matches("Sample path|Stock over time", File.ReadAllText(_folder["page.html"]));
    }

    [Fact]
    public void A_definition_runs_them_and_its_report_is_made_again_from_its_files()
    {
        string results = _folder.Run($"trace = 2\nextra_measures = true\n{Grid}");
        SortedDictionary<string, string> files = SampleGrids.Files(results);

        Ftl.Run("report", results).Succeeded();

        using var db = new DuckDb(results);
        string trace = $"'{Path.Combine(results, "trace.parquet").Replace("'", "''")}'";
        Assert.Equal(files, SampleGrids.Files(results));
        Assert.Contains("figures/sample-path.2.svg", File.ReadAllText(Path.Combine(results, "report.md")));
        Assert.Equal(0, db.Number("select count(capacity) + count(lead_time) + count(utilisation) from summary"));
        Assert.Equal(1.5, db.Number("select max(size_mean) from summary where size_table = '0:1 1:1 2:1 3:1'"));
        Assert.Equal(
            4, db.Number("select count(*) from summary where must_order_units = 5 and cycle_service_level > 0"));
        Assert.Equal(
            db.Number("select sum(units_demanded) from items where point = 2 and replication = 1"),
            db.Number($"select sum(quantity) from {trace} where event = 'demand' and time = floor(time)"));
    }

    [Theory]
    [InlineData("weights = [1, 1, 1, 1]", "weights = [1, 1, 1, 2]")]
    [InlineData("must_order_units = 5", "must_order_units = 6")]
    [InlineData("item_lead_time = 3", "item_lead_time = 2")]
    [InlineData("\"negative-binomial\"", "\"gamma\"")]
    [InlineData("demands = 2000", "demands = 2000\nextra_measures = true")]
    public void Stored_work_is_not_taken_for_that_of_other_settings(string before, string after)
    {
        _folder.Run(Grid);

        string resumed = _folder.Run(Grid.Replace(before, after));

        Assert.Equal(SampleGrids.Files(_folder.Run(Grid.Replace(before, after), "fresh")), SampleGrids.Files(resumed));
    }

    [Theory]
    [InlineData("demands = 2000", "trace = 3", "grid.toml:1", "from 1 to 2")]
    [InlineData("weights = [1, 1, 1, 1]", "weights = [1, 1]", "grid.toml:10", "4 values but 2 weights")]
    [InlineData("weights = [1, 1, 1, 1]", "weights = [1, 1, 1, -1]", "grid.toml:10", "must be 0, or")]
    [InlineData("item_lead_time = 1", "lead_time = 1", "grid.toml:11", "for these items only, write item_lead_time")]
    [InlineData("item_lead_time = 1", "", "grid.toml:8", "has no item_lead_time")]
    [InlineData("\"min-max\"", "\"periodic\"\nname = 'b'", "grid.toml:26", "must_order_units has no effect")]
    [InlineData("= 5", "= 5\n[[figures]]\nx = 'point'\ny = 'mean_wait'", "grid.toml:28", "extra_measures = true")]
    public void A_faulty_definition_is_refused_at_its_line(string good, string bad, string place, string cause) =>
        Ftl.Run("run", _folder.Write("grid.toml", Grid.Replace(good, bad)), "--dry-run").Refused(place, cause);

    [Fact]
    public void Under_a_trend_fixed_and_following_levels_meet_the_same_demand()
    {
        using var db = new DuckDb(_folder.Run("""
            policy = "qs"
            level_method = ["calibrated", "following"]
            capacity = 50
            lead_time = 1
            demands = 500
            target_fill_rate = 0.9
            items = [{ interarrival_mean = 1, interarrival_scv = 1, size_mean = 5, size_scv = 1, rate_trend = 0.002 }]
            """));

        Assert.Equal(1, db.Number("select count(distinct round(units_demanded, 6)) from summary"));
    }

    private static double?[] Numbers(JsonElement[] rows, string column) =>
        [.. rows.Select(row => row.GetProperty(column).Deserialize<double?>())];

    private Ftl Run(string line) => Ftl.Run(
        line.Split(' ').Select(word => char.IsLetter(word[0]) && Path.HasExtension(word) ? _folder[word] : word));
}
