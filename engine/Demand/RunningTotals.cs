using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FullTruckload.Sim.Numerics;

namespace FullTruckload.Sim.Demand;

/// <summary>
/// The demands of a window, item after item and each item's in order of time. An index gives a demand's time, and the
/// summed size of the item's demands before it. So any run of them is summed in one subtraction.
/// </summary>
/// <remarks>
/// Sizes are in the unit of the item's sampler, in which whole sizes add up exactly. Each item's demands go on to one
/// that is past the window. A run is from one index up to but not including another.
/// </remarks>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly ref struct RunningTotals(Span<double> times, Span<double> units)
{
    private readonly Span<double> _times = times;
    private readonly Span<double> _units = units;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Time(nint index) => _times.At(index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Units(nint from, nint to) => _units.At(to) - _units.At(from);

    /// <summary>Eight times from an index on. Any that are past the item's last mean nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<double> Times(nint index) => Vector512.LoadUnsafe(ref _times.At(index));

    /// <summary>Likewise the summed sizes from one index up to each of eight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<double> UnitsToEach(nint from, nint firstTo) =>
        Vector512.LoadUnsafe(ref _units.At(firstTo)) - Vector512.Create(_units.At(from));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DemandRun Run(nint from, nint to, double sizeUnit) =>
        new(new RunningTotals(_times[(int)from..], _units[(int)from..]), to - from, sizeUnit);

    /// <summary>The item's first demand, from an index on, that is later than a time within the window.</summary>
    /// <remarks>It goes one by one, so <see cref="TimeTicks"/> should have come close.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nint After(nint index, double time)
    {
        while (_times.At(index) <= time)
        {
            index++;
        }

        return index;
    }

    /// <summary>The first demand at which a run's total reaches some units, or else its last demand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nint Reaching(nint from, nint to, double units)
    {
        nint index = from;
        for (nint count = to - from; count > 1; count -= count >> 1)
        {
            index += (count >> 1) * (Units(from, index + (count >> 1)) < units ? 1 : 0);
        }

        return index;
    }

    /// <summary>Σ size × time over a run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Moment(nint from, nint to)
    {
        ref double times = ref _times.At(0);
        ref double units = ref _units.At(0);
        Vector256<double> sums = Vector256<double>.Zero;
        for (; from + 4 <= to; from += 4)
        {
            Vector256<double> sizes =
                Vector256.LoadUnsafe(ref units, (nuint)from + 1) - Vector256.LoadUnsafe(ref units, (nuint)from);
            sums += sizes * Vector256.LoadUnsafe(ref times, (nuint)from);
        }

        double sum = VectorArray.Sum(sums);
        for (; from < to; from++)
        {
            sum += Units(from, from + 1) * Time(from);
        }

        return sum;
    }
}

/// <summary>Consecutive demands for one item, numbered from 0.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly ref struct DemandRun(RunningTotals totals, nint count, double sizeUnit)
{
    private readonly RunningTotals _totals = totals;

    public nint Count => count;

    /// <summary>A demand's time. The one after the run has one too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Time(nint demand) => _totals.Time(demand);

    /// <summary>The summed size of the demands from one up to but not including another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Size(nint from, nint to) => _totals.Units(from, to) * sizeUnit;

    /// <summary>The summed size before each of eight demands. Any that are past the run's end mean nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<double> SizesBefore(nint first) => _totals.UnitsToEach(0, first) * sizeUnit;

    /// <summary>Likewise the time from each of eight demands to the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<double> GapsAfter(nint first) => _totals.Times(first + 1) - _totals.Times(first);

    /// <summary>Σ size × time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Moment() => _totals.Moment(0, count) * sizeUnit;
}
