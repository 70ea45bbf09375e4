using System.Runtime.CompilerServices;

namespace FullTruckload.Sim.Following;

/// <summary>How much of an average day's trade each day of the week has, all items together.</summary>
internal sealed class Week
{
    public const int Days = 7;

    private static readonly double Kept = Enumerable.Repeat(Memory.Long, Days).Aggregate((x, y) => x * y);

    // Each weekday starts as if one average day had been seen.
    private readonly (double Trade, double Days)[] _seen = [.. Enumerable.Repeat((1.0, 1.0), Days)];
    private readonly double[] _weights = [.. Enumerable.Repeat(1.0, Days)];

    /// <summary>The weights of a week's days average 1.</summary>
    public double this[long day] => _weights[day % Days];

    /// <summary>Notes a day's trade, as a multiple of a recent average day's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(long day, double trade)
    {
        ref (double Trade, double Days) own = ref _seen[day % Days];
        own = (own.Trade * Kept + trade, own.Days * Kept + 1);

        double sum = 0;
        for (int weekday = 0; weekday < Days; weekday++)
        {
            sum += _weights[weekday] = _seen[weekday].Trade / _seen[weekday].Days;
        }

        for (int weekday = 0; weekday < Days; weekday++)
        {
            _weights[weekday] *= Days / sum;
        }
    }

    /// <summary>
    /// The expected trade, in average days, in an interval of the given <paramref name="length"/>. Its start is uniform
    /// over <paramref name="days"/> days, from day <paramref name="first"/> on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Within(long first, int days, double length)
    {
        double sum = 0;
        for (long day = first; day < first + days; day++)
        {
            sum += (From(day, length) + From(day + 1, length)) / 2;
        }

        return sum / days;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double From(long first, double length)
    {
        double rest = length - Math.Floor(length / Days) * Days;
        double sum = length - rest;
        for (int day = 0; day < rest; day++)
        {
            sum += Math.Min(rest - day, 1) * this[first + day];
        }

        return sum;
    }
}
