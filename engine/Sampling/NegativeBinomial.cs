namespace FullTruckload.Sim.Sampling;

/// <summary>Tabulates the negative binomial distribution with a mean and an scv, which includes the Poisson.</summary>
internal static class NegativeBinomial
{
    /// <summary>A variance this little below the mean is that of a Poisson whose scv was rounded, as 0.3333.</summary>
    public const double Rounding = 1e-3;

    /// <summary>The table ends where a value adds less than this share to the second moment.</summary>
    private const double Negligible = 1e-15;

    /// <summary>A bound on the length of its table: the body, and a tail that falls geometrically.</summary>
    public static double Length(double mean, double scv) => 20 * mean * Math.Sqrt(scv) + 45 * Math.Max(mean * scv, 1);

    public static AliasSampler NewSampler(double mean, double scv)
    {
        (int least, double[] weights) = Weights(mean, scv);
        return new AliasSampler([.. Enumerable.Range(least, weights.Length).Select(k => (float)k)], weights);
    }

    /// <summary>The weights of consecutive values, from the least.</summary>
    /// <remarks>
    /// The weights follow from the mode outwards by the ratio of neighbouring probabilities. That takes no logarithm,
    /// and so has the same bits on every platform.
    /// </remarks>
    public static (int Least, double[] Weights) Weights(double mean, double scv)
    {
        // With p = mean / variance, P(k + 1) / P(k) = (k (1 − p) + mean × p) / (k + 1).
        double p = Math.Min(1 / (mean * scv), 1);
        double Ratio(int k) => (k * (1 - p) + mean * p) / (k + 1);

        int mode = (int)Math.Max(mean + 1 - 1 / p, 0);
        List<double> weights = [1];
        for (int k = mode; k > 0 && weights[^1] > Negligible; k--)
        {
            weights.Add(weights[^1] / Ratio(k - 1));
        }

        int least = mode + 1 - weights.Count;
        weights.Reverse();
        double squares = 0;
        for (int k = mode; weights[^1] * k * k >= Negligible * squares; k++)
        {
            squares += weights[^1] * k * k;
            weights.Add(weights[^1] * Ratio(k));
        }

        return (least, [.. weights]);
    }
}
