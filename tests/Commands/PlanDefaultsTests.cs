using OwnTrucks;

namespace FullTruckload.Tests.Commands;

/// <summary>Commands that take the policy, capacity and lead time from a plan.</summary>
public sealed class PlanDefaultsTests : IDisposable
{
    private const string Items = """
        item,interarrival_mean,interarrival_scv,size_mean,size_scv,target_fill_rate
        compost,1,1,30,1,0.9
        grit,1,1,20,1,0.9
        """;

    private static readonly string Orders = Repository.File("experiments/examples/orders.csv");

    private readonly TempFolder _folder = new();

    public static TheoryData<string> Commands => ["simulate", "replay", "load"];

    private string PlanPath => _folder["plan.csv"];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Commands))]
    public void A_plan_stands_in_for_the_options_and_one_note_says_so(string command)
    {
        Plan("--policy risk --capacity 300 --lead-time 2");

        Ftl taken = Run(command).Succeeded();
        Ftl given = Run(command, "--policy risk --capacity 300 --lead-time 2").Succeeded();

        Assert.Equal(given.Output, taken.Output);
        Assert.Equal($"from {PlanPath}: policy risk; capacity 300; lead time 2\n{given.Error}", taken.Error);
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public void Levels_that_follow_and_those_of_a_plugin_serve_too(string command)
    {
        const string Truck = "--policy qs --capacity 1000 --lead-time 3";
        string plugin = typeof(OwnTrucksRule).Assembly.Location;

        Ftl.Run(["follow", Orders, .. Words($"{Truck} --target-fill-rate 0.9 --include compost,grit"), "--output",
            PlanPath])
            .Succeeded();
        Assert.Equal(Run(command, Truck).Succeeded().Output, Run(command).Succeeded().Output);

        Plan("--policy own-trucks --capacity 300 --lead-time 2", "--plugin", plugin);
        Assert.Equal(
            Run(command, "--policy own-trucks --capacity 300 --lead-time 2", "--plugin", plugin).Succeeded().Output,
            Run(command, "", "--plugin", plugin).Succeeded().Output);
    }

    [Fact]
    public void An_option_wins_over_the_plan()
    {
        Plan("--policy qs --capacity 300 --lead-time 2");

        Ftl result = Run("simulate", "--lead-time 5").Succeeded();

        Assert.All(result.Rows, row => Assert.Equal(5, row.GetProperty("lead_time").GetDouble()));
        Assert.StartsWith($"from {PlanPath}: policy qs; capacity 300\n", result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("simulate", "fill_rate")]
    [InlineData("replay", "fill_rate")]
    [InlineData("replay", "planned_mean_stock")]
    public void All_of_a_plans_policies_and_trucks_are_compared(string command, string column)
    {
        Plan("--policy qs,allocation --capacity 300,600.0 --lead-time 2");
        IEnumerable<string> Cells(string options) =>
            Run(command, options).Succeeded().Rows.Select(row => $"{row.GetProperty(column)}");

        IEnumerable<string> oneByOne =
            from policy in Words("qs allocation")
            from capacity in Words("300 600")
            from cell in Cells($"--policy {policy} --capacity {capacity}")
            select cell;

        Assert.Equal(oneByOne, Cells(""));
        Assert.Equal(
            ["qs 300", "qs 600", "allocation 300", "allocation 600"],
            Run(command).Rows.Select(row => row.GetProperty("variant").GetString()).Distinct());
    }

    [Fact]
    public void A_load_needs_one_policy_and_one_truck_and_says_which_there_are()
    {
        Plan("--policy qs,allocation --capacity 300,600.0 --lead-time 2");

        Run("load").Refused("--policy: ", "plan.csv has qs, allocation");
        Run("load", "--policy qs").Refused("--capacity: ", "plan.csv has 300, 600");
        Run("load", "--policy qs --capacity 400").Refused("--capacity: ", "levels for capacities 300, 600");
        Assert.DoesNotContain("warning", Run("load", "--policy qs --capacity 600").Succeeded().Error);
    }

    [Theory]
    [InlineData("simulate", "", "--policy: the option is required", "records no policy")]
    [InlineData("load", "--policy qs", "--capacity: the option is required", "records no capacity")]
    [InlineData("replay", "--policy qs --capacity 90", "--lead-time: the option is required", "records no lead time")]
    public void What_a_table_does_not_record_must_be_given(string command, string options, params string[] message)
    {
        _folder.Write("plan.csv", Items.Replace("target_fill_rate", "level", StringComparison.Ordinal));

        Run(command, options).Refused(message);
    }

    private static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private void Plan(string options, params string[] more) => Ftl.Run(
        ["plan", _folder.Write("items.csv", Items), "--output", PlanPath, .. Words($"{options} --demands 2000"),
            .. more])
        .Succeeded();

    private Ftl Run(string command, string options = "", params string[] more)
    {
        string[] start = command switch
        {
            "load" =>
                [PlanPath, "--positions", _folder.Write("positions.csv", "item,inventory_position\ncompost,0\ngrit,0")],
            "replay" => [Orders, "--plan", PlanPath, "--demands", "2000"],
            _ => [PlanPath, "--demands", "2000"],
        };
        return Ftl.Run([command, .. start, "--format", "json", .. Words(options), .. more]);
    }
}
