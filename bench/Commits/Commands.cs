using FullTruckload.Bench.Ratios;

namespace FullTruckload.Bench.Commits;

/// <summary>A whole command, and how many times faster than the first release it should be.</summary>
/// <param name="Name">Its row in the table.</param>
/// <param name="Target">The ratio to reach.</param>
/// <param name="Arguments">Makes them anew for each run, so that none finds the work of another.</param>
/// <param name="Rounds">How often each side is run.</param>
internal sealed record Command(string Name, double Target, Func<string[]> Arguments, int Rounds = 3);

/// <summary>The commands that commits are compared on. Each is one that the first release takes too.</summary>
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

    private static readonly string[] Packs = ["--pack-size", "12"];
    private static readonly string[] Scale = ["--risk-scale", "2.5"];
    private static readonly string[] Target = ["--target-fill-rate", "0.95"];

    public static IEnumerable<Command> All(Inputs inputs)
    {
        static Scenario Model(Policy policy, double scv = 1) => BenchmarkModel.Of(policy, scv);
        static Scenario Many(Policy policy) => BenchmarkModel.Of(policy, count: 4096) with { Capacity = 5000 };
        Command Simulate(string name, double target, Scenario scenario, double demands, params string[] options) =>
            new(name, target, () => inputs.Simulate(scenario, demands, options));

        yield return Simulate("The model, `qs`", 1.6, Model(Policy.Qs), 4e7);
        yield return Simulate("The model, `allocation`", 1.6, Model(Policy.Allocation), 4e7);
        yield return Simulate("Both scv 0.4, `qs`", 2, Model(Policy.Qs, 0.4), 3e7);
        yield return Simulate("Both scv 0.4, `allocation`", 2, Model(Policy.Allocation, 0.4), 3e7);
        yield return Simulate("The model, `risk`", 1.5, Model(Policy.Risk), 2e7, Scale);
        yield return Simulate("The model, `qs` with packs of 12", 1.5, Model(Policy.Qs), 2e7, Packs);
        yield return Simulate("4,096 items, `allocation`", 2.5, Many(Policy.Allocation), 1e7);
        yield return Simulate("4,096 items, `risk`", 8, Many(Policy.Risk), 4e6, Scale);
        yield return Simulate("4,096 items, `qs` with packs of 12", 10, Many(Policy.Qs), 4e6, Packs);
        if (Inputs.PublicData is not null)
        {
            yield return new(
                "`ftl plan`, Online Retail", 3, () => [.. inputs.RetailPlan("qs,allocation"), .. Target], Rounds: 1);
        }

        yield return new(
            "`ftl plan`, `risk` choosing its scale", 2, () => inputs.On(Model(Policy.Risk), "plan", Target));

        // Each side runs the definitions of its own checkout.
        yield return new("The whole paper", 2, () => inputs.Run("experiments/paper"), Rounds: 1);
        yield return new("100,000 tiny points", 1.5, () => inputs.Run(inputs.Write(".toml", TinyPoints)), Rounds: 1);
        yield return Simulate("Start-up: 1,000 demands", 2.5, Model(Policy.Qs), 1000) with { Rounds = 15 };
    }
}
