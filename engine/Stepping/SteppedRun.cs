using System.Runtime.CompilerServices;
using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Sampling;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Stepping;

/// <summary>One replication, paused just before a review and all else that happens at its instant.</summary>
internal sealed class SteppedRun
{
    private readonly Episode _episode;
    private readonly GivenOrderRule _rule;
    private readonly EventQueue _demand;
    private readonly Road _road = new();
    private readonly Loop<GivenOrderRule, StockLedger> _loop;

    // Since the start of the stage: all that steps have cost, and the lines if each has a price of its own.
    private double _paid;
    private double _lineCosts;

    /// <summary>Runs that take turns on one thread may share the rule and the sorter.</summary>
    public SteppedRun(Episode episode, int replication, GivenOrderRule rule, TimeSorter sorter)
    {
        var trial = Trial.Measuring(episode.Options.Seed, replication);
        (_episode, _rule) = (episode, rule);

        // Where rates drift, a window outlasts a step.
        _demand = new EventQueue(episode.Demand.Drifts ? null : sorter);
        _demand.Start(episode.Demand, trial, horizon: double.PositiveInfinity);
        _road.Start(episode.System, trial);
        var ledger = new StockLedger(episode.System, [episode.Levels]);
        _loop = new(episode.System, rule, clock: null, ledger, _road, Period.Never, positions: null);
        _loop.Started(episode.Levels.Length).NextReview = 0;
        _loop.OnTruck = episode.PricesEachLine ? PayForLines : null;
    }

    /// <summary>What was measured, after the last step.</summary>
    public Replication Totals() =>
        _loop.Ledger.Measured(0, _episode.Periods * _episode.Period, _loop.Trucks).WithOrders(_loop.Orders);

    /// <summary>Writes rows of a figure for each item: stock, backorders, and the arrivals of each period.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Observe(Span<double> observation)
    {
        (int items, StockLedger ledger) = (_episode.Levels.Length, _loop.Ledger);
        (double now, double period, double last) =
            (_loop.NextReview + _episode.Slack, _episode.Period, _episode.RoadPeriods);
        observation.Clear();
        foreach (ref readonly RoadLane lane in _road.Lanes)
        {
            ReadOnlySpan<TruckLine> lines = lane.Lines;
            foreach ((double arrival, int count) in lane.Loads)
            {
                // What arrives at this instant is gathered in the row of the stock.
                int ahead = (int)double.MinNative(Math.Ceiling((arrival - now) / period), last);
                Span<double> row = observation.Slice(ahead > 0 ? (1 + ahead) * items : 0, items);
                foreach (TruckLine line in lines[..count])
                {
                    row[line.ItemIndex] += line.Quantity;
                }

                lines = lines[count..];
            }
        }

        for (int item = 0; item < items; item++)
        {
            (observation[item], observation[items + item]) = ledger.StockAfter(item, observation[item]);
        }
    }

    /// <summary>Places an order, runs to the next review, and returns the cost of that period.</summary>
    /// <param name="order">Units of each item.</param>
    /// <param name="step">The number of steps before this one.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Step(ReadOnlySpan<double> order, long step)
    {
        long measured = step - _episode.WarmUpPeriods;
        if (measured == 0)
        {
            _loop.EndStageAt(_loop.NextReview);
            (_paid, _lineCosts) = (0, 0);
        }

        _rule.Give(order);
        RunUntil(_loop.NextReview + _episode.Period - _episode.Slack);
        double before = _paid;
        _paid = CostSoFar(((measured < 0 ? step : measured) + 1) * _episode.Period);
        if (step + 1 == _episode.Steps)
        {
            Finish();
        }

        return _paid - before;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunUntil(double pause)
    {
        foreach (ref RoadLane lane in _road.Lanes)
        {
            lane.Compact();
        }

        DemandBlock block;
        while ((block = _demand.TakeBefore(pause)).End < pause)
        {
            _loop.Consume(block);
            pause -= block.EndsEpoch ? block.End : 0;
        }

        _loop.Consume(block);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double CostSoFar(double length)
    {
        (ItemPrices[] prices, StockLedger ledger, double now) = (_episode.Prices, _loop.Ledger, _loop.NextReview);
        long[]? orders = _loop.Orders;
        double cost = (_episode.Scenario.TruckCost ?? 0) * _loop.Trucks.Count
            + (orders is not null || _episode.PricesEachLine ? _lineCosts : prices[0].Line * _loop.Trucks.Lines);
        for (int item = 0; item < prices.Length; item++)
        {
            ref readonly ItemPrices price = ref prices[item];
            (double stock, double backorders, double missed) = ledger.SoFar(item, now, length);
            cost += price.Holding * stock + price.Backorder * backorders + price.Shortage * missed
                + (orders is null ? 0 : price.Line * orders[item]);
        }

        return cost;
    }

    /// <summary>A result prices lines by the mix of those that arrived, which is known only now.</summary>
    private void Finish()
    {
        _loop.EndStageAt(_loop.NextReview);
        if (_episode.PricesEachLine)
        {
            Replication totals = Totals();
            _paid += CostParts.Of(_episode.Scenario, totals).Lines * totals.Length - _lineCosts;
        }
    }

    private void PayForLines(double time, ReadOnlySpan<TruckLine> lines)
    {
        foreach (TruckLine line in lines)
        {
            _lineCosts += _episode.Prices[line.ItemIndex].Line;
        }
    }
}
