using FullTruckload.Sim.Experiments.Context;
using FullTruckload.Sim.Experiments.Definitions;

namespace FullTruckload.Tests.PastLimits;

/// <summary>
/// Past a limit, the commands refuse and name it. Were one to start the work instead, its test would not end.
/// </summary>
public sealed class RefusalTests : IDisposable
{
    private const string Header = "item,interarrival_mean,interarrival_scv,size_mean,size_scv,target_fill_rate\n";
    private const string Thousands = "{ from = 1001, to = 11000, step = 1 }";

    private static readonly string[] Sound =
    [
        "policy = 'qs'", "capacity = 500", "lead_time = 2", "count = 8", "interarrival_mean = 1",
        "interarrival_scv = 1", "size_mean = 30", "size_scv = 1", "target_fill_rate = 0.95", "demands = 1000",
    ];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("10,000,000 points", $"capacity = {Thousands}", $"lead_time = {Thousands}", $"seed = {Thousands}")]
    [InlineData("limit of 10,000,000 points", "capacity = { from = 1, to = 1e12, step = 1 }")]
    [InlineData("count must be at most 1000000", "count = 2000000000")]
    [InlineData("limit of 250000 for calibration", "count = 250001")]
    [InlineData("3 variants are more than the limit", "count = 1e6", "policy = ['qs', 'risk', 'allocation']")]
    [InlineData("trucks, more than the limit of 10000; check capacity", "capacity = 1e-9")]
    [InlineData("demands, more than the limit of 1e9; check capacity", "capacity = 1e15", "warm_up = 0")]
    [InlineData("lines, more than the limit of 2e7; check lead_time", "lead_time = 1e12")]
    [InlineData("demands, more than the limit of 1e10; check warm_up", "warm_up = 1e15")]
    [InlineData("limit of 1000; check review_period", "policy = 'periodic'", "review_period = 1e-9")]
    [InlineData("limit of 10000; check review_period", "policy = 'periodic'", "review_period = 1e9")]
    [InlineData("replications × items come to 1e8, more than the limit of 5e7", "count = 100", "replications = 1e6")]
    [InlineData("demands must be at most 1e13", "demands = 1e14")]
    [InlineData("replications must be at most 1000000", "replications = 1e9")]
    [InlineData("rows, more than the limit of 1e10", "count = 20000", "replications = 1e6")]
    [InlineData("rows, more than the limit of 1e10", "count = 1000", "replications = 10000", $"seed = {Thousands}")]
    public void A_definition_past_a_limit_is_refused(string cause, params string[] lines) =>
        Run(lines).Refused("grid.toml", cause);

    [Fact]
    public void A_fault_at_the_last_of_ten_million_points_is_found_without_visiting_the_others()
    {
        // The warm-up takes warm_up × count / interarrival_mean demands, which pass 1e10 only at the last point.
        Ftl run = Run(
            "warm_up = { from = 1, to = 1000, step = 1 }",
            "count = { from = 1, to = 100, step = 1 }",
            "interarrival_mean = { from = 0.000108999, to = 0.000009999, step = -0.000001 }",
            "lead_time = 0");

        run.Refused("limit of 1e10", "warm_up = 1000, count = 100");
    }

    [Fact]
    public void The_corners_are_the_extremes_of_each_case_in_whatever_order_they_are_written()
    {
        const string Cases = "[[cases]]\nname = 'plain'\nlead_time = 1\n[[cases]]\nname = 'wide'";
        string text = With("capacity = [500, 900, 100, 700]", "lead_time = { from = 9, to = 1, step = -1 }", Cases);
        Definition definition = new Definition("grid.toml", text, PolicyCatalogue.BuiltIn, _ => { });

        IEnumerable<Scenario> corners = definition.Corners.Select(index => definition.Grid[index].Variants[0].Scenario);

        Assert.Equal(
            [(900, 1), (100, 1), (700, 1), (900, 9), (900, 1), (100, 9), (100, 1), (700, 1)],
            corners.Select(corner => ((int)corner.Capacity, (int)corner.LeadTime)));
    }

    [Fact]
    public void Deep_nesting_is_refused()
    {
        const int Depth = 100_000;
        Run($"capacity = {new string('[', Depth)}{new string(']', Depth)}").Refused("limit of 32 levels");
        Run($"capacity = {string.Concat(Enumerable.Repeat("{a=", Depth))}").Refused("limit of 32 levels");
        Run($"{string.Concat(Enumerable.Repeat("a.", Depth))}a = 1").Refused("limit of 32 levels");
    }

    [Theory]
    [InlineData("check capacity", "--capacity", "1e-9")]
    [InlineData("check lead_time", "--lead-time", "1e12")]
    [InlineData("demands must be at most 1e13", "--demands", "1e300")]
    [InlineData("replications × items", "--replications", "1e6")]
    [InlineData("threads must be at most 4096", "--threads", "1e6")]
    public void An_option_past_a_limit_is_refused(string cause, string option, string value)
    {
        string rows = string.Concat(Enumerable.Range(0, 1000).Select(item => $"{item},1,1,30,1,0.95\n"));

        Plan(_folder.Write("items.csv", Header + rows), (option, value)).Refused(option, cause);
    }

    [UnixFact]
    public void Huge_and_endless_files_are_refused()
    {
        // The file has a length and no content, so it takes no room.
        using (FileStream file = File.Create(_folder["huge"]))
        {
            file.SetLength(3L << 30);
        }

        Plan(_folder["huge"]).Refused("limit of 2048 MB");
        Ftl.Run("run", _folder["huge"]).Refused("limit of 16 MB");
        Plan("/dev/zero").Refused("binary file");
        Ftl.Run("run", "/dev/zero").Refused("binary file");
        Run("items = '/dev/zero'").Refused("binary file");
    }

    [Fact]
    public void Long_rows_and_definitions_are_refused()
    {
        Plan(_folder.Write("long.csv", Header + new string('x', 2_000_000))).Refused("limit of 1000000 characters");
        Plan(_folder.Write("wide.csv", Header + new string(',', 20_000))).Refused("limit of 16384 cells");
        Run($"title = '{new string('x', 2_000_000)}'").Refused("limit of 1,000,000 characters");
    }

    /// <summary>A sound definition, with these lines in place of those for the same keys.</summary>
    private static string With(params string[] lines) =>
        string.Join('\n', [.. Sound.ExceptBy(lines.Select(KeyOf), KeyOf), .. lines]);

    private static string KeyOf(string line) => line.Split(' ')[0];

    private static Ftl Plan(string table, params (string Name, string Value)[] options) => Ftl.Run(
    [
        "plan", table, "--policy", "qs",
        .. options.UnionBy([("--capacity", "500"), ("--lead-time", "2")], option => option.Item1)
            .SelectMany(option => new[] { option.Item1, option.Item2 }),
    ]);

    private Ftl Run(params string[] lines)
    {
        Ftl run = Ftl.Run("run", _folder.Write("grid.toml", With(lines)), "--out", _folder["out"]);
        Assert.False(Directory.Exists(_folder["out"]), "Work was started.");
        return run;
    }

    private sealed class UnixFactAttribute : FactAttribute
    {
        public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs /dev/zero." : null;
    }
}
