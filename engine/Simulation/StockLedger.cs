using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Simulation;

/// <summary>Measures stock and service, for any number of sets of levels at once.</summary>
/// <remarks>
/// Stock on hand is level − shortfall + backorders. The shortfall is the same at every level, and backorders exist
/// only while it is above the level, so most demands touch nothing that depends on the levels.
/// </remarks>
internal readonly partial struct StockLedger : IMeasuringLedger
{
    private readonly Account[] _accounts;

    // One for each item and set of levels, with an item's next to each other.
    private readonly Shortage[] _shortages;
    private readonly int _sets;

    public StockLedger(ResolvedScenario scenario, IReadOnlyList<double[]> levelSets)
    {
        _sets = levelSets.Count;
        _accounts = new Account[scenario.Items.Count];
        _shortages = new Shortage[_accounts.Length * _sets];
        for (int item = 0; item < _accounts.Length; item++)
        {
            ref Account account = ref _accounts[item];
            account.LowestLevel = double.PositiveInfinity;
            for (int set = 0; set < _sets; set++)
            {
                double level = levelSets[set][item];
                ShortagesOf(item)[set] =
                    new Shortage { Level = level, Tolerance = scenario.ShortageTolerance(scenario.Items[item]) };
                account.LowestLevel = Math.Min(account.LowestLevel, level);
            }
        }
    }

    public void Start(int item, double shortfall) => _accounts[item].Shortfall.Step(0, shortfall);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryDemand(int item, double time, double size)
    {
        Demand(item, time, size, unbooked: 0);
        return true;
    }

    /// <summary>Books a demand, and returns whether it leaves the item out of stock at some level.</summary>
    /// <param name="item">Its item.</param>
    /// <param name="time">Now.</param>
    /// <param name="size">Its size.</param>
    /// <param name="unbooked">What has arrived, and is yet to be given to <see cref="BookDeliveries"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Demand(int item, double time, double size, double unbooked)
    {
        ref Account account = ref _accounts.At(item);
        double shortfall = account.Shortfall.Step(time, size) - unbooked;
        account.Units += size;
        account.Lines++;
        if (shortfall > account.LowestLevel)
        {
            BookShortages(item, time, size, shortfall);
            return true;
        }

        return false;
    }

    /// <summary>Books past deliveries by their sums, of which the moment is Σ quantity × time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BookDeliveries(int item, double quantity, double moment, long count)
    {
        ref Account account = ref _accounts.At(item);
        account.Shortfall.Value -= quantity;
        account.Shortfall.Moment -= moment;
        account.Deliveries += count;
    }

    /// <summary>
    /// Where deliveries are booked late, an item that is out of stock needs this at each. Returns whether it still is.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool UpdateBackorders(int item, double time, double unbooked)
    {
        ref Account account = ref _accounts.At(item);
        ServeBackorders(item, time, account.Shortfall.Value - unbooked);
        return account.Shortfall.Value - unbooked > account.LowestLevel;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public void Book(int item, in DemandRun run, ReadOnlySpan<Delivery> deliveries, double end)
    {
        Span<Stockout> stockouts = stackalloc Stockout[Delivery.MostAtOnce + 1];
        ref Account account = ref _accounts[item];
        int count = BookTotals(ref account, run, deliveries, stockouts);
        BookStockouts(item, run, deliveries, stockouts[..count]);
    }

    /// <summary>For a ledger with one set of levels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sell(int item, double time, double size)
    {
        ref Account account = ref _accounts.At(item);
        (double onHand, double sold) = (account.LowestLevel - account.Shortfall.Value, size);
        if (size > onHand && size - onHand > _shortages.At(item).Tolerance)
        {
            ref Shortage shortage = ref _shortages.At(item);
            sold = Math.Abs(onHand) <= shortage.Tolerance ? 0 : onHand;
            if (size > 0)
            {
                (shortage.Units, shortage.Lines) = (shortage.Units + (size - sold), shortage.Lines + 1);
            }
        }

        account.Shortfall.Step(time, sold);
        (account.Units, account.Lines) = (account.Units + size, account.Lines + (size > 0 ? 1 : 0));
        return sold;
    }

    public void MakeRoom(int item)
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryDeliver(TruckLine line, double time)
    {
        ref Account account = ref _accounts.At(line.ItemIndex);
        double before = account.Shortfall.Value;
        account.Shortfall.Step(time, -line.Quantity);
        account.Deliveries++;
        if (before > account.LowestLevel)
        {
            ServeBackorders(line.ItemIndex, time, before - line.Quantity);
        }

        return true;
    }

    public void Open(double time)
    {
        for (int item = 0; item < _accounts.Length; item++)
        {
            ref Account account = ref _accounts[item];
            double shortfall = account.Shortfall.Value;
            account = new Account { Shortfall = new StepFunction(time, shortfall), LowestLevel = account.LowestLevel };
            foreach (ref Shortage shortage in ShortagesOf(item))
            {
                var backorders = new StepFunction(time, shortage.BackordersAt(shortfall));
                shortage =
                    new Shortage { Backorders = backorders, Level = shortage.Level, Tolerance = shortage.Tolerance };
            }
        }
    }

    public void Close(double time) => RestartClock(time);

    public void RestartClock(double time)
    {
        foreach (ref Account account in _accounts.AsSpan())
        {
            account.ShortfallArea += account.Shortfall.TakeArea(time);
        }

        foreach (ref Shortage shortage in _shortages.AsSpan())
        {
            shortage.BackorderArea += shortage.Backorders.TakeArea(time);
        }
    }

    public Replication Measured(int set, double length, TruckTotals trucks)
    {
        var totals = new ItemTotals[_accounts.Length];
        for (int item = 0; item < totals.Length; item++)
        {
            ref readonly Account account = ref _accounts[item];
            ref readonly Shortage shortage = ref ShortagesOf(item)[set];
            double stock = shortage.Level - (account.ShortfallArea - shortage.BackorderArea) / length;
            totals[item] = new ItemTotals(
                UnitsDemanded: account.Units,
                UnitsServed: Math.Max(account.Units - shortage.Units, 0),
                LinesDemanded: account.Lines,
                LinesServed: account.Lines - shortage.Lines,
                MeanStock: Math.Max(stock, 0),
                MeanBackorders: Math.Max(shortage.BackorderArea / length, 0),
                Deliveries: account.Deliveries);
        }

        return new Replication(length, trucks, totals);
    }

    /// <summary>Also notes the deliveries that end a stock-out at some level, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static int BookTotals(
        ref Account account, in DemandRun demands, ReadOnlySpan<Delivery> deliveries, Span<Stockout> stockouts)
    {
        account.Shortfall.Moment += demands.Moment();
        DemandRun run = demands;

        // The shortfall less the run's demands so far, and the deliveries' part of its moment.
        (double offset, double delivered, double lowestLevel) = (account.Shortfall.Value, 0, account.LowestLevel);
        int count = 0;
        for (int i = 0; i < deliveries.Length; i++)
        {
            // It is always written, and kept only if it is one: a branch here could not be predicted.
            ref readonly Delivery delivery = ref deliveries[i];
            double shortfall = offset + run.Size(0, delivery.After);
            stockouts.At(count) = new Stockout(i, shortfall);
            count += shortfall > lowestLevel ? 1 : 0;
            offset -= delivery.Quantity;
            delivered += delivery.Quantity * delivery.Time;
        }

        account.Shortfall.Value = offset + run.Size(0, run.Count);
        account.Shortfall.Moment -= delivered;
        account.Units += run.Size(0, run.Count);
        account.Lines += run.Count;
        account.Deliveries += deliveries.Length;
        return count;
    }

    /// <summary>Books those stock-outs, and any that the run ends in.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void BookStockouts(
        int item, in DemandRun demands, ReadOnlySpan<Delivery> deliveries, ReadOnlySpan<Stockout> stockouts)
    {
        StockLedger ledger = this;
        DemandRun run = demands;
        foreach ((int i, double shortfall) in stockouts)
        {
            ledger.BookShortages(item, run, i > 0 ? deliveries[i - 1].After : 0, deliveries[i].After, shortfall);
            ledger.ServeBackorders(item, deliveries[i].Time, shortfall - deliveries[i].Quantity);
        }

        nint served = deliveries.IsEmpty ? 0 : deliveries[^1].After;
        ledger.BookShortages(item, run, served, run.Count, _accounts[item].Shortfall.Value);
    }

    /// <summary>Books what a demand, which left this shortfall, missed at each level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void BookShortages(int item, double time, double size, double shortfall)
    {
        foreach (ref Shortage shortage in ShortagesOf(item))
        {
            double missed = double.MinNative(shortfall - shortage.Level, size);
            if (shortfall - shortage.Level > shortage.Tolerance)
            {
                shortage.Backorders.Step(time, missed);
                shortage.Units += missed;
                shortage.Lines++;
            }
        }
    }

    /// <summary>
    /// The same for consecutive demands. The shortfall only rises, so those that miss any are the last.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void BookShortages(int item, DemandRun run, nint from, nint to, double shortfall)
    {
        for (double lowestLevel = _accounts.At(item).LowestLevel; to > from && shortfall > lowestLevel; to--)
        {
            double size = run.Size(to - 1, to);
            BookShortages(item, run.Time(to - 1), size, shortfall);
            shortfall -= size;
        }
    }

    /// <summary>Books a delivery, which left this shortfall, at each level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ServeBackorders(int item, double time, double shortfall)
    {
        foreach (ref Shortage shortage in ShortagesOf(item))
        {
            shortage.Backorders.Step(time, shortage.BackordersAt(shortfall) - shortage.Backorders.Value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Shortage> ShortagesOf(int item) => MemoryMarshal.CreateSpan(ref _shortages.At(item * _sets), _sets);

    /// <summary>A delivery's index, and the shortfall just before it.</summary>
    private readonly record struct Stockout(int Delivery, double Shortfall);

    private struct Account
    {
        public StepFunction Shortfall;
        public double Units;
        public long Lines;
        public long Deliveries;
        public double LowestLevel;
        public double ShortfallArea;
    }

    /// <summary>What was not served at once at one level.</summary>
    private struct Shortage
    {
        public StepFunction Backorders;
        public double Level;
        public double Tolerance;
        public double Units;
        public long Lines;
        public double BackorderArea;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly double BackordersAt(double shortfall) => shortfall - Level > Tolerance ? shortfall - Level : 0;
    }
}
