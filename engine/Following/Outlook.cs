using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Following;

/// <summary>What the items' demand is taken to be from an update on, and how often it fills a truck.</summary>
internal sealed class Outlook(ResolvedScenario scenario, Briefing briefing, UserForecast forecast)
{
    /// <summary>A rate below this share of the total is raised to it, or no truck could tell it from none.</summary>
    private const double LeastShare = 10 * Limits.ShareOfDemand;

    private readonly double[] _loads = VectorArray.Of(scenario.ItemSpan, item => item.UnitLoad);
    private readonly double[] _secondLoads = VectorArray.Of(scenario.ItemSpan, item => item.SecondUnitLoad);
    private readonly Factors[] _factors = new Factors[Quads.For(scenario.Items.Count)];
    private readonly Memories[] _weights = new Memories[Quads.For(scenario.Items.Count)];
    private readonly Quad[] _blocksAhead = new Quad[Quads.For(scenario.Items.Count)];

    // The rates at which the items fill trucks, and how far each is from that by an unusual silence or change.
    private readonly double[] _filling = VectorArray.Zeros(scenario.Items.Count);
    private readonly double[] _unusual = VectorArray.Zeros(scenario.Items.Count);

    /// <summary>Units on an average day, by the history. It is 0 for an item that has stopped, or not begun.</summary>
    public Quad[] OwnRates { get; } = new Quad[Quads.For(scenario.Items.Count)];

    /// <summary>The same, or the user's forecast of the next days.</summary>
    public Quad[] Rates { get; } = new Quad[Quads.For(scenario.Items.Count)];

    /// <summary>The variance of a day's units over their mean.</summary>
    public Quad[] Dispersions { get; } = new Quad[Quads.For(scenario.Items.Count)];

    /// <summary>All items' units on an average day.</summary>
    public double TotalRate { get; private set; }

    /// <summary>The days in which they fill a truck. It is infinite with no capacity.</summary>
    public double Cycle { get; private set; }

    /// <summary>Takes the seasonal factors of each item's lead time and some more days.</summary>
    public void LookAhead(DemandLearner demand, double daysIntoBlock, Quad[] leadTimes, double moreDays)
    {
        double perDay = 1 / briefing.Periods.BlockLength;
        for (int quad = 0; quad < leadTimes.Length; quad++)
        {
            _blocksAhead[quad] = (leadTimes[quad] + moreDays).AtLeast(1) * perDay;
            _factors[quad] = Factors.None;
        }

        demand.Season.Find(demand.Records, daysIntoBlock * perDay, _blocksAhead, _factors);
        for (int quad = 0; quad < _weights.Length; quad++)
        {
            _weights[quad] = demand.Blend.Weights(_factors[quad]);
        }
    }

    /// <summary>Sets it for a day, and returns whether any demand is expected.</summary>
    /// <param name="demand">As learnt before that day.</param>
    /// <param name="today">The day.</param>
    /// <param name="forecastDays">The days over which the user's forecast gives a rate.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Update(DemandLearner demand, long today, double forecastDays)
    {
        (Quad total, Quad most, Quad least) = (Quad.Zero, Quad.Zero, Quad.Zero);
        for (int quad = 0; quad < Rates.Length; quad++)
        {
            // A silent item may be out of stock, so it keeps its rate for a while.
            ref readonly ItemRecords own = ref demand.Records.At(quad);
            Quad hasStopped = own.IsSilent & (own.SilentDays > briefing.Constants.HalfLives.Middle);
            Quad rate = own.ChangedRates.Dot(_weights.At(quad)) & ~hasStopped;
            Quad unusual = own.IsSilent.Choose(rate, own.Change * (own.Rates.Long - rate));
            (OwnRates.At(quad), Rates[quad]) = (rate, rate);
            (_filling.AsVectors().At(quad), _unusual.AsVectors().At(quad)) = (rate & ~own.IsSilent, unusual);
            (total, most, least) = (total + (rate & ~own.IsSilent), most.AtLeast(unusual), least.AtMost(unusual));

            // A higher rate brings both more orders and larger ones, so the dispersion rises as its root.
            Dispersions.At(quad) = own.Dispersion * (rate / (own.Rates.Long + Quads.Tiny)).Root();
        }

        // The most unusual item is taken to be as usual, so that no one gap or promotion moves the others' levels.
        (double gain, double loss) = (most.Max(), (-least).Max());
        double change = gain >= loss ? gain : -loss;
        if (change != 0)
        {
            _filling[Array.IndexOf(_unusual, change)] += change;
        }

        TotalRate = total.Sum() + change;
        if (forecast.Items.Length > 0)
        {
            TakeForecast(demand, today, forecastDays);
        }

        foreach (ref Quad rate in Rates.AsSpan())
        {
            rate = rate.AtLeast(LeastShare * TotalRate) & (rate > 0);
        }

        Cycle = scenario.HasCapacity && TotalRate > 0 ? CycleFrom(today) : double.PositiveInfinity;
        return TotalRate > 0;
    }

