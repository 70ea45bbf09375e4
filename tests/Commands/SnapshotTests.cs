using System.Text.RegularExpressions;

namespace FullTruckload.Tests.Commands;

/// <summary>
/// What each command prints on the examples. After an intended change, write the files in Snapshots again with
/// "FTL_UPDATE=1 dotnet test --filter SnapshotTests", and read their differences.
/// </summary>
public sealed class SnapshotTests : IDisposable
{
    private const string Short = "--demands 1e4 --replications 3";
    private const string Drinks = "--capacity 800 --lead-time 2";
    private const string Garden = "--capacity 1000 --lead-time 3";
    private const string RealTruck = "--capacity 12000 --second-capacity 50 --lead-time 2 --lead-time-scv 0.1";
    private const string Costs = "--truck-cost 400 --line-cost 5 --holding-cost 0.02 --backorder-cost 0.5";
    private const string PlanPallets = $"plan ~/examples/pallets.csv --policy qs,risk {RealTruck} {Costs} {Short}";

    private readonly TempFolder _folder = new();

    public SnapshotTests() => Run("init ~/").Succeeded();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Plan()
    {
        const string Items = $"plan ~/examples/items.csv {Drinks}";

        Check(
            "plan",
            $"{Items} --policy qs,allocation {Short}",
            $"{Items} --policy qs --level-method approximation --precision 0.05 --replications 3");
    }

    [Fact]
    public void Plan_with_the_policies_that_ship_what_is_ordered() => Check(
        "plan-ordered",
        $"plan ~/examples/pallets.csv --policy periodic,min-max,can-order {RealTruck} --review-period 2 "
        + $"--must-order-cover 4 --can-order-cover 2 {Short}");

    [Fact]
    public void Plan_with_costs_and_a_real_truck() => Check("plan-real-truck", PlanPallets);

    [Fact]
    public void Plan_as_csv() => Check("plan-csv", $"{PlanPallets} --format csv");

    [Fact]
    public void Simulate()
    {
        const string Command = $"simulate ~/plan.csv --capacity 12000 --lead-time 3 {Short}";
        Save("plan.csv", PlanPallets);

        Check("simulate", $"{Command} --policy qs,risk");
        Check("simulate-csv", $"{Command} --policy risk --format csv");
    }

    [Fact]
    public void Fit() => Check(
        "fit",
        "fit ~/examples/orders.csv",
        "fit ~/examples/orders.csv --to 2025-06-30 --top 3 --time-unit weeks --format csv",
        "fit ~/examples/orders.csv --include grit,mulch --format json");

    [Fact]
    public void Load()
    {
        const string Command = "load ~/plan.csv --positions ~/examples/positions.csv --capacity 12000";
        Save("plan.csv", PlanPallets);

        Check(
            "load",
            $"{Command} --policy risk",
            $"{Command} --policy qs --second-capacity 20 --all",
            $"{Command} --policy qs --format csv",
            "load ~/plan.csv --positions ~/examples/positions.csv --policy qs --capacity 24000 --second-capacity 100 "
                + "--now");
    }

    [Fact]
    public void Replay()
    {
        const string Command =
            $"replay ~/examples/orders.csv --from 2025-07-01 --plan ~/plan.csv --policy qs,allocation {Garden}";
        Save("items.csv", "fit ~/examples/orders.csv --to 2025-06-30");
        Save("plan.csv", $"plan ~/items.csv --policy qs,allocation {Garden} --target-fill-rate 0.95 {Costs} {Short}");

        Check("replay", Command);
        Check("replay-csv", $"{Command} --format csv");
    }

    [Fact]
    public void Run_and_status()
    {
        const string Command = "run ~/examples/first-grid.toml --quick --out ~/out";

        Check(
            "run",
            $"{Command} --shard 1/2",
            "status ~/out",
            Command,
            "status ~/out",
            "status ~/out --format csv",
            "report ~/out");
    }

    /// <summary>In a command, ~/ is the test's folder.</summary>
    private Ftl Run(string command) => Ftl.Run(command.Split(' ').Select(word =>
        word.StartsWith("~/", StringComparison.Ordinal) ? Path.GetFullPath(_folder[word[2..]]) : word));

    private void Save(string file, string command) =>
        _folder.Write(file, Run($"{command} --format csv").Succeeded().Output);

    private void Check(string name, params string[] commands) =>
        Repository.AssertGenerated(
            $"tests/Commands/Snapshots/{name}.txt", string.Join('\n', commands.Select(Transcript)));

    /// <summary>The command, its standard output, and then its standard error with each line marked.</summary>
    private string Transcript(string command)
    {
        Ftl run = Run(command).Succeeded();

        // Progress is logged only if the machine is slow or busy.
        string notes = Regex.Replace(Normalised(run.Error), @"(?m)^.*: \d+% after .*\n", "");
        notes = Regex.Replace(notes, "(?<=done in ).*?(?=, )", "<time>");
        return $"$ ftl {command}\n{Normalised(run.Output)}{Regex.Replace(notes, "(?m)^(?=.)", "stderr: ")}";
    }

    private string Normalised(string text) => text.ReplaceLineEndings("\n")
        .Replace(_folder.Path, "~", StringComparison.Ordinal)
        .Replace(Path.DirectorySeparatorChar, '/');
}
