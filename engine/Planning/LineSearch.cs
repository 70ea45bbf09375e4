using FullTruckload.Sim.Measures;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Planning;

/// <summary>Brings levels to an overall fill rate or a budget by bisection, which needs no smooth curves.</summary>
/// <param name="scenario">Its sales are lost.</param>
/// <param name="backordered">The items' curves where unmet demand waits.</param>
/// <param name="measure">Simulates a set of levels, always on the same demand.</param>
internal sealed class LineSearch(Scenario scenario, LevelCurve[] backordered, Func<double[], SimulationResult> measure)
{
    /// <summary>Stock can fall and rise again along a path, so it is first walked in this many strides.</summary>
    private const int Strides = 8;

    private const int Halvings = 7;

    /// <summary>The most by which a level is raised, in first steps. That is several standard deviations.</summary>
    private const double MostRise = 16;

    private readonly CallingLevels _calling = new(scenario, backordered);

    /// <summary>A result that just meets the aim. Null if the start does, or if none is found.</summary>
    public SimulationResult? From(SimulationResult start)
    {
        if (scenario.StockBudget is null)
        {
            return Meets(start) ? null : Bisect(share => Raised(start, share));
        }

        // Giving an item up can free more than was needed, and the others then get the rest.
        SimulationResult? lowered = Meets(start)
            ? null
            : Bisect(Lowering(start, isWorstFirst: true)) ?? Bisect(Lowering(start, isWorstFirst: false));
        SimulationResult within = lowered ?? start;
        SimulationResult? raised = AimMiss.LeavesBudget(within) ? Bisect(share => Raised(within, 1 - share)) : null;
        return raised?.OverallFillRate?.Value > within.OverallFillRate?.Value ? raised : lowered;
    }

    private static bool Meets(SimulationResult result) =>
        AimMiss.Of(result) == 0 && AimMiss.Excess(result).Value <= 0;

    /// <summary>Near the first point of a path from 0 to 1 that meets the aim. Null if none is found.</summary>
    private SimulationResult? Bisect(Func<double, double[]> path)
    {
        SimulationResult? found = null;
        bool IsPast(double share)
        {
            SimulationResult result = measure(_calling.Lift([.. path(share).Select(InUse)]));
            found = Meets(result) ? result : found;

            // Levels that call no truck hold no stock, so on the way down to a budget they count as past it.
            return AimMiss.Excess(result).Value <= 0;
        }

        double high = Enumerable.Range(1, Strides).Select(stride => (double)stride / Strides).FirstOrDefault(IsPast);
        double low = high - 1.0 / Strides;
        for (int halving = 0; halving < Halvings && high > 0; halving++)
        {
            double middle = (low + high) / 2;
            (low, high) = IsPast(middle) ? (low, middle) : (middle, high);
        }

        return found;
    }

    private double InUse(double level, int item) =>
        backordered[item].Lines > 0 ? backordered[item].InUse(level) : level;

    /// <summary>Under a budget, an item that calls no trucks is left so, since stock would jump if it did.</summary>
    private double[] Raised(SimulationResult start, double share)
    {
        double[] calling = _calling.Under(start.Plan.Levels);
        bool Stays(double level, int i) =>
            scenario is { StockBudget: not null, Policy.WatchesOnlyTheTotal: false } && level < calling[i];
        return
        [
            .. start.Plan.Levels.Select((level, i) =>
                Stays(level, i) ? level : level + share * MostRise * LevelRounds.FirstStep(backordered[i])),
        ];
    }

    /// <summary>
    /// Lowers one item after another to a cycle's demand below 0, in order of what they serve for their stock. The
    /// last goes only to its calling level, and items with targets of their own stay.
    /// </summary>
    private Func<double, double[]> Lowering(SimulationResult start, bool isWorstFirst)
    {
        double[] weights = scenario.StockWeights();
        double cycle = scenario.HasCapacity ? ResolvedScenario.Of(scenario).MeanCycle : 0;
        double Worth(int i) => start.Items[i].UnitsServed.Value / (weights[i] * start.Items[i].MeanStock.Value);
        int[] order =
        [
            .. Enumerable.Range(0, weights.Length)
                .Where(i => start.Items[i].UnitsServed.Value > 0 && scenario.Items[i].TargetFillRate is null)
                .OrderBy(i => isWorstFirst ? Worth(i) : -Worth(i)),
        ];
        double[] calling = _calling.Under(start.Plan.Levels);
        double Bottom(int i) =>
            i == order[^1] ? calling[i] : _calling.AtLeastZero(-cycle * scenario.Items[i].DemandRate);
        return share =>
        {
            double[] levels = [.. start.Plan.Levels];
            foreach ((int place, int i) in order.Index())
            {
                levels[i] -= Math.Clamp(share * order.Length - place, 0, 1) * Math.Max(levels[i] - Bottom(i), 0);
            }

            return levels;
        };
    }
}
