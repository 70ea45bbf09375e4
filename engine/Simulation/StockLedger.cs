using System.Runtime.CompilerServices;

namespace FullTruckload.Sim.Simulation;

/// <summary>Measures stock and service, for any number of sets of levels at once.</summary>
/// <remarks>
/// Stock on hand is level − shortfall + backorders. The shortfall is the same at every level, and backorders exist
/// only while it is above the level, so most demands touch nothing that depends on the levels.
/// </remarks>
internal readonly struct StockLedger : ILedger
{
    private readonly Account[] _accounts;

    // One for each item and set of levels, with an item's next to each other.
    private readonly Shortage[] _shortages;
    private readonly int _sets;

    public StockLedger(Scenario scenario, IReadOnlyList<double[]> levelSets)
    {
        _sets = levelSets.Count;
        _accounts = new Account[scenario.Items.Count];
        _shortages = new Shortage[_accounts.Length * _sets];
        for (int item = 0; item < _accounts.Length; item++)
        {
            ref Account account = ref _accounts[item];
            account.LowestLevel = double.PositiveInfinity;

            // Small beside one demand, and as wide as that allows: with a constant size such as 0.1 the shortfall
            // rounds the same way in every cycle, and drifts by up to 10⁻¹⁶ of itself with each demand.
            account.Tolerance = 1e-6 * scenario.Items[item].SizeMean;
            for (int set = 0; set < _sets; set++)
            {
                _shortages[item * _sets + set].Level = levelSets[set][item];
                account.LowestLevel = Math.Min(account.LowestLevel, levelSets[set][item]);
            }
        }
    }

    public void Start(int item, double shortfall) => _accounts[item].Shortfall = shortfall;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Demand(int item, double time, double size)
    {
        ref Account account = ref _accounts[item];
        double before = account.Shortfall;
        double after = before + size;
        double elapsed = account.Advance(time, after);
        account.Units += size;
        account.Lines++;
        if (after > account.LowestLevel)
        {
            for (int i = item * _sets; i < (item + 1) * _sets; i++)
            {
                ref Shortage shortage = ref _shortages[i];
                shortage.Wait(before, elapsed);
                if (after - shortage.Level > account.Tolerance)
                {
                    shortage.Units += double.MinNative(after - shortage.Level, size);
                    shortage.Lines++;
                }
            }
        }
    }

    public void Deliver(ReadOnlySpan<TruckLine> lines, double time)
    {
        foreach (TruckLine line in lines)
        {
            Deliver(line.Item, time, line.Quantity);
        }
    }

    public void Open(double time)
    {
        foreach (ref Account account in _accounts.AsSpan())
        {
            (account.Since, account.ShortfallArea, account.Units, account.Lines) = (time, 0, 0, 0);
        }

        foreach (ref Shortage shortage in _shortages.AsSpan())
        {
            shortage = new Shortage { Level = shortage.Level };
        }
    }

    public void Close(double time)
    {
        for (int item = 0; item < _accounts.Length; item++)
        {
            Deliver(item, time, 0);
        }
    }

    public void RestartClock(double time)
    {
        foreach (ref Account account in _accounts.AsSpan())
        {
            account.Since -= time;
        }
    }

    /// <summary>What a closed ledger measured at one set of levels, over a period of this length.</summary>
    public ItemTotals[] Totals(int set, double length)
    {
        var totals = new ItemTotals[_accounts.Length];
        for (int item = 0; item < totals.Length; item++)
        {
            ref readonly Account account = ref _accounts[item];
            ref readonly Shortage shortage = ref _shortages[item * _sets + set];
            double stock = shortage.Level - (account.ShortfallArea - shortage.BackorderArea) / length;
            totals[item] = new ItemTotals(
                UnitsDemanded: account.Units,
                UnitsServed: account.Units - shortage.Units,
                LinesDemanded: account.Lines,
                LinesServed: account.Lines - shortage.Lines,
                MeanStock: Math.Max(stock, 0),
                MeanBackorders: shortage.BackorderArea / length);
        }

        return totals;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Deliver(int item, double time, double quantity)
    {
        ref Account account = ref _accounts[item];
        double before = account.Shortfall;
        double elapsed = account.Advance(time, before - quantity);
        if (before > account.LowestLevel)
        {
            for (int i = item * _sets; i < (item + 1) * _sets; i++)
            {
                _shortages[i].Wait(before, elapsed);
            }
        }
    }

    private struct Account
    {
        public double Shortfall;
        public double Since;
        public double ShortfallArea;
        public double Units;
        public long Lines;
        public double LowestLevel;
        public double Tolerance;

        /// <summary>Moves to a new shortfall, and returns how long the old one lasted.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Advance(double time, double shortfall)
        {
            double elapsed = time - Since;
            ShortfallArea += Shortfall * elapsed;
            (Shortfall, Since) = (shortfall, time);
            return elapsed;
        }
    }

    /// <summary>What was not served at once at one level.</summary>
    private struct Shortage
    {
        public double Level;
        public double BackorderArea;
        public double Units;
        public long Lines;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Wait(double shortfall, double elapsed) => BackorderArea += double.MaxNative(shortfall - Level, 0) * elapsed;
    }
}
