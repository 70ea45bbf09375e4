using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Simulation;

namespace FullTruckload.Sim.Measures;

/// <summary>Tabulates each item's shortfall, from which its fill rate and stock follow at every level.</summary>
/// <remarks>
/// The shortfall x is constant between events, and each such spell is tabulated with two weights. The first is its
/// duration: backorders at level S are the time average of (x − S)⁺. The second counts units not served at once. A
/// demand misses (x after − S)⁺ − (x before − S)⁺, so a spell counts +1 if a demand began it and −1 if one ended it.
/// </remarks>
internal struct CurveLedger : ILedger
{
    /// <summary>Bins for all items together, at 32 bytes each.</summary>
    private const int BinBudget = 1 << 21;

    private readonly Account[] _accounts;
    private readonly double _tolerance;

    // Whether all sizes and all loads so far were whole numbers.
    private bool _isWhole;

    /// <param name="scenario">The items.</param>
    /// <param name="length">The time that will be tabulated. An item with few demands in it needs few bins.</param>
    public CurveLedger(Scenario scenario, double length)
    {
        _tolerance = Math.Min(Limits.Tie / scenario.Items.Max(scenario.ShareOfTruck), 1e-3);
        _isWhole =
            scenario.Items.All(item => !item.HasDemand || (item.SizeScv == 0 && double.IsInteger(item.SizeMean)));
        int mostBins = Math.Clamp(BinBudget / scenario.Items.Count, 32, 1024);
        double cycle = scenario.Policy.FillsTrucks ? scenario.MeanCycle() : 0;
        _accounts = new Account[scenario.Items.Count];
        for (int i = 0; i < _accounts.Length; i++)
        {
            // The shortfall spans about a cycle's demand and its scatter, so bins need start no finer than that.
            Item item = scenario.Items[i];
            int bins = (int)Math.Min(128 + 8 * Math.Sqrt(item.ArrivalRate * length), mostBins);
            double demands = item.ArrivalRate * cycle;
            double span = item.HasDemand
                ? item.SizeMean * (1 + demands + 4 * Math.Sqrt(demands * (item.InterarrivalScv + item.SizeScv)))
                : 1;
            _accounts[i].Histogram = new ShortfallHistogram(bins, span / bins);
        }
    }

    public readonly void Start(int item, double shortfall) => _accounts[item].Shortfall = shortfall;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool TryDemand(int item, double time, double size)
    {
        ref Account account = ref _accounts.At(item);
        if (!account.TryStep(time, size, isDemand: 1))
        {
            return false;
        }

        account.Lines++;
        return true;
    }

    public readonly void MakeRoom(int item) => _accounts[item].Histogram.MakeRoomFor(_accounts[item].Shortfall);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Deliver(ReadOnlySpan<TruckLine> lines, double time)
    {
        foreach (TruckLine line in lines)
        {
            while (!_accounts[line.ItemIndex].TryStep(time, -line.Quantity, isDemand: 0))
            {
                MakeRoom(line.ItemIndex);
            }
        }

        for (int i = 0; _isWhole && i < lines.Length; i++)
        {
            _isWhole = Math.Abs(lines[i].Quantity - Math.Round(lines[i].Quantity)) <= _tolerance;
        }
    }

    public readonly void Open(double time)
    {
        foreach (ref Account account in _accounts.AsSpan())
        {
            account.Histogram.Clear();
            (account.Since, account.BeganWithDemand, account.Lines) = (time, 0, 0);
        }
    }

    public void Close(double time)
    {
        for (int item = 0; item < _accounts.Length; item++)
        {
            Deliver([new TruckLine(item, 0)], time);
        }
    }

    public readonly void RestartClock(double time)
    {
        foreach (ref Account account in _accounts.AsSpan())
        {
            account.Since -= time;
        }
    }

    /// <summary>Pools another closed ledger with this one.</summary>
    public void Add(CurveLedger other)
    {
        _isWhole &= other._isWhole;
        for (int item = 0; item < _accounts.Length; item++)
        {
            _accounts[item].Histogram.Add(other._accounts[item].Histogram);
            _accounts[item].Lines += other._accounts[item].Lines;
        }
    }

    public readonly LevelCurve Curve(int item) => new(_accounts[item].Histogram, _accounts[item].Lines, _isWhole);

    private struct Account
    {
        public double Shortfall;
        public double Since;
        public double BeganWithDemand;
        public long Lines;
        public ShortfallHistogram Histogram;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool TryStep(double time, double change, double isDemand)
        {
            double shortfall = Shortfall;
            if (!Histogram.TryAdd(shortfall, Vector128.Create(time - Since, BeganWithDemand - isDemand)))
            {
                return false;
            }

            (Shortfall, Since, BeganWithDemand) = (shortfall + change, time, isDemand);
            return true;
        }
    }
}
