namespace FullTruckload.Sim.Following;

/// <summary>
/// Finds the steps with which trade opens. At first there is nothing to judge an outlier by, so they are collected,
/// and then learnt together. Trade opens anew where all that went before turns out to have been a trickle, such as a
/// stray line or a trial.
/// </summary>
internal sealed class Opening(RuleConstants constants)
{
    /// <summary>The fewest that have a median which one outlier cannot set.</summary>
    private const int FewestSteps = 3;

    private readonly List<Step> _steps = [];

    // All units so far; and those, and the usual rate, before the steps that are being collected.
    private double _units;
    private (double Units, double Rate) _before;

    /// <summary>Notes a step, and returns a new learner if it is the last of an opening.</summary>
    /// <param name="step">It has been added up.</param>
    /// <param name="usualRate">Of the learner in use, before this step; 0 if there is none.</param>
    /// <param name="newLearner">Makes one that knows nothing.</param>
    public DemandLearner? Note(Step step, double usualRate, Func<DemandLearner> newLearner)
    {
        if (_steps.Count == 0)
        {
            _before = (_units, usualRate);
        }

        _units += step.Total.Units;
        return _steps.Count > 0 || step.Total.Units > constants.MostScatter * usualRate * step.Days
            ? Collect(step, newLearner)
            : null;
    }

    private static double Median(IEnumerable<double> values) => values.Order().ToArray() is var sorted and not []
        ? sorted[(sorted.Length - 1) / 2]
        : 0;

    private DemandLearner? Collect(Step step, Func<DemandLearner> newLearner)
    {
        _steps.Add(step.Copy());
        (int days, bool isFirst) = (_steps.Sum(each => each.Days), _before.Rate == 0);
        if ((days < Week.Days || _steps.Count < FewestSteps) && !(isFirst && days >= RuleConstants.FirstUpdate))
        {
            return null;
        }

        double[] rates = [.. _steps.Select(each => each.Total.Units / each.Days)];
        DemandLearner? learner = null;
        if (isFirst || (Median(rates) > constants.MostScatter * _before.Rate && Median(rates) * days > _before.Units))
        {
            learner = newLearner();
            double limit = RuleConstants.GiantDays * Median(rates.Where(rate => rate > 0));
            _steps.ForEach(each => learner.Learn(each, limit));
        }

        _steps.Clear();
        return learner;
    }
}
