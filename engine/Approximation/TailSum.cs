namespace FullTruckload.Sim.Approximation;

/// <summary>The moments of a count N from P(N ≥ k): equations (30) and (31), summed by parts.</summary>
internal static class TailSum
{
    /// <summary>
    /// Summing stops at a term below this share of the sum. This takes the place of the paper's (32).
    /// </summary>
    private const double Negligible = 1e-11;

    /// <summary>
    /// Terms this far from the centre and further change slowly, and are taken in ever wider blocks. That bounds the
    /// work at some hundreds of terms, for an error of about 10⁻⁴ in counts that spread so widely.
    /// </summary>
    private const double SingleTerms = 64;

    /// <summary>
    /// Sums outwards in both directions from a count near the mean, so that neither the work nor the rounding error
    /// grows with the mean.
    /// </summary>
    public static Moments MomentsOf(Func<double, double> atLeast, double near)
    {
        double centre = Math.Floor(near);
        (double First, double Second) above = Sum(distance => atLeast(centre + distance), double.PositiveInfinity);
        (double First, double Second) below = Sum(distance => 1 - atLeast(centre + 1 - distance), centre);
        double shift = above.First - below.First;
        return new Moments(centre + shift, Math.Max(0, above.Second + below.Second - shift * shift));
    }

    /// <summary>E[M] and E[M²] of a count M of at most <paramref name="limit"/>, from P(M ≥ k).</summary>
    private static (double First, double Second) Sum(Func<double, double> atLeast, double limit)
    {
        double first = 0;
        double second = 0;
        for (double done = 0; done < limit;)
        {
            double width = Math.Min(1 + 2 * Math.Floor(done / SingleTerms), limit - done);
            double middle = done + (width + 1) / 2;
            double block = width * Math.Clamp(atLeast(middle), 0, 1);
            double term = (2 * middle - 1) * block;
            first += block;
            second += term;
            done += width;
            if (!(term > Negligible * second))
            {
                break;
            }
        }

        return (first, second);
    }
}
