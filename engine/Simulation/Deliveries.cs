using System.Runtime.CompilerServices;
using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Model;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Simulation;

/// <summary>Sorts a sweep's truck lines by item, so that a ledger can go through one item's events at a time.</summary>
internal sealed class Deliveries
{
    private const int LinesInCache = 4096;

    private readonly DemandRuns _runs;
    private readonly Progress[] _items;

    // Each item has room for a line from every truck.
    private readonly Delivery[] _lines;
    private readonly int _mostTrucks;
    private int _trucks;

    public Deliveries(ResolvedScenario scenario, DemandRuns runs)
    {
        int items = scenario.Items.Count;
        (_runs, _items) = (runs, [.. scenario.Items.Select(item => new Progress { SizeUnit = item.Sizes.Unit })]);

        // An odd number, so that the items' lines do not all fall in the same sets of the cache.
        _mostTrucks = Math.Clamp(LinesInCache / items, 8, Delivery.MostAtOnce - 1) | 1;
        _lines = new Delivery[items * _mostTrucks];
    }

    public bool IsFull => _trucks == _mostTrucks;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StartWindow()
    {
        ReadOnlySpan<nint> firsts = _runs.Firsts;
        for (int item = 0; item < _items.Length; item++)
        {
            _items[item].Start(firsts[item], item * _mostTrucks);
        }
    }

    /// <summary>
    /// Notes a truck that arrives at a time, after the demands up to and including <paramref name="last"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<TruckLine> truck, double time, double last)
    {
        TickSearch search = _runs.Ticks.Before(last);
        RunningTotals totals = _runs.Totals;
        Span<Progress> items = _items;
        Span<Delivery> lines = _lines;
        _trucks++;
        foreach (ref readonly TruckLine line in truck)
        {
            ref Progress own = ref items.At(line.ItemIndex);
            nint next = own.Reached = totals.After(search.From(own.Reached), last);
            lines.At(own.NextLine++) = new Delivery(next - own.Unbooked, time, line.Quantity);
        }
    }

    /// <summary>Notes a truck for which the index of each item's next demand is known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<TruckLine> truck, double time, Span<nint> nextDemands)
    {
        Span<Progress> items = _items;
        Span<Delivery> lines = _lines;
        _trucks++;
        foreach (ref readonly TruckLine line in truck)
        {
            ref Progress own = ref items.At(line.ItemIndex);

            // A demand at the very time of an earlier truck may have been booked before it was given out.
            nint next = own.Reached = Math.Max(nextDemands.At(line.ItemIndex), own.Reached);
            lines.At(own.NextLine++) = new Delivery(next - own.Unbooked, time, line.Quantity);
        }
    }

    /// <summary>Books the trucks that were noted, and the demands up to and including a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Book<TLedger>(TLedger ledger, double last)
        where TLedger : IRunBook
    {
        TickSearch search = _runs.Ticks.Before(last);
        RunningTotals totals = _runs.Totals;
        for (int item = 0, firstLine = 0; item < _items.Length; item++, firstLine += _mostTrucks)
        {
            ref Progress own = ref _items[item];
            nint end = totals.After(search.From(own.Reached), last);
            Span<Delivery> lines = _lines.AsSpan(firstLine..(int)own.NextLine);
            ledger.Book(item, totals.Run(own.Unbooked, end, own.SizeUnit), lines, last);
            own.Start(end, firstLine);
        }

        _trucks = 0;
    }

    /// <summary>
    /// How far one item has come: its first demand that is not booked, its first demand after its latest delivery, and
    /// the place for its next delivery.
    /// </summary>
    private struct Progress
    {
        public nint Unbooked;
        public nint Reached;
        public nint NextLine;
        public double SizeUnit;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Start(nint demand, int line) => (Unbooked, Reached, NextLine) = (demand, demand, line);
    }
}