    /// <summary>The factor by which the season that is foreseen raises an item's rate, once there is one.</summary>
    public double? SeasonalFactor(DemandLearner demand, int item)
    {
        (int quad, int place) = Math.DivRem(item, Quads.Size);
        double plain = demand.Records[quad].ChangedRates.Dot(demand.Blend.Weights(Factors.None))[place];
        return demand.Season.HasLastYear && OwnRates[quad][place] > 0 ? OwnRates[quad][place] / plain : null;
    }

    /// <summary>
    /// An item with demand of its rate and variance. Its lines come at random, unless demand is too even for that.
    /// </summary>
    public Item Describe(DemandLearner demand, int index, Item item)
    {
        (int quad, int place) = Math.DivRem(index, Quads.Size);
        (double rate, double size) = (Rates[quad][place], demand.Records[quad].MeanSize[place]);
        size = size > 0 ? size : rate;
        double scv = rate > 0 ? Math.Min(Dispersions[quad][place] / size, Setting.SizeScv.Maximum) : 0;
        return item with
        {
            InterarrivalMean = rate > 0 ? size / rate * (scenario.Settings.DayLength ?? 1) : 1,
            InterarrivalScv = Math.Min(scv, 1),
            SizeMean = rate > 0 ? size : 0,
            SizeScv = Math.Max(scv - 1, 0),
            SizeDistribution = SizeDistribution.TwoMoment,
            SizeTable = null,
            DemandStart = DemandStart.Random,
        };
    }

    /// <remarks>
    /// A forecast may expect next to nothing for a while. So an item that still sells keeps a rate, to be loaded by,
    /// and the total is at least the items' own.
    /// </remarks>
    private void TakeForecast(DemandLearner demand, long today, double days)
    {
        foreach (int item in forecast.Items)
        {
            double own = OwnRates.ByItem()[item];
            if (forecast.Cover(item, today, days: 1, days, own, demand.Week) is var (units, share))
            {
                double rate = Rates.ByItem()[item] = Math.Max(units / days, LeastShare * own);
                ref double dispersion = ref Dispersions.ByItem()[item];
                dispersion = forecast.Dispersion(item, share, prior: own > 0 ? dispersion : rate);
                TotalRate += Math.Max(rate - _filling[item], 0);
            }
        }
    }

    /// <summary>The days until the demand that is expected fills a truck.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double CycleFrom(long today)
    {
        (double firstRoom, double secondRoom) = (scenario.Capacity, scenario.SecondCapacity ?? double.PositiveInfinity);
        double usualFirst = VectorArray.Dot(_filling, _loads);
        double usualSecond = double.IsFinite(secondRoom) ? VectorArray.Dot(_filling, _secondLoads) : 0;
        for (long day = today; ; day++)
        {
            (double first, double second) = (usualFirst, usualSecond);
            foreach (int item in forecast.Items)
            {
                double more = forecast.On(item, day, _filling[item]) - _filling[item];
                (first, second) = (first + more * _loads[item], second + more * _secondLoads[item]);
            }

            double days = Math.Min(firstRoom / Math.Max(first, 0), secondRoom / Math.Max(second, 0));
            if (days <= 1 || day > forecast.LastDay || day - today > Setting.Year)
            {
                return Math.Min(day - today + (double.IsFinite(days) ? days : 1), Limits.FollowedDays);
            }

            (firstRoom, secondRoom) = (firstRoom - first, secondRoom - second);
        }
    }
}
