using System.Numerics;
using System.Runtime.CompilerServices;
using FullTruckload.Sim.Sampling;

namespace FullTruckload.Sim.Expectations;

/// <summary>
/// What an item lacks a lead time after its inventory position is x, for each of its <see cref="AgeTerms"/>. With D the
/// demand in that time, the backorders are E(D − x)⁺, and a demand that then comes misses (D + size − x)⁺ − (D − x)⁺.
/// </summary>
/// <remarks>
/// Time is in mean gaps and units are the sampler's, so items that differ only in scale share a table. Each of its
/// grids is four times as coarse and as long as the last, so that lumpy sizes are resolved at every scale.
/// </remarks>
internal sealed class ShortageTable
{
    /// <summary>
    /// The standard error that tables and tabulated positions add to misses and backorders, as a share of them.
    /// </summary>
    public const double RelativeError = 5e-4;

    private const int FewestPoints = 256, MostPoints = 8192, Widening = 4;

    /// <summary>The grids end where shortages are this share of x, which is near their rounding error.</summary>
    private const double Negligible = 1e-10;

    private readonly LossGrid[] _grids;

    public ShortageTable(Key key)
    {
        var counts = CountsByAge.Of(key.GapScv, key.LeadTime);
        var sizes = new SizeAtoms(key.Sizes);
        (Ages, MeanSize, MeanDemand) = (new AgeTerms(counts), sizes.Mean, key.LeadTime * sizes.Mean);

        double[][] weights = [.. Ages.Rows.SelectMany(WeightsOfSums)];
        MeanDemands = [.. weights.Where((_, sum) => sum % 2 == 0).Select(own => sizes.Mean * Mean(own, counts.First))];
        MeanMisses = [.. weights.Where((_, sum) => sum % 2 == 1).Select(own => sizes.Mean * Mean(own, counts.First))];

        (double step, int points) = FinestGrid(key, sizes, counts.First, weights[0]);
        List<LossGrid> grids = [];
        do
        {
            grids.Add(new LossGrid(sizes, counts.First, weights, step, points));
            step *= Widening;
        }
        while (Math.Max(grids[^1].AtEnd(0), grids[^1].AtEnd(1)) > Negligible * grids[^1].End);

        _grids = [.. grids];
    }

    public AgeTerms Ages { get; }

    public double MeanSize { get; }

    /// <summary>In a lead time.</summary>
    public double MeanDemand { get; }

    /// <summary>From this position on, nothing is lacking.</summary>
    public double End => _grids[^1].End;

    public int Bytes => Ages.Bytes + _grids.Sum(grid => grid.Bytes);

    /// <summary>Each term's backorders at a position of 0.</summary>
    private double[] MeanDemands { get; }

    /// <summary>Each term's units missed at a position of 0 or less.</summary>
    private double[] MeanMisses { get; }

    /// <summary>The backorders, and the units missed per mean gap, with a weight on each term.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Backorders, double Missed) At(double position, ReadOnlySpan<double> weights)
    {
        if (position <= 0)
        {
            (double backorders, double missed) = (-position * weights[0], 0);
            for (int term = 0; term < weights.Length; term++)
            {
                backorders += weights[term] * MeanDemands[term];
                missed += weights[term] * MeanMisses[term];
            }

            return (backorders, missed);
        }

        foreach (LossGrid grid in _grids)
        {
            if (position < grid.End)
            {
                return grid.At(position, weights);
            }
        }

        return (0, 0);
    }

    /// <summary>From a row of counts, the weights of E(Zₙ − x)⁺ in the backorders and in the units missed.</summary>
    private static double[][] WeightsOfSums(double[] row)
    {
        (double[] backorders, double[] missed) = (new double[row.Length / 2 + 1], new double[row.Length / 2 + 1]);
        for (int n = 0; n < row.Length / 2; n++)
        {
            (backorders[n], missed[n], missed[n + 1]) = (row[2 * n], missed[n] - row[2 * n + 1], row[2 * n + 1]);
        }

        return [backorders, missed];
    }

    private static double Mean(double[] weights, int first) =>
        weights.Select((weight, i) => weight * (first + i)).Sum();

    /// <summary>
    /// The first step resolves one size. The points are enough to resolve the bulk of the demand in a lead time: its
    /// spread, each number of demands where sizes hardly vary, and the fourth moment of a sum of many.
    /// </summary>
    private static (double Step, int Points) FinestGrid(Key key, SizeAtoms sizes, int first, double[] counts)
    {
        (double size, double scv, double demands) = (sizes.Mean, key.Sizes.Scv, key.LeadTime);
        double ofCount = counts.Select((chance, i) => chance * (first + i - demands) * (first + i - demands)).Sum();
        double variance = ofCount + demands * scv + 1 + scv;
        double bulk = size * (demands + 1 + 8 * Math.Sqrt(variance));
        static int Points(double needed) =>
            (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(needed, FewestPoints, MostPoints));

        if (sizes.Spacing is { } spacing && bulk / spacing <= MostPoints)
        {
            return (spacing, Points(bulk / spacing));
        }

        double widest = Math.Min(Math.Sqrt(variance) / 4, Math.Sqrt(scv * Math.Max(first, 1)) / 2);
        while (widest > 1 && 2 * demands * widest * widest * widest > 1e-3 * variance * variance)
        {
            widest /= 2;
        }

        int points = key.Sizes.Table is null ? Points(Widening * bulk / (size * widest)) : MostPoints;
        return (Math.Max(size * (scv > 1 ? 0.5 : Math.Sqrt(scv)) / 8, size / points), points);
    }

    /// <summary>All that a table depends on.</summary>
    /// <param name="GapScv">That of the time between demands.</param>
    /// <param name="LeadTime">In mean gaps.</param>
    /// <param name="Sizes">Their <see cref="Distribution.Shape"/>.</param>
    internal readonly record struct Key(double GapScv, double LeadTime, Distribution Sizes)
    {
        public static Key Of(Item item, double leadTime) =>
            new(item.InterarrivalScv, leadTime / item.InterarrivalMean, item.Sizes.Shape);
    }
}
