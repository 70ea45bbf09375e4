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
        Scenario seasonal = qs with { Items = [.. qs.Items.Select(item => item with { SeasonAmplitude = 0.3 })] };

        // In the shorter runs, fixed costs count.
        foreach (double scale in new[] { 1, 0.1 })
        {
            (double most, double fewer, double few) = (4e7 * scale, 2e7 * scale, 4e6 * scale);
            yield return Simulate("The model, `qs`", 1.2, qs, most);
            yield return Simulate("The model, `allocation`", 1.2, BenchmarkModel.Of(Policy.Allocation), most);
            yield return Simulate("`periodic`", 3, BenchmarkModel.Of(Policy.Periodic), most, "--review-period 2");
            yield return Simulate(
                "`can-order`", 2, BenchmarkModel.Of(Policy.CanOrder), most, "--must-order-cover 4 --can-order-cover 1");
            yield return Simulate("`qs` with a season", 2.5, seasonal, most);
            yield return Simulate("`risk`", 1.4, BenchmarkModel.Of(Policy.Risk), fewer, "--risk-scale 2.5");
            yield return Simulate("`qs` with Q = 500", 1.4, qs with { Capacity = 500 }, fewer);
            yield return Simulate("Lost sales", 1.4, qs, fewer, "--unmet lost");
            yield return new(
                FormattableString.Invariant($"Following levels, 10 × {few:0e0} demands"),
                4,
                () => inputs.On(
                    qs, "plan", "--level-method=following", "--target-fill-rate=0.95", "--demands", Inputs.Text(few)));
            yield return Simulate("4,096 items, `qs` with packs", 1.5, Many(Policy.Qs), few, "--pack-size 12");
            yield return Simulate("4,096 items, `risk`", 1.5, Many(Policy.Risk), few, "--risk-scale 2.5");
            yield return Simulate("4,096 items, `allocation`", 1.7, Many(Policy.Allocation), few);
        }

        // Each side runs the definitions of its own checkout.
        yield return new("The whole paper", 1.5, () => inputs.Run("experiments/paper"), Rounds: 1);
        yield return new("100,000 tiny points", 2, () => inputs.Run(inputs.Write(".toml", TinyPoints)), Rounds: 1);
        yield return Simulate("Start-up", 1.5, qs, 1000) with { Rounds = 15 };
    }
}
