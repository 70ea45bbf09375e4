using FullTruckload.Sim.Measures;

namespace FullTruckload.Bench.Coverage;

/// <summary>Counts how often the figures at an overall fill rate or a budget hold those of a far longer run.</summary>
internal static class AimStudy
{
    private const int Seeds = 200;
    private const double Demands = 1e4;
    private const int TimesAsLong = 200;

    /// <summary>Prints a Markdown table of all cases, or of those whose names contain one of the filters.</summary>
    public static void Print(string[] filters)
    {
        Console.WriteLine("| scenario | `stock_saving` or `fill_rate_gain` | cost | `cost_above_best` |");
        Console.WriteLine("|---|--:|--:|--:|");
        foreach (CoverageCase each in AimCases.All.Where(each => filters is [] || filters.Any(each.Name.Contains)))
        {
            IEnumerable<string> shares = Run(each, Seeds, Demands).GroupBy(check => check.Kind)
                .Select(kind => FormattableString.Invariant($"{kind.Average(check => check.Holds ? 100.0 : 0):F1}"));
            Console.WriteLine($"| {each.Name} | {string.Join(" | ", shares)} |");
        }
    }

    /// <summary>The runs have the seeds from 1, and the truth has 0.</summary>
    public static Check[] Run(CoverageCase study, int seeds, double demands)
    {
        IReadOnlyList<SimulationResult> truth =
            Simulator.RunAll(study.Scenarios, new RunOptions { Demands = TimesAsLong * demands, Seed = 0 });
        var runs = new IReadOnlyList<SimulationResult>[seeds];
        Parallel.For(
            0,
            seeds,
            i => runs[i] = Simulator.RunAll(study.Scenarios, new RunOptions { Demands = demands, Seed = i + 1 }, 1));
        (string Kind, Estimate Estimate)[] real = Figures(truth);
        return
        [
            .. runs.SelectMany(
                pair => Figures(pair).Zip(real, (own, its) => new Check(own.Kind, own.Estimate, its.Estimate.Value))),
        ];
    }

    /// <summary>The difference is from the first policy, since the cheaper one can change with the seed.</summary>
    private static (string Kind, Estimate Estimate)[] Figures(IReadOnlyList<SimulationResult> pair)
    {
        Measure<SimulationResult> gain =
            pair[0].Scenario.StockBudget is null ? Measure.StockSaving : Measure.FillRateGain;
        Statistic?[] costs = [.. pair.Select(AtAim.Cost)];
        return
        [
            .. pair.Select(result => (gain.Name, gain.Of(result).GetValueOrDefault())),
            .. costs.Select(cost => ("cost", cost?.ToEstimate() ?? default)),
            ("cost_above_best", ((costs[1] - costs[0]) / costs[0] * 100)?.ToEstimate() ?? default),
        ];
    }
}
