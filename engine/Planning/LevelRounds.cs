using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Measures;
using FullTruckload.Sim.Objectives;

namespace FullTruckload.Sim.Planning;

/// <summary>Where <see cref="LevelRounds"/> ended.</summary>
/// <param name="Plan">What the last round's curves ask for.</param>
/// <param name="Levels">The levels that were sought, raised to a truck where they must add up to one.</param>
/// <param name="Score">The plan's <see cref="Aim.Score"/>.</param>
/// <param name="IsSettled">Whether the levels had stopped moving.</param>
internal sealed record Round(Plan Plan, double[] Levels, double Score, bool IsSettled);

/// <summary>Moves levels towards their aim where sales are lost, so that each truck depends on the levels.</summary>
/// <remarks>
/// Each round simulates five sets of levels about the last, on the same demand. That gives a piece of each item's
/// curve, on which the objective is solved as ever. An item whose answer lies within its piece gets a shorter one for
/// the next round, and one whose answer is twice at the same end a longer one.
/// </remarks>
/// <param name="scenario">Its policy's settings are all given.</param>
/// <param name="backordered">The items' curves where unmet demand waits.</param>
/// <param name="options">The seed and the warm-up.</param>
/// <param name="workers">The threads.</param>
/// <param name="lowest">If given, no piece reaches below these levels.</param>
internal sealed class LevelRounds(
    Scenario scenario, LevelCurve[] backordered, RunOptions options, Workers workers, double[]? lowest = null)
{
    public const int MostRounds = 12;

    /// <summary>The sets on each side of the last levels.</summary>
    private const int Reach = 2;

    /// <summary>The levels have settled when they move less than this share of their first steps.</summary>
    private const double Settled = 0.05;

    /// <summary>Most of the way is gone on runs this many times shorter, if they are then long enough.</summary>
    private const double Shortening = 10, ShortestRun = 5000;

    private readonly double[] _firstSteps = Array.ConvertAll(backordered, FirstStep);
    private readonly CallingLevels _calling = new(scenario, backordered);

    /// <summary>About half a standard deviation of the shortfall.</summary>
    public static double FirstStep(LevelCurve curve) =>
        curve.Lines > 0 ? StepOf(curve, curve.PointAt(0.9).Level - curve.PointAt(0.8).Level) : 0;

    /// <summary>From these levels, to those that <paramref name="pick"/> takes of a plan.</summary>
    public Round Settle(double[] levels, Func<Plan, double[]> pick, double demands)
    {
        bool isShortened = demands / Shortening >= ShortestRun;
        levels = isShortened ? Iterate(Feasible(levels), pick, demands / Shortening, firstShare: 1).Levels : levels;
        return Iterate(Feasible(levels), pick, demands, firstShare: isShortened ? 0.5 : 1);
    }

    /// <summary>Pieces of the curves about some levels, which are long enough to take slopes from.</summary>
    public LevelCurve[] PiecesAround(double[] levels, double demands) =>
        CurvesAround(levels, Steps(0.5), demands).Curves;

    private static double StepOf(LevelCurve curve, double step) =>
        curve is { IsWhole: true, Lines: > 0 } ? Math.Max(Math.Round(step), 1) : step;

    private double[] Steps(double share) =>
        [.. backordered.Zip(_firstSteps, (curve, step) => StepOf(curve, share * step))];

    private Round Iterate(double[] levels, Func<Plan, double[]> pick, double demands, double firstShare)
    {
        double[] steps = Steps(firstShare);
        (double[] ends, double[] before, TargetPoint[] points) = (new double[levels.Length], levels, []);
        for (int round = 1; ; round++)
        {
            (LevelCurve[] curves, double orderCost) = CurvesAround(levels, steps, demands);
            Plan plan = Aim.PlanOf(scenario, curves);
            double[] next = Feasible(pick(plan));

            // Short pieces are mostly noise, so the slopes are those of the last round in which they were long.
            points =
            [
                .. plan.Targets.Select((point, i) =>
                    round == 1 || steps[i] >= _firstSteps[i] / 2 ? point : points[i] with { Level = point.Level }),
            ];
            bool isSettled = !(Distance(next, levels) > Settled) || (round > 2 && next.SequenceEqual(before));
            if (isSettled || round == MostRounds)
            {
                double score = Aim.Score(scenario, curves, plan, orderCost);
                return new Round(plan with { Targets = points }, next, score, isSettled);
            }

            for (int i = 0; i < steps.Length; i++)
            {
                double move = next[i] - levels[i];
                double end = Math.Abs(move) >= 0.999 * Reach * steps[i] ? Math.Sign(move) : 0;
                (steps[i], ends[i]) =
                    (StepOf(backordered[i], (end == 0 ? 0.5 : end == ends[i] ? 2 : 1) * steps[i]), end);
            }

            (before, levels) = (levels, next);
        }
    }

    /// <summary>In first steps, on average over the items by their demand.</summary>
    private double Distance(double[] levels, double[] others)
    {
        int[] seen = [.. Enumerable.Range(0, levels.Length).Where(i => _firstSteps[i] > 0)];
        return seen.Sum(i => backordered[i].DemandRate * Math.Abs(levels[i] - others[i]) / _firstSteps[i])
            / seen.Sum(i => backordered[i].DemandRate);
    }

    private (LevelCurve[] Curves, double OrderCost) CurvesAround(double[] levels, double[] steps, double demands)
    {
        double[] centres =
            lowest is null ? levels : [.. levels.Select((level, i) => Math.Max(level, lowest[i] + Reach * steps[i]))];
        double[][] sets =
        [
            .. Enumerable.Range(-Reach, 2 * Reach + 1).Select(
                place => centres.Zip(steps, (level, step) => _calling.AtLeastZero(level + place * step)).ToArray()),
        ];
        var runs = LevelRuns.Measure(scenario, sets, options, demands, workers);
        LevelCurve[] curves =
        [
            .. backordered.Select(
                (whole, i) => steps[i] > 0 ? runs.CurveOf(i, whole, centres[i] - Reach * steps[i], steps[i]) : whole),
        ];
        IEnumerable<CostParts> costs = runs.Runs.Select(run => CostParts.Of(scenario, run[Reach]));
        return (curves, costs.Average(cost => cost.Trucks + cost.Lines));
    }

    private double[] Feasible(double[] levels) =>
        _calling.Lift(lowest is null ? levels : [.. levels.Zip(lowest, Math.Max)]);
}
