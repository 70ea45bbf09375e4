using System.Runtime.CompilerServices;
using FullTruckload.Sim.Hosting;
using FullTruckload.Sim.Model;

namespace FullTruckload.Sim.Stepping;

/// <summary>Refuses orders that cannot be loaded.</summary>
internal sealed class OrderCheck(ResolvedScenario scenario)
{
    // The share of each limit that a unit takes.
    private readonly (double First, double Second)[] _loads =
    [
        .. scenario.Items.Select(item =>
            (item.UnitLoad / scenario.Capacity, item.SecondUnitLoad / scenario.SecondCapacity ?? 0)),
    ];

    /// <param name="orders">One after another, each with the units of every item.</param>
    /// <exception cref="ArgumentException">The first fault found.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Check(ReadOnlySpan<double> orders)
    {
        ((double First, double Second)[] loads, double most) = (_loads, Setting.Level.Maximum);
        for (int run = 0; run * loads.Length < orders.Length; run++)
        {
            ReadOnlySpan<double> order = orders.Slice(run * loads.Length, loads.Length);
            (double first, double second) = (0, 0);
            for (int item = 0; item < order.Length; item++)
            {
                if (!(order[item] >= double.MinValue && order[item] <= most))
                {
                    throw new ArgumentException(OutOfRange(run, item, order[item]), nameof(orders));
                }

                double units = double.MaxNative(order[item], 0);
                (first, second) = (first + units * loads[item].First, second + units * loads[item].Second);
            }

            if (first > Limits.TrucksPerDemand || second > Limits.TrucksPerDemand)
            {
                throw new ArgumentException(TooLarge(run, Math.Max(first, second)), nameof(orders));
            }
        }
    }

    private static string TooLarge(int run, double trucks) =>
        $"The order of run {run} would fill {Wording.Number(trucks)} trucks, more than the limit of "
        + $"{Wording.Number(Limits.TrucksPerDemand)}.";

    private string OutOfRange(int run, int item, double units) =>
        FormattableString.Invariant($"Run {run} orders {units} of item '{scenario.Items[item].Name}'. ")
        + $"An order must be finite, and at most {Wording.Number(Setting.Level.Maximum)}.";
}
