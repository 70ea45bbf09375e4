using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Expectations;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Simulation;

/// <summary>
/// Tabulates how far each item's inventory position is below its level, by the age of its gap. Demands raise that
/// shortfall, and a truck lowers it as it leaves. Expected shortages at every level follow.
/// </summary>
internal sealed class PositionLedger : IRunBook
{
    public const int MostEvenBins = 1 << 13;

    private const int FewestEvenBins = 16;

    private readonly IReadOnlyList<Item> _items;
    private readonly ShortageTable?[] _tables;
    private readonly Account[] _accounts;

    // For each item and term, the integral of its function over the part of the present gap that is booked.
    private readonly double[] _booked;
    private readonly WholeLoads _whole;

    /// <param name="scenario">The items.</param>
    /// <param name="tables">Each item's.</param>
    /// <param name="cycle">About the time between an item's orders.</param>
    /// <param name="startingAge">How long an item's gap has lasted at time 0.</param>
    public PositionLedger(
        ResolvedScenario scenario, ShortageTable?[] tables, double cycle, Func<int, double> startingAge)
    {
        (_items, _tables, _accounts, _whole) = (scenario.Items, tables, new Account[tables.Length], new(scenario));
        int terms = 0;
        for (int i = 0; i < tables.Length; i++)
        {
            (Item item, int own) = (_items[i], tables[i]?.Ages.Rows.Length ?? 1);
            (double width, double bins) = item.HasDemand
                ? BinsFor(item, scenario.LeadTimeOf(item) / item.InterarrivalMean, cycle)
                : (1, 0);
            _accounts[i] = new Account
            {
                Histogram = new PositionHistogram(width, (int)Math.Clamp(bins, FewestEvenBins, MostEvenBins), own),
                Ages = own > 1 ? tables[i]!.Ages : null,
                PerGap = 1 / item.InterarrivalMean,
                LastDemand = own > 1 ? -startingAge(i) : 0,
                Booked = terms,
            };
            terms += own - 1;
        }

        _booked = new double[terms];
    }

    /// <summary>Whether all sizes and all loads were whole numbers.</summary>
    public bool IsWhole => _whole.AreAll;

    /// <summary>
    /// A bin is narrow beside the length over which the item's table bends, and stays about so over the shortfalls of
    /// an order cycle.
    /// </summary>
    /// <param name="item">One with demand.</param>
    /// <param name="demands">Its demands in a lead time.</param>
    /// <param name="cycle">About the time between its orders.</param>
    public static (double Width, double EvenBins) BinsFor(Item item, double demands, double cycle)
    {
        double ofOne = item.SizeScv > 1 ? 0.5 : Math.Max(Math.Sqrt(item.SizeScv), 0.5);
        double width = ofOne * Math.Sqrt(1 + demands * Math.Min(item.Variability, 1)) / 6;
        double perCycle = cycle * item.ArrivalRate;
        double span = 1 + perCycle + 4 * Math.Sqrt(perCycle) + (item.PackSize ?? 0) / item.SizeMean;
        return (width * item.SizeMean, span / width / 2);
    }

    public void Start(int item, double shortfall) => _accounts[item].Shortfall = shortfall;

