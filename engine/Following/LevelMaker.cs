using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Following;

/// <summary>Turns an outlook into levels: first each item's exposure, and then a quantile of it.</summary>
internal sealed class LevelMaker(
    ResolvedScenario scenario, Briefing briefing, Waits waits, Outlook outlook, Aims aims, UserForecast forecast)
{
    private readonly int _period = (int)(scenario.Settings.UpdatePeriod ?? 1);
    private readonly bool _meetsSpreadTotals =
        briefing.Periods.AreTotals && !waits.KeepTo(briefing.Periods.BlockLength);
    private readonly Quad[] _truckShares = Quads.Of(scenario.ItemSpan, item => item.UnitLoad / scenario.Capacity);
    private readonly Quad[] _secondShares =
        Quads.Of(scenario.ItemSpan, item => item.SecondUnitLoad / scenario.SecondCapacity ?? 0);
    private readonly Exposure[] _exposures = new Exposure[waits.LeadTimes.Length];

    // Each item's days from order to need on average, the units expected in them, and what else the level holds for
    // the time between trucks.
    private readonly Quad[] _days = new Quad[waits.LeadTimes.Length];
    private readonly Quad[] _units = new Quad[waits.LeadTimes.Length];
    private readonly Quad[] _between = new Quad[waits.LeadTimes.Length];

    public Quad[] Levels { get; } = new Quad[waits.LeadTimes.Length];

    public Headroom? Headroom { get; } = waits.AreKnown ? null : new(scenario.Items.Count, briefing.Constants);

    public void Clear() => Array.ForEach([Levels, _units, _between], Array.Clear);

    /// <summary>Finds the exposures, and with them any aims that depend on costs.</summary>
    /// <param name="demand">As learnt before the day.</param>
    /// <param name="today">The day.</param>
    /// <param name="review">The days from the next review to the one after, or 0.</param>
    /// <param name="isForLines">Whether they are for real order lines, though the history has totals.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Expose(DemandLearner demand, long today, double review, bool isForLines)
    {
        // A spread total comes all at once each day. A truck that it sends is in half a day sooner, as demand goes.
        bool isSpread = _meetsSpreadTotals && !isForLines;
        double truck = waits.ForTruck(outlook.Cycle);
        double wait = (truck + review) / 2 - (isSpread && review == 0 ? 0.5 : 0);
        FindUnits(demand, today, wait);

        double evenness = isSpread ? briefing.Periods.Evenness(Math.Max(waits.LongestLeadTime + wait, 0)) : 1;
        double waitVariance = (truck * truck + review * review) / 12;
        Quad mostDoubt = Quads.All(briefing.Constants.MostDoubt);
        for (int quad = 0; quad < _exposures.Length; quad++)
        {
            (Quad days, Quad units, Quad dispersion) = (_days.At(quad), _units.At(quad), outlook.Dispersions.At(quad));
            (Quad leadTime, Quad rate) = (waits.LeadTimes.At(quad), units / days);
            Quad ofTime = rate * rate * (leadTime * leadTime * scenario.LeadTimeScv + waitVariance);

            // A rate that rests on few days may be too low, and more units come where it is.
            ref readonly ItemRecords own = ref demand.Records.At(quad);
            Quad doubt = dispersion * (days * own.Uncertainty).AtMost(mostDoubt) & own.IsKnown;
            Exposure exposure =
                Exposure.Of(units + doubt, dispersion * evenness).Plus(Quad.Zero, units * doubt + ofTime);
            _between.At(quad) = Quad.Zero;
            if (waits.AreOfItems)
            {
                exposure = exposure.PlusUniform(OwnGap(quad));
                _between.At(quad) = OwnGap(quad) * 0.5;
            }

            _exposures[quad] = exposure;
            if (aims.AreOfCost)
            {
                aims.MakeCheapest(quad, exposure, outlook.Rates[quad], dispersion * evenness);
            }
        }
    }

    /// <summary>Sets the levels from the exposures.</summary>
    /// <param name="correction">What is added to each safety factor.</param>
    /// <param name="cycle">The days between trucks.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Make(double correction, double cycle)
    {
        for (int quad = 0; quad < Levels.Length; quad++)
        {
            Quad safetyFactor = aims.SafetyFactors.At(quad) + correction;
            Levels[quad] = _exposures.At(quad).Level(safetyFactor) & (_units.At(quad) > 0);
        }

        if (waits.RoundsLines)
        {
            AllowForPacks(correction, cycle);
        }

        if (Headroom is not null)
        {
            TakeOff(Headroom, cycle);
        }

        if (scenario.LosesSales)
        {
            RaiseToCallTrucks();
        }
    }

    /// <summary>What an item's level holds for its lead time, and for the time between trucks.</summary>
    public (double LeadTimeDemand, double CycleStock) PartsOf(int item)
    {
        double units = _units.ByItem()[item];
        double inLeadTime = units > 0 ? units * waits.LeadTimes.ByItem()[item] / _days.ByItem()[item] : 0;
        return (inLeadTime, outlook.Rates.ByItem()[item] > 0 ? units - inLeadTime + _between.ByItem()[item] : 0);
    }

    /// <summary>S − s.</summary>
    private Quad OwnGap(int quad) => waits.OwnUnits[quad] + waits.OwnDays[quad] * outlook.Rates[quad];

    /// <summary>Finds the units that are expected of each item in its lead time and a mean wait.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindUnits(DemandLearner demand, long today, double wait)
    {
        double trade = demand.Week.Within(today, _period, Math.Max(waits.LongestLeadTime + wait, Limits.Tie));
        for (int quad = 0; quad < _days.Length; quad++)
        {
            _days[quad] = (waits.LeadTimes.At(quad) + wait).AtLeast(Limits.Tie);
            _units.At(quad) = outlook.OwnRates.At(quad) * trade;
        }

        Span<double> days = _days.ByItem(), units = _units.ByItem(), rates = outlook.OwnRates.ByItem();
        for (int item = 0; item < units.Length && !waits.HasOneLeadTime; item++)
        {
            units[item] = rates[item] * demand.Week.Within(today, _period, days[item]);
        }

        foreach (int item in forecast.Items)
        {
            units[item] =
                forecast.Cover(item, today, _period, days[item], rates[item], demand.Week)?.Units ?? units[item];
        }
    }

    /// <summary>
    /// Rounding leaves a position anywhere within a pack: above the level where orders are rounded up, and about it
    /// where they are rounded to fill a truck.
    /// </summary>
    private void AllowForPacks(double correction, double cycle)
    {
        double above = waits.AreOfItems ? 1 : 0.5;
        for (int quad = 0; quad < Levels.Length; quad++)
        {
            // A minimum acts as a large pack, unless the item's lines would mostly be larger anyway.
            (Quad least, Quad line) = (waits.LeastLines[quad], outlook.Rates[quad] * cycle + OwnGap(quad));
            Quad binds = (1.5 - line / (least + Quads.Tiny)).AtLeast(0).AtMost(Quad.One);
            Quad pack = waits.Packs[quad] + binds * (least - waits.Packs[quad]);
            Quad top = _exposures[quad].PlusUniform(pack).Level(aims.SafetyFactors[quad] + correction);
            Quad change = (top - pack * above - Levels[quad]) & (_units[quad] > 0);
            change = waits.AreOfItems ? change.AtMost(Quad.Zero) : change;
            (Levels[quad], _between[quad]) = (Levels[quad] + change, _between[quad] + change);
        }
    }

    private void TakeOff(Headroom headroom, double cycle)
    {
        for (int quad = 0; quad < Levels.Length; quad++)
        {
            // About one standard deviation, in the upper tail.
            Quad scales =
                (_exposures[quad].Level(Quads.All(2)) - _exposures[quad].Level(Quad.One)) & (_units[quad] > 0);

            // More than this is left over from times of higher levels, and a real warehouse may not have it.
            Quad most = outlook.Rates[quad] * (waits.LeadTimes[quad] + cycle);
            for (int item = quad * Quads.Size; item < Math.Min((quad + 1) * Quads.Size, scenario.Items.Count); item++)
            {
                int place = item % Quads.Size;
                double swing = outlook.Rates[quad][place] * cycle;
                double own = Math.Min(headroom.At(item, scales[place], swing), most[place]);
                Levels.ByItem()[item] -= own;
                _between.ByItem()[item] -= own;
            }
        }
    }

    /// <summary>
    /// Where sales are lost, an item that has sold out falls no further. Its level must then be high enough to order,
    /// and all levels together high enough to fill the truck.
    /// </summary>
    private void RaiseToCallTrucks()
    {
        (Quad first, Quad second) = (Quad.Zero, Quad.Zero);
        for (int quad = 0; quad < Levels.Length; quad++)
        {
            Quad rate = outlook.Rates[quad];
            Quad lowest = scenario.ProjectsStock ? rate * waits.LeadTimes[quad] : Quad.Zero;
            Quad gap = waits.AreOfItems ? OwnGap(quad) : Quad.Zero;
            Levels[quad] = Levels[quad].AtLeast(lowest + gap) & (rate > 0);
            Quad wanted = Levels[quad] - lowest;
            (first, second) = (first + wanted * _truckShares[quad], second + wanted * _secondShares[quad]);
        }

        // What is lacking of a truck is shared out as demand is.
        (Quad firstRate, Quad secondRate) = (Quad.Zero, Quad.Zero);
        for (int quad = 0; quad < Levels.Length; quad++)
        {
            firstRate += outlook.Rates[quad] * _truckShares[quad];
            secondRate += outlook.Rates[quad] * _secondShares[quad];
        }

        double days = waits.LeastLoad == 0 ? 0 : Math.Min(
            (waits.LeastLoad - first.Sum()) / firstRate.Sum(), (waits.LeastLoad - second.Sum()) / secondRate.Sum());
        for (int quad = 0; quad < Levels.Length && days > 0; quad++)
        {
            Levels[quad] += outlook.Rates[quad] * days;
        }
    }
}
