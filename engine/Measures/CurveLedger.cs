using System.Runtime.CompilerServices;
using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Measures;

/// <summary>Tabulates each item's shortfall, from which its fill rate and stock follow at every level.</summary>
/// <remarks>
/// The shortfall x is constant between events, and each such spell is tabulated with two weights. The first is its
/// duration: backorders at level S are the time average of (x − S)⁺. The second counts units not served at once. A
/// demand misses (x after − S)⁺ − (x before − S)⁺, so a spell counts +1 if a demand began it and −1 if one ended it.
/// </remarks>
internal readonly struct CurveLedger : IRunLedger
{
    /// <summary>
    /// Bins for all items together, at 32 bytes each, unless that leaves an item fewer than the least. More would not
    /// stay in the last-level cache.
    /// </summary>
    private const int BinBudget = 1 << 19;
    private const int FewestBins = 32;
    private const int MostBins = 1024;
    private const int MostItemsInCache = 128;

    private readonly Account[] _accounts;
    private readonly WholeLoads _whole;
    private readonly Scratch _scratch = new();

    /// <param name="scenario">The items.</param>
    /// <param name="length">The time that will be tabulated. An item with few demands in it needs few bins.</param>
    /// <param name="orders">How far apart the items' orders are.</param>
    public CurveLedger(ResolvedScenario scenario, double length, OrderCycle orders = default)
    {
        _whole = new WholeLoads(scenario);
        int[] bins = BinCounts(scenario.Items, length);
        var slab = new ShortfallHistogram.Bin[bins.Sum()];
        double cycle = orders.IsOfFullTrucks ? orders.Length : 0;
        _accounts = new Account[bins.Length];
        for (int i = 0, offset = 0; i < bins.Length; offset += bins[i++])
        {
            // The shortfall spans about a cycle's demand and its scatter, so bins need start no finer than that.
            Item item = scenario.Items[i];
            double demands = item.ArrivalRate * cycle;
            double span = item.HasDemand
                ? item.SizeMean * (1 + demands + 4 * Math.Sqrt(demands * item.Variability))
                : 1;
            _accounts[i].Histogram = new ShortfallHistogram(slab, offset, bins[i], span / bins[i]);
        }
    }

    public void Start(int item, double shortfall) => _accounts[item].Shortfall = shortfall;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryDemand(int item, double time, double size)
    {
        ref Account account = ref _accounts.At(item);
        if (!account.TryStep(time, size, isDemand: 1))
        {
            return false;
        }

        account.Lines++;
        return true;
    }

    static bool ILedger.LooksAhead => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Expect(int item)
    {
        if (_accounts.Length > MostItemsInCache && _accounts.At(item).IsOpen)
        {
            _accounts.At(item).Histogram.Prefetch(_accounts.At(item).Shortfall);
        }
    }

    public double Sell(int item, double time, double size) =>
        throw new NotSupportedException("Lost sales depend on the level.");

    public void MakeRoom(int item) => _accounts[item].MakeRoom();

    /// <summary>
    /// Each spell is first taken to last until the next demand, and each delivery then moves the rest of that time to
    /// the spell that it begins. Of the demands' counts, all cancel but those at deliveries and at the two ends. That
    /// leaves no loop with a length that cannot be predicted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Book(int item, in DemandRun demands, ReadOnlySpan<Delivery> deliveries, double end)
    {
        ref Account account = ref _accounts[item];
        Span<double> offsets = _scratch.Offsets((int)demands.Count + 1);
        _whole.Note(deliveries);
        account.MakeRoomFor(demands, deliveries);
        (ShortfallHistogram histogram, double start) = (account.Histogram, account.Shortfall);
        DemandRun run = demands;

        // The shortfall less the run's demands so far. It only falls, and is noted at the demand that follows.
        double offset = start;
        foreach (ref readonly Delivery delivery in deliveries)
        {
            double demanded = run.Size(0, delivery.After);
            double rest = double.MinNative(run.Time(delivery.After), end) - delivery.Time;
            histogram.Add(offset + demanded, -rest, misses: 1);
            offsets.At(delivery.After) = offset -= delivery.Quantity;
            histogram.Add(offset + demanded, rest, misses: -1);
        }

        double last = offset + run.Size(0, run.Count);
        offset = start;
        for (nint demand = 0; demand < run.Count; demand++)
        {
            offset = double.MinNative(offset, offsets.At(demand));
            double time = double.MinNative(run.Time(demand + 1), end) - run.Time(demand);
            histogram.Add(offset + run.Size(0, demand + 1), time);
        }

        histogram.Add(start, double.MinNative(run.Time(0), end) - account.Since, account.BeganWithDemand - 1);
        (account.Shortfall, account.Since, account.BeganWithDemand) = (last, end, 1);
        account.Lines += run.Count;
        account.Deliveries += deliveries.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryDeliver(TruckLine line, double time)
    {
        _whole.Note(line.Quantity);
        ref Account account = ref _accounts.At(line.ItemIndex);
        if (!account.TryStep(time, -line.Quantity, isDemand: 0))
        {
            return false;
        }

        account.Deliveries++;
        return true;
    }

    public void Open(double time)
    {
        foreach (ref Account account in _accounts.AsSpan())
        {
            account.Histogram.Clear();
            (account.Since, account.BeganWithDemand, account.IsOpen) = (time, 0, true);
            (account.Lines, account.Deliveries) = (0, 0);
        }
    }

    public void Close(double time)
    {
        foreach (ref Account account in _accounts.AsSpan())
        {
            while (!account.TryStep(time, 0, isDemand: 0))
            {
                account.MakeRoom();
            }
        }
    }

    public void RestartClock(double time)
    {
        foreach (ref Account account in _accounts.AsSpan())
        {
            account.Since -= time;
        }
    }

    /// <summary>Pools another closed ledger with this one.</summary>
    public void Add(CurveLedger other)
    {
        _whole.AreAll &= other._whole.AreAll;
        for (int item = 0; item < _accounts.Length; item++)
        {
            _accounts[item].Histogram.Add(other._accounts[item].Histogram);
            _accounts[item].Lines += other._accounts[item].Lines;
            _accounts[item].Deliveries += other._accounts[item].Deliveries;
        }
    }

    public LevelCurve Curve(int item) => new(_accounts[item].Histogram, _accounts[item].Lines, _whole.AreAll);

    /// <summary>The lines on trucks that reached an item.</summary>
    public long Deliveries(int item) => _accounts[item].Deliveries;

    /// <summary>
    /// A curve's error falls with the square of its bins, and its noise with the root of its demands. So where the
    /// budget is short, it is shared by the fourth root of the demands.
    /// </summary>
    private static int[] BinCounts(IReadOnlyList<Item> items, double length)
    {
        double[] roots = [.. items.Select(item => Math.Sqrt(item.ArrivalRate * length))];
        double perShare = BinBudget / roots.Sum(Math.Sqrt);
        return Array.ConvertAll(
            roots, root => (int)Math.Clamp(Math.Min(128 + 8 * root, perShare * Math.Sqrt(root)), FewestBins, MostBins));
    }

    private sealed class Scratch
    {
        private double[] _offsets = [];

        /// <summary>Room for numbers, all infinite to begin with.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Span<double> Offsets(int count)
        {
            Buffers.Reserve(ref _offsets, count);
            Span<double> offsets = _offsets.AsSpan(0, count);
            offsets.Fill(double.PositiveInfinity);
            return offsets;
        }
    }

    private struct Account
    {
        public double Shortfall;
        public double Since;
        public double BeganWithDemand;
        public long Lines;
        public long Deliveries;
        public ShortfallHistogram Histogram;

        /// <summary>False in the warm-up, which then need not wait for the bins to come from memory.</summary>
        public bool IsOpen;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool TryStep(double time, double change, double isDemand)
        {
            double shortfall = Shortfall;
            if (IsOpen && !Histogram.TryAdd(shortfall, time - Since, BeganWithDemand - isDemand))
            {
                return false;
            }

            (Shortfall, Since, BeganWithDemand) = (shortfall + change, time, isDemand);
            return true;
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public void MakeRoom() => Histogram.MakeRoomFor(Shortfall, Shortfall);

        /// <summary>The sums are those of <see cref="Book"/>, to the bit.</summary>
        [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
        public void MakeRoomFor(in DemandRun demands, ReadOnlySpan<Delivery> deliveries)
        {
            DemandRun run = demands;
            (double low, double high, double offset) = (Shortfall, Shortfall, Shortfall);
            foreach (ref readonly Delivery delivery in deliveries)
            {
                double demanded = run.Size(0, delivery.After);
                high = double.MaxNative(high, offset + demanded);
                offset -= delivery.Quantity;
                low = double.MinNative(low, offset + demanded);
            }

            high = double.MaxNative(high, offset + run.Size(0, run.Count));
            if (!Histogram.Covers(low) || !Histogram.Covers(high))
            {
                Histogram.MakeRoomFor(low, high);
            }
        }
    }
}