    /// <summary>Books demands in order of time. One of size 0 only starts a new gap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(ReadOnlySpan<DemandEvent> demands)
    {
        foreach (DemandEvent demand in demands)
        {
            ref Account account = ref _accounts.At(demand.Item);
            Advance(ref account, demand.Time, goesOn: 0);
            (account.Shortfall, account.LastDemand) = (account.Shortfall + demand.Size, demand.Time);
            account.Lines += demand.Size > 0 ? 1 : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Ship(ReadOnlySpan<TruckLine> lines, double time)
    {
        foreach (TruckLine line in lines)
        {
            Ship(ref _accounts.At(line.ItemIndex), line.Quantity, time);
        }
    }

    /// <summary>Its deliveries are the lines on trucks, at the times when those leave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Book(int item, in DemandRun run, ReadOnlySpan<Delivery> deliveries, double end)
    {
        ref Account account = ref _accounts[item];
        DemandRun demands = run;
        nint next = 0;
        for (int line = 0; line <= deliveries.Length; line++)
        {
            for (nint stop = line < deliveries.Length ? deliveries[line].After : demands.Count; next < stop; next++)
            {
                Advance(ref account, demands.Time(next), goesOn: 0);
                (account.Shortfall, account.LastDemand) =
                    (account.Shortfall + demands.Size(next, next + 1), demands.Time(next));
            }

            if (line < deliveries.Length)
            {
                Ship(ref account, deliveries[line].Quantity, deliveries[line].Time);
            }
        }

        account.Lines += demands.Count;
    }

    /// <summary>Ends the warm-up: forgets all that was tabulated.</summary>
    public void Open(double time)
    {
        Close(time);
        foreach (ref Account account in _accounts.AsSpan())
        {
            account.Histogram.Clear();
            (account.Lines, account.Orders) = (0, 0);
        }
    }

    public void Close(double time)
    {
        for (int item = 0; item < _accounts.Length; item++)
        {
            Advance(ref _accounts[item], time, goesOn: 1);
        }
    }

    public void RestartClock(double time)
    {
        foreach (ref Account account in _accounts.AsSpan())
        {
            (account.Since, account.LastDemand) = (account.Since - time, account.LastDemand - time);
        }
    }

    /// <summary>Pools another closed ledger with this one.</summary>
    public void Add(PositionLedger other)
    {
        _whole.AreAll &= other.IsWhole;
        for (int item = 0; item < _accounts.Length; item++)
        {
            _accounts[item].Histogram.Add(other._accounts[item].Histogram);
            _accounts[item].Lines += other._accounts[item].Lines;
            _accounts[item].Orders += other._accounts[item].Orders;
        }
    }

    public long Lines(int item) => _accounts[item].Lines;

    /// <summary>An item's lines on the trucks that left.</summary>
    public long Orders(int item) => _accounts[item].Orders;

    /// <summary>Null for an item with no demand.</summary>
    public ExpectedService? ServiceOf(int item) =>
        _tables[item] is { } table ? new(_accounts[item].Histogram, table, _items[item].Sizes.Unit) : null;

    /// <summary>Gives some counted replications their expected totals, and keeps the counts beside them.</summary>
    /// <param name="runs">One for each scenario.</param>
    /// <param name="members">The scenarios that this ledger is for.</param>
    /// <param name="levels">Those of each scenario.</param>
    public void PutExpectations(Replication[] runs, int[] members, IReadOnlyList<double[]> levels)
    {
        foreach (int member in members)
        {
            runs[member] = runs[member] with { Counted = runs[member].Items, Items = [.. runs[member].Items] };
        }

        for (int item = 0; item < _accounts.Length; item++)
        {
            ExpectedService? service = ServiceOf(item);
            foreach (int member in service is null ? [] : members)
            {
                (double missed, double stock, double backorders) = service!.At(levels[member][item]);
                double units = _items[item].DemandRate * runs[member].Length;
                runs[member].Items[item] = runs[member].Items[item] with
                {
                    UnitsDemanded = units,
                    UnitsServed = units * (1 - missed),
                    MeanStock = stock,
                    MeanBackorders = backorders,
                };
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Ship(ref Account account, double quantity, double time)
    {
        Advance(ref account, time, goesOn: 1);
        account.Shortfall -= quantity;
        account.Orders++;
        _whole.Note(quantity);
    }

    /// <summary>Books the spell since the item's last event. Its gap goes on, 1, or ends, 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance(ref Account account, double time, double goesOn)
    {
        ref Vector256<double> bin = ref account.Histogram.BinOf(account.Shortfall, out Vector256<double> powers);
        bin += powers * ((time - account.Since) * account.PerGap);
        account.Since = time;
        if (account.Ages is { } ages)
        {
            ref double c = ref ages.IntegralsAt((time - account.LastDemand) * account.PerGap, out double u);
            for (int term = 1; term < ages.Rows.Length; term++, c = ref Unsafe.Add(ref c, 3))
            {
                ref double booked = ref _booked.At(account.Booked + term - 1);
                double integral = c + u * (Unsafe.Add(ref c, 1) + u * Unsafe.Add(ref c, 2));
                Unsafe.Add(ref bin, term) += powers * (integral - booked);
                booked = integral * goesOn;
            }
        }
    }

    private struct Account
    {
        public double Shortfall;
        public double Since;
        public double LastDemand;
        public double PerGap;
        public long Lines;
        public long Orders;
        public PositionHistogram Histogram;

        /// <summary>Null where the age tells nothing.</summary>
        public AgeTerms? Ages;

        /// <summary>Where its integrals start among those of all items.</summary>
        public int Booked;
    }
}
