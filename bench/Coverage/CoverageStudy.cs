using FullTruckload.Sim.Measures;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Bench.Coverage;

/// <summary>The intervals of one run of two policies.</summary>
/// <param name="IsShort">Whether its length was given, where the others have the default settings.</param>
/// <param name="HasWarned">Whether either policy's result has a warning.</param>
/// <param name="Checks">Each with its truth.</param>
internal sealed record CheckedRun(bool IsShort, bool HasWarned, Check[] Checks);

/// <summary>Runs a case on many seeds, and once a hundred times as long to learn the truth.</summary>
internal static class CoverageStudy
{
    private const int TimesAsLong = 100;

    /// <summary>Those of ftl plan.</summary>
    private static readonly RunOptions Defaults = new() { Precision = 0.002, RelativePrecision = 0.1 };

    /// <summary>The runs have the seeds from 1, and the truth has 0.</summary>
    public static CheckedRun[] Run(CoverageCase study, int seeds)
    {
        RunOptions[] lengths =
        [
            .. study.OnlyShortAgainst is null ? [Defaults] : Array.Empty<RunOptions>(),
            .. study.ShortLengths.Select(demands => new RunOptions { Demands = demands }),
        ];
        IReadOnlyList<SimulationResult>[][] runs = [.. lengths.Select(options => RunSeeds(study, options, seeds))];
        double demands = study.OnlyShortAgainst ?? TimesAsLong * runs[0].Average(pair => pair[0].Demands);
        Truth[] truths = FindTruths(study, runs, Math.Ceiling(demands));
        return
        [
            .. lengths.Zip(runs).SelectMany(each => each.Second.Select(pair => new CheckedRun(
                IsShort: each.First.Demands is not null,
                HasWarned: pair.Any(result => result.Warnings.Count > 0),
                [.. Checks.Of(pair, truths)]))),
        ];
    }

    private static IReadOnlyList<SimulationResult>[] RunSeeds(CoverageCase study, RunOptions options, int seeds)
    {
        var pairs = new IReadOnlyList<SimulationResult>[seeds];
        Parallel.For(0, seeds, i => pairs[i] = Simulator.RunAll(study.Scenarios, options with { Seed = i + 1 }, 1));
        return pairs;
    }

    private static Truth[] FindTruths(CoverageCase study, IReadOnlyList<SimulationResult>[][] runs, double demands)
    {
        Scenario[][] ladders = [.. study.Scenarios.Select((scenario, policy) => Ladder(
            scenario, [.. runs.Select(pairs => Array.ConvertAll(pairs, pair => pair[policy]))]))];

        // Counts of this length would be less sure than the intervals that they judge, so they only check the truth.
        Estimator estimator = Estimators.Expects(study.Baseline, Defaults) ? Estimator.Expected : Estimator.Counted;
        IReadOnlyList<SimulationResult> results = Simulator.RunAll(
            [.. ladders.SelectMany(rungs => rungs)], new() { Demands = demands, Seed = 0, Estimator = estimator });
        return results.SelectMany(CountCheck.Of).FirstOrDefault() is { } fault
            ? throw new InvalidOperationException($"{study.Name}: {fault}")
            : [.. results.Chunk(ladders[0].Length).Select(rungs => new Truth(rungs))];
    }

    /// <summary>
    /// Each item's rungs span the levels found at each run length, so they are dense where those are.
    /// </summary>
    private static Scenario[] Ladder(Scenario scenario, SimulationResult[][] byLength)
    {
        static double[] Span(double[] sorted) =>
            [sorted[0] - 1, sorted[sorted.Length / 5], sorted[sorted.Length * 4 / 5], sorted[^1]];

        double[][] levels = [.. scenario.Items.Select((_, i) => byLength
            .SelectMany(results => Span([.. results.Select(result => result.Items[i].Level).Order()]))
            .Order()
            .ToArray())];
        return
        [
            .. Enumerable.Range(0, levels[0].Length).Select(rung => scenario with
            {
                LevelMethod = LevelMethod.Given,
                Items = [.. scenario.Items.Select((item, i) => item with { Level = levels[i][rung] })],
            }),
        ];
    }
}
