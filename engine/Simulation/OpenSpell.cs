using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FullTruckload.Sim.Demand;
using FullTruckload.Sim.Expectations;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Simulation;

/// <summary>A demand, which raises an item's shortfall, or an order, which lowers it.</summary>
internal readonly record struct PositionChange(double Time, double Amount);

/// <summary>The spell that an item is in now. Its events end it, and make <see cref="Spells"/>.</summary>
internal struct OpenSpell
{
    public double Shortfall;
    public double StartAge;
    public double LastDemand;

    /// <summary>Moves on past events in order of time, and counts them. A demand of size 0 is not counted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Demands, int Orders) Pass(ReadOnlySpan<PositionChange> changes, Spells ended)
    {
        ended.Start(changes.Length);
        Span<double> shortfalls = ended.Shortfalls;
        Span<double> starts = ended.StartAges;
        Span<double> ends = ended.EndAges;
        (double shortfall, int demands, int orders) = (Shortfall, 0, 0);

        // These are vectors only so that choosing between a demand and an order takes no branch.
        (Vector128<double> start, Vector128<double> last) = (Vector128.Create(StartAge), Vector128.Create(LastDemand));
        for (int i = 0; i < changes.Length; i++)
        {
            (Vector128<double> time, double amount) = (Vector128.Create(changes[i].Time), changes[i].Amount);
            shortfalls.At(i) = shortfall;
            starts.At(i) = start.ToScalar();
            ends.At(i) = (time - last).ToScalar();

            Vector128<double> isOrder = Vector128.LessThan(Vector128.Create(amount), Vector128<double>.Zero);
            start = (time - last) & isOrder;
            last = Vector128.ConditionalSelect(isOrder, last, time);
            shortfall += amount;
            demands += amount > 0 ? 1 : 0;
            orders += amount < 0 ? 1 : 0;
        }

        (Shortfall, StartAge, LastDemand) = (shortfall, start.ToScalar(), last.ToScalar());
        return (demands, orders);
    }

    /// <summary>Moves on past a sweep's run of demands, and the orders among them.</summary>
    /// <remarks>
    /// The spells that end with an order come first, then those that end with a demand, and then the one that is left
    /// open. Merging the two kinds in order of time would mispredict a branch for each order.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pass(in DemandRun demands, ReadOnlySpan<Delivery> orders, Spells ended)
    {
        ended.Start(orders.Length + (int)demands.Count);
        ended.StartAges.AsSpan(orders.Length, (int)demands.Count + 1).Clear();
        EndWithOrders(demands, orders, ended);
        EndWithDemands(demands, ref ended.Shortfalls[orders.Length], ref ended.EndAges[orders.Length]);

        Shortfall = ended.Shortfalls[ended.Count];
        StartAge = ended.StartAges[ended.Count];
        LastDemand = demands.Count > 0 ? demands.Time(demands.Count - 1) : LastDemand;
    }

    /// <summary>Writes a value from one place up to and including another, and perhaps two vectors past it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Fill(ref double values, nint from, nint last, double value)
    {
        var all = Vector512.Create(value);
        do
        {
            all.StoreUnsafe(ref values, (nuint)from);
            all.StoreUnsafe(ref values, (nuint)from + Spells.Lanes);
            from += 2 * Spells.Lanes;
        }
        while (from <= last);
    }

    /// <summary>Also starts the demands' spells: their start ages, and their shortfalls less the sizes.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private readonly void EndWithOrders(in DemandRun demands, ReadOnlySpan<Delivery> orders, Spells ended)
    {
        DemandRun run = demands;
        Span<double> shortfalls = ended.Shortfalls;
        Span<double> starts = ended.StartAges;
        Span<double> ends = ended.EndAges;
        (double offset, nint filled) = (Shortfall, 0);
        starts.At(orders.Length) = StartAge;
        for (int i = 0; i < orders.Length; i++)
        {
            (nint after, double time, double quantity) = orders[i];
            Fill(ref shortfalls.At(orders.Length), filled, after - 1, offset);
            double age = time - (after > 0 ? run.Time(after - 1) : LastDemand);
            shortfalls.At(i) = offset + run.Size(0, after);
            starts.At(i) = starts.At(orders.Length + after);
            ends.At(i) = age;
            starts.At(orders.Length + after) = age;
            (offset, filled) = (offset - quantity, after);
        }

        Fill(ref shortfalls.At(orders.Length), filled, run.Count, offset);
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private readonly void EndWithDemands(in DemandRun demands, ref double shortfalls, ref double ends)
    {
        DemandRun run = demands;
        ends = run.Time(0) - LastDemand;
        for (nuint i = 0; i <= (nuint)run.Count; i += Spells.Lanes)
        {
            (Vector512.LoadUnsafe(ref shortfalls, i) + run.SizesBefore((nint)i)).StoreUnsafe(ref shortfalls, i);
            run.GapsAfter((nint)i).StoreUnsafe(ref ends, i + 1);
        }
    }
}
