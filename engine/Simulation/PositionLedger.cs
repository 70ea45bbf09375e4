using System.Runtime.CompilerServices;
using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Expectations;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Simulation;

/// <summary>
/// Tabulates how far each item's inventory position is below its level, by the age of its gap. Demands raise that
/// shortfall, and a truck lowers it as it leaves. Expected shortages at every level follow.
/// </summary>
/// <remarks>
/// The loop's events are kept for each item and then tabulated together, so that its histogram is fetched into the
/// cache once for many of them.
/// </remarks>
internal sealed class PositionLedger : IRunBook
{
    private const int KeptPerItem = 128;

    /// <summary>An event's place is fetched this many events ahead, about the time of a cache miss.</summary>
    private const int Ahead = 12;

    private readonly IReadOnlyList<Item> _items;
    private readonly ShortageTable?[] _tables;
    private readonly PositionHistogram?[] _histograms;
    private readonly Account[] _accounts;
    private readonly WholeLoads _whole;
    private readonly Spells _spells = new();

    // Each item has a stretch for its events that are not yet tabulated, and the index of the next free place there.
    private readonly PositionChange[] _kept;
    private readonly int[] _next;
    private bool _isOpen;

    /// <param name="scenario">The items.</param>
    /// <param name="tables">Each item's; null for one with no demand.</param>
    /// <param name="cycle">About the time between an item's orders.</param>
    /// <param name="startingAge">How long an item's gap has lasted at time 0.</param>
    public PositionLedger(
        ResolvedScenario scenario, ShortageTable?[] tables, double cycle, Func<int, double> startingAge)
    {
        _items = scenario.Items;
        _tables = tables;
        _histograms = new PositionHistogram?[tables.Length];
        _accounts = new Account[tables.Length];
        _whole = new WholeLoads(scenario);
        _kept = GC.AllocateUninitializedArray<PositionChange>(tables.Length * KeptPerItem);
        _next = [.. Enumerable.Range(0, tables.Length).Select(item => item * KeptPerItem)];
        for (int i = 0; i < tables.Length; i++)
        {
            if (tables[i]?.Ages is { } ages)
            {
                _histograms[i] = new PositionHistogram(_items[i], scenario.LeadTimeOf(_items[i]), cycle, ages);
                _accounts[i].Position.LastDemand = ages.Rows.Length > 1 ? -startingAge(i) : 0;
            }
        }
    }

    /// <summary>Whether all sizes and all loads were whole numbers.</summary>
    public bool IsWhole => _whole.AreAll;

    public int ItemCount => _accounts.Length;

    public void Start(int item, double shortfall) => _accounts[item].Position.Shortfall = shortfall;

    /// <summary>Books demands in order of time. One of size 0 only starts a new gap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(ReadOnlySpan<DemandEvent> demands)
    {
        if (!_isOpen)
        {
            foreach ((double time, double size, int item) in demands)
            {
                ref OpenSpell position = ref _accounts.At(item).Position;
                (position.Shortfall, position.LastDemand) = (position.Shortfall + size, time);
            }

            return;
        }

        for (int i = 0; i < demands.Length; i++)
        {
            if (i + Ahead < demands.Length)
            {
                Buffers.Prefetch(ref _kept.At(0), _next.At(demands[i + Ahead].Item));
            }

            Keep(demands[i].Item, demands[i].Time, demands[i].Size);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Ship(ReadOnlySpan<TruckLine> lines, double time)
    {
        _whole.Note(lines);
        if (!_isOpen)
        {
            foreach (TruckLine line in lines)
            {
                _accounts.At(line.ItemIndex).Position.Shortfall -= line.Quantity;
            }

            return;
        }

        for (int i = 0; i < lines.Length; i++)
        {
            if (i + Ahead < lines.Length)
            {
                Buffers.Prefetch(ref _kept.At(0), _next.At(lines[i + Ahead].ItemIndex));
            }

            Keep(lines[i].ItemIndex, time, -lines[i].Quantity);
        }
    }

    /// <summary>Its deliveries are the lines on trucks, at the times when those leave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Book(int item, in DemandRun run, ReadOnlySpan<Delivery> deliveries, double end)
    {
        _accounts[item].Position.Pass(run, deliveries, _spells);
        Tabulate(item, (int)run.Count, deliveries.Length);
        _whole.Note(deliveries);
    }

    /// <summary>Ends the warm-up, of which nothing is tabulated.</summary>
    public void Open(double time)
    {
        foreach (ref Account account in _accounts.AsSpan())
        {
            account.Position.StartAge = time - account.Position.LastDemand;
        }

        _isOpen = true;
    }

    public void Close(double time)
    {
        for (int item = 0; item < _accounts.Length; item++)
        {
            Keep(item, time, amount: 0);
            TabulateKept(item);
        }
    }

    public void RestartClock(double time)
    {
        for (int item = 0; item < _accounts.Length; item++)
        {
            TabulateKept(item);
            _accounts[item].Position.LastDemand -= time;
        }
    }

    /// <summary>Pools another closed ledger with this one.</summary>
    public void Add(PositionLedger other)
    {
        _whole.AreAll &= other.IsWhole;
        for (int item = 0; item < _accounts.Length; item++)
        {
            _histograms[item]?.Add(other._histograms[item]!);
            _accounts[item].Lines += other._accounts[item].Lines;
            _accounts[item].Orders += other._accounts[item].Orders;
        }
    }

    public long Lines(int item) => _accounts[item].Lines;

    /// <summary>An item's lines on the trucks that left.</summary>
    public long Orders(int item) => _accounts[item].Orders;

    /// <summary>Null for an item with no demand.</summary>
    public ExpectedService? ServiceOf(int item) =>
        _tables[item] is { } table ? new(_histograms[item]!, table, _items[item].Sizes.Unit) : null;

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
    private void Keep(int item, double time, double amount)
    {
        ref int next = ref _next.At(item);
        _kept.At(next) = new PositionChange(time, amount);
        if ((uint)++next % KeptPerItem == 0)
        {
            TabulateKept(item);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void TabulateKept(int item)
    {
        int first = item * KeptPerItem;
        (int demands, int orders) = _accounts[item].Position.Pass(_kept.AsSpan(first.._next[item]), _spells);
        _next[item] = first;
        Tabulate(item, demands, orders);
    }

    /// <summary>Tabulates the spells that these events of an item have just ended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Tabulate(int item, int demands, int orders)
    {
        if (_isOpen)
        {
            _histograms[item]?.Add(_spells);
            _accounts[item].Lines += demands;
            _accounts[item].Orders += orders;
        }
    }

    private struct Account
    {
        public OpenSpell Position;
        public long Lines;
        public long Orders;
    }
}
