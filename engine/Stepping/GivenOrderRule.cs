using System.Runtime.CompilerServices;
using FullTruckload.Sim.Policies;

namespace FullTruckload.Sim.Stepping;

/// <summary>
/// Ships at each review the order that it was given. No order affects the loads of the next, so runs that take
/// turns can share a loader.
/// </summary>
internal readonly struct GivenOrderRule(OrderLoader loader) : IOrderingRule
{
    public bool IsTruckDue => loader.IsOpen;

    /// <summary>Sets the order of the next review, as what each item lacks of a level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Give(ReadOnlySpan<double> order)
    {
        double[] surplus = loader.Surplus;
        for (int item = 0; item < order.Length; item++)
        {
            surplus[item] = -order[item];
        }
    }

    public double StartingSurplus(int item) => 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Record(int item, double size) => false;

    public void Review()
    {
        if (loader.AnyMustOrder())
        {
            loader.Place();
        }
    }

    public int Load(Span<TruckLine> lines) => loader.Load(lines);
}
