using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Following;

/// <summary>
/// Learns from each step's demand and misses, and gives the levels for the next. docs/histories.md has the rule.
/// </summary>
internal sealed class LevelRule
{
    private readonly Briefing _briefing;
    private readonly int _items;
    private readonly int _period;
    private readonly UserForecast _forecast;
    private readonly Opening _opening;
    private readonly Func<DemandLearner> _newLearner;
    private readonly Outlook _outlook;
    private readonly Aims _aims;
    private readonly Waits _waits;
    private readonly LevelMaker _maker;
    private DemandLearner _demand;
    private Correction _correction;
    private Pace _pace;

    // The block for which the season and the margin were last taken.
    private long _block = -1;

    public LevelRule(ResolvedScenario scenario, Briefing briefing)
    {
        (_briefing, _items) = (briefing, scenario.Items.Count);
        _period = (int)(scenario.Settings.UpdatePeriod ?? 1);
        _forecast = new UserForecast(_items, briefing.Forecast, briefing.Constants);
        (_outlook, _aims, _waits) = (new(scenario, briefing, _forecast), new(scenario), new(scenario));
        _newLearner = () => new DemandLearner(_items, briefing.Periods, _waits.LongestLeadTime, briefing.Constants);
        (_opening, _demand) = (new Opening(briefing.Constants), _newLearner());
        (_correction, Events) = (new Correction(_items, briefing.Constants), new Events(_items, briefing));
        _maker = new LevelMaker(scenario, briefing, _waits, _outlook, _aims, _forecast);
    }

    public Quad[] Levels => _maker.Levels;

    /// <inheritdoc cref="Outlook.Rates"/>
    public Quad[] Rates => _outlook.Rates;

    /// <summary>In days.</summary>
    public Quad[] LeadTimes => _waits.LeadTimes;

    public Events Events { get; }

    /// <summary>Null if the policy's waits are known.</summary>
    public Headroom? Headroom => _maker.Headroom;

    /// <summary>Notes a step that has just ended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(Step step)
    {
        Events.MarkIgnored(step, _pace.Delay);
        step.AddUp(_briefing.Periods.AreTotals);
        if (_pace.Rate > 0)
        {
            Events.FindSurprises(step, _demand, Rates, _forecast, _pace.Delay);
        }

        if (_briefing.KeepsEvents)
        {
            Events.EndSilences(step, _demand.Records);
        }

        if (_opening.Note(step, _demand.UsualRate, _newLearner) is { } opened)
        {
            (_demand, _correction, _block) = (opened, new Correction(_items, _briefing.Constants), -1);
        }
        else if (_demand.UsualRate > 0)
        {
            _demand.Learn(step);
            LearnForecast(step);
            if (_pace.Rate > 0)
            {
                _correction.Learn(step, _demand, Events.ExcusedUntil, _aims.Allowed, _pace);
            }
        }
    }

    /// <summary>Sets the levels for a day and until the next update.</summary>
    /// <param name="today">The day.</param>
    /// <param name="daysUnseen">Those before it that belong to a step which is not over.</param>
    /// <param name="isForLines">Whether they are to serve real order lines, though the history has totals.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(long today, int daysUnseen, bool isForLines = false)
    {
        // A week's factors serve all its days. Totals are few, and their periods can be long.
        PeriodEnds periods = _briefing.Periods;
        bool isNewBlock = _block != _demand.Season.Blocks;
        if (isNewBlock || periods.AreTotals)
        {
            double into = periods.AreTotals ? daysUnseen + 0.5 : Week.Days / 2.0;
            _outlook.LookAhead(_demand, into, _waits.LeadTimes, _pace.Cycle + _period - 1);
        }

        if (!_outlook.Update(_demand, today, Math.Max(_waits.LongestLeadTime + _period, Week.Days)))
        {
            _maker.Clear();
            return;
        }

        // A policy with neither trucks to fill nor reviews orders at a pace of its own, for which a week must stand.
        double review = _waits.ForReview(_outlook.TotalRate);
        double cycle = Math.Max(review, _waits.AreKnown ? _waits.ForTruck(_outlook.Cycle) : _outlook.Cycle);
        cycle = cycle is > 0 and < double.PositiveInfinity ? cycle : Math.Max(review, Week.Days);
        _maker.Expose(_demand, today, _waits.ForNextReview(today, _outlook.TotalRate), isForLines);
        double delay = _period + _waits.LongestLeadTime + cycle + periods.StepLength - 1;
        double allowed = isNewBlock ? AllowedShare() : _pace.AllowedShare;
        _pace = new Pace(_outlook.TotalRate, allowed, cycle, Math.Min(delay, Limits.FollowedDays));
        if (isNewBlock)
        {
            _correction.Review(_demand, _pace);
            _block = _demand.Season.Blocks;
        }

        _maker.Make(_correction.Value, cycle);
        _correction.Start(today, _pace.Delay);
        Events.Shorten(today, _pace.Delay, _waits.LongestLeadTime);
    }

    /// <summary>An item as it is now taken to be demanded.</summary>
    public Item Describe(int index, Item item) => _outlook.Describe(_demand, index, item);

    /// <summary>The level in force for an item that has been described, and its parts.</summary>
    public FollowedItem Explain(int index, Item item)
    {
        (int quad, int place) = Math.DivRem(index, Quads.Size);
        double usual = _demand.Records[quad].Rates.Long[place];
        (double leadTimeDemand, double cycleStock) = _maker.PartsOf(index);
        return new FollowedItem(item with { Level = Levels[quad][place] }, leadTimeDemand, cycleStock)
        {
            RateChange = usual > 0 ? Rates[quad][place] / usual - 1 : null,
            SeasonalFactor = _outlook.SeasonalFactor(_demand, index),
        };
    }

    public Silence[] Silences(long lastDay) => Events.Silences(_demand.Records, lastDay);

    private double AllowedShare()
    {
        (Quad allowed, Quad all) = (Quad.Zero, Quad.Zero);
        for (int quad = 0; quad < Rates.Length; quad++)
        {
            (allowed, all) = (allowed + Rates[quad] * _aims.Allowed.At(quad), all + Rates[quad]);
        }

        return allowed.Sum() / all.Sum();
    }

    private void LearnForecast(Step step)
    {
        foreach (int item in _demand.WasClosed ? [] : _forecast.Items)
        {
            (int quad, int place) = Math.DivRem(item, Quads.Size);
            if (!step.Items[quad].IsIgnored.HoldsAt(place))
            {
                double limit = _demand.Limit(_demand.Records[quad], _demand.TradeOf(step))[place];
                _forecast.Learn(item, step, step.Items[quad].Units[place], limit);
            }
        }
    }
}
