using FullTruckload.Bench.Ratios;

namespace FullTruckload.Bench.Commits;

/// <summary>A whole command, and how many times faster than release 0.2.0 it should be.</summary>
/// <param name="Name">Its row in the table.</param>
/// <param name="Target">The ratio to reach.</param>
/// <param name="Arguments">Makes them anew for each run, so that none finds the work of another.</param>
/// <param name="Rounds">How often each side is run.</param>
internal sealed record Command(string Name, double Target, Func<string[]> Arguments, int Rounds = 3);

/// <summary>The commands that commits are compared on. Each is one that release 0.2.0 takes too.</summary>
internal static class Commands
{
    /// <summary>Each point has a seed of its own, so no work is shared.</summary>
    private const string TinyPoints = """
        policy = "qs"
        capacity = 500
        lead_time = 2
        demands = 2000
        seed = { from = 1, to = 100000, step = 1 }

        [[items]]
        count = 4
        interarrival_mean = 0.6
        interarrival_scv = 1
        size_mean = 35
        size_scv = 1
        level = 400
        """;

    public static IEnumerable<Command> All(Inputs inputs)
    {
        static Scenario Many(Policy policy) => BenchmarkModel.Of(policy, count: 4096) with { Capacity = 5000 };
        Command Simulate(string name, double target, Scenario scenario, double demands, string options = "") => new(
            FormattableString.Invariant($"{name}, 10 × {demands:0e0} demands"),
            target,
            () => inputs.Simulate(scenario, demands, options.Split(' ', StringSplitOptions.RemoveEmptyEntries)));

        Scenario qs = BenchmarkModel.Qs;
        yield return Simulate("The model, `qs`", 1.2, qs, 4e7);
        yield return Simulate("The model, `allocation`", 1.2, BenchmarkModel.Of(Policy.Allocation), 4e7);
        yield return Simulate("`periodic`", 3, BenchmarkModel.Of(Policy.Periodic), 4e7, "--review-period 2");
        yield return Simulate(
            "`can-order`", 2, BenchmarkModel.Of(Policy.CanOrder), 2e7, "--must-order-cover 4 --can-order-cover 1");
        yield return Simulate("`qs` with a season", 2.5, qs, 2e7, "--season-amplitude 0.3");
        yield return Simulate("`risk`", 1.4, BenchmarkModel.Of(Policy.Risk), 2e7, "--risk-scale 2.5");
        yield return Simulate("`qs` with Q = 500", 1.4, qs with { Capacity = 500 }, 2e7);
        yield return Simulate("Lost sales", 1.4, qs, 2e7, "--unmet lost");
        yield return new(
            "Following levels, 10 × 2e6 demands",
            4,
            () => inputs.On(qs, "plan", "--level-method=following", "--target-fill-rate=0.95", "--demands=2e6"));

        // A catalogue's runs are short for each item, so fixed costs count.
        foreach (double demands in new[] { 4e6, 4e5 })
        {
            yield return Simulate("4,096 items, `qs` with packs", 1.5, Many(Policy.Qs), demands, "--pack-size 12");
            yield return Simulate("4,096 items, `risk`", 1.5, Many(Policy.Risk), demands, "--risk-scale 2.5");
            yield return Simulate("4,096 items, `allocation`", 1.7, Many(Policy.Allocation), demands);
        }

        // Each side runs the definitions of its own checkout.
        yield return new("The whole paper", 1.5, () => inputs.Run("experiments/paper"), Rounds: 1);
        yield return new("100,000 tiny points", 2, () => inputs.Run(inputs.Write(".toml", TinyPoints)), Rounds: 1);
        yield return Simulate("Start-up", 1.5, qs, 1000) with { Rounds = 15 };
    }
}
