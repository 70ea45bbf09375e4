using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Measures;
using FullTruckload.Sim.Objectives;

namespace FullTruckload.Sim.Planning;

/// <summary>Finds levels where sales are lost, and makes sure that they do what they are meant to.</summary>
/// <remarks>
/// <see cref="LevelRounds"/> takes the curves to be smooth, but they jump at the <see cref="CallingLevels"/>. So its
/// answer is simulated. If that shows a fault, the rounds are run again with no item below its calling level, and an
/// aim for all items that is still missed is left to <see cref="LineSearch"/>. The best of the answers is kept.
/// </remarks>
/// <param name="scenario">Its policy's settings are all given.</param>
/// <param name="backordered">The items' curves where unmet demand waits.</param>
/// <param name="options">The seed and the warm-up.</param>
/// <param name="demands">The length of a run.</param>
/// <param name="workers">The threads.</param>
internal sealed class LostSales(
    Scenario scenario, LevelCurve[] backordered, RunOptions options, double demands, Workers workers)
{
    /// <summary>A level within this share of a first step of its calling level is held up by that.</summary>
    private const double Near = 0.1;

    private readonly CallingLevels _calling = new(scenario, backordered);

    public Candidate Settle()
    {
        Plan start = Aim.PlanOf(scenario with { Unmet = UnmetDemand.Backordered }, backordered);
        Answer best = Find(start.Levels, plan => plan.Levels);
        if (scenario.IsPooled && (best.Miss > 0 || !best.Round.IsSettled || AimMiss.LeavesBudget(best.Result)))
        {
            var search = new LineSearch(scenario, backordered, levels => Measure(best.Round.Plan, levels));
            best = search.From(best.Result) is { } nearer ? new Answer(best.Round, nearer, IsAsRead: false) : best;
        }

        Plan plan = best.Round.Plan with
        {
            Levels = best.Levels,
            Targets = Reachable(best.Round.Plan.Targets, best.Levels),
            Warnings = Warnings(best),
            IsHeldUp = HeldUp(best.Levels),
            Obstacle = best.Miss > 0 || Overshoots(best) ? Obstacle.Search : best.Round.Plan.Obstacle,
            EvenLevels = scenario.IsPooled ? EvenLevels(start.EvenLevels) : [],
        };
        if (scenario.IsPooled && best.Miss == 0)
        {
            plan = plan with
            {
                BestPoints = PointsAround(plan.Levels).OfBest(plan.Levels),
                EvenPoints = plan.EvenLevels is [] ? [] : PointsAround(plan.EvenLevels).OfEven(plan.EvenLevels),
            };
        }

        return new Candidate(scenario, plan, best.IsAsRead ? best.Round.Score : best.Score, best.Miss);
    }

    private static Answer Better(Answer first, Answer second) =>
        (second.Miss, second.Score).CompareTo((first.Miss, first.Score)) < 0 ? second : first;

    private Answer Find(double[] start, Func<Plan, double[]> pick)
    {
        Answer Try(double[]? lowest)
        {
            Round round = new LevelRounds(scenario, backordered, options, workers, lowest).Settle(start, pick, demands);
            bool isAsRead = lowest is null && !_calling.NeedLift(pick(round.Plan));
            return new Answer(round, Measure(round.Plan, round.Levels), isAsRead);
        }

        Answer free = Try(lowest: null);
        bool isSound = free.Miss == 0 && !Overshoots(free) && !AimMiss.LeavesBudget(free.Result)
            && Unstocked(free.Result).Length == 0;
        return isSound ? free : Better(free, Try(_calling.Under(free.Levels)));
    }

    /// <summary>Whether an item is far above its target, though its level is neither whole nor held up.</summary>
    private bool Overshoots(Answer answer) => scenario.AimsAtTargets && HeldUp(answer.Levels)
        .Where((isHeld, i) => !isHeld && !backordered[i].IsWhole && AimMiss.IsFarAbove(answer.Result.Items[i]))
        .Any();

    /// <summary>None if no target for all meets the aim, since there is then nothing to compare with.</summary>
    private double[] EvenLevels(double[] start) =>
        Find(start, plan => plan.EvenLevels) is { Miss: 0 } even ? even.Levels : [];

    /// <summary>From pieces of the curves that do not reach down across a calling level.</summary>
    private AimPoints PointsAround(double[] levels)
    {
        double[] lowest =
        [
            .. _calling.Under(levels).Zip(levels, (calling, level) =>
                scenario.Policy.WatchesOnlyTheTotal || calling <= level ? calling : double.NegativeInfinity),
        ];
        var rounds = new LevelRounds(scenario, backordered, options, workers, lowest);
        return new AimPoints(scenario, rounds.PiecesAround(levels, demands));
    }

    /// <summary>On calibration's own demand.</summary>
    private SimulationResult Measure(Plan read, double[] levels) => new(
        scenario,
        new Plan(levels, demands, Warnings: []) { Obstacle = read.Obstacle },
        [.. LevelRuns.Measure(scenario, [levels], options, demands, workers).Runs.Select(run => run[0])]);

    private static Item[] Unstocked(SimulationResult result) =>
        [.. result.Items.Where(item => item.FillRate?.Value < Aim.Unstocked).Select(item => item.Item)];

    private bool[] HeldUp(double[] levels) =>
    [
        .. _calling.Under(levels).Select((calling, i) =>
            backordered[i].Lines > 0 && Math.Abs(levels[i] - calling) <= Near * LevelRounds.FirstStep(backordered[i])),
    ];

    /// <summary>Where a target's exact level would call no truck, the figures stay at the level in use.</summary>
    private TargetPoint[] Reachable(TargetPoint[] points, double[] levels)
    {
        double[] calling = _calling.Under(levels);
        bool IsOutOfReach(TargetPoint point, int i) =>
            !scenario.Policy.WatchesOnlyTheTotal && point.Level < calling[i] && calling[i] <= levels[i];
        bool areAll = points.Length > 0 && _calling.NeedLift(Array.ConvertAll(points, point => point.Level));
        return
        [
            .. points.Select((point, i) =>
                areAll || IsOutOfReach(point, i) ? new TargetPoint(point.Target, levels[i], 0, 0) : point),
        ];
    }

    private string[] Warnings(Answer answer)
    {
        string unsettled = $"the levels for lost sales did not settle in {LevelRounds.MostRounds} rounds, and may "
            + (scenario.AimsAtTargets ? "be off their aim" : "not be the best");
        return
        [
            .. Aim.WarnOfUnstocked(scenario.AimsAtTargets ? [] : Unstocked(answer.Result)),
            .. answer.Round.Plan.Warnings,
            .. answer.Round.IsSettled ? [] : new[] { unsettled },
        ];
    }

    /// <summary>Levels that were tried.</summary>
    /// <param name="Round">The rounds that it came from.</param>
    /// <param name="Result">What its levels gave on calibration's demand.</param>
    /// <param name="IsAsRead">Whether nothing moved or bounded the levels that the curves asked for.</param>
    private sealed record Answer(Round Round, SimulationResult Result, bool IsAsRead)
    {
        public double[] Levels => Result.Plan.Levels;

        public double Miss { get; } = AimMiss.Of(Result);

        public double Score => Aim.MeasuredScore(Result);
    }
}
