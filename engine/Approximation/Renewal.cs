namespace FullTruckload.Sim.Approximation;

/// <summary>What renewal theory says of the number of gaps X that fit in a long interval.</summary>
internal static class Renewal
{
    /// <summary>
    /// Equations (16) and (17). With the capacity as the interval and demand sizes as gaps, they are (9) and (10).
    /// The variance can come out negative if the interval is short.
    /// </summary>
    public static Moments Count(Moments interval, Moments gap, double gapThirdMoment)
    {
        double square = gap.Mean * gap.Mean;
        double scv = gap.Variance / square;
        double mean = interval.Mean / gap.Mean;
        double offset = (1 + scv) * (1 + scv) / 2 - gapThirdMoment / (3 * square * gap.Mean);
        return new Moments(mean, interval.Variance / square + mean * scv + offset);
    }

    /// <summary>Cond(X), equation (11): the length from which an interval counts as long.</summary>
    public static double LongInterval(MixedErlang gap) => gap.Scv switch
    {
        > 1 => 1.5 * gap.Scv * gap.Mean,
        > 0.2 or 0 => gap.Mean,
        _ => gap.Mean / (2 * Math.Sqrt(gap.Scv)),
    };
}
