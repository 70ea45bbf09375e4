using System.Runtime.CompilerServices;

namespace FullTruckload.Sim.Following;

/// <summary>How much of an average day's trade each day of the week has, all items together.</summary>
internal sealed class Week(RuleConstants constants)
{
    public const int Days = 7;

    private readonly double _kept = Fading.Kept(Days, constants.HalfLives.Long);

    // Each weekday starts as if one average day had been seen.
    private readonly double[] _means = [.. Enumerable.Repeat(1.0, Days)];
    private readonly double[] _counts = [.. Enumerable.Repeat(1.0, Days)];
    private double _scale = 1;

    /// <summary>The weights of a week's days average 1.</summary>
    public double this[long day] => _means[day % Days] * _scale;

    /// <summary>Notes a day's trade, as a multiple of a recent average day's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(long day, double trade)
    {
        (double[] means, long weekday) = (_means, day % Days);
        means[weekday] += (trade - means[weekday]) / (_counts[weekday] = _counts[weekday] * _kept + 1);
        _scale = Days / (means[0] + means[1] + means[2] + means[3] + means[4] + means[5] + means[6]);
    }

    /// <summary>
    /// The expected trade, in average days, in an interval of the given <paramref name="length"/>. Its start is uniform
    /// over <paramref name="days"/> days, from day <paramref name="first"/> on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Within(long first, int days, double length)
    {
        double rest = length - Math.Floor(length / Days) * Days;
        double sum = 0;
        for (long start = first; start < first + days; start++)
        {
            int weekday = (int)(start % Days);
            for (double left = rest; left > 0; left--)
            {
                double today = _means[weekday];
                weekday = weekday == Days - 1 ? 0 : weekday + 1;
                sum += double.MinNative(left, 1) * (today + _means[weekday]);
            }
        }

        return length - rest + sum * _scale / (2 * days);
    }
}
