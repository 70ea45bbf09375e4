using System.Text.Json;

namespace FullTruckload.Tests.Commands;

public sealed class PlanCommandTests : IDisposable
{
    private const string FourItems = """
        item,interarrival_mean,interarrival_scv,size_mean,size_scv,target_fill_rate
        A,0.2,0.4,30,0.4,0.98
        B,0.5,1,50,1.6,0.95
        C,1,1.6,20,1,0.90
        =1+1,5,0.25,80,0.5,0.92
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_approximation_gives_the_independent_levels()
    {
        JsonElement[] rows = Run(
            "plan", FourItems, "--policy qs --level-method approximation --demands 1e4 --format json").Succeeded().Rows;

        Assert.All(
            rows.Zip([1092.18, 961.90, 203.46, 211.17]),
            pair => Assert.Equal(1, Number(pair.First, "level") / pair.Second, 0.001));
    }

    [Fact]
    public void A_table_that_is_printed_in_parts_has_each_policys_totals_on_all_its_rows()
    {
        string items = "item,interarrival_mean,interarrival_scv,size_mean,size_scv,level\n"
            + string.Concat(Enumerable.Range(0, 700).Select(item => $"{item},1,1,1,1,9\n"));
        const string Options = "--policy qs,allocation --demands 1e4 --format ";

        JsonElement[] rows = Run("simulate", items, Options + "json").Succeeded().Rows;

        Assert.Equal(1401, Run("simulate", items, Options + "csv").Output.Count(letter => letter == '\n'));
        Assert.Equal(1400, rows.Length);
        Assert.All(rows.Chunk(700), own => Assert.All(own, row =>
        {
            Assert.Equal(own.Sum(each => Number(each, "mean_stock")), Number(row, "total_stock"), 1e-6);
            Assert.Equal(Number(own[0], "total_stock_half_width"), Number(row, "total_stock_half_width"));
            Assert.Equal(own[0].GetProperty("policy").GetString(), row.GetProperty("policy").GetString());
        }));
    }

    [Fact]
    public void By_default_it_calibrates_to_a_precision_of_two_thousandths()
    {
        JsonElement[] rows = Run("plan", FourItems, "--policy qs,allocation --format json").Succeeded().Rows;

        Assert.Equal(8, rows.Length);
        Assert.All(rows, row => Assert.InRange(Number(row, "fill_rate_half_width"), 1e-5, 0.002));
        Assert.All(rows, row => Assert.Equal(Number(row, "target_fill_rate"), Number(row, "fill_rate"), 0.004));
    }

    [Fact]
    public void Policies_are_compared_with_a_paired_interval()
    {
        JsonElement[] rows =
            Run("plan", FourItems, "--policy qs,allocation --demands 1e5 --format json").Succeeded().Rows;
        (double qs, double allocation) = (Number(rows[0], "total_stock"), Number(rows[4], "total_stock"));

        Assert.Equal(100 * (allocation - qs) / allocation, Number(rows[4], "total_stock_difference"), 1e-9);
        double saving = Number(rows[4], "total_stock_at_target_difference");
        Assert.StartsWith(
            FormattableString.Invariant($"qs needs the least stock for the same fill rates: {saving:G3} ± "),
            Run("plan", FourItems, "--policy allocation,qs --demands 1e5").Output);
    }

    [Fact]
    public void A_plan_is_an_items_table_that_simulates_to_the_same_figures()
    {
        const string Options = "--policy qs,allocation --demands 1e4";
        string plan = Run("plan", FourItems, Options + " --format csv").Succeeded().Output;

        Ftl again = Run("simulate", plan, Options + " --estimator expected --format csv").Succeeded();

        Assert.Equal("", again.Error);
        Plans.AssertSameFigures(plan, again.Output);
    }

    [Fact]
    public void The_settings_that_a_plan_records_are_the_defaults_wherever_it_is_used()
    {
        const string Short = "--demands 1e4 --format";
        const string Settings = "--second-capacity 500 --lead-time-scv 0.5 --truck-cost 100";
        string plan = Run("plan", FourItems, $"--policy risk {Settings} {Short} csv").Succeeded().Output;
        double cost = Number(Run("simulate", plan, $"--policy risk {Short} json").Succeeded().Rows[0], "total_cost");

        using var db = new DuckDb(
            _folder.Run("policy = 'risk'\ncapacity = 1000\nlead_time = 2\ndemands = 1e4\nitems = 'items.csv'"));

        Assert.Equal(cost, db.Number("select distinct total_cost from summary"));
        Assert.Equal(plan, Run("plan", plan, $"--policy risk {Short} csv").Output);
        Assert.Equal(500, Number(Run("plan", plan, $"--policy qs {Short} json").Rows[0], "second_capacity"));
    }

    [Fact]
    public void Levels_serve_only_the_policy_that_they_are_for()
    {
        string plan = Run("plan", FourItems, "--policy qs --demands 1e4 --format csv").Succeeded().Output;

        Run("simulate", plan, "--policy allocation")
            .Refused("items.csv:2", "no level for policy allocation", "has levels for qs");
    }

    [Fact]
    public void The_option_overrides_the_tables_targets() => Assert.All(
        Run("plan", FourItems, "--policy qs --demands 1e4 --target-fill-rate 80% --format json").Succeeded().Rows,
        row => Assert.Equal(0.8, Number(row, "target_fill_rate")));

    [Fact]
    public void It_names_the_items_that_the_cap_left_short_of_the_precision() => Assert.Contains(
        "warning: qs: precision 0.002 was not reached for items '=1+1'",
        Run("plan", FourItems, "--policy qs --max-demands 1e4").Succeeded().Error,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("size_mean", "size_maen", "items.csv:1", "size_mean")]
    [InlineData("B,0.5", "B,-0.5", "items.csv:3", "above 0")]
    [InlineData("B,0.5", "B,NaN", "items.csv:3", "NaN")]
    [InlineData("0.90", "1", "items.csv:4", "below 1")]
    [InlineData("C,", "A,", "items.csv:4", "'A'")]
    [InlineData(",0.90", ",", "items.csv:4", "--target-fill-rate")]
    public void A_bad_table_is_refused_at_its_line(string good, string bad, string place, string cause) =>
        Run("plan", FourItems.Replace(good, bad, StringComparison.Ordinal), "--policy qs").Refused(place, cause);

    [Theory]
    [InlineData("plan", "--policy alocation", "did you mean 'allocation'")]
    [InlineData("plan", "--policy qs,qs", "twice")]
    [InlineData("plan", "--policy allocation --level-method approximation", "--level-method: the approximation")]
    [InlineData("plan", "--policy qs --target-fill-rate 1", "--target-fill-rate: target_fill_rate must be above 0")]
    [InlineData("plan", "--policy qs --demands 1,000", "--demands: '1,000' is not a finite number")]
    [InlineData("plan", "--policy qs --demands inf", "not a finite number")]
    [InlineData("plan", "--policy qs --demands 1e4 --precision 0.01", "--precision: it has no effect")]
    [InlineData("plan", "--policy qs --seed", "--seed")]
    [InlineData("plan", "--policy qs --format xml", "unknown format 'xml'")]
    [InlineData("plan", "--policy qs surplus.csv", "surplus.csv")]
    [InlineData("plan", "--demands 1e4", "'--policy' is required")]
    [InlineData("simulate", "--policy qs", "items.csv:2: item 'A' has no level; add a level column")]
    public void A_bad_option_is_refused(string command, string options, string message) =>
        Run(command, FourItems, options).Refused(message);

    [Fact]
    public void A_name_cannot_command_the_terminal()
    {
        Ftl plan = Run(
            "plan", FourItems.Replace("=1+1", "\u001b[2Jx", StringComparison.Ordinal), "--policy qs --max-demands 1e4");

        Assert.DoesNotContain('\u001b', plan.Output + plan.Error);
        Assert.Contains("[2Jx", plan.Output + plan.Error, StringComparison.Ordinal);
    }

    /// <summary>An independent implementation gives a mean absolute deviation of about 0.008.</summary>
    [DataFact]
    public void The_approximation_is_close_on_real_items()
    {
        string table = Path.Combine(Repository.Data, "online-retail-items.csv");
        string options =
            "--policy qs --capacity 5000 --lead-time 5 --target-fill-rate 0.95 --level-method approximation "
                + "--format json";

        JsonElement[] rows = Ftl.Run(["plan", table, .. options.Split(' ')]).Succeeded().Rows;

        Assert.Equal(40, rows.Length);
        Assert.Equal(0.008, Number(rows[0], "deviation_of_mean"), 0.001);
    }

    private static double Number(JsonElement row, string column) => row.GetProperty(column).GetDouble();

    private Ftl Run(string command, string table, string options) =>
        Ftl.Run([command, _folder.Write("items.csv", table), .. $"--capacity 1000 --lead-time 2 {options}".Split(' ')]);
}
